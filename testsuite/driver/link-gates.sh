# shellcheck shell=bash
# A call of another unit's function links as it would without PTSan.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
cat >wrapper.c <<'END'
#include <stdio.h>
void __real_poke (char *block, int index);
void __wrap_poke (char *block, int index)
{
  puts ("wrapper ran");
  __real_poke (block, index);
}
END
cat >unused.c <<'END'
void missing (char *text);
void optional (char *text) __attribute__ ((weak));
void never_called (char *text) { missing (text); missing (text + 1); }
static char name[4];
__attribute__ ((constructor)) static void start (void)
{
  if (optional)
    optional (name);
}
END

variants=(-fpie '-fno-pie -no-pie' '-fpic -fno-plt' -static)
[[ $GCC_MACHINE != x86_64* ]] ||
  variants+=(-masm=intel -mcmodel=large -mforce-indirect-call -fcf-protection)
for flags in "${variants[@]}"; do
  # shellcheck disable=SC2086 # Several flags.
  ptsan-gcc -O2 -g $flags -ffunction-sections -Wl,--gc-sections,--wrap=poke \
    main.c poke.c wrapper.c unused.c -o program
  prints '^wrapper ran$' run ./program
  is_checked ./program
done
