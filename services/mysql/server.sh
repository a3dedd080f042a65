# MySQL, with its stock way to log in (caching_sha2_password). Database, user and password are all "sparkly".

PORT[mysql]=13306

mysql_recipe() { conda_checksum; }
mysql_install() {
  conda_packages
  # Making the system tables takes several seconds, so each start copies them.
  "$lib/env/bin/mysqld" --no-defaults --user="$(id -un)" --initialize-insecure --datadir="$lib/empty"
  rm "$lib/empty/auto.cnf"
}
mysql_start() {
  cat >init.sql <<'END'
CREATE DATABASE sparkly;
CREATE USER 'sparkly'@'127.0.0.1' IDENTIFIED BY 'sparkly';
GRANT ALL ON *.* TO 'sparkly'@'127.0.0.1' WITH GRANT OPTION;
END
  certificate
  cp -r "$lib/empty" data
  spawn "$lib/env/bin/mysqld" --no-defaults --user="$(id -un)" --datadir="$run/data" --socket=mysql.sock \
    --bind-address=127.0.0.1 --port="$port" --mysqlx=OFF --skip-name-resolve --init-file="$run/init.sql" \
    --innodb-flush-log-at-trx-commit=2 --skip-log-bin \
    --ssl-cert="$run/cert.pem" --ssl-key="$run/key.pem" \
    --default-time-zone=+05:30 # not UTC, so that a client which relies on it fails
}
mysql_ready() { logged 'ready for connections'; }
