#include <stdlib.h>
#include <string.h>

long
measure (void (*scan) (char *, char **))
{
  char *text = strdup ("two words"), *next = text;
  scan (text, &next);
  long distance = next - text;
  free (text);
  return distance;
}
