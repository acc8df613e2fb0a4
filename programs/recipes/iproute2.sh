suite=bookworm
package=iproute2
needs=(bison flex libcap-dev libmnl-dev pkgconf)

build() {
  ./configure
  make CC="$CC" HOSTCC="$CC"
  make -C testsuite/tools CC="$CC"
}

# The suite's own driver needs sudo.  As under that driver, each test has a
# network namespace to itself, and fails by writing to the file ERRF.
run_test() {
  rm -f errors
  STD_ERR=stderr STD_OUT=stdout ERRF=errors DEV=lo TC=../tc/tc IP=../ip/ip \
    SS=../misc/ss BRIDGE=../bridge/bridge \
    unshare --map-root-user --net "$1" && [[ ! -e errors ]]
}

check() {
  cd testsuite || return
  tools/generate_nlmsg
  # A test that calls sudo itself unloads kernel modules.
  grep -rL --include='*.t' sudo tests | sort | while read -r test; do
    outcome "$test" run_test "$test" </dev/null
  done
}
