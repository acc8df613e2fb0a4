# shellcheck shell=bash
# LAM code runs with the stand-in, stops at once where LAM_U48 is missing, and
# does not link with other checked code.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

lam=-fplugin-arg-ptsan-lam
write_sample
if [[ $GCC_MACHINE != x86_64-* ]]; then
  fails_with 'cannot be used with' ptsan-gcc $lam -c poke.c
  exit
fi

ptsan-gcc -O2 $lam -c main.c poke.c
ptsan-gcc main.o poke.o -o masked
PTSAN_OPTIONS=emulate_lam=1 is_checked ./masked

if run ./masked >output 2>&1; then
  is_checked ./masked
else
  said 'needs LAM_U48, but this (processor|kernel) .*rebuild without'
fi

ptsan-gcc -O2 -c poke.c
fails_with 'lam_and_non_lam_objects_do_not_mix' ptsan-gcc main.o poke.o
