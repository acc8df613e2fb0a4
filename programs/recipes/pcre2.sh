# Without the JIT, whose code no sanitizer sees.
suite=trixie
package=pcre2
executable=pcre2grep

build() {
  ./configure --disable-shared --disable-jit
  make pcre2grep pcre2test
}

check() {
  for set in 1 2 4 5 6 7; do
    outcome "set $set" ./RunTest "$set"
  done
}

workload() {
  head -c 6M "$CORPUS" >corpus
  while read -r pattern; do
    timed ./pcre2grep --text --only-matching -e "$pattern" corpus
  done <"$here/pcre2/patterns"
}
