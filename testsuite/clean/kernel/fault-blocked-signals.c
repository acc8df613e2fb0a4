/* Faults are resumed while the program blocks every signal, in threads and in
   handlers, and the program sees the masks that it set.  */
// expect: clean
// flags: -pthread

#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

size_t held_length (char **holder);

static char *text;
static volatile size_t in_handler;

static int
is_blocked (int number)
{
  sigset_t now;
  pthread_sigmask (SIG_BLOCK, NULL, &now);
  return sigismember (&now, number);
}

static void
on_signal (int number)
{
  in_handler = held_length (&text) + (number == SIGSEGV);
}

static void *
work (void *unused)
{
  size_t total = is_blocked (SIGSEGV);
  for (int i = 0; i < 500; i++)
    total += held_length (&text);
  return unused ? NULL : (void *)total;
}

int
main (void)
{
  text = strdup ("followed");
  sigset_t all, old, others;
  sigfillset (&all);
  struct sigaction action = { .sa_handler = on_signal, .sa_mask = all }, back;
  sigaction (SIGUSR1, &action, NULL);
  sigaction (SIGUSR1, NULL, &back);
  sigprocmask (SIG_SETMASK, &all, &old);
  printf ("%d %d %zu\n", sigismember (&back.sa_mask, SIGSEGV),
          is_blocked (SIGBUS), held_length (&text));

  pthread_t threads[4];
  for (int i = 0; i < 4; i++)
    pthread_create (&threads[i], NULL, work, NULL);
  for (int i = 0; i < 4; i++)
    {
      void *total;
      pthread_join (threads[i], &total);
      printf ("%zu\n", (size_t)total);
    }

  raise (SIGUSR1);
  others = all;
  sigdelset (&others, SIGUSR1);
  sigsuspend (&others);
  printf ("%zu\n", in_handler);

  /* A SIGSEGV that is sent stays pending until it is unblocked.  */
  signal (SIGSEGV, on_signal);
  raise (SIGSEGV);
  sigpending (&others);
  printf ("%d %zu\n", sigismember (&others, SIGSEGV), in_handler);
  sigprocmask (SIG_SETMASK, &old, NULL);
  printf ("%d %d %zu\n", is_blocked (SIGSEGV), is_blocked (SIGSTKFLT),
          in_handler);
  return 0;
}
