# shellcheck shell=bash
# With --wrap, calls to an intercepted function still reach the user's
# wrapper.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >main.c <<'END'
#include <stdlib.h>
int main (void) { void *volatile block = malloc (10); free (block); }
END
write_malloc_wrapper
ptsan-gcc -c main.c wrapper.c
ar rc libwrapper.a wrapper.o
echo -Wl,--wrap=malloc >arguments

# Nothing calls strdup or rand, so they need no wrappers.
for flags in -Wl,--wrap=malloc -Wl,-wrap,strdup,--wrap=rand,--wrap,malloc \
  '-Xlinker --wrap -Xlinker malloc' @arguments; do
  for wrapper in wrapper.o libwrapper.a; do
    # shellcheck disable=SC2086 # Several flags.
    ptsan-gcc main.o "$wrapper" $flags -o program
    prints '^wrapper ran$' run ./program
  done
done

ptsan-gcc -O2 -flto main.c wrapper.c -Wl,--wrap=malloc -o program
prints '^wrapper ran$' run ./program
