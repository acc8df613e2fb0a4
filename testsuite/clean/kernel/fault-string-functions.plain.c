#define _GNU_SOURCE
#include <string.h>

/* STRINGS are two buffers of SIZE bytes.  Return a digest of the results.  */
unsigned long
exercise (char **strings, size_t size)
{
  char *volatile a = strings[0], *volatile b = strings[1];
  unsigned long sum = 0;
#define ADD(value) (sum = sum * 31 + (value))
  memset (a, 'a', size);
  a[size - 1] = '\0';
  ADD (strlen (a) + strnlen (a, size + 99));
  ADD (stpcpy (b, a) - b);
  ADD (strcmp (a, b) + strncmp (b, a, size + 99) + strcasecmp (a, b));
  ADD (memcmp (a, b, size));
  memmove (a, a + size / 3, size - size / 3);
  memcpy (a, b, size);
  strncpy (b, a + size / 2, size);
  strcat (b, a + size - size / 2 - (size < 2));
  ADD (strchrnul (b, 'z') - b);
  ADD (strrchr (a, '\0') - a);
  ADD ((char *)memchr (a, '\0', size) - a);
  ADD (!memrchr (a, 'z', size) + !strstr (a, "ab"));
  ADD (strspn (a, "abc") + strcspn (a, "xyz"));
  return sum;
}
