suite=trixie
package=busybox

# tc needs kernel headers older than Debian 13's.
build() {
  make defconfig
  sed -i 's/^CONFIG_TC=y/# CONFIG_TC is not set/' .config
  make CC="$CC" SKIP_STRIP=y
}

check() {
  cd testsuite || return
  local entry applets=()
  for entry in *.tests */; do
    entry=${entry%.tests}
    entry=${entry%/}
    case $entry in
      hostid | hostname | nc | nslookup | wget) ;; # They use the network.
      mdev | mount) ;;
      *) applets+=("$entry") ;;
    esac
  done
  mapfile -t applets < <(printf '%s\n' "${applets[@]}" | sort -u)
  { SKIP_INTERNET_TESTS=1 ./runtest "${applets[@]}" || true; } |
    keep_lines '^PASS: '
}
