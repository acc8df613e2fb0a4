suite=trixie
package=memcached
needs=(libevent-dev)
group=servers
paper=9

build() {
  ./configure --disable-docs
  make memcached
}

# client NAME: store, change and fetch values, and print the answers.
client() {
  exec 3<>"/dev/tcp/127.0.0.1/$port"
  for ((i = 1; i <= 3000; i++)); do
    printf 'set %s 0 0 %d\r\n%*s\r\n' "$1$i" "$i" "$i" ''
    printf 'append %s 0 0 1\r\n!\r\n' "$1$((i / 2))"
    printf 'get %s %s\r\n' "$1$i" "$1$((i / 2))"
    printf 'delete %s\r\n' "$1$((i / 3))"
  done >&3 && printf 'quit\r\n' >&3 &
  cat <&3
}

check() {
  choose_port
  start_server ./memcached -l 127.0.0.1 -p "$port" -U 0 -t 4 -m 256
  for name in a b c d; do
    output_of "client $name" client "$name" &
  done | cat
  stop_server
}

# One set for every hundred gets, pipelined on one connection.
workload() {
  awk 'BEGIN {
    for (i = 0; i < 800000; i++)
      if (i % 101 == 0)
        printf "set key-%d 0 0 32\r\n%032d\r\n", i % 10007, i
      else
        printf "get key-%d\r\n", i * 7919 % 10007
    printf "quit\r\n"
  }' >requests
  choose_port
  start_server ./memcached -l 127.0.0.1 -p "$port" -U 0
  load bash -c "exec 3<>/dev/tcp/127.0.0.1/$port; cat requests >&3 & cksum <&3"
  stop_server
}
