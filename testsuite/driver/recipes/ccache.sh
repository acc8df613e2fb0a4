# shellcheck shell=bash
# ccache keeps checked objects apart from plain ones, and notices a new plugin
# and a changed ignore list.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need ccache pkg-config
# DejaGnu turns ccache off.
unset CCACHE_DISABLE
export CCACHE_DIR=$PWD/cache CCACHE_STATSLOG=$PWD/outcome
write_sample

# compiles hit|miss COMMAND...: ccache has this outcome for poke.c.
compiles() {
  rm -f outcome poke.o
  ccache "${@:2}" -c poke.c
  local outcome=miss
  ! grep -q '_cache_hit$' outcome || outcome=hit
  [[ $outcome == "$1" ]] || fail "a $outcome for ${*:2}"
}

install_ptsan() {
  make -s -C "$BUILD" prefix="$PWD/prefix" pluginlinkdir="$PWD/prefix/gcc" \
    install >/dev/null
}

install_ptsan
wrapper=$(echo prefix/bin/*ptsan-gcc)
PKG_CONFIG_PATH=$(find "$PWD/prefix" -name pkgconfig)
export PKG_CONFIG_PATH
read -ra compiler <<<"$TARGET_CC"
read -ra cflags < <(pkg-config --cflags ptsan)

compiles miss "${compiler[@]}"
for outcome in miss hit; do
  compiles $outcome "${compiler[@]}" "${cflags[@]}"
  compiles $outcome "$wrapper"
done
ptsan-gcc main.c poke.o -o program
is_checked ./program

# Installing renews the wrapper and the plugin, whose times ccache looks at.
install_ptsan
compiles miss "${compiler[@]}" "${cflags[@]}"
compiles miss "$wrapper"

export CCACHE_EXTRAFILES=$PWD/list
echo 'fun:poke' >list
compiles miss ptsan-gcc -fplugin-arg-ptsan-ignorelist=list
compiles hit ptsan-gcc -fplugin-arg-ptsan-ignorelist=list
echo 'fun:peek' >list
compiles miss ptsan-gcc -fplugin-arg-ptsan-ignorelist=list
ptsan-gcc main.c poke.o -o program
is_checked ./program
