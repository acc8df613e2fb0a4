// A block keeps its ID when the allocator is called through pointers.
// expect: heap-buffer-overflow
// options: malloc_context_size=8:exitcode=23
// status: 23
// stderr: #1 0x[0-9a-f]+ in main
#include <stdlib.h>

static void *(*volatile allocate) (size_t) = malloc;
static void *(*volatile resize) (void *, size_t) = realloc;

__attribute__ ((noipa)) static char *
make (void)
{
  char *block = resize (allocate (100), 10);
  block[9] = 0;
  return block;
}

int
main (void)
{
  return make ()[10]; // BAD
}
