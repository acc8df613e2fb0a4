// The library's other operators lead to the one that the program replaces.
// expect: clean
#include <cstdio>

extern int deletions;

int
main ()
{
  int *volatile one = new int (1), *volatile many = new int[5]();
  int sum = *one + many[4];
  delete one;
  delete[] many;
  std::printf ("%d %d\n", sum, deletions);
  return 0;
}
