# shellcheck shell=bash
# Each faulty program of matrix/ is reported, and its correct twin is not.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

tests=$SOURCE/testsuite
read -ra flags <<<"$PTSAN_FLAGS"
gcc "$tests/matrix/generate.c" -o generate
plain_gcc -c "$tests/lib/batch.c"
./generate >default.c
./generate member-ids >member-ids.c

# run_batch SOURCE OPTION...
run_batch() {
  ptsan-gcc -w -I"$tests/matrix" -I"$tests/lib" "${flags[@]}" "$@" batch.o \
    -o batch
  echo "$*" >&2
  PTSAN_OPTIONS=symbolize=0 run ./batch >&2
}

for level in ${LEVELS:--O0 -O2}; do
  run_batch default.c "$level"
  run_batch member-ids.c "$level" -fplugin-arg-ptsan-member-ids
done
