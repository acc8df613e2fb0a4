# shellcheck shell=bash
# Strict mode stops a pointer that has lost its ID on its way into the C
# library, and passes the same call with the ID.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >calls.c <<'END'
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#define CALL(name, ...) \
  if (!strcmp (argv[1], #name)) result = (long) name (__VA_ARGS__)
int main (int argc, char **argv)
{
  char *block = strcpy (malloc (4096), "text");
  volatile uintptr_t bits = (uintptr_t) block;
  if (argc > 2)
    bits = bits << 16 >> 16;
  char *text = (char *) bits;
  volatile long result = 0;
  CALL (read, 0, text, 4);
  CALL (fputs, text, stdout);
  CALL (getcwd, text, 4096);
  CALL (strlen, text);
  CALL (strcpy, text, argv[1]);
  CALL (strcmp, argv[1], text);
  CALL (strchr, text, argc);
  CALL (memchr, text, argc, 4);
  CALL (snprintf, text, 9, "%d", argc);
  return puts ("done") < 0;
}
END
ptsan-gcc -fplugin-arg-ptsan-strict -fno-builtin calls.c -o calls
for name in read fputs getcwd strlen strcpy strcmp strchr memchr snprintf; do
  prints 'done$' run ./calls $name </dev/null
  fails_with unprotected-access run ./calls $name stripped </dev/null
  said "#0 .* in $name\$"
done
