import { copy, readRows, type Filter } from '@sparkly/core';
import { columnsToRows, planScan, scanPartition, scanSource } from '@sparkly/core/spi';
import { POSTGRES } from '../../../services/addresses';
import { collect, failure, sortedBy, uniqueName } from '../../../services/helpers';
import { postgres } from '../src';
import { connect, useDatabase } from './server';

const { database, login, sql, url, read, write, open, table, user } = useDatabase();
const ids = (batches) => batches.flatMap((batch) => columnsToRows(['id'], batch)).map(({ id }) => id);

/** The ids that the server sends, before any engine filters them. */
async function sent(rest: string, filters: Filter[], request?) {
  const source = await open(rest, request);
  try {
    return ids(await collect(scanSource(source, { columns: ['id'], filters }))).sort();
  } finally {
    await source.close();
  }
}

describe('names', () => {
  beforeAll(() =>
    sql(`CREATE SCHEMA "Sales"; CREATE SCHEMA "a.b";
      CREATE TABLE "Sales"."Orders" AS SELECT 1 AS "Id", 2 AS id, 3 AS "a.""b"" c";
      CREATE TABLE "a.b"."c.d" AS SELECT 'dots' AS v; CREATE TABLE "v1.2" AS SELECT 'dot' AS v;
      CREATE TABLE "Case" AS SELECT 'upper' AS v; CREATE TABLE "case" AS SELECT 'lower' AS v`),
  );
  const order = [{ Id: 1, id: 2, 'a."b" c': 3 }];

  test.each([
    ['Sales.Orders', order],
    ['Sales/Orders', order],
    ['"Sales"."Orders"', order],
    ['Orders?currentSchema="Sales",public', order],
    ['Orders?schema=Sales', order],
    ['Orders?options=-c search_path="Sales"', order],
    ['?dbtable="Sales"."Orders"', order],
    ['"a.b"."c.d"', [{ v: 'dots' }]],
    ['v1.2', [{ v: 'dot' }]],
    ['Case', [{ v: 'upper' }]],
    ['?dbtable=PUBLIC.CASE', [{ v: 'lower' }]],
    ['?dbtable=(SELECT v FROM "Case") AS t', [{ v: 'upper' }]],
    ['?query=SELECT v FROM "case" -- a comment', [{ v: 'lower' }]],
    ['?query=WITH one AS (SELECT 1 AS n) TABLE one;', [{ n: 1 }]],
  ])('%s', async (rest, rows) => expect(await read(rest)).toEqual(rows));

  test('the typed form and the other schemes name the same table', async () => {
    const typed = postgres({ ...POSTGRES, ...login, database, schema: 'a.b', table: 'c.d' });
    const others = ['postgresql', 'jdbc:postgresql'].map((scheme) => url('a.b/c.d').replace('postgres', scheme));
    for (const location of [typed, ...others]) expect(await collect(readRows(location))).toEqual([{ v: 'dots' }]);
  });

  test('columns that differ in case alone are written apart', async () => {
    const name = await table('(LIKE "Sales"."Orders")');
    await copy(url('Sales.Orders'), url(name), { mode: 'append' });
    expect(await read(name)).toEqual(order);
  });

  test.each([
    ['orders', 'NOT_FOUND', 'Did you mean `Sales.Orders`?'],
    ['none.orders', 'NOT_FOUND', 'does not exist'],
    ['n'.repeat(64), 'INVALID_ARGUMENT', '63 bytes'],
    ['', 'INVALID_URL', 'names no table'],
    ['a/b/c', 'INVALID_URL', 'too long a path'],
    ['?query=SELECT 1 AS n, 2 AS n', 'ANALYSIS', 'two columns named `n`'],
    ['?query=SELEKT', 'READ', 'syntax error'],
    ['?query=SELECT 1 / (5000 - n) FROM generate_series(1, 9000) n', 'INVALID_VALUE', 'division by zero'],
    ['Case?partitionColumn=v', 'INVALID_OPTION', '`v` is not'],
  ])('%s is an error', (rest, code, text) => expect(read(rest)).rejects.toMatchObject(failure(code, text)));

  test('quotes in a name or a value stay text', async () => {
    const [name, text] = [`x'"; DROP TABLE "case"; --\\`, `\\'; DROP TABLE "case"; --`];
    const rest = `public/${encodeURIComponent(name)}`;
    await write(`${rest}?upsert=true&primaryKey=${encodeURIComponent(text)}`, [{ id: 1, [text]: text }]);
    expect(await sent(rest, [{ op: '=', column: text, value: text }])).toHaveLength(1);
    expect(await read('case')).toHaveLength(1);
  });
});

describe('kinds of table', () => {
  test('views, materialized views and partitioned tables are read, whole and in parts', async () => {
    const name = await table('(id int, n bigint) PARTITION BY HASH (id)');
    await sql(`CREATE TABLE ${name}_0 PARTITION OF ${name} FOR VALUES WITH (MODULUS 2, REMAINDER 0);
      CREATE TABLE ${name}_1 PARTITION OF ${name} FOR VALUES WITH (MODULUS 2, REMAINDER 1);
      INSERT INTO ${name} SELECT n, n FROM generate_series(1, 2000) n;
      CREATE VIEW ${name}_view AS TABLE ${name}; CREATE MATERIALIZED VIEW ${name}_kept AS TABLE ${name}`);
    const rows = Array.from({ length: 2000 }, (_, index) => ({ id: index + 1, n: BigInt(index + 1) }));
    for (const rest of [name, `${name}_view`, `${name}_kept`])
      for (const options of ['', '?numPartitions=3']) expect(sortedBy('id', await read(rest + options))).toEqual(rows);
    expect(await read(`?query=SELECT sum(n) FROM ${name}`)).toEqual([{ sum: '2001000.000000000000000000' }]);
  });

  test('a read-only login reads the columns and rows that it may see', async () => {
    const [name, reader] = [await table('(id int, secret numeric)', '(1, 1), (2, 2)'), await user()];
    await sql(`GRANT SELECT (id) ON ${name} TO ${reader.name}; ALTER TABLE ${name} ENABLE ROW LEVEL SECURITY;
      CREATE POLICY first ON ${name} USING (id = 1)`);
    const location = reader.url(`${name}?options=-c default_transaction_read_only=on&partitionColumn=id`);
    expect(await collect(readRows(location, { schema: 'id int' }))).toEqual([{ id: 1 }]);
    await expect(collect(readRows(location))).rejects.toMatchObject(failure('ACCESS_DENIED', name));
  });

  test("a query changes nothing, and sees the server's time zone", async () => {
    await sql('CREATE SEQUENCE counter');
    await expect(read("?query=SELECT nextval('counter')")).rejects.toMatchObject(failure('ACCESS_DENIED', 'read-only'));
    expect(await read("?query=SELECT timestamptz '2024-01-01 20:00Z'::date AS day")).toEqual([{ day: '2024-01-02' }]);
  });
});

describe('pushdown', () => {
  beforeAll(() =>
    sql(`CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
      CREATE TYPE size AS ENUM ('small', 'large'); CREATE TYPE pair AS (a int, b int)`),
  );
  const UUIDS = ['0', 'a'].map((digit) => `${digit}0000000-0000-0000-0000-000000000000`);

  test.each([
    ['text', "'a', 'B', 'é', 'z'", '<', 'a', [2]],
    ['text', "'\uFFFD', '🦆'", '>', '\uFFFD', [2]],
    ['text COLLATE loose', "'a', 'A', 'b'", '>', 'A', [1, 3]],
    ['text COLLATE loose', "'a', 'Á', 'b'", '=', 'a', [1, 2]],
    ['text', "'a', 'b'", '<', 'a\0', [1, 2]],
    ['char(2)', "'a', 'b'", '=', 'a ', [1]],
    ['char(2)', "'a', 'b'", '>', 'a', [1, 2]],
    ['size', "'small', 'large'", '<', 'm', [2]],
    ['size', "'small', 'large'", '=', 'medium', []],
    ['uuid', UUIDS.map((id) => `'${id}'`).join(), '>', UUIDS[0], [2]],
    ['uuid', UUIDS.map((id) => `'${id}'`).join(), '>', 'no uuid', [1, 2]],
    ['interval', "'1 day', '24 hours'", '=', 'P1D', [1, 2]],
    ['jsonb', "'1', '2'", '=', 'text', [1, 2]],
    ['float8', "'NaN', 'Infinity', 1", '>', 2, [1, 2]],
    ['float8', "'NaN', 1", '=', NaN, [1]],
    ['float8', "'-0', 1", '=', 0, [1]],
    ['float4', '0.1, 0.2', '=', Math.fround(0.1), [1]],
    ['int2', '-32768, 1', '<=', -32768, [1]],
    ['int8', '9007199254740992, 9007199254740993', '=', 2n ** 53n + 1n, [2]],
    ['numeric', '1.5, 1.50, 2', '=', '1.500000000000000000', [1, 2]],
    ['bool', 'true, false', '<', true, [2]],
    ['date', "'0044-03-15 BC', '2024-01-02', '2024-02-01'", '<', '2024-02-01', [1, 2]],
    ['date', "'0044-03-15 BC', '2024-01-02'", '>=', '-0043-03-15', [1, 2]],
    ['timestamptz', "'2024-01-01 00:00Z', '2024-01-01 00:00:00.000001Z'", '>', new Date('2024-01-01Z'), [2]],
  ])('%s with %s, %s %p', async (type, values, op, value, found) => {
    const rows = values.split(',').map((item, index) => `(${index + 1}, ${item})`);
    const name = await table(`(id int, item ${type})`, rows.join());
    expect(await sent(name, [{ op, column: 'item', value } as Filter])).toEqual(found);
  });

  test('a composite value whose fields are null is not null, and pushDownPredicate=false sends all', async () => {
    const name = await table('(id int, item pair)', "(1, '(,)'), (2, '(1,)'), (3, NULL)");
    expect(await sent(name, [{ op: 'isNotNull', column: 'item' }])).toEqual([1, 2]);
    expect(await sent(name, [{ op: 'isNull', column: 'item' }])).toEqual([3]);
    expect(await sent(name, [{ op: 'in', column: 'id', values: [1, 3] }])).toEqual([1, 3]);
    expect(await sent(`${name}?pushDownPredicate=false`, [{ op: 'isNull', column: 'item' }])).toEqual([1, 2, 3]);
  });

  describe('in a database that is not UTF-8', () => {
    const latin = useDatabase("TEMPLATE template0 ENCODING 'WIN1252' LOCALE_PROVIDER libc LOCALE 'C'");

    test('text keeps its characters and its order, and one that the database lacks is an error', async () => {
      const name = await latin.table('(id int, item text)', "(1, '€'), (2, 'é')");
      expect(await latin.read(name)).toEqual([
        { id: 1, item: '€' },
        { id: 2, item: 'é' },
      ]);
      const source = await latin.open(name);
      for (const filter of [
        { op: '>', value: 'é' },
        { op: 'in', values: ['€', '🦆'] },
      ])
        expect(
          ids(
            await collect(scanSource(source, { columns: ['id'], filters: [{ ...filter, column: 'item' } as Filter] })),
          ),
        ).toContain(1);
      await source.close();
      await expect(latin.write(name, [{ item: '🦆' }])).rejects.toMatchObject(failure('INVALID_VALUE', 'WIN1252'));
    });
  });
});

describe('partitions', () => {
  const scan = { columns: ['id'], filters: [] };

  test.each([
    ['by the primary key', 'int PRIMARY KEY', ''],
    ['by pages', 'int', ''],
    ['by a column', 'int', '&partitionColumn=id&lowerBound=100&upperBound=3000000000000'],
  ])('split %s, they share one snapshot', async (_, definition, options) => {
    const name = await table(`(id ${definition})`);
    await sql(`INSERT INTO ${name} SELECT generate_series(1, 2000)`);
    const source = await open(`${name}?numPartitions=4${options}`);
    const partitions = await planScan(source, scan);
    const found = [];
    for (const partition of partitions) {
      await sql(`UPDATE ${name} SET id = -id; DELETE FROM ${name} WHERE abs(id) < 10`);
      found.push(...ids(await collect(scanPartition(source, scan, partition))));
    }
    await source.close();
    expect([partitions.length, found.length, new Set(found).size, Math.min(...found)]).toEqual([4, 2000, 2000, 1]);
  });

  test.each([
    ['timestamptz', "'-infinity', '0044-03-15 BC', '2024-01-01', '2024-06-01', 'infinity'"],
    ['date', "'-infinity', '0001-01-01', '2024-01-01', '2024-06-01', '12345-01-01'"],
    ['float8', "'-Infinity', 'NaN', -1e300, 0.5, 1000"],
    ['numeric(10,2)', "'NaN', -7.5, 0.5, 1000, 1000"],
  ])('a %s column with odd values and nulls gives each row once', async (type, values) => {
    const rows = [...values.split(','), 'NULL'].map((item, id) => `(${id}, ${item})`);
    const source = await open(`${await table(`(id int, item ${type})`, rows.join())}?partitionColumn=item`);
    expect(await planScan(source, scan)).toHaveLength(4);
    expect(ids(await collect(scanSource(source, scan))).sort()).toEqual([0, 1, 2, 3, 4, 5]);
    await source.close();
  });

  test('no TRUNCATE comes between them, and a snapshot that is gone is an error', async () => {
    const name = await table('(id int PRIMARY KEY)', '(1), (100)');
    const [planner, reader] = [await open(`${name}?numPartitions=2`), await open(name)];
    const [partition] = await planScan(planner, scan);
    await expect(sql(`SET LOCAL lock_timeout = 50; TRUNCATE ${name}`)).rejects.toThrow('lock timeout');
    await planner.close();
    await sql(`TRUNCATE ${name}`);
    await expect(collect(scanPartition(reader, scan, partition))).rejects.toMatchObject(failure('READ', 'snapshot'));
    await reader.close();
  });
});

test('rows that trickle in are no silent server', async () => {
  const slow = "SELECT repeat('x', 9000) AS s, pg_sleep(0.25)::text FROM generate_series(1, 8)";
  expect(await read(`?socketTimeout=1800&query=${slow}`)).toHaveLength(8);
});

test('a connection that the server ended while it was idle is opened again', async () => {
  const [name, application] = [await table('(id int)', '(1)'), uniqueName()];
  const [source, admin] = [await open(`${name}?application_name=${application}`), await connect()];
  const ending = `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = '${application}'`;
  expect((await admin.query(ending)).rowCount).toBe(1);
  expect(ids(await collect(scanSource(source, { columns: ['id'], filters: [] })))).toEqual([1]);
  await Promise.all([source.close(), admin.end()]);
});
