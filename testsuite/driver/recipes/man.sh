# shellcheck shell=bash
# The manual page formats without a warning, and names only real options.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need groff
page=$SOURCE/driver/ptsan-gcc.1
groff -man -ww -Tascii -P-cbou -rLL=200n "$page" >text 2>warnings
[[ ! -s warnings ]] || fail "$(cat warnings)"

write_sample
touch file
mapfile -t flags < <(grep -Eo -- '-fplugin-arg-ptsan-[a-z=-]+' text)
((${#flags[@]})) || fail "the page names no argument"
[[ $GCC_MACHINE == x86_64-* ]] || flags+=(-fplugin-arg-ptsan-no-lam)
ptsan-gcc "${flags[@]}" -fsyntax-only poke.c

ptsan-gcc main.c poke.c -o program
PTSAN_OPTIONS=help=1 prints '^done$' run ./program
sed -n '/^ENVIRONMENT/,/^FILES/p' text | grep -Po '^ +\K\w+(?==\w+$)' >options
while read -r option; do
  said "$option"
done <options
