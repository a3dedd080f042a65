# PostgreSQL, with its stock way to log in (SCRAM). Database, user and password are all "sparkly".

PORT[postgres]=15432

postgres_recipe() { conda_checksum; }
postgres_install() { conda_packages; }
postgres_start() {
  local home=$run bin=$lib/env/bin as=()
  certificate
  if ((EUID == 0)); then
    # PostgreSQL refuses to run as root, and no other user may enter root's home. Its programs hold their own path, so
    # they are linked again from the downloads, into a folder that `nobody` can reach.
    home=$(mktemp -d /tmp/sparkly-postgres.XXXXXX)
    ln -s "$home" tmp-home
    (umask 022 && lib=$home conda_packages)
    cp cert.pem key.pem "$home"
    chown nobody "$home" "$home"/*.pem
    bin=$home/env/bin as=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
  fi
  cd "$home"
  chmod 600 key.pem
  install -m 644 /dev/stdin password <<<sparkly
  "${as[@]}" "$bin/initdb" -D data --no-sync --username=sparkly --pwfile=password --auth=scram-sha-256 \
    --encoding=UTF8 --locale=C --locale-provider=icu --icu-locale=en-US
  "${as[@]}" "$bin/postgres" --single -D data postgres <<<'CREATE DATABASE sparkly'
  spawn "${as[@]}" "$bin/postgres" -D "$home/data" -h 127.0.0.1 -p "$port" -k '' \
    -c ssl=on -c ssl_cert_file="$home/cert.pem" -c ssl_key_file="$home/key.pem" \
    -c dynamic_shared_memory_type=mmap -c synchronous_commit=off \
    -c timezone=Asia/Kolkata # not UTC, so that a client which relies on it fails
}
postgres_ready() { logged 'ready to accept connections'; }
