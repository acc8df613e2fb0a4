suite=trixie
package=util-linux
needs=(bc bison flex pkgconf)

build() {
  ./configure --disable-nls --disable-asciidoc --disable-poman \
    --disable-liblastlog2 --without-python --without-systemd --without-udev
  make all check-programs
}

# lsfd's tests open sockets of every kind.  kill/decode lists the signals that a
# process catches, from /proc, and so sees the fault handler (doc/mixing.md).
check() {
  local excluded
  excluded=$(cd tests/ts && echo lsfd/* kill/decode)
  { tests/run.sh --nonroot --parsable --exclude="$excluded" || true; } |
    keep_lines '\.\.\. OK' | tr -s ' '
}
