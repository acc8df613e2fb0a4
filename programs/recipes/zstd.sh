suite=trixie
package=libzstd
needs=(file)

build() {
  make -C programs zstd HAVE_ZLIB=0 HAVE_LZMA=0 HAVE_LZ4=0
  make -C tests datagen fuzzer zstreamtest
}

check() {
  cd tests || return
  outcome fuzzer ./fuzzer -s1 -i100 --no-big-tests
  outcome streams ./zstreamtest -s1 -i100 --no-big-tests
  outcome command-line env ZSTD_BIN="$PWD/../programs/zstd" \
    DATAGEN_BIN="$PWD/datagen" ./playTests.sh
}
