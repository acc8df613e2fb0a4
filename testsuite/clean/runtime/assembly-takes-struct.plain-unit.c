#include "assembly-takes-struct.h"

int
run_job (struct job *job, const char *start)
{
  int at_start = job->cursors[0] == start;
  while (job->count--)
    *job->cursors[1]++ = *job->cursors[0]++;
  return at_start;
}
