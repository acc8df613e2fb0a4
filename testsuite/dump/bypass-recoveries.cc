/* A list's end is found without IDs, and a string's buffer is looked up once
   for a whole loop.  */
// dump: ptsan_check 1+ ^ptsan: compared without a recovery
// dump: ptsan_check 0 ^ptsan: settled a comparison
// dump: ptsan_check 1+ ^ptsan: remembered a recovery

#include <list>
#include <string>

int
sum (const std::list<int> &list)
{
  int total = 0;
  for (int value : list)
    total += value;
  return total;
}

void
blank (std::string &text)
{
  for (size_t i = 0; i < text.size (); i++)
    text[i] = ' ';
}
