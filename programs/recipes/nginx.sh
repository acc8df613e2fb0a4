suite=bookworm
package=nginx
needs=(apache2-utils libpcre2-dev zlib1g-dev)

build() {
  ./configure --with-cc="$CC" --with-cc-opt=-Wno-error
  make
}

check() {
  choose_port
  mkdir -p logs
  cp CHANGES html/changes.html
  cat >test.conf <<END
daemon off;
worker_processes 2;
error_log stderr;
events {}
http {
  gzip on;
  gzip_http_version 1.0;
  server {
    listen 127.0.0.1:$port;
    location ~ ^/moved/(.*) { rewrite ^/moved/(.*) /\$1; }
    location /proxied/ { proxy_pass http://127.0.0.1:$port/; }
  }
}
END
  start_server objs/nginx -p "$PWD" -c test.conf
  http_load index.html -k
  http_load moved/index.html
  http_load proxied/index.html
  http_load missing
  http_load changes.html -n 100 -H 'Accept-Encoding: gzip'
  stop_server
}
