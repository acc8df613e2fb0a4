/* Destructors use their frames while exceptions pass, also where any access
 * may throw.  */
// expect: clean
// flags: -fnon-call-exceptions

#include <cstdio>

struct note
{
  int *total;
  int marks[2];
  ~note () { *total += marks[1]; }
};

__attribute__ ((noipa)) static void
descend (int *total, int depth)
{
  note here = { total, { 0, depth } };
  if (depth == 0)
    throw here;
  try
    {
      descend (here.total, depth - 1);
    }
  catch (const note &thrown)
    {
      for (int i = 0; i < 2; i++)
        *total += here.marks[i] + thrown.marks[i];
      if (depth < 3)
        throw;
    }
}

int
main ()
{
  int total = 0;
  for (int i = 0; i < 100; i++)
    descend (&total, 5);
  std::printf ("%d\n", total);
}
