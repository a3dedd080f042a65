# Redis: plain, and TLS on 16380 (trust redis/run/cert.pem).

PORT[redis]=16379

redis_recipe() { command -v redis-check-rdb || true; }
redis_install() {
  # redis-tools holds the server binary under another name; the redis-server package
  # would only add this link and a system service.
  debian redis-tools
  ln -sf "$(command -v redis-check-rdb)" "$lib/redis-server"
}
redis_start() {
  certificate
  spawn "$lib/redis-server" --bind 127.0.0.1 --port "$port" --dir "$run" --save '' \
    --tls-port 16380 --tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no
}
redis_ready() { [[ $(redis-cli -h 127.0.0.1 -p "$port" ping) == PONG ]]; }
