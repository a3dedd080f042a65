# A Redis cluster of three masters, on 16381 to 16383. Their bus ports are 10000 higher.

PORT[redis-cluster]=16381

redis-cluster_recipe() { redis_recipe; }
redis-cluster_install() { redis_install; }
redis-cluster_start() {
  cat >nodes.sh <<'END'
server=$1
shift
for node; do
  "$server" --bind 127.0.0.1 --port "$node" --save '' --cluster-enabled yes --cluster-config-file "$node.conf" &
  until redis-cli -h 127.0.0.1 -p "$node" ping; do sleep 0.1; done
done
redis-cli --cluster create "${@/#/127.0.0.1:}" --cluster-yes
wait
END
  spawn bash nodes.sh "$lib/redis-server" $(seq "$port" $((port + 2)))
}
redis-cluster_ready() {
  local node
  for node in $(seq "$port" $((port + 2))); do
    redis-cli -h 127.0.0.1 -p "$node" cluster info | grep -q cluster_state:ok || return
  done
}
