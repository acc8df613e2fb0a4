# shellcheck shell=bash
# With five million objects live, errors on the first, a middle and the last
# are reported, by default and in strict mode.  Past the limit there is one
# warning, or in strict mode a stop.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >many.c <<'END'
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
static char *volatile blocks[5000000];
static void err (int kind, long n)
{
  char *block = blocks[n], *neighbour = blocks[n ? n - 1 : 1];
  volatile long distance = neighbour - block;
  if (kind == 0)
    block[32] = 1;
  else if (kind == 1)
    block[distance] = 1;
  free (block);
  blocks[n] = malloc (32);
  if (kind == 2)
    *(volatile char *) block = 1;
  else
    free (block);
}
int main (int argc, char **argv)
{
  long count = atol (argv[1]), chosen[] = { 0, count / 2, count - 1 };
  for (long n = 0; n < count; n++)
    blocks[n] = malloc (32);
  for (int i = 0; i < 3 && argc > 2; i++)
    {
      blocks[chosen[i]][0] = blocks[chosen[i]][31] = 1;
      for (int kind = 0; kind < 4; kind++)
        if (fork ())
          wait (NULL);
        else
          return err (kind, chosen[i]), 0;
    }
  return puts ("done") < 0;
}
END
count=5000000
options=symbolize=0
[[ -z $RUNNER ]] || count=200000
read -ra flags <<<"${PTSAN_FLAGS-}"
[[ ${flags[*]} != *ptsan-lam* ]] || options+=:emulate_lam=1
export PTSAN_OPTIONS=$options

errors='heap-buffer-overflow heap-buffer-overflow heap-use-after-free double-free'
ptsan-gcc "${flags[@]}" many.c -o default
ptsan-gcc "${flags[@]}" -fplugin-arg-ptsan-strict many.c -o strict
for program in default strict; do
  prints '^done$' run ./$program $count errors
  kinds=$(sed -nE 's/.*ERROR: PointerTagSanitizer: ([^ ]*).*/\1/p' output | xargs)
  [[ $kinds == "$errors $errors $errors" ]] || fail "$program reported: $kinds"
done

PTSAN_OPTIONS=$options:print_stats=1
prints 'objects without an ID: 0$' run ./default 200000

PTSAN_OPTIONS=$options:share_ids=0
prints '^done$' run ./default 200000
[[ $(grep -c 'out of IDs for heap' output) == 1 ]] || fail "not one warning"

PTSAN_OPTIONS=$options
echo 'const char *__ptsan_default_options (void) { return "share_ids=0"; }' >cap.c
ptsan-gcc "${flags[@]}" -fplugin-arg-ptsan-strict many.c cap.c -rdynamic -o capped
fails_with out-of-ids run ./capped 200000
