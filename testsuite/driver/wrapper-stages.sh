# shellcheck shell=bash
# Each stage can be run alone, with no warning about unused options.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
{
  ptsan-gcc -fsyntax-only main.c
  ptsan-gcc -E poke.c -o poke.i
  ptsan-gcc -S poke.i
  ptsan-gcc -c poke.s
  ptsan-g++ -save-temps -c main.c
  ptsan-gcc -c -MD -xc - -o main.o <main.c
  ptsan-gcc main.o poke.o -o program
  : >empty.S
  ptsan-gcc -c empty.S
} 2>messages
[[ ! -s messages ]] || fail "the wrapper said: $(<messages)"
is_checked ./program

prints 'stdlib\.h' cat main.d
prints '^poke\.o: poke\.c' ptsan-gcc -M poke.c
prints '__SANITIZE_PTSAN__' ptsan-gcc -dM -E - </dev/null
prints '__SANITIZE_PTSAN__' ptsan-g++ -dM -E -xc++ - </dev/null

echo '#include <ptsan.h>' >header.c
ptsan-gcc -Wall -Wextra -Werror -c header.c
ptsan-g++ -Wall -Wextra -Werror -c header.c
