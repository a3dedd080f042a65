# Elasticsearch 9: Elastic's own minimal distribution, on a JDK of its own, since it needs a newer one than Spark.

PORT[elasticsearch9]=19209
ES9_VERSION=9.2.0

elasticsearch9_recipe() { echo "$ES9_VERSION $(conda_checksum)"; }
elasticsearch9_install() {
  search_install elasticsearch "$ES9_VERSION"
  conda_packages
}
elasticsearch9_start() { search_start elasticsearch "$lib/env/lib/jvm" 'xpack.security.enabled: false'; }
elasticsearch9_ready() { search_ready; }
