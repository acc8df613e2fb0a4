suite=bookworm
package=openssl
needs=(apache2-utils perl)
group=servers
variants='sign verify'
paper='9 3'

build() {
  ./Configure no-tests no-shared no-legacy no-engine no-cmp no-cms no-ct \
    no-ocsp no-srp no-ts
  make build_generated
  make apps/openssl
  $CC -I. -Iinclude "$here/openssl/rsa.c" libcrypto.a -pthread -o rsa
}

check() {
  export OPENSSL_CONF=apps/openssl.cnf
  for digest in sha256 sha3-512 blake2b512; do
    apps/openssl dgst "-$digest" CHANGES.md
  done
  for cipher in aes-256-cbc chacha20; do
    output_of "$cipher" apps/openssl enc "-$cipher" -pbkdf2 -nosalt -k secret \
      -in CHANGES.md
  done

  apps/openssl req -x509 -newkey rsa:2048 -noenc -subj /CN=localhost \
    -keyout server.key -out server.crt
  choose_port
  start_server apps/openssl s_server -accept "127.0.0.1:$port" -WWW -quiet \
    -key server.key -cert server.crt
  for version in 1_2 1_3; do
    output_of "TLS $version" apps/openssl s_client -quiet "-tls$version" \
      -connect "127.0.0.1:$port" <<<'GET /CHANGES.md HTTP/1.0'
  done
  scheme=https http_load README.md -n 500 -c 1
  stop_server 143
}

workload() {
  case $VARIANT in
    sign) timed ./rsa 200 1 ;;
    verify) timed ./rsa 1 12000 ;;
  esac
}
