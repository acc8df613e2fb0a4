# shellcheck shell=bash
# A program may use its arguments as one buffer, once it has seen them touch.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >join.c <<'END'
#include <stdio.h>
#include <string.h>
int main (int argc, char **argv)
{
  size_t length = strlen (argv[1]);
  if (argc == 3 && argv[1] + length + 1 != argv[2])
    return 2;
  argv[1][length] = '-';
  return puts (argv[1]) < 0;
}
END
for level in -O0 -O2; do
  ptsan-gcc "$level" join.c -o join
  prints '^one-two$' run ./join one two
  fails_with 'global-buffer-overflow' run ./join one two unseen
done
