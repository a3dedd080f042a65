import { readRows, writeRows } from '@sparkly/core';
import { collect } from '../../services/helpers';
import { scratch, sparkAddress } from '../files/support';
import { sparklyCopy } from './command';
import { ROWS, rowsAt, testCopies } from './copies';
import { COLUMNS } from './places';

const { places, engines } = testCopies(
  ['cassandra', 'cassandra'],
  ['cassandra', 'elasticsearch'],
  ['cassandra', 'mysql'],
  ['cassandra', 'redis'],
  ['elasticsearch', 'mysql'],
  ['elasticsearch', 'redis'],
);
const { path } = scratch();

async function filled(store: keyof typeof places, rows = ROWS) {
  const url = await places[store]();
  await writeRows(url, rows, { schema: COLUMNS, mode: 'append' });
  return url;
}

describe.each(['embedded', 'Spark'] as const)('on the %s engine', (name) => {
  const spark = engines[name];
  const engine = name === 'Spark' ? sparkAddress() : name;

  test('a Cassandra table is not truncated by a job that reads it, or whose rows do not fit', async () => {
    const table = await filled('cassandra');
    const overwrite = (frame) => frame.write.byUrl(table, { mode: 'overwrite', confirmTruncate: true });
    await expect(overwrite(spark.read.byUrl(table.replace('127.0.0.1', 'localhost')))).rejects.toMatchObject({
      code: 'UNSUPPORTED_FEATURE',
    });
    await expect(overwrite(spark.sql('SELECT 1L AS id, 1 AS name'))).rejects.toThrow('`name`');
    expect(await rowsAt(table)).toEqual(ROWS);
  });

  test('the command takes every value from MySQL to a JSON file and back', async () => {
    const [table, file] = [await filled('mysql'), path('rows.json')];
    await sparklyCopy(engine, [table, file]);
    await sparklyCopy(engine, [file, table, '--mode', 'overwrite']);
    expect(await rowsAt(table)).toEqual(ROWS);
  });
});

test.each(['mysql', 'cassandra'] as const)('the command keeps CSV text for a text column of %s', async (store) => {
  const table = await filled(store, []);
  await sparklyCopy('embedded', ['-', table, '--mode', 'append'], 'id,name,price\n007,1.10,1.10\n');
  expect(await collect(readRows(table, { schema: 'id bigint, name string, price decimal(38,18)' }))).toEqual([
    { id: 7n, name: '1.10', price: '1.100000000000000000' },
  ]);
});

test("the command copies an index to a table that has no column for the documents' metadata", async () => {
  const [index, table] = [await filled('elasticsearch'), await places.cassandra()];
  await sparklyCopy('embedded', [index.split('?')[0], table]);
  expect(await rowsAt(table)).toEqual(ROWS);
});
