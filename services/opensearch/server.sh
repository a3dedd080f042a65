# OpenSearch: the project's own minimal distribution.

PORT[opensearch]=19202

opensearch_recipe() { echo 2.19.6; }
opensearch_install() { search_install opensearch "$(opensearch_recipe)"; }
opensearch_start() { search_start opensearch ''; }
opensearch_ready() { search_ready; }
