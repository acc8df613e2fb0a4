#include <stdint.h>

struct pair
{
  long first, second;
};

uintptr_t six (char *a, double x, char *b, char *c, float y, char *d, char *e,
               char *f);
uintptr_t seven (long a, long b, uintptr_t whole, long d, long e, char *f,
                 char *g);
uintptr_t after_struct (char *a, struct pair pair, char *b);
uintptr_t variable (char *a, int count, ...);
