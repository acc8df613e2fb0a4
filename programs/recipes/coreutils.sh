suite=trixie
package=coreutils
needs=(perl)

build() {
  FORCE_UNSAFE_CONFIGURE=1 ./configure --disable-nls
  make
  make check SUBDIRS=. TESTS=
}

check() {
  { make -k check SUBDIRS=. || true; } | keep_lines '^PASS: '
}
