/* Pointers to variables stay good across computed gotos.  */
// expect: clean

#include <stdio.h>

__attribute__ ((noipa)) static void
add (int *total, const int *item)
{
  *total += *item;
}

__attribute__ ((noipa)) static int
interpret (const char *code)
{
  // cppcheck-suppress syntaxError
  static void *const steps[] = { &&push, &&fold, &&stop };
  int stack[3], *top = stack, total = 0;
  goto *steps[*code++ - '0'];
push:
  *top++ = *code;
  goto *steps[*code++ - '0'];
fold:
  {
    int item = *--top;
    add (&total, &item);
  }
  goto *steps[*code++ - '0'];
stop:
  return total;
}

int
main (void)
{
  printf ("%d\n", interpret ("000110112"));
}
