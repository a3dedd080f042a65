# Kafka: a cluster of three brokers, with Kafka's default timeouts. Brokers 1 and 2 share a JVM, and 1 is the controller.
# Broker 3 has its own, for tests to kill: its pid is in run/broker3.pid, and it starts again once that file is removed.

PORT[kafkacluster]=19101

kafkacluster_recipe() { cksum "$HERE/kafka/pom.xml" "$HERE/$name/Nodes.java" | cut -d ' ' -f 1; }
kafkacluster_install() {
  name=kafka maven_jars
  javac -proc:none -cp "$lib/*" -d "$lib" "$HERE/$name/Nodes.java"
}
kafkacluster_start() {
  local id roles=broker,controller controller=,CONTROLLER://127.0.0.1:19100
  for id in 1 2 3; do
    cat >"$id.properties" <<END
process.roles=$roles
node.id=$id
controller.quorum.voters=1@127.0.0.1:19100
controller.listener.names=CONTROLLER
listeners=PLAINTEXT://127.0.0.1:$((port + id - 1))$controller
listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
log.dirs=$run/data$id
min.insync.replicas=2
log.cleaner.dedupe.buffer.size=8388608
END
    roles=broker controller=
  done
  spawn bash -c '
    "$@" 1.properties 2.properties &
    while kill -0 $! 2>/dev/null; do
      [[ -f broker3.pid ]] || (echo $BASHPID >broker3.pid; exec "$@" 3.properties)
      sleep 0.2
    done' - "${JAVA[@]}" -Xmx512m -cp "$lib:$lib/*" Nodes
}
kafkacluster_ready() { (($(grep -c 'Kafka Server started' "$dir/log") >= 3)); }
