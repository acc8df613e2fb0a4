// A loop that holds its bounds in registers may read memory of unchecked code.
// expect: clean
// plugin-flags: -fplugin-arg-ptsan-strict
#include <stdio.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

static __attribute__ ((noipa)) unsigned
highest (volatile unsigned *marks, int count, unsigned limit)
{
  unsigned best = 0;
  for (int i = 1; i < count; i++)
    {
      unsigned mark = __atomic_load_n (marks + i, __ATOMIC_RELAXED);
      if (best <= mark && mark <= limit)
        best = mark;
    }
  return best;
}

int
main (void)
{
  unsigned *marks
      = (unsigned *)syscall (SYS_mmap, NULL, 4096, PROT_READ | PROT_WRITE,
                             MAP_PRIVATE | MAP_ANONYMOUS, -1, 0L);
  marks[3] = 7;
  printf ("%u\n", highest (marks, 5, 9));
  return 0;
}
