# shellcheck shell=bash
# The heap stays protected over another allocator, linked or preloaded: one
# whose blocks touch, and jemalloc and tcmalloc where they are installed.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need_native
write_allocator
cat >>allocator.c <<'END'
void *__libc_malloc (size_t) __attribute__ ((alias ("malloc")));
void *__libc_calloc (size_t, size_t) __attribute__ ((alias ("calloc")));
void *__libc_realloc (void *, size_t) __attribute__ ((alias ("realloc")));
void __libc_free (void *) __attribute__ ((alias ("free")));
END
cat >main.cc <<'END'
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <list>
#include <sstream>
#include <thread>
static void work ()
{
  std::list<std::pair<long, long>> pairs (500, { 1, 2 });
  std::ostringstream text;
  for (const auto &pair : pairs)
    text << pair.first << pair.second;
  char *copy = strdup (text.str ().c_str ());
  copy = (char *) realloc (copy, 5000);
  std::printf ("%zu\n", std::strlen (copy));
  free (copy);
}
int main (int argc, char **argv)
{
  work ();
  std::thread (work).join ();
  char *volatile block = (char *) malloc (20);
  int *volatile array = new int[5];
  char error = argc > 1 ? argv[1][0] : 0;
  block[19 + (error == 'm')] = 1;
  ((volatile int *) array)[4 + (error == 'n')] = 1;
  free (block);
  delete[] array;
  if (error == 'd')
    free (block);
  return error == 'u' ? array[0] : 0;
}
END
ptsan-g++ -O1 -fno-builtin-free -c main.cc
ptsan-g++ main.o -pthread -o alone

# is_protected COMMAND...
is_protected() {
  "$@" >output 2>&1
  [[ $(<output) == $'1000\n1000' ]] || fail "wrong output: $*"
  fails_with 'after the 20-byte heap' "$@" malloc
  fails_with 'after the 20-byte heap' "$@" new
  fails_with double-free "$@" double
  fails_with heap-use-after-free "$@" use
}

plain_gcc -shared -fPIC -fno-builtin allocator.c -o liballocator.so
for library in "$PWD/liballocator.so" \
  "$(plain_gcc -print-file-name=libjemalloc.so.2)" \
  "$(plain_gcc -print-file-name=libtcmalloc_minimal.so.4)"; do
  [[ -f $library ]] || continue
  is_protected env LD_PRELOAD="$library" ./alone
  ptsan-g++ main.o -pthread -Wl,--no-as-needed "$library" -o linked
  is_protected ./linked
done

plain_gcc -c -fno-builtin allocator.c
ptsan-g++ main.o allocator.o -pthread -o inside
is_protected ./inside

# An allocator that is checked code is the program's own affair.
ptsan-gcc -c -fno-builtin allocator.c
ptsan-g++ main.o allocator.o -pthread -o own
prints 'has its own malloc' env PTSAN_OPTIONS=print_stats=1 ./own
