import { copy, readRows, schemaOf, writeRows } from '@sparkly/core';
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
