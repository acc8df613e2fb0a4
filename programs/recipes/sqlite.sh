suite=trixie
package=sqlite3
needs=(tcl)
executable=speedtest1

build() {
  ./configure --disable-shared --disable-tcl --disable-readline \
    CPPFLAGS=-DSQLITE_ENABLE_RTREE
  make sqlite3.lo
  $CC -I. -DSQLITE_ENABLE_RTREE test/speedtest1.c sqlite3.o -lm -o speedtest1
  $CC -I. "$here/sqlite/execute.c" sqlite3.o -lm -o execute
}

# The hash covers every row that the queries return.
verification_hash() {
  grep '^Verification Hash: [1-9]'
}

check() {
  for set in main cte orm fp rtree; do
    rm -f test.db*
    ./speedtest1 --verify --size 10 --testset "$set" test.db |
      verification_hash | sed "s/^/$set /"
  done
  rm -f test.db*
  ./speedtest1 --verify --size 10 --journal wal --mmap 10000000 --utf16le \
    test.db | verification_hash | sed 's/^/wal /'
}

workload() {
  timed ./speedtest1 --verify --memdb --size 50 | verification_hash
}
