# Hive metastore: Thrift (binary protocol, unframed) on Derby.

PORT[hive]=19083

hive_recipe() { pom_checksum; }
hive_install() { maven_jars; }
hive_start() { spawn "${JAVA[@]}" -Xmx512m -cp "$lib/*" "$HERE/hive/Metastore.java" "$run" "$port"; }
hive_ready() { logged 'Metastore is ready' && listening "$port"; }
