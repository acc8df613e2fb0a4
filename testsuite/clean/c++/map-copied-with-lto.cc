/* A map sets its header's links through references, which must stay plain
   although -flto has simplified their types.  */
// expect: clean
// options: print_stats=1
// stderr: faults: 0$
// flags: -flto

#include <cstdio>
#include <map>

int
main ()
{
  std::map<int, int> first, second;
  for (int i = 0; i < 50; i++)
    first[i * 7 % 50] = i;
  second = first;
  long sum = 0;
  for (; !second.empty (); second.erase (second.begin ()))
    sum = sum * 3 % 1000 + second.begin ()->second;
  std::printf ("%ld\n", sum);
}
