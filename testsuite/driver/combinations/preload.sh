# shellcheck shell=bash
# A checked program works behind preloaded libraries: one that allocates before
# the runtime starts, one that wraps malloc and puts, and an allocator.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need_native
write_sample
cat >early.c <<'END'
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static char *text;
__attribute__ ((constructor)) void begin (void) { text = strdup ("early ran"); }
__attribute__ ((destructor)) void end (void) { puts (text); free (text); }
END
cat >wrapper.c <<'END'
#define _GNU_SOURCE
#include <dlfcn.h>
#include <unistd.h>
#define NEXT(name) ((__typeof__ (&name)) dlsym (RTLD_NEXT, #name))
void *malloc (size_t size) { return NEXT (malloc) (size); }
int puts (const char *text)
{
  return write (1, "wrapper ran\n", 12) + NEXT (puts) (text);
}
END
write_allocator

ptsan-gcc main.c poke.c -o heap
sed -i 's/char \*block = .*/char block[10];/; /free/d' main.c
ptsan-gcc main.c poke.c -o stack

# works_behind LIBRARY PROGRAM
works_behind() {
  prints '^done$' env LD_PRELOAD="$PWD/$1.so" "./$2"
  said "^$1 ran\$"
}

# catches_behind LIBRARY PROGRAM
catches_behind() {
  fails_with "$2-buffer-overflow" env LD_PRELOAD="$PWD/$1.so" "./$2" overflow
}

for library in early wrapper allocator; do
  plain_gcc -shared -fPIC -fno-builtin $library.c -o $library.so
  works_behind $library heap
  catches_behind $library stack
  catches_behind $library heap
done
