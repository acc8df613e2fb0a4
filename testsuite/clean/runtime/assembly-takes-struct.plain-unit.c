#include "assembly-takes-struct.h"

int
run_job (struct job *job, const char *start)
{
  int at_start = job->cursors[0] == start;
  while (job->count--)
    *job->cursors[1]++ = *job->cursors[0]++;
  return at_start;
}

void
run_jobs (struct job *a, struct job *b, struct job *c, struct job *d)
{
  run_job (a, 0);
  run_job (b, 0);
  run_job (c, 0);
  run_job (d, 0);
}
