# HDFS: NameNode (WebHDFS on 19870, RPC on 18020) and DataNode in one JVM.

PORT[hdfs]=19870

hdfs_recipe() { pom_checksum; }
hdfs_install() { maven_jars; }
hdfs_start() {
  mkdir -p webapps/{hdfs,datanode,static} # the web UI is not in the jars, but its folders must exist
  cat >log4j.properties <<'END'
log4j.rootLogger=WARN,out
log4j.appender.out=org.apache.log4j.ConsoleAppender
log4j.appender.out.layout=org.apache.log4j.SimpleLayout
END
  spawn "${JAVA[@]}" -Xmx512m --add-opens=java.base/java.lang=ALL-UNNAMED \
    -cp "$run:$lib/*" "$HERE/hdfs/Hdfs.java" "$run/data" "$port"
}
hdfs_ready() { logged 'HDFS is ready' && http "$port/webhdfs/v1/?op=GETFILESTATUS"; }
