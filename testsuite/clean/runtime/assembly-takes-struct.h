struct job
{
  long count;
  char *cursors[2];
};

int run_job (struct job *job, const char *start);
void run_jobs (struct job *a, struct job *b, struct job *c, struct job *d);
