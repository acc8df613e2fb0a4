suite=bookworm
package=nginx
needs=(apache2-utils libpcre2-dev libssl-dev openssl zlib1g-dev)
group=servers
paper=44

build() {
  ./configure --with-cc="$CC" --with-cc-opt=-Wno-error --with-http_ssl_module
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

# A static page over HTTPS, on one connection at a time.
workload() {
  choose_port
  mkdir -p logs
  [[ -f server.crt ]] || openssl req -x509 -newkey rsa:2048 -noenc \
    -subj /CN=localhost -keyout server.key -out server.crt
  cat >bench.conf <<END
daemon off;
error_log stderr;
events {}
http {
  access_log off;
  sendfile on;
  server {
    listen 127.0.0.1:$port ssl;
    ssl_certificate server.crt;
    ssl_certificate_key server.key;
  }
}
END
  start_server objs/nginx -p "$PWD" -c bench.conf
  scheme=https http_load index.html -k -c 1 -n 20000
  stop_server
}
