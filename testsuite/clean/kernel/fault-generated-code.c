/* Code in a mapping can be called through the mapping's pointer.  */
// expect: clean
// target: x86_64

#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

int
main (void)
{
  static const char return_nine[] = { 0xb8, 9, 0, 0, 0, 0xc3 };
  void *code = mmap (NULL, 4096, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  memcpy (code, return_nine, sizeof return_nine);
  if (mprotect (code, 4096, PROT_READ | PROT_EXEC))
    return 1;
  printf ("%d\n", ((int (*) (void))code) ());
  return 0;
}
