# Cassandra: one node, no JMX port. The login is cassandra / cassandra, and TLS is optional.

PORT[cassandra]=19042

cassandra_recipe() { pom_checksum; }
cassandra_install() { maven_jars; }
cassandra_start() {
  certificate
  cat key.pem cert.pem >keystore.pem
  cat >cassandra.yaml <<END
cluster_name: sparkly
num_tokens: 16
partitioner: org.apache.cassandra.dht.Murmur3Partitioner
endpoint_snitch: SimpleSnitch
listen_address: 127.0.0.1
rpc_address: 127.0.0.1
storage_port: 17000
native_transport_port: $port
start_native_transport: true
seed_provider:
  - class_name: org.apache.cassandra.locator.SimpleSeedProvider
    parameters: [{seeds: "127.0.0.1:17000"}]
commitlog_sync: periodic
commitlog_sync_period: 10000ms
auto_snapshot: false
authenticator: PasswordAuthenticator
client_encryption_options:
  enabled: true
  optional: true
  ssl_context_factory: {class_name: org.apache.cassandra.security.PEMBasedSslContextFactory}
  keystore: $run/keystore.pem
  truststore: $run/cert.pem
# As in the cassandra.yaml that Cassandra ships.
batch_size_warn_threshold: 5KiB
batch_size_fail_threshold: 50KiB
END
  cat >logback.xml <<'END'
<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>%d %level %logger{0} %msg%n</pattern></encoder>
  </appender>
  <root level="INFO"><appender-ref ref="out"/></root>
</configuration>
END
  mkdir triggers
  spawn "${JAVA[@]}" -Xms1g -Xmx1g -Xmn256m -javaagent:"$(echo "$lib"/jamm-*.jar)" \
    --add-opens=java.base/{java.{io,lang,lang.{module,reflect},math,net,nio,util,util.concurrent{,.atomic}},sun.nio.ch}=ALL-UNNAMED \
    --add-opens=java.base/jdk.internal.{loader,math,misc,module,ref,reflect,util.jar}=ALL-UNNAMED \
    --add-opens=java.rmi/sun.rmi.{registry,server}=ALL-UNNAMED \
    --add-opens={java.management.rmi/com.sun.jmx.remote.internal.rmi,jdk.management/com.sun.management.internal}=ALL-UNNAMED \
    -Dcassandra.config="file://$run/cassandra.yaml" -Dcassandra.storagedir="$run/data" \
    -Dcassandra.triggers_dir="$run/triggers" -Dlogback.configurationFile=logback.xml \
    -Dcassandra-foreground=yes -Dcassandra.skip_wait_for_gossip_to_settle=0 \
    -Dcassandra.ring_delay_ms=0 -Dcassandra.superuser_setup_delay_ms=0 -Dcassandra.auth_bcrypt_gensalt_log2_rounds=4 \
    -Dcassandra.unsafesystem=true \
    -cp "$lib/*" org.apache.cassandra.service.CassandraDaemon
}
cassandra_ready() { logged 'Startup complete' && logged 'Created default superuser' && listening "$port"; }
