# Elasticsearch: Elastic's own minimal distribution (the integ-test zip).

PORT[elasticsearch]=19200
ES_VERSION=${SPARKLY_ES_VERSION:-8.19.4} # 9.x needs Java 21 or newer in ES_JAVA_HOME

elasticsearch_recipe() { echo "$ES_VERSION"; }
elasticsearch_install() {
  maven copy -DoutputDirectory="$lib" \
    -Dartifact="org.elasticsearch.distribution.integ-test-zip:elasticsearch:$ES_VERSION:zip"
}
elasticsearch_start() {
  # It does not run as root, and `nobody` cannot enter root's home: so it is unpacked
  # into a temporary directory, which `stop` removes.
  local home as_user=()
  home=$(mktemp -d -t sparkly-es.XXXXXX)
  ln -s "$home" "$run/tmp-home"
  cd "$home"
  unzip -q "$lib/elasticsearch-$ES_VERSION.zip"
  cd "elasticsearch-$ES_VERSION"
  mkdir tmp
  cat >config/elasticsearch.yml <<END
cluster.name: sparkly
discovery.type: single-node
network.host: 127.0.0.1
http.port: $port
transport.port: 19300
xpack.security.enabled: false
cluster.routing.allocation.disk.threshold_enabled: false
END
  if ((EUID == 0)); then
    chown -R nobody:nogroup "$home"
    as_user=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
  fi
  spawn "${as_user[@]}" env ES_TMPDIR="$PWD/tmp" ES_JAVA_OPTS='-Xms512m -Xmx512m -XX:TieredStopAtLevel=1' \
    ES_JAVA_HOME="${ES_JAVA_HOME:-$(dirname "$(dirname "$(realpath "$(command -v java)")")")}" \
    bash bin/elasticsearch
}
elasticsearch_ready() { http "$port/_cluster/health?wait_for_status=yellow&timeout=1s"; }
