suite=bookworm
package=postgresql-15
needs=(bison flex perl)

build() {
  ./configure --prefix="$PWD/installed" --without-readline --without-zlib
  make
  make install
}

check() {
  PATH=$PWD/installed/bin:$PATH
  rm -rf data
  initdb --no-sync --auth=trust data >&2
  choose_port
  export PGHOST=127.0.0.1 PGPORT=$port PGDATABASE=postgres
  start_server postgres -D data -h 127.0.0.1 -k '' -F
  for _ in {1..300}; do pg_isready --quiet && break; sleep 0.1; done

  pgbench --initialize >&2
  pgbench --client=4 --transactions=500 --random-seed=1 |
    keep_lines '^number of'
  psql -Atc 'select sum(abalance) from pgbench_accounts'
  { make -C src/test/regress installcheck-parallel || true; } |
    keep_lines '\.\.\. ok' | sed -E 's/ +\.\.\. ok.*//'
  stop_server
}
