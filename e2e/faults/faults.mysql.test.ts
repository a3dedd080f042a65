import { readRows, writeRows } from '@sparkly/core';
import { MysqlFixture } from '@sparkly/mysql/testing';
import { MYSQL } from '../../services/addresses';
import { collect, uniqueName, useFiles, useProxy } from '../../services/helpers';
import { testStoreFaults } from './store-faults';
import { expectTypedFailure, PASSWORD } from './support';

const user = uniqueName('u');
const file = useFiles();
const url = (table: string, port: number) =>
  `mysql://${user}:${PASSWORD}@${MYSQL.host}:${port}/${MYSQL.database}/${table}`;
const login = `CREATE USER ${user}@'127.0.0.1' IDENTIFIED BY '${PASSWORD}'; GRANT ALL ON *.* TO ${user}@'127.0.0.1'`;

beforeAll(() => new MysqlFixture({ ...MYSQL, data: file(login) }).setupData());

describe('overwrite', () => {
  const proxy = useProxy(MYSQL.port);

  test('a link that is cut at any byte leaves all the old rows or all the new ones', async () => {
    const table = uniqueName();
    const outcomes = new Set<string>();
    for (let bytes = 0, isDone = false; !isDone; bytes += 150) {
      await writeRows(url(table, MYSQL.port), [{ s: 'old' }, { s: 'old' }], { mode: 'overwrite' });
      proxy().breakAfter(bytes, 'cut', { once: true });
      const writing = writeRows(url(table, proxy().port), [{ s: 'new' }, { s: 'new' }], { mode: 'overwrite' });
      const succeeded = await writing.then(
        () => true,
        () => false,
      );
      if (!succeeded) await expectTypedFailure(writing, 'CONNECTION');
      const found = (await collect(readRows(url(table, MYSQL.port)))).map(({ s }) => s).join();
      outcomes.add(found);
      if (succeeded) expect(found).toBe('new,new');
      isDone = !proxy().struck;
    }
    expect([...outcomes]).toEqual(['old,old', 'new,new']);
  });
});

describe('upsert', () => {
  const proxy = useProxy(MYSQL.port);

  test('an upsert that is cut changes no row', async () => {
    const table = uniqueName();
    const script = `CREATE TABLE ${MYSQL.database}.${table} (id INT PRIMARY KEY, s TEXT) SELECT 0 AS id, 'old' AS s`;
    await new MysqlFixture({ ...MYSQL, data: file(script) }).setupData();
    const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, s: 'new'.repeat(50) }));
    proxy().breakAfter(2_500_000, 'cut');
    await expectTypedFailure(writeRows(`${url(table, proxy().port)}?upsert=true`, rows), 'CONNECTION');
    expect(await collect(readRows(url(table, MYSQL.port)))).toEqual([{ id: 0, s: 'old' }]);
  });
});

describe('append', () => {
  testStoreFaults({
    service: 'mysql',
    package: '@sparkly/mysql',
    proxy: [MYSQL.port],
    create:
      async (table = uniqueName()) =>
      (port) =>
        url(table, port),
    // A table in memory has a largest size. It has no transactions, so it is filled through a trigger.
    async fill({ pathname }) {
      const table = pathname.slice(1).replace('/', '.');
      const script = `SET max_heap_table_size = 16384;
        CREATE TABLE ${table}_room (id BIGINT) ENGINE = MEMORY;
        CREATE TRIGGER ${table}_fill AFTER INSERT ON ${table} FOR EACH ROW INSERT INTO ${table}_room VALUES (NEW.id)`;
      await new MysqlFixture({ ...MYSQL, data: file(script) }).setupData();
    },
    isAtomic: true,
    retries: { read: false, write: false },
  });
});
