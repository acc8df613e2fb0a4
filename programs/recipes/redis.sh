suite=bookworm
package=redis
needs=(pkgconf)
group=servers
paper=26

build() {
  make -C src MALLOC=libc USE_SYSTEMD=no redis-server redis-cli redis-benchmark
}

ask() { src/redis-cli -h 127.0.0.1 -p "$port" "$@"; }

check() {
  rm -f dump.rdb
  choose_port
  start_server src/redis-server --bind 127.0.0.1 --port "$port" --save '' \
    --enable-debug-command local
  src/redis-benchmark -h 127.0.0.1 -p "$port" -n 5000 -c 8 -r 1000 --csv |
    cut -d , -f 1
  ask flushall
  ask eval 'for i = 1, 3000 do
              redis.call("zadd", "scores", i % 97, "member" .. i)
              redis.call("hset", "fields" .. i % 10, i, string.rep("x", i % 80))
              redis.call("rpush", "list", cjson.encode({ i }))
            end return redis.call("dbsize")' 0
  output_of range ask zrange scores 0 -1
  ask debug reload
  ask debug digest
  stop_server
}

workload() {
  rm -f dump.rdb
  choose_port
  start_server src/redis-server --bind 127.0.0.1 --port "$port" --save ''
  load src/redis-benchmark -h 127.0.0.1 -p "$port" -t set -n 100000 -c 50 \
    --csv >&2
  ask info commandstats | grep -o '^cmdstat_set:calls=[0-9]*'
  ask dbsize
  stop_server
}
