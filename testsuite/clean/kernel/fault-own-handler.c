/* The program's SIGSEGV handler gets its own faults and none of ours, also
   when one access is both.  */
// expect: clean

#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

size_t held_length (char **holder);

enum
{
  SIZE = 1 << 16
};

static sigjmp_buf back;
static char *region;
static volatile int calls;

static void
unprotect (int number, siginfo_t *info, void *context)
{
  calls += number == SIGSEGV && context && (char *)info->si_addr == region;
  mprotect (region, SIZE, PROT_READ);
}

static void
jump_back (int number)
{
  siglongjmp (back, number);
}

int
main (void)
{
  struct sigaction action
      = { .sa_sigaction = unprotect, .sa_flags = SA_SIGINFO | SA_RESETHAND },
      old;
  sigaction (SIGSEGV, &action, &old);
  char *text = strdup ("text");
  printf ("%d %zu\n", old.sa_handler == SIG_DFL, held_length (&text));
  sigaction (SIGSEGV, NULL, &old);
  printf ("%d %d\n", old.sa_sigaction == unprotect, calls);

  region = mmap (NULL, SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  printf ("%zu\n", held_length (&region));
  printf ("%d %d\n", calls, signal (SIGSEGV, jump_back) == SIG_DFL);

  for (calls = 0; calls < 3; calls++)
    if (!sigsetjmp (back, 1))
      *(volatile char *)region = 1;
  stack_t stack;
  sigaltstack (NULL, &stack);
  printf ("%zu %d\n", held_length (&text), stack.ss_flags == SS_DISABLE);
  return 0;
}
