# MariaDB. Database, user and password are all "sparkly".

PORT[mariadb]=13307

mariadb_recipe() { command -v mariadbd || true; }
mariadb_install() { debian mariadb-server-core mariadb-client-core; }
mariadb_start() {
  cat >init.sql <<'END'
CREATE DATABASE sparkly;
CREATE USER 'sparkly'@'127.0.0.1' IDENTIFIED BY 'sparkly';
GRANT ALL ON *.* TO 'sparkly'@'127.0.0.1' WITH GRANT OPTION;
END
  certificate
  mariadb-install-db --no-defaults --datadir="$run/data" --skip-test-db --skip-name-resolve
  spawn mariadbd --no-defaults --user="$(id -un)" --datadir="$run/data" --socket=mysql.sock \
    --bind-address=127.0.0.1 --port="$port" --skip-name-resolve --init-file="$run/init.sql" \
    --character-set-server=utf8mb4 --innodb-flush-log-at-trx-commit=2 \
    --ssl-cert="$run/cert.pem" --ssl-key="$run/key.pem" \
    --default-time-zone=+05:30 # not UTC, so that a client which relies on it fails
}
mariadb_ready() { mariadb --no-defaults -h 127.0.0.1 -P "$port" -u sparkly -psparkly sparkly -e 'SELECT 1'; }
