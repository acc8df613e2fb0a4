suite=trixie
package=bzip2
executable=bzip2

build() {
  make CC="$CC" bzip2 bzip2recover
}

check() {
  outcome shipped make test
  output_of manual ./bzip2 -9 <manual.ps
  rm -f rec*.bz2
  ./bzip2 -1 <manual.ps >blocks.bz2
  ./bzip2recover blocks.bz2
  ./bzip2 -dc rec*blocks.bz2 | cmp - manual.ps
}

workload() {
  head -c 12M "$CORPUS" >corpus
  timed ./bzip2 -9 <corpus >corpus.bz2
  cksum <corpus.bz2
  timed ./bzip2 -d <corpus.bz2
}
