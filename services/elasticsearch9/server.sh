# Elasticsearch 9: Elastic's own minimal distribution, on a JDK of its own, since it needs a newer one than Spark.

PORT[elasticsearch9]=19209
ES9_VERSION=9.2.0
ES9_JDK_VERSION=25.0.1

elasticsearch9_recipe() { echo "$ES9_VERSION $ES9_JDK_VERSION"; }
elasticsearch9_install() {
  search_install elasticsearch "$ES9_VERSION"
  micromamba create -q -y -r "$STATE/mamba" -p "$lib/java" --override-channels -c conda-forge "openjdk=$ES9_JDK_VERSION"
}
elasticsearch9_start() { search_start elasticsearch "$lib/java/lib/jvm" 'xpack.security.enabled: false'; }
elasticsearch9_ready() { search_ready; }
