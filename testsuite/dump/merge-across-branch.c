/* A test also covers a field that every path goes on to touch, but not one
   that a return may skip.  */
// dump: ptsan_lower 1 ^ptsan: merged a check
// dump: ptsan_lower 3 ^ptsan: emitted a test

struct item
{
  int first, second;
};

long odd, even;

void
always (struct item *p, int n)
{
  p->first = n;
  if (n % 2)
    odd++;
  else
    even += n;
  p->second = n;
}

void
sometimes (struct item *p, int n)
{
  p->first = n;
  if (n % 2)
    return;
  p->second = n;
}
