// Where the servers that `services start` launches listen, for tests.
import { homedir } from 'node:os';
import { join } from 'node:path';

const host = '127.0.0.1';
const state = process.env.SPARKLY_SERVICES_DIR ?? join(homedir(), '.cache', 'sparkly-services');

/** The certificate that every TLS port presents, and its key. */
export const tlsFiles = (service: string) => ({
  cert: join(state, service, 'run', 'cert.pem'),
  key: join(state, service, 'run', 'key.pem'),
});

export const POSTGRES = { host, port: 15432, user: 'sparkly', password: 'sparkly', database: 'sparkly' };
/** The last lets a bare client log in without TLS. */
export const MYSQL = {
  host,
  port: 13306,
  user: 'sparkly',
  password: 'sparkly',
  database: 'sparkly',
  allowPublicKeyRetrieval: true,
};
export const MARIADB = { ...MYSQL, port: 13307 };
export const REDIS = { host, port: 16379, tlsPort: 16380 };
export const REDIS_CLUSTER = { host, ports: [16381, 16382, 16383] };
export const KAFKA = {
  host,
  port: 19092,
  securePort: 19094,
  proxiedPort: 19095,
  proxyPort: 19096,
  user: 'sparkly',
  password: 'kafka-secret',
};
/** Broker N listens on `ports[N - 1]`. Broker 3 is the one to kill, and starts again once its pid file is removed. */
export const KAFKA_CLUSTER = {
  host,
  ports: [19101, 19102, 19103],
  pidFile: join(state, 'kafkacluster', 'run', 'broker3.pid'),
};
export const CASSANDRA = { host, port: 19042, user: 'cassandra', password: 'cassandra' };
export const ELASTICSEARCH = { host, port: 19200 };
export const ELASTICSEARCH_7 = { host, port: 19207 };
export const ELASTICSEARCH_9 = { host, port: 19209 };
export const OPENSEARCH = { host, port: 19202 };
export const S3 = {
  endpoint: `http://${host}:18333`,
  port: 18333,
  accessKeyId: 'sparkly',
  secretAccessKey: 'sparkly-secret',
};
export const HDFS = { host, port: 18020, webPort: 19870, dataPort: 19864 };
export const HIVE = { uri: `thrift://${host}:19083` };
