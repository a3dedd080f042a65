# Elasticsearch: Elastic's own minimal distribution (the integ-test zip).

PORT[elasticsearch]=19200
ES_VERSION=${SPARKLY_ES_VERSION:-8.19.4} # ES_JAVA_HOME gives it another JDK

elasticsearch_recipe() { echo "$ES_VERSION"; }
elasticsearch_install() { search_install elasticsearch "$ES_VERSION"; }
elasticsearch_start() { search_start elasticsearch "${ES_JAVA_HOME:-}" 'xpack.security.enabled: false'; }
elasticsearch_ready() { search_ready; }

# The other versions and OpenSearch are installed and started in the same way.
search_install() { # PRODUCT VERSION
  maven copy -DoutputDirectory="$lib" -Dartifact="org.$1.distribution.integ-test-zip:$1:$2:zip"
}
search_start() { # PRODUCT JAVA_HOME SETTING...
  # It does not run as root, and `nobody` cannot enter root's home: so it is unpacked
  # into a temporary directory, which `stop` removes.
  local product=$1 java=${2:-$(dirname "$(dirname "$(realpath "$(command -v java)")")")} home as_user=() prefix=ES
  [[ $product == opensearch ]] && prefix=OPENSEARCH
  home=$(mktemp -d -t sparkly-es.XXXXXX)
  ln -s "$home" "$run/tmp-home"
  cd "$home"
  if [[ $java == "$lib"/* ]]; then
    cp -a "$lib/env" env
    java=$home${java#"$lib"}
  fi
  unzip -q "$lib/$product"-*.zip
  cd "$product"-*
  mkdir tmp
  printf '%s\n' "${@:3}" >"config/$product.yml"
  cat >>"config/$product.yml" <<END
cluster.name: sparkly
discovery.type: single-node
network.host: 127.0.0.1
http.port: $port
transport.port: $((port + 100))
cluster.routing.allocation.disk.threshold_enabled: false
END
  if ((EUID == 0)); then
    chown -R nobody:nogroup "$home"
    as_user=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
  fi
  spawn "${as_user[@]}" env "${prefix}_TMPDIR=$PWD/tmp" "${prefix}_JAVA_HOME=$java" \
    "${prefix}_JAVA_OPTS=-Xms512m -Xmx512m -XX:TieredStopAtLevel=1" bash "bin/$product"
}
search_ready() { http "$port/_cluster/health?wait_for_status=yellow&timeout=1s"; }
