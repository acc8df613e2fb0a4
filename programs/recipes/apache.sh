# APR is Debian's, so checked code works on pools that unchecked code keeps.
suite=bookworm
package=apache2
needs=(apache2-utils libapr1-dev libaprutil1-dev libpcre2-dev)
group=servers
paper=0

# Without CPP, configure would take the one that APR was built with.
build() {
  ./configure CPP="$CC -E" --with-mpm=prefork --enable-modules=none \
    --enable-authz-core=static --enable-unixd=static \
    --enable-log-config=static --enable-rewrite=static --enable-mime=static
  make
}

# The server gets a process group of its own, which it signals when it stops.
serve() {
  choose_port
  rm -f access.log error.log
  cat >test.conf <<END
ServerName localhost
Listen 127.0.0.1:$port
PidFile test.pid
DefaultRuntimeDir .
ErrorLog error.log
CustomLog access.log "%h %t %r %>s %b"
TypesConfig docs/conf/mime.types
DocumentRoot "$PWD"
RewriteEngine on
RewriteRule ^/moved/(.*) /\$1
END
  start_server setsid ./httpd -d "$PWD" -f test.conf -DFOREGROUND
}

check() {
  serve
  http_load README -k
  http_load moved/LICENSE
  http_load missing
  stop_server
}

# The server's standard error, where a report would be, is its error log.
workload() {
  serve
  http_load README -c 100 -n 6000
  stop_server
  cat error.log >&2
}
