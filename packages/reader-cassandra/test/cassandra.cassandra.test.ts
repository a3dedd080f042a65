import { copy, DataLocation, readRows, schemaOf, writeRows } from '@sparkly/core';
import { resolveRead, resolveWrite, runWrite, scanSource, writeRemotePartition } from '@sparkly/core/spi';
import { testConnector } from '@sparkly/testing/connector';
import { Client } from 'cassandra-driver';
import { CASSANDRA, tlsFiles } from '../../../services/addresses';
import { collect, failure, sortedBy, uniqueName, useFiles, useProxy } from '../../../services/helpers';
import { closedPort } from '../../../services/proxy';
import { cassandra } from '../src';
import { CassandraFixture } from '../src/testing';

const { host, port } = CASSANDRA;
const keyspace = uniqueName('ks');
const login = { user: uniqueName('u'), password: 'p@ss:w/rd' };
const client = new Client({
  contactPoints: [`${host}:${port}`],
  localDataCenter: 'datacenter1',
  credentials: { username: CASSANDRA.user, password: CASSANDRA.password },
  socketOptions: { readTimeout: 60_000 },
});
const cql = async (text: string) => (await client.execute(text)).rows;
const at = (table: string, options = {}) => cassandra({ host, port, ...login, keyspace, table, ...options });
const read = (table: string, options = {}) => collect(readRows(at(table, options)));
const append = (table: string, rows, schema?: string, options = {}) =>
  writeRows(at(table, options), rows, { schema, mode: 'append' });

async function table(definition: string, ...rows: string[]) {
  const name = uniqueName();
  await cql(`CREATE TABLE ${name} (${definition})`);
  for (const row of rows) await cql(`INSERT INTO ${name} ${row}`);
  return name;
}

beforeAll(async () => {
  await cql(`CREATE KEYSPACE ${keyspace} WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}`);
  await cql(`CREATE ROLE ${login.user} WITH PASSWORD = '${login.password}' AND LOGIN = true`);
  await cql(`USE ${keyspace}`);
  await cql('CREATE TYPE pair (b text, a int)');
});
afterAll(() => client.shutdown());

describe('conformance', () => {
  const proxy = useProxy(port);
  const names = {
    string: 'text',
    binary: 'blob',
    timestamp_ntz: 'timestamp',
    decimal: 'decimal',
    array: 'list<int>',
    map: 'map<text,bigint>',
    struct: 'pair',
  };
  testConnector({
    async create({ fields: [, { dataType }] }) {
      return at(await table(`id bigint PRIMARY KEY, item ${names[dataType.kind] ?? dataType.kind}`), {
        port: proxy().port,
        confirmTruncate: true,
      });
    },
    refuses: ['timestamp with microseconds', 'timestamp_ntz'],
    alias: (location) => new DataLocation(location.url.replace(host, 'localhost'), location.options),
    misfits: [
      { column: 'string', type: 'int', value: 1 },
      { column: 'int', type: 'bigint', value: 2n ** 31n },
    ],
    doomed: { 'too few replicas': (location) => new DataLocation(location, { writeConsistency: 'TWO' }) },
    failing: (password) => at('any', { password }),
    connections: () => proxy().connections,
  });
});

describe('types', () => {
  const ID = '5b6962dd-3f90-11ef-8c93-5b6962dd3f90';
  const EDGES = ['0', '-1', '127', '128', '-128', '-129', '255', '256', '-256', '-32768', '9223372036854775808'];
  const cases = [
    ['ascii', "'a'", 'string', 'a'],
    ['uuid', ID, 'string', ID],
    ['timeuuid', ID, 'string', ID],
    ['inet', "'2001:db8::1'", 'string', '2001:db8::1'],
    [
      'list<inet>',
      "['::1', '1::', '1:0:0:2::3', '10.0.0.1', '::']",
      'array<string>',
      ['::1', '1::', '1:0:0:2::3', '10.0.0.1', '::'],
    ],
    ['list<varint>', `[${EDGES}]`, 'array<decimal(38,0)>', EDGES],
    ['list<decimal>', `[${EDGES}]`, 'array<decimal(38,18)>', EDGES.map((edge) => `${edge}.${'0'.repeat(18)}`)],
    ['duration', '-1mo2d3s', 'interval', '-P1M2DT3S'],
    ['varint', `-${'9'.repeat(30)}`, 'decimal(38,0)', `-${'9'.repeat(30)}`],
    ['decimal', '-0.05', 'decimal(38,18)', '-0.050000000000000000'],
    ['decimal', '1.5e3', 'decimal(38,18)', '1500.000000000000000000'],
    ['date', "'0001-01-01'", 'date', '0001-01-01'],
    ['time', "'00:00:01.000000001'", 'bigint', 1_000_000_001n],
    ['duration', '1y2mo3d4h5us', 'interval', 'P1Y2M3DT4H0.000005S'],
    ['set<bigint>', '{2, -1}', 'array<bigint>', [-1n, 2n]],
    ['vector<float, 2>', '[0.5, 2]', 'array<float>', [0.5, 2]],
    ['tuple<int, date>', "(null, '2024-02-29')", 'struct<0:int,1:date>', { 0: null, 1: '2024-02-29' }],
    [
      'map<date, frozen<list<pair>>>',
      "{'2024-01-01': [{a: 1}]}",
      'map<date,array<struct<b:string,a:int>>>',
      new Map([['2024-01-01', [{ b: null, a: 1 }]]]),
    ],
  ];

  test('each is read without loss, and a copy stores the same', async () => {
    const definition = `id int PRIMARY KEY, ${cases.map(([type], index) => `c${index + 10} ${type}`).join(', ')}`;
    const columns = cases.map((_, index) => `c${index + 10}`);
    const source = await table(
      definition,
      `(id, ${columns}) VALUES (1, ${cases.map(([, literal]) => literal)})`,
      '(id) VALUES (2)',
    );
    const target = await table(definition);
    await copy(at(source), at(target));
    const opened = (await resolveRead(at(source))).source;
    await opened.close();
    expect(opened.schema.fields.slice(1).map(({ dataType }) => dataType.simpleString())).toEqual(
      cases.map(([, , type]) => type),
    );
    for (const name of [source, target]) {
      const rows = sortedBy('id', await read(name)).map((row) => columns.map((column) => row[column]));
      expect(rows).toEqual([cases.map(([, , , value]) => value), cases.map(() => null)]);
    }
  });

  test('an empty frozen collection stays empty, at any depth', async () => {
    await cql('CREATE TYPE bag (items list<text>)');
    const definition = `id int, k frozen<set<int>>, a frozen<list<int>>, b list<frozen<list<text>>>, c map<text, frozen<set<int>>>,
      d frozen<map<int, int>>, e frozen<bag>, f tuple<list<int>>, PRIMARY KEY (id, k)`;
    const values = "1, {}, [], [[], ['']], {'': {}}, {}, {items: []}, ([])";
    const [source, target] = [
      await table(definition, `(id, k, a, b, c, d, e, f) VALUES (${values})`),
      await table(definition),
    ];
    await copy(at(source), at(target));
    expect(await read(target)).toEqual([
      { id: 1, k: [], a: [], b: [[], ['']], c: new Map([['', []]]), d: new Map(), e: { items: [] }, f: { 0: [] } },
    ]);
  });

  test.each([
    ['bigint', 'decimal(20,0)', '9223372036854775807', 2n ** 63n - 1n, '9223372036854775808'],
    ['int', 'decimal(10,2)', '7.00', 7, '7.01'],
    ['double', 'decimal(38,20)', '0.1', 0.1, '0.10000000000000000001'],
    ['float', 'double', 0.1, Math.fround(0.1), 0.123456789],
    ['float', 'int', 16_777_216, 16_777_216, 16_777_217],
    ['double', 'bigint', 2n ** 53n, 2 ** 53, 2n ** 53n + 1n],
    ['boolean', 'tinyint', 1, true, 2],
    [
      'timestamp',
      'timestamp_ntz',
      '2024-03-31T02:30:00.123',
      new Date('2024-03-31T02:30:00.123Z'),
      '2024-03-31T02:30:00.1234',
    ],
    ['date', 'timestamp_ntz', '2024-03-31T00:00:00', '2024-03-31', '2024-03-31T00:00:01'],
    ['time', 'interval hour to second', 'PT23H0.000001S', 82_800_000_001_000n, 'PT24H'],
    ['uuid', 'binary', Buffer.from(ID.replaceAll('-', ''), 'hex'), ID, Uint8Array.of(1)],
    ['vector<float, 2>', 'array<double>', [0.5, 1], [0.5, 1], [1]],
  ])('%s takes %s where it fits exactly', async (type, sparkType, fitting, stored, misfit) => {
    const name = await table(`id int PRIMARY KEY, item ${type}`);
    await append(name, [{ id: 1, item: fitting }], `id int, item ${sparkType}`);
    await expect(append(name, [{ id: 1, item: misfit }], `id int, item ${sparkType}`)).rejects.toMatchObject(
      failure('INVALID_VALUE', '`item`'),
    );
    expect(await read(name)).toEqual([{ id: 1, item: stored }]);
  });

  test("a duration takes MySQL's longest TIME", async () => {
    const name = await table('id int PRIMARY KEY, item duration');
    await append(name, [{ id: 1, item: '-PT838H59M59S' }], 'id int, item interval hour to second');
    expect(await read(name)).toEqual([{ id: 1, item: '-P34DT22H59M59S' }]);
  });

  test('a number beyond 38 digits is named, and can travel as text', async () => {
    const name = await table('id int PRIMARY KEY, huge varint');
    const rows = [{ id: 1, huge: '7'.repeat(50) }];
    await append(name, rows);
    await expect(read(name)).rejects.toMatchObject(failure('INVALID_VALUE', '`huge`'));
    expect(await read(name, { schema: 'id int, huge string' })).toEqual(rows);
  });

  test('a value that does not fit names its column', async () => {
    const name = await table('id int PRIMARY KEY, small tinyint, code ascii, ref uuid, tags list<text>, p pair');
    for (const row of [
      { small: 300 },
      { code: 'é' },
      { ref: 'x' },
      { tags: ['a', null] },
      { p: { c: 1 } },
      { id: null },
    ]) {
      await expect(append(name, [{ id: 1, ...row }])).rejects.toMatchObject(
        failure('INVALID_VALUE', `\`${Object.keys(row)[0]}\``),
      );
    }
    await expect(append(name, [{ small: 1 }])).rejects.toMatchObject(failure('ANALYSIS', '`id`'));
    expect(await read(name)).toEqual([]);
  });
});

test('key filters are applied by the server, and drop no wanted row', async () => {
  const name = await table('a text, b int, c int, d text, PRIMARY KEY ((a, b), c, d)');
  await append(
    name,
    ['x', 'y'].flatMap((a) => [1, 2, 3].map((c) => ({ a, b: 1, c, d: 'd' }))),
  );
  const { source } = await resolveRead(at(name));
  const found = async (...filters) =>
    (await collect(scanSource(source, { columns: ['c'], filters }))).flatMap(({ columns }) => columns[0]).sort();
  const [a, b] = [
    { op: 'in', column: 'a', values: ['x', 'x'] },
    { op: '=', column: 'b', value: 1 },
  ];
  const above = (value: number) => ({ op: '>', column: 'c', value });
  try {
    expect(await found(a, b, above(1), above(0))).toEqual([2, 3]);
    expect(await found(a, b, { op: '=', column: 'c', value: 2 }, { op: '<', column: 'd', value: 'e' })).toEqual([2]);
    expect(await found(a, above(1))).toHaveLength(6);
  } finally {
    await source.close();
  }
});

test('a partition that holds only static values is read, counted and copied', async () => {
  const definition = 'p int, c int, s text STATIC, v text, PRIMARY KEY (p, c)';
  const source = await table(definition, "(p, s) VALUES (1, 'alone')", "(p, c, s, v) VALUES (2, 1, 'shared', 'v')");
  const target = await table(definition);
  await copy(at(source), at(target));
  await append(target, [{ p: 3, s: 'added' }]);
  expect(sortedBy('p', await read(target))).toEqual([
    { p: 1, c: null, s: 'alone', v: null },
    { p: 2, c: 1, s: 'shared', v: 'v' },
    { p: 3, c: null, s: 'added', v: null },
  ]);
  for (const schema of ['p int', 'c int', 'v string']) expect(await read(target, { schema })).toHaveLength(3);
  await expect(append(target, [{ p: 4, c: null, s: 's', v: 'lost' }])).rejects.toMatchObject(
    failure('INVALID_VALUE', '`c`'),
  );
});

test('5,000 rows of 100 kB in one partition are written and read, also after small ones', async () => {
  const name = await table('p int, c int, body blob, PRIMARY KEY (p, c)');
  const [small, large] = [new Uint8Array(1), new Uint8Array(100_000)];
  function* rows() {
    for (let c = -1200; c < 5000; c++) yield { p: 1, c, body: c < 0 ? small : large };
  }
  await append(name, rows(), 'p int, c int, body binary');
  let bytes = 0;
  for await (const { body } of readRows(at(name))) bytes += body.length;
  expect([bytes, (await read(name, { schema: 'c int' })).length]).toEqual([500_001_200, 6200]);
  await cql(`DROP TABLE ${name}`);
});

describe('an overwrite that cannot succeed', () => {
  const OLD = [{ id: 'old', item: null }];
  const overwriting = { mode: 'overwrite', confirmTruncate: true };
  let name: string;
  beforeAll(async () => (name = await table('id text PRIMARY KEY, item text', "(id) VALUES ('old')")));

  test.each([
    ['a number for text', [{ id: 'a', item: 1 }], {}, '`item`'],
    ['a null key in a late row', [...new Array(5000).fill({ id: 'a' }), { id: null }], {}, '`id` is null'],
    ['an empty key', [{ id: '' }], {}, '`id` is empty'],
    ['a long key', [{ id: 'é'.repeat(40_000) }], {}, '`id` has more'],
    ['a row over the limit', [{ id: 'a', item: 'x'.repeat(17 << 20) }], {}, '`item`'],
    ['two columns for one', [{ id: 'a', item: 'x', Item: 'y' }], {}, '`Item`'],
    ['a level that cannot be reached', [{ id: 'a' }], { writeConsistency: 'TWO' }, 'consistency TWO'],
    ['a ttl that ends after 2038', [{ id: 'a' }], { ttl: 600_000_000 }, '2038'],
    ['a ttl over the limit', [{ id: 'a' }], { ttl: 700_000_000 }, '`ttl`'],
  ])('clears nothing: %s', async (_, rows, options, text) => {
    await expect(writeRows(at(name, { ...overwriting, ...options }), rows)).rejects.toThrow(text);
    expect(await read(name)).toEqual(OLD);
  });

  test('the source is known under another name of its server', async () => {
    await expect(copy(at(name, { host: 'localhost' }), at(name, overwriting))).rejects.toMatchObject({
      code: 'UNSUPPORTED_FEATURE',
    });
    expect(await read(name)).toEqual(OLD);
  });
});

describe('writing', () => {
  test('ttl, ignoreNulls, odd names, and the last of two rows with one key', async () => {
    await cql('CREATE TABLE "MixedCase" ("Key" int PRIMARY KEY, "select" text, "a""b" int)');
    await append('MixedCase', [
      { Key: 1, select: 'z', 'a"b': 1 },
      { Key: 1, select: 'a', 'a"b': 2 },
    ]);
    await append('MixedCase', [{ Key: 1, select: null, 'a"b': 3 }], undefined, { ignoreNulls: true, ttl: 1000 });
    expect(await read('MixedCase')).toEqual([{ Key: 1, select: 'a', 'a"b': 3 }]);
    const [{ kept, expiring }] = await cql('SELECT TTL("select") AS kept, TTL("a""b") AS expiring FROM "MixedCase"');
    expect([kept, expiring > 500]).toEqual([null, true]);
  });

  test('a batch that the server finds too large is split', async () => {
    const name = await table('id int PRIMARY KEY, texts list<text>');
    await append(
      name,
      Array.from({ length: 50 }, (_, id) => ({ id, texts: ['x'.repeat(20_000)] })),
    );
    expect(await read(name)).toHaveLength(50);
  });

  test('counters add up, and a task that runs again is refused', async () => {
    const name = await table('id int PRIMARY KEY, hits counter');
    await append(name, [
      { id: 1, hits: 2 },
      { id: 1, hits: 3 },
      { id: 1, hits: null },
    ]);
    const { sink } = await resolveWrite(at(name, { mode: 'append' }));
    async function* rows() {
      yield [{ id: 1, hits: 1 }];
    }
    const again = runWrite(sink, schemaOf('id int, hits int'), {}, async ({ remote }) => [
      await writeRemotePartition(remote, rows(), { partition: 0, attempt: 1 }),
    ]);
    await expect(again).rejects.toMatchObject(failure('WRITE', 'twice'));
    expect(await read(name)).toEqual([{ id: 1, hits: 5n }]);
  });

  test('overwrite needs confirming, and never truncates what the job reads', async () => {
    const name = await table('id int PRIMARY KEY', '(id) VALUES (1)');
    await expect(writeRows(at(name, { mode: 'overwrite' }), [{ id: 2 }])).rejects.toMatchObject(
      failure('INVALID_OPTION', 'confirm.truncate'),
    );
    await expect(copy(at(name), at(name, { mode: 'overwrite', 'confirm.truncate': 'true' }))).rejects.toMatchObject({
      code: 'UNSUPPORTED_FEATURE',
    });
    expect(await read(name)).toEqual([{ id: 1 }]);
  });
});

describe('connecting', () => {
  let name: string;
  beforeAll(async () => (name = await table('id int PRIMARY KEY', '(id) VALUES (1)')));

  test("the original's URL, with the Spark connector's options", async () => {
    const query = new URLSearchParams({
      'spark.cassandra.auth.username': login.user,
      'spark.cassandra.auth.password': login.password,
    });
    const url = `cassandra://${host}:${port}/${keyspace}/${name}?consistency=ONE&parallelism=3&spark.cassandra.connection.compression=LZ4&${query}`;
    expect(await collect(readRows(url))).toEqual([{ id: 1 }]);
  });

  test('the consistency level reaches reads and writes', async () => {
    await expect(read(name, { consistency: 'TWO' })).rejects.toThrow(/consistency TWO/);
    await expect(append(name, [{ id: 1 }], undefined, { consistency: 'TWO' })).rejects.toThrow(/consistency TWO/);
  });

  test('TLS checks the certificate', async () => {
    expect(await read(name, { sslCa: tlsFiles('cassandra').cert })).toEqual([{ id: 1 }]);
    await expect(read(name, { ssl: true })).rejects.toMatchObject(failure('CONNECTION', 'sslCa'));
  });

  test('each fault names its cause', async () => {
    await expect(read('absent')).rejects.toMatchObject(failure('NOT_FOUND', 'absent'));
    await expect(read(name, { keyspace: 'nowhere' })).rejects.toMatchObject(failure('NOT_FOUND', 'keyspace `nowhere`'));
    await expect(read(name, { password: 'mistaken' })).rejects.toMatchObject({ code: 'ACCESS_DENIED' });
    await expect(read(name, { user: undefined })).rejects.toMatchObject({ code: 'ACCESS_DENIED' });
    await expect(read(name, { localDataCenter: 'mars' })).rejects.toThrow('datacenter1');
    await expect(read(name, { port: await closedPort() })).rejects.toMatchObject(failure('CONNECTION', 'ECONNREFUSED'));
  });
});

describe('CassandraFixture', () => {
  const file = useFiles();

  test('splits its files only between statements', async () => {
    const setupFile = file(`-- it's; a note\r\nCREATE TABLE ${keyspace}.seeded (s text PRIMARY KEY); /* ; */
      BEGIN BATCH INSERT INTO ${keyspace}.seeded (s) VALUES ('a;''b'); INSERT INTO ${keyspace}.seeded (s) VALUES ($$c;--$$); APPLY BATCH;;`);
    const fixture = new CassandraFixture({
      host,
      port,
      ...login,
      setupFile,
      teardownFile: file(`DROP TABLE ${keyspace}.seeded`),
    });
    await fixture.setupData();
    expect(sortedBy('s', await read('seeded'))).toEqual([{ s: "a;'b" }, { s: 'c;--' }]);
    await fixture.teardownData();
    await expect(read('seeded')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });
});
