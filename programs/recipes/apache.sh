# APR is Debian's, so checked code works on pools that unchecked code keeps.
suite=bookworm
package=apache2
needs=(apache2-utils libapr1-dev libaprutil1-dev libpcre2-dev)

build() {
  ./configure --with-mpm=event --enable-modules=none --enable-authz-core=static \
    --enable-unixd=static --enable-log-config=static --enable-rewrite=static \
    --enable-mime=static
  make
}

check() {
  choose_port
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
  start_server ./httpd -d "$PWD" -f test.conf -DFOREGROUND
  http_load README -k
  http_load moved/LICENSE
  http_load missing
  stop_server
}
