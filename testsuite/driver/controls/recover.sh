# shellcheck shell=bash
# With -fplugin-arg-ptsan-recover alone a program goes on after an error, and
# each site is reported once.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >program.c <<'END'
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int main (int argc, char **argv)
{
  volatile char *block = malloc (10);
  int sum = 0;
  for (int i = 0; i < 12 + argc; i++)
    block[i] = i;
  for (int i = 0; i < 12 + argc; i++)
    sum += block[i];
  for (int i = 0; i < 3; i++)
    memset ((char *) block, 0, 10 + argc), sum += block[0];
  free ((char *) block);
  free ((char *) block);
  printf ("sum %d\n", sum);
  return 0;
}
END
printf '%s\n' 'heap-buffer-overflow program.c:'{9,11,13} \
  'double-free program.c:15' >expected

for flags in -O0 -O2 '-O3 -funroll-loops -flto'; do
  read -ra flags <<<"$flags"
  ptsan-gcc -g -w "${flags[@]}" -fplugin-arg-ptsan-recover program.c -o program
  prints '^sum 78$' run ./program
  sed -nE 's|^SUMMARY: [^ ]+ ([^ ]+) (.*/)?(program.c:[0-9]+).*|\1 \3|p' output |
    diff expected -
done

PTSAN_OPTIONS=halt_on_error=1 fails_with 'program.c:9' run ./program
[[ $(grep -c ERROR output) == 1 ]] || fail "halt_on_error=1 did not halt"
