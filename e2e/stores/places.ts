// Makes a new, empty place for rows of COLUMNS in each store, and gives its URL.
import { createTopic } from '@sparkly/kafka';
import '@sparkly/mysql';
import '@sparkly/postgres';
import { CassandraFixture } from '@sparkly/reader-cassandra/testing';
import '@sparkly/reader-elastic';
import '@sparkly/redis';
import { CASSANDRA, ELASTICSEARCH, KAFKA, MYSQL, POSTGRES, REDIS } from '../../services/addresses';
import { uniqueName, useFiles } from '../../services/helpers';

export const COLUMNS =
  'id bigint, name string, price decimal(38,18), ratio double, paid boolean, day date, at timestamp, body binary';
const CQL_COLUMNS =
  'id bigint PRIMARY KEY, name text, price decimal, ratio double, paid boolean, day date, at timestamp, body blob';

export type StoreName = keyof ReturnType<typeof usePlaces>;

export const hostOf = ({ host, port }: { host: string; port: number }) => `${host}:${port}`;

export function usePlaces() {
  const file = useFiles();
  const keyspace = uniqueName('ks');
  return {
    mysql: async () => `mysql://${MYSQL.user}:${MYSQL.password}@${hostOf(MYSQL)}/${MYSQL.database}/${uniqueName()}`,
    postgres: async () =>
      `postgres://${POSTGRES.user}:${POSTGRES.password}@${hostOf(POSTGRES)}/${POSTGRES.database}/${uniqueName()}`,
    redis: async () => `redis://${hostOf(REDIS)}?keyBy=id&keyPrefix=${uniqueName()}`,
    elasticsearch: async () => `elastic://${hostOf(ELASTICSEARCH)}/${uniqueName()}?metadata=false`,
    async kafka() {
      const url = `kafka://${hostOf(KAFKA)}/${uniqueName()}?valueFormat=row&keyColumn=id`;
      await createTopic(url);
      return url;
    },
    async cassandra() {
      const table = uniqueName();
      const setupFile = file(`
        CREATE KEYSPACE IF NOT EXISTS ${keyspace} WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1};
        CREATE TABLE ${keyspace}.${table} (${CQL_COLUMNS})`);
      await new CassandraFixture({ ...CASSANDRA, setupFile }).setupData();
      return `cassandra://${CASSANDRA.user}:${CASSANDRA.password}@${hostOf(CASSANDRA)}/${keyspace}/${table}`;
    },
  };
}
