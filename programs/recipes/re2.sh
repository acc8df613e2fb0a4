suite=bookworm
package=re2

# The exhaustive tests, which take hours, are left out.
build() {
  printf '%s\n' re2/testing/*_test.cc | grep -v exhaustive |
    sed 's|re2/testing|obj/test|; s/\.cc$//' >tests.list
  xargs make <tests.list
}

check() {
  while read -r test; do
    outcome "$test" "$test" </dev/null
  done <tests.list
}
