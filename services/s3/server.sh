# S3: SeaweedFS, which checks signatures. Key "sparkly", secret "sparkly-secret".

PORT[s3]=18333

s3_recipe() { conda_checksum; }
s3_install() { conda_packages; }
s3_start() {
  cat >s3.json <<'END'
{"identities": [{"name": "sparkly", "actions": ["Admin", "Read", "Write", "List", "Tagging"],
  "credentials": [{"accessKey": "sparkly", "secretKey": "sparkly-secret"}]}]}
END
  # It can listen on the outside address and send telemetry: keep both switched off.
  # Each of the four ports has a gRPC twin 10000 higher.
  spawn "$lib/env/bin/weed" server -ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -dir="$run" \
    -master.port=19333 -master.peers=none -master.volumeSizeLimitMB=256 \
    -volume.port=18334 -volume.max=1000 -volume.minFreeSpace=100MiB -volume.preStopSeconds=0 \
    -filer -filer.port=18335 \
    -s3 -s3.port="$port" -s3.config=s3.json -s3.port.iceberg=0 \
    -s3.allowDeleteBucketNotEmpty=false # as on AWS
}
# Asking for a file id makes it add volumes. It pauses after the first, and a write would wait for that.
s3_ready() { http "$port/status" && http 19333/dir/assign && logged 'Registered Volume 2 '; }
