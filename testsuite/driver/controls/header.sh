# shellcheck shell=bash
# The example in doc/api.md works as described, and without the plugin needs
# no library.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

awk '/^```/ { if (inside) exit; inside = /c$/; next } inside' \
  "$SOURCE/doc/api.md" >pool.c
cat >>pool.c <<'END'
#include <stdio.h>
int main (int argc, char **argv)
{
  char *text = (char *) pool_take (10), way = argv[argc - 1][0];
  void *start = NULL;
  size_t size = 0;
  int known = ptsan_get_bounds (text + 3, &start, &size);
  printf ("%d %d %lu\n", known, start == text, (unsigned long) size);
  ptsan_check_read (text, way == 'r' ? 11 : 10);
  ptsan_check_write (text, way == 'w' ? 11 : 10);
  ((volatile char *) ptsan_untag (text))[10] = 0;
  pool_give (text);
  if (way == 'u')
    *(volatile char *) text = 0;
  if (way == 'd')
    pool_give (text);
  return ptsan_untag (pool_take (64)) != start && known;
}
END

for language in '-xc -std=c99' '-xc++ -std=c++98'; do
  read -ra flags <<<"$language -O2 -Wall -Wextra -pedantic -Werror"
  plain_gcc "${flags[@]}" -I"$SOURCE/runtime/include" pool.c -o plain
  prints '^0 0 0$' run ./plain use
  ! nm plain | grep ptsan || fail "the header left something behind"

  ptsan-gcc "${flags[@]}" pool.c -o checked
  prints '^1 1 10$' run ./checked none
  fails_with '^READ of size 11, .* 10-byte arena object' run ./checked read
  fails_with '^WRITE of size 11, .* 10-byte arena object' run ./checked write
  fails_with 'heap-use-after-free' run ./checked use
  fails_with 'double-free' run ./checked double
done
