import { readRows, writeRows } from '@sparkly/core';
import { PostgresFixture } from '@sparkly/postgres/testing';
import { POSTGRES } from '../../services/addresses';
import { collect, uniqueName, useFiles, useProxy } from '../../services/helpers';
import { testStoreFaults } from './store-faults';
import { expectTypedFailure, PASSWORD } from './support';

const user = uniqueName('u');
const file = useFiles();
const url = (table: string, port: number) =>
  `postgres://${user}:${PASSWORD}@${POSTGRES.host}:${port}/${POSTGRES.database}/${table}`;
const run = (script: string) => new PostgresFixture({ ...POSTGRES, data: file(script) }).setupData();

beforeAll(() => run(`CREATE USER ${user} PASSWORD '${PASSWORD}'; GRANT ALL ON SCHEMA public TO ${user}`));

describe.each(['mode=overwrite', 'upsert=true'])('%s', (how) => {
  const proxy = useProxy(POSTGRES.port);

  test('a link that is cut at any byte leaves all the old rows or all the new ones', async () => {
    const table = uniqueName();
    const rows = (s: string) => [1, 2].map((id) => ({ id, s }));
    const outcomes = new Set<string>();
    for (let bytes = 0, isDone = false; !isDone; bytes += 300) {
      await writeRows(url(`${table}?primaryKey=id`, POSTGRES.port), rows('old'), { mode: 'overwrite' });
      proxy().breakAfter(bytes, 'cut', { once: true });
      const writing = writeRows(url(`${table}?${how}&sslmode=disable`, proxy().port), rows('new'));
      const succeeded = await writing.then(
        () => true,
        () => false,
      );
      if (!succeeded) await expectTypedFailure(writing, 'CONNECTION');
      const found = (await collect(readRows(url(table, POSTGRES.port)))).map(({ s }) => s).join();
      outcomes.add(found);
      if (succeeded) expect(found).toBe('new,new');
      isDone = !proxy().struck;
    }
    expect([...outcomes]).toEqual(['old,old', 'new,new']);
  });
});

describe('append', () => {
  testStoreFaults({
    service: 'postgres',
    package: '@sparkly/postgres',
    proxy: [POSTGRES.port],
    create:
      async (table = uniqueName()) =>
      (port) =>
        url(table, port),
    // A trigger stands in for the disk, with the server's own code.
    fill: ({ pathname }) => {
      const table = pathname.split('/').at(-1);
      return run(`CREATE FUNCTION ${table}() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
        CREATE TRIGGER filling BEFORE INSERT ON ${table} FOR EACH ROW WHEN (NEW.id > 5000) EXECUTE FUNCTION ${table}()`);
    },
    isAtomic: true,
    retries: { read: false, write: false },
  });
});
