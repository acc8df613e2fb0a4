# shellcheck shell=bash
# The plugin and the runtime work without the wrappers, under each of the
# plugin's names.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
plugins=$BUILD/gcc-plugin
rest=(main.c poke.c -L"$BUILD/runtime" "-Wl,-rpath,$BUILD/runtime" -lptsan)

plain_gcc -fplugin="$plugins/ptsan.so" "${rest[@]}" -o by-path
is_checked ./by-path

LD_LIBRARY_PATH=$plugins plain_gcc -fplugin=ptsan.so "${rest[@]}" -o by-file
is_checked ./by-file

plain_gcc -iplugindir="$plugins" -fplugin=ptsan "${rest[@]}" -o by-name
is_checked ./by-name

plain_gcc -fplugin="$plugins/ptsan.so" -static "${rest[@]}" -o static
is_checked ./static

fails_with 'undefined reference to .__ptsan' \
  plain_gcc -fplugin="$plugins/ptsan.so" main.c poke.c
