struct slice
{
  char letter;
  char *ends[2];
};

long mark (const char *whole, struct slice part);
