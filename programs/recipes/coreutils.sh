suite=trixie
package=coreutils
needs=(perl)

build() {
  FORCE_UNSAFE_CONFIGURE=1 ./configure --disable-nls
  make
  make check SUBDIRS=. TESTS=
}

# r-root.sh runs "rm -r /", held back by a breakpoint.
check() {
  local tests
  # shellcheck disable=SC2016 # Make expands these.
  tests=$(make -s --eval='list: ; @echo $(filter-out %/r-root.sh,$(TESTS))' list)
  { make -k check SUBDIRS=. TESTS="$tests" || true; } | keep_lines '^PASS: '
}
