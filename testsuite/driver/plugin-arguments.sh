# shellcheck shell=bash
# An unknown argument is an error that lists the known ones.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
fails_with 'nonsense' ptsan-gcc -fplugin-arg-ptsan-nonsense -c poke.c
said 'strict'
said 'recover'
ptsan-gcc -fplugin-arg-ptsan-recover -c poke.c
