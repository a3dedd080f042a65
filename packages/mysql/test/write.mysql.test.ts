import { writeRows } from '@sparkly/core';
import { failure, uniqueName } from '../../../services/helpers';
import { mysql } from '../src';
import { SERVER, useDatabase } from './server';

const { sql, url, read, table } = useDatabase();
const stages = () => sql("SHOW TABLES LIKE '\\_sparkly%'");

test('a timestamp is the same instant to a session in another zone, and an id of 0 stays 0', async () => {
  const name = await table('(id INT AUTO_INCREMENT PRIMARY KEY, at TIMESTAMP)');
  await writeRows(url(`${name}?mode=append`), [{ id: 0, at: new Date('2024-01-01T00:00:00Z') }]);
  expect(await sql(`SELECT * FROM ${name}`)).toEqual([{ id: 0, at: '2024-01-01 05:30:00' }]);
});

test('a new table takes the chosen key and types', async () => {
  const name = uniqueName();
  const types = encodeURIComponent("price DECIMAL(6,2), size ENUM('s,m','l')");
  await writeRows(url(`${name}?primaryKey=code&createTableColumnTypes=${types}`), [
    { code: 'a', price: 1, size: 'l' },
    { code: 'A', price: 2, size: 'l' },
  ]);
  const columns = await sql(`SHOW COLUMNS FROM ${name}`);
  expect(columns.map(({ Type, Key }) => `${Type} ${Key}`)).toEqual([
    'varchar(255) PRI',
    'decimal(6,2) ',
    "enum('s,m','l') ",
  ]);
});

test('a failed first write leaves no table', async () => {
  const name = uniqueName();
  await expect(writeRows(url(`${name}?primaryKey=id`), [{ id: 1 }, { id: 1 }])).rejects.toThrow('Duplicate entry');
  expect([await sql(`SHOW TABLES LIKE '${name}'`), await stages()]).toEqual([[], []]);
});

test('upsert updates by key, and needs one', async () => {
  const name = await table('(id INT PRIMARY KEY, s TEXT, kept INT DEFAULT 7)', "(1, 'old', 1)");
  await writeRows(url(`${name}?upsert=true`), [
    { id: 1, s: 'new' },
    { id: 2, s: 'added' },
  ]);
  expect(await read(name)).toEqual([
    { id: 1, s: 'new', kept: 1 },
    { id: 2, s: 'added', kept: 7 },
  ]);
  const keyless = await table('(id INT)');
  await expect(writeRows(url(`${keyless}?upsert=true`), [{ id: 1 }])).rejects.toMatchObject(
    failure('INVALID_OPTION', 'unique key'),
  );
});

test('rows larger together than the packet limit are split', async () => {
  const name = uniqueName();
  await writeRows(
    url(name),
    Array.from({ length: 40 }, () => ({ s: 'x'.repeat(500_000) })),
  );
  expect(await sql(`SELECT SUM(LENGTH(s)) AS bytes FROM ${name}`)).toEqual([{ bytes: '20000000' }]);
});

test('a column that the table lacks is named', async () => {
  const name = await table('(amount INT)');
  await expect(writeRows(url(`${name}?mode=append`), [{ amont: 1 }])).rejects.toMatchObject(
    failure('ANALYSIS', '`amount`?'),
  );
});

test.each([
  ['code', ''],
  ['code', '&createTableColumnTypes=code VARCHAR(9)'],
  ['code,b,c,d', ''],
])('text in the new key (%s) is told apart exactly %s', async (key, more) => {
  const name = uniqueName();
  const rows = ['a', 'a ', 'A', 'á'].map((code) => ({ code, b: '', c: '', d: '' }));
  await writeRows(url(`${name}?upsert=true&primaryKey=${key}${more}`), rows);
  expect(await read(name)).toHaveLength(4);
});

test('upsert refuses rows that no key can match', async () => {
  const name = await table('(id INT AUTO_INCREMENT PRIMARY KEY, code CHAR(1) UNIQUE, s TEXT)');
  const upserting = (row, schema) => expect(writeRows(url(`${name}?upsert=true`), [row], { schema })).rejects;
  await upserting({ s: 'x' }, 's string').toMatchObject(failure('INVALID_OPTION', '(`id`) or (`code`)'));
  await upserting({ code: null }, 'code string').toMatchObject(failure('INVALID_VALUE', '`code`'));
});

describe('under a packet limit of 16 MB', () => {
  let limit;
  beforeAll(async () => {
    [[{ limit }]] = await sql(
      'SELECT @@global.max_allowed_packet AS `limit`; SET GLOBAL max_allowed_packet = 16777216',
    );
  });
  afterAll(() => sql(`SET GLOBAL max_allowed_packet = ${limit}`));

  test('values of 9 MB are written, and a larger one is named', async () => {
    const [name, schema] = [uniqueName(), 's string, b binary'];
    const [s, b] = ["\\'?".repeat(3e6), Buffer.alloc(9e6, 255)];
    await writeRows(
      url(name),
      [
        { s, b: null },
        { s: '?', b },
      ],
      { schema },
    );
    const [first, second] = await read(name);
    expect([first.s === s, b.equals(second.b)]).toEqual([true, true]);
    await expect(writeRows(url(`${name}?mode=append`), [{ s: s + s }])).rejects.toMatchObject(
      failure('INVALID_VALUE', /`s`.*max_allowed_packet/),
    );
  });
});

test('createDatabaseIfNotExist does so', async () => {
  const database = uniqueName('db');
  await writeRows(mysql({ ...SERVER, database, table: 'first', createDatabaseIfNotExist: true }), [{ id: 1 }]);
  expect(await sql(`SELECT id FROM ${database}.first`)).toEqual([{ id: 1 }]);
  await sql(`DROP DATABASE ${database}`);
});
