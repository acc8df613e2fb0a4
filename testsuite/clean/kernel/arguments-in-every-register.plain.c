#include "arguments-in-every-register.h"

#include <stdarg.h>

/* The byte at POINTER, and any top bits that it still has.  */
static uintptr_t
look (const char *pointer)
{
  return *pointer + ((uintptr_t)pointer >> 48);
}

uintptr_t
six (char *a, double x, char *b, char *c, float y, char *d, char *e, char *f)
{
  return look (a) + look (b) + look (c) + look (d) + look (e) + look (f)
         + (int)(x * y);
}

uintptr_t
seven (long a, long b, uintptr_t whole, long d, long e, char *f, char *g)
{
  return a + b + d + e + whole + look (f) + look (g);
}

uintptr_t
after_struct (char *a, struct pair pair, char *b)
{
  return look (a) + pair.first * pair.second + look (b);
}

uintptr_t
variable (char *a, int count, ...)
{
  va_list list;
  va_start (list, count);
  uintptr_t sum = look (a) + (int)va_arg (list, double);
  while (count--)
    sum += look (va_arg (list, char *));
  va_end (list);
  return sum;
}
