# Inserts into a database on disk, each a transaction that is synced.
built_as=sqlite
group=servers
paper=5

workload() {
  rm -f wal.db*
  awk 'BEGIN {
    print "pragma journal_mode = wal"
    print "create table t (i smallint, day timestamp, a text, b text)"
    for (i = 0; i < 300; i++)
      printf "insert into t values (%d, current_timestamp, \047%d\047, %d)\n",
        i, i * 7919 % 10000, i * 104729
    print "select count(*), sum(i), max(a), sum(b) from t"
  }' >inserts.sql
  timed ./execute wal.db <inserts.sql
}
