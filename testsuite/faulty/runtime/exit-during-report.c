/* A report is finished, and decides the status, though another thread exits
   meanwhile.  */
// expect: heap-use-after-free
// flags: -pthread
// stderr: SUMMARY

#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static void *
use (void *block)
{
  *(volatile char *)block = 1; // BAD
  return NULL;
}

int
main (void)
{
  void *volatile block = malloc (1);
  free (block);
  pthread_t thread;
  pthread_create (&thread, NULL, use, block);

  /* The suite sends stderr to a file.  */
  struct stat errors;
  while (fstat (STDERR_FILENO, &errors) == 0 && errors.st_size == 0)
    continue;
}
