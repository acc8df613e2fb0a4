/* Containers whose keys are addresses in integers find them again, whichever
   of their comparisons are inlined beside the cast.  */
// expect: clean
// levels: -O0 -O2 -O3

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <map>
#include <vector>

static char globals[4][8];

template <class Key>
static void
look_up (const std::vector<void *> &pointers)
{
  std::map<Key, int> map;
  std::vector<Key> sorted;
  for (void *pointer : pointers)
    {
      map[(Key)pointer] = 1;
      sorted.push_back ((Key)pointer);
    }
  std::sort (sorted.begin (), sorted.end ());
  size_t in_map = 0, in_vector = 0;
  for (void *pointer : pointers)
    {
      in_map += map.count ((Key)pointer);
      in_vector
          += std::binary_search (sorted.begin (), sorted.end (), (Key)pointer);
    }
  std::printf ("%zu %zu\n", in_map, in_vector);
}

int
main ()
{
  /* Reused memory puts the IDs in another order than the addresses.  */
  std::vector<char *> blocks (500);
  for (size_t round = 0; round < 2; round++)
    for (size_t i = 0; i < blocks.size (); i++)
      {
        delete[] blocks[i];
        blocks[i] = new char[16 + (i * 37 + round * 91) % 200];
      }
  char local[8] = "";
  std::vector<void *> pointers (blocks.begin (), blocks.end ());
  pointers.insert (pointers.end (),
                   { globals[3], local, stdout, (void *)main, globals[0] });
  look_up<uintptr_t> (pointers);
  look_up<intptr_t> (pointers);
  for (char *block : blocks)
    delete[] block;
}
