/* Variables that only a few cases of an interpreter need get their IDs there,
   and not at each call.  */
// dump: ptsan_check 3 ^ptsan: began a variable on demand

void use (int *);
int next (void);

void
run (void)
{
  int a = 0, b = 0, c = 0;
  for (int code; (code = next ());)
    if (__builtin_expect (code < 0, 0) && __builtin_expect (next () > 0, 0))
      switch (code)
        {
        case -1:
          use (&a), use (&b);
          break;
        case -2:
          use (&b), use (&c);
          break;
        case -3:
          use (&c), use (&a);
        }
}
