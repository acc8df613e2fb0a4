#include "struct-by-value.h"

long
mark (const char *whole, struct slice part)
{
  *part.ends[0] = part.letter;
  return part.ends[1] - whole;
}
