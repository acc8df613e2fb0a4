# shellcheck shell=bash
# Response files, -x and odd file names reach GCC as they were given.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
mv poke.c 'a b*.txt'
echo "-O2 -xc 'a b*.txt' main.c -o program" >arguments
ptsan-gcc @arguments
is_checked ./program

ptsan-g++ -xc++ main.c - -o from-stdin <'a b*.txt'
is_checked ./from-stdin

echo '-c main.c' >arguments
ptsan-gcc @arguments
[[ -f main.o ]] || fail "-c in a response file made no object"
