# Elasticsearch 7: Elastic's own minimal distribution.

PORT[elasticsearch7]=19207

elasticsearch7_recipe() { echo 7.17.29; }
elasticsearch7_install() { search_install elasticsearch "$(elasticsearch7_recipe)"; }
elasticsearch7_start() { search_start elasticsearch ''; }
elasticsearch7_ready() { search_ready; }
