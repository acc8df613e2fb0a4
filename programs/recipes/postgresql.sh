suite=bookworm
package=postgresql-15
needs=(bison flex perl)
group=servers
paper=16

build() {
  ./configure --prefix="$PWD/installed" --without-readline --without-zlib
  for part in backend backend/{snowball,utils/mb/conversion_procs} timezone \
    interfaces/libpq backend/replication/libpqwalreceiver pl/plpgsql \
    bin/{initdb,pgbench,psql}; do
    make -C "src/$part" install
  done
  make -C src/test/regress
}

PATH=$PWD/installed/bin:$PATH

# The server finds its stack's depth from a local's address, so ASan must leave
# locals on the stack.
export ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_stack_use_after_return=0

# serve FOLDER [OPTION...]: return once the server takes queries.
serve() {
  choose_port
  export PGHOST=127.0.0.1 PGPORT=$port PGDATABASE=postgres
  start_server postgres -h 127.0.0.1 -k '' -D "$@"
  for _ in {1..300}; do psql -c '' 2>/dev/null && break; sleep 0.1; done
}

check() {
  rm -rf data
  initdb --no-sync --auth=trust data >&2
  serve data -F
  pgbench --initialize >&2
  pgbench --client=4 --transactions=500 --random-seed=1 |
    keep_lines '^number of'
  psql -Atc 'select sum(abalance) from pgbench_accounts'
  { make -C src/test/regress installcheck-parallel || true; } |
    keep_lines '\.\.\. ok' | sed -E 's/ +\.\.\. ok.*//'
  stop_server
}

# Make, once and not timed, the database that each run starts from.
make_template() (
  unset MEASURE
  export PTSAN_OPTIONS=''
  rm -rf data
  initdb --no-sync --auth=trust data
  serve data -F
  pgbench --initialize
  stop_server
  mv data template
)

# One client's TPC-B-like transactions, each synced to the log.
workload() {
  [[ -d template ]] || make_template >&2
  rm -rf data
  cp -a template data
  sync --file-system data
  serve data
  load pgbench --no-vacuum --transactions=300 --random-seed=1 |
    grep '^number of'
  psql -Atc 'select sum(abalance) from pgbench_accounts'
  stop_server
}
