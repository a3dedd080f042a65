import { CassandraFixture } from '@sparkly/reader-cassandra/testing';
import { CASSANDRA } from '../../services/addresses';
import { uniqueName, useFiles } from '../../services/helpers';
import { testStoreFaults } from './store-faults';
import { PASSWORD } from './support';

const name = uniqueName('faults');
const file = useFiles();
const cql = (script: string) => new CassandraFixture({ ...CASSANDRA, setupFile: file(script) }).setupData();

beforeAll(() =>
  cql(`CREATE ROLE ${name} WITH PASSWORD = '${PASSWORD}' AND LOGIN = true;
    CREATE KEYSPACE ${name} WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}`),
);

testStoreFaults({
  service: 'cassandra',
  package: '@sparkly/reader-cassandra',
  proxy: [CASSANDRA.port],
  async create(table = uniqueName()) {
    await cql(`CREATE TABLE ${name}.${table} (id bigint PRIMARY KEY, item text)`);
    return (port) => `cassandra://${name}:${PASSWORD}@${CASSANDRA.host}:${port}/${name}/${table}`;
  },
  clearsWith: { confirmTruncate: true },
  retries: { read: true, write: true },
});
