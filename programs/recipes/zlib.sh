suite=trixie
package=zlib
executable=minigzip

build() {
  ./configure
  make all
}

check() {
  outcome static make teststatic
  outcome shared make testshared
  outcome large-files make test64
  cat ./*.c ./*.h ./*.pdf >sample
  for mode in -1 -6 -9 -f -h -r; do
    output_of "deflate $mode" ./minigzip "$mode" <sample
    ./minigzip "$mode" <sample >sample.gz
    ./minigzipsh -d <sample.gz | cmp - sample
  done
}

workload() {
  timed ./minigzip -6 <"$CORPUS" >corpus.gz
  cksum <corpus.gz
  timed ./minigzip -d <corpus.gz
}
