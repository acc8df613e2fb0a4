suite=trixie
package=xz-utils
executable=src/xz/xz

build() {
  ./configure --disable-shared --disable-nls --disable-sandbox \
    --disable-assembler --disable-clmul-crc
  make -C src/liblzma
  make -C src/xz
}

check() {
  for file in tests/files/good-*; do
    output_of "$file" src/xz/xz -dc "$file"
  done
  for file in tests/files/bad-*; do
    src/xz/xz -t "$file" || echo "REJECTED: $file"
  done
  for mode in -0 -6 -9e; do
    output_of "$mode" src/xz/xz "$mode" <NEWS
  done
}

workload() {
  head -c 1500K "$CORPUS" >corpus
  timed src/xz/xz -6 --threads=1 <corpus >corpus.xz
  cksum <corpus.xz
  timed src/xz/xz -d --threads=1 <corpus.xz
}
