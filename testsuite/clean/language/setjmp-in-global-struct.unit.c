#include <setjmp.h>

static struct state
{
  const char *name;
  jmp_buf retry;
} state;

struct state *const current = &state;
