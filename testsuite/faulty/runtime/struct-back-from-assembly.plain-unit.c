struct cursor
{
  char *at;
};

void
advance (struct cursor *cursor, int count)
{
  while (count--)
    *cursor->at++ = 0;
}
