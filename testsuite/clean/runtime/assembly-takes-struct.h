struct job
{
  long count;
  char *cursors[2];
};

int run_job (struct job *job, const char *start);
