suite=trixie
package=memcached
needs=(libevent-dev)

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
