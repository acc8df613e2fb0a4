// Blocks of an arena get bounds and lifetimes of their own through <ptsan.h>.
// expect: heap-use-after-free
// stderr: inside the 16-byte freed arena object
#include <ptsan.h>
#include <stdlib.h>

int
main (void)
{
  char *arena = malloc (64);
  char *volatile block = ptsan_block_begin (arena + 16, 16);
  void *start;
  size_t size;
  if (!ptsan_get_bounds (block + 3, &start, &size) || start != block
      || size != 16)
    return 0;
  ptsan_check_write (block, 16);
  char *volatile again = ptsan_block_end (block);
  again[47] = 1;
  return block[0]; // BAD
}
