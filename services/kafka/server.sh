# Kafka: one KRaft node. Port 19094 wants TLS and the login sparkly / kafka-secret.

PORT[kafka]=19092

kafka_recipe() { pom_checksum; }
kafka_install() { maven_jars; }
kafka_start() {
  certificate
  cat key.pem cert.pem >keystore.pem
  cat >server.properties <<END
process.roles=broker,controller
node.id=1
controller.quorum.voters=1@127.0.0.1:19093
controller.listener.names=CONTROLLER
listeners=PLAINTEXT://127.0.0.1:$port,CONTROLLER://127.0.0.1:19093,SASL_SSL://127.0.0.1:19094,PROXIED://127.0.0.1:19095
# A client that enters on 19095 is told to come back on 19096, where a test can put a proxy.
advertised.listeners=PLAINTEXT://127.0.0.1:$port,SASL_SSL://localhost:19094,PROXIED://127.0.0.1:19096
listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL,PROXIED:PLAINTEXT
inter.broker.listener.name=PLAINTEXT
sasl.enabled.mechanisms=PLAIN
listener.name.sasl_ssl.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_sparkly="kafka-secret";
ssl.keystore.type=PEM
ssl.keystore.location=$run/keystore.pem
log.dirs=$run/data
offsets.topic.replication.factor=1
offsets.topic.num.partitions=1
transaction.state.log.replication.factor=1
transaction.state.log.min.isr=1
transaction.state.log.num.partitions=1
share.coordinator.state.topic.replication.factor=1
share.coordinator.state.topic.min.isr=1
# Production default: 3000, paid by every new consumer group.
group.initial.rebalance.delay.ms=${SPARKLY_KAFKA_JOIN_DELAY_MS:-0}
# Compact quickly, so that tests can make gaps in the offsets.
log.cleaner.backoff.ms=500
log.cleaner.dedupe.buffer.size=8388608
END
  "${JAVA[@]}" -cp "$lib/*" kafka.tools.StorageTool format -t c3BhcmtseS1zZXJ2aWNlcw -c server.properties
  spawn "${JAVA[@]}" -Xmx512m -cp "$lib/*" kafka.Kafka server.properties
}
kafka_ready() { logged 'Kafka Server started'; }
