# shellcheck shell=bash
# What cannot work with PTSan is an error that says so.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
for sanitizer in address thread leak; do
  fails_with "error: PTSan cannot be combined with .*$sanitizer" \
    ptsan-gcc -fsanitize=$sanitizer -c poke.c
done
if [[ $GCC_MACHINE == x86_64-* ]]; then
  for abi in -m32 -mx32; do
    fails_with "error: PTSan needs 64-bit pointers.*$abi" \
      ptsan-gcc $abi -c poke.c
  done
fi
