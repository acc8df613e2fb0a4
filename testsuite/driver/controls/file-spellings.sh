# shellcheck shell=bash
# Ignore lists and suppression files read the same however they were saved, and
# a bad line is named by its number.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
ptsan-gcc -g main.c poke.c -o program
export PTSAN_OPTIONS=suppressions=rules
listed=(ptsan-gcc -fplugin-arg-ptsan-ignorelist=rules -S poke.c)

# Each is a printf format for the rule KIND:poke.
spellings=(
  '%s:poke'
  '%s:other\r\n\r\n%s:poke\r\n'
  '\xef\xbb\xbf%s:poke\n'
  '\xef\xbb\xbf# Why.\r\n  # More: why.\r\n%s:poke\r\n# End.'
  '\n \t\n\t %s : poke \t\n\n'
)

echo fun:other >rules
"${listed[@]}" -o checked.s
echo fun:poke >rules
"${listed[@]}" -o exempt.s
! cmp -s checked.s exempt.s || fail "the list has no effect"
echo heap-buffer-overflow:other >rules
is_checked ./program

for spelling in "${spellings[@]}"; do
  printf %b "${spelling//%s/fun}" >rules
  "${listed[@]}"
  cmp exempt.s poke.s
  printf %b "${spelling//%s/heap-buffer-overflow}" >rules
  prints '^done$' run ./program overflow
done

for line in poke nonsense:poke :poke; do
  printf '\xef\xbb\xbf# Why.\r\n\r\n%s\r\n' $line >rules
  fails_with "ignore list 'rules', line 3: " "${listed[@]}"
  fails_with 'rules:3: ' run ./program
done

echo fun:poke | iconv -t UTF-16 >rules
fails_with 'UTF-8' "${listed[@]}"
fails_with 'UTF-8' run ./program

rm rules
fails_with "cannot read .*'rules': No such file" "${listed[@]}"
fails_with 'cannot read .* rules: No such file' run ./program
