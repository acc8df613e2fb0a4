#include <string.h>

/* Follow a pointer that was not stripped on its way here.  */
size_t
held_length (char **holder)
{
  return strlen (*holder) + (**holder == '\0');
}
