import { gunzipSync, inflateSync } from 'node:zlib';
import { copy, DataLocation, PreciseDate, readRows, writeRows } from '@sparkly/core';
import { testConnector } from '@sparkly/testing/connector';
import { Redis } from 'ioredis';
import { REDIS, tlsFiles } from '../../../services/addresses';
import { collect, failure, sortedBy, uniqueName, useFiles, useProxy } from '../../../services/helpers';
import { closedPort } from '../../../services/proxy';
import { redis } from '../src';
import { RedisFixture } from '../src/testing';
import { bunzip2 } from './bunzip2';

const { host, port } = REDIS;
const db = 7;
const client = new Redis({ host, port, db });
const url = (query: string) => `redis://${host}:${port}/${db}?${query}`;
const read = (query: string, options?) => collect(readRows(url(query), options));
const contents = async () =>
  Object.fromEntries(await Promise.all((await client.keys('*')).map(async (key) => [key, await client.get(key)])));

beforeEach(() => client.flushdb());
afterAll(() => client.disconnect());

describe('conformance', () => {
  const proxy = useProxy(port);
  testConnector({
    create: () => redis({ host, port: proxy().port, db, keyBy: ['id'], keyPrefix: uniqueName() }),
    modes: ['append', 'ignore', 'overwrite'],
    needsSchema: true,
    failing: (password) => redis({ host, port, keyBy: ['id'], user: 'nobody', password }),
    alias: ({ options }: DataLocation) => new DataLocation(`redis://localhost:${port}`, options),
    doomed: {
      'a login that may delete but not set': async (location) => {
        await client.acl('SETUSER', 'remover', 'on', '>s3cret', '~*', '+@all', '-set');
        return new DataLocation(location, { user: 'remover', password: 's3cret' });
      },
    },
    connections: () => proxy().connections,
  });
});

describe('writing', () => {
  const rows = [
    { a: 'x', n: 1, note: null },
    { a: 'y', n: 2, note: 'é' },
    { a: 'x', n: 3, note: null },
  ];

  test.each([
    ['keyBy=a', { x: '{"a":"x","n":3,"note":null}', y: '{"a":"y","n":2,"note":"é"}' }],
    ['keyBy=a&mode=ignore&excludeNullFields=TRUE', { x: '{"a":"x","n":1}', y: '{"a":"y","n":2,"note":"é"}' }],
    [
      'keyBy=n,a&keyPrefix=p&keyDelimiter=&excludeKeyColumns=true&excludeNullFields=true',
      { p1x: '{}', p2y: '{"note":"é"}', p3x: '{}' },
    ],
    [
      'keyBy=a&keyPrefix=p&groupByKey=true&excludeKeyColumns=true&excludeNullFields=true&maxPipelineSize=1',
      { 'p.x': '[{"n":1},{"n":3}]', 'p.y': '[{"n":2,"note":"é"}]' },
    ],
  ])('%s', async (query, expected) => {
    await writeRows(url(query), rows);
    expect(await contents()).toEqual(expected);
  });

  test('JSON is lossless, or has epoch seconds on request', async () => {
    const row = {
      id: 2n ** 53n + 1n,
      d: '0.10000000000000000001',
      x: 1e-11,
      at: new PreciseDate(86_400_123, 4),
      day: '1970-01-03',
    };
    const schema = 'id bigint, d decimal(21,20), x double, at timestamp, day date';
    await writeRows(url('keyBy=day&keyPrefix=iso'), [row], { schema });
    await writeRows(url('keyBy=day&keyPrefix=old&timestampFormat=epochSeconds'), [row], { schema });
    const start = '{"id":9007199254740993,"d":0.10000000000000000001,"x":1e-11';
    expect(await contents()).toEqual({
      'iso.1970-01-03': `${start},"at":"1970-01-02T00:00:00.123004Z","day":"1970-01-03"}`,
      'old.1970-01-03': `${start},"at":86400,"day":172800}`,
    });
    expect(await read('keyPrefix=old&timestampFormat=epochSeconds', { schema })).toEqual([
      { ...row, at: new Date(86_400_000) },
    ]);
  });

  test("key parts are Spark's casts to string", async () => {
    const row = { a: 1, b: 1.5e7, c: 0.1, d: new Date('2024-01-31T10:00:00.120Z'), e: '2024-01-31T10:00:00', f: true };
    await writeRows(url('keyBy=a,b,c,d,e,f&keyDelimiter=|'), [row], {
      schema: 'a double, b double, c float, d timestamp, e timestamp_ntz, f boolean',
    });
    expect(await client.keys('*')).toEqual(['1.0|1.5E7|0.1|2024-01-31 10:00:00.12|2024-01-31 10:00:00|true']);
  });

  test.each([
    ['gzip', gunzipSync],
    ['zlib', inflateSync],
    ['bzip2', bunzip2],
  ])('%s', async (codec, decompress) => {
    await writeRows(url(`keyBy=n&compression=${codec}`), rows);
    expect(decompress(await client.getBuffer('2')).toString()).toBe('{"a":"y","n":2,"note":"é"}');
    expect(sortedBy('n', await read(''))).toEqual(rows);
  });

  test('expire sets a time to live, which the mode ignore leaves alone', async () => {
    await writeRows(url('keyBy=a&expire=1000'), rows);
    await writeRows(url('keyBy=a&expire=5&mode=ignore'), rows);
    expect(await client.ttl('x')).toBeGreaterThan(500);
  });

  test("overwrite removes only the prefix's keys, or else the database", async () => {
    await client.mset({ 'p*.old': '1', 'p*x.other': '2', 'pq.other': '3' });
    await writeRows(url('keyBy=n&keyPrefix=p*&mode=overwrite'), [{ n: 1 }]);
    expect((await client.keys('*')).sort()).toEqual(['p*.1', 'p*x.other', 'pq.other']);
    await writeRows(url('keyBy=n&mode=overwrite'), [{ n: 1 }]);
    expect(await client.keys('*')).toEqual(['1']);
  });

  test('overwrite removes nothing if the first rows fail, or if the job reads those keys', async () => {
    await client.set('p.1', '{"n":1}');
    const target = url('keyBy=n&keyPrefix=p&mode=overwrite');
    await expect(writeRows(target, [{ n: 'x' }], { schema: 'n int' })).rejects.toMatchObject({ code: 'INVALID_VALUE' });
    await expect(copy(url(''), target)).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', 'reads'));
    await copy(url('keyPrefix=p'), url('keyBy=n&keyPrefix=q&mode=overwrite'));
    expect(await contents()).toEqual({ 'p.1': '{"n":1}', 'q.1': '{"n":1}' });
  });

  test('two groups never share a key', async () => {
    const writing = writeRows(url('keyBy=a,b&groupByKey=true'), [
      { a: 'x.y', b: 'z' },
      { a: 'k', b: 'k' },
      { a: 'x', b: 'y.z' },
    ]);
    await expect(writing).rejects.toMatchObject(failure('INVALID_VALUE', 'keyDelimiter'));
  });

  test.each([
    ['', 'INVALID_OPTION', 'must define keyBy'],
    ['keyBy=not', 'INVALID_OPTION', '`note`?'],
    ['keyBy=note', 'INVALID_VALUE', '`note` is null'],
    ['keyBy=a&expire=0', 'INVALID_OPTION', '`expire`'],
    ['keyBy=a&maxPipelineSize=1.5', 'INVALID_OPTION', '`maxPipelineSize`'],
    ['keyBy=a&groupByKey=yes', 'INVALID_OPTION', 'true or false'],
    ['keyBy=a&compression=lz4', 'INVALID_OPTION', 'bzip2, gzip, zlib'],
    ['keyBy=a&db=99', 'WRITE', 'DB index is out of range'],
  ])('refuses ?%s', async (query, code, text) => {
    await expect(writeRows(url(query), rows)).rejects.toMatchObject(failure(code, text));
    expect(await contents()).toEqual({});
  });
});

describe('reading', () => {
  test('infers the widest schema from every value, and spreads groups', async () => {
    await client.mset({ 'p.1': '[{"n":1},{"n":9007199254740993,"s":"x"}]', other: 'not JSON' });
    expect(await read('keyPrefix=p&keyColumn=key')).toEqual([
      { key: 'p.1', n: 1n, s: null },
      { key: 'p.1', n: 9_007_199_254_740_993n, s: 'x' },
    ]);
  });

  test('infers no type that rounds a number', async () => {
    const [long, small] = ['{"id":9007199254740993,"p":[1.000000000000000001],"n":1}', '{"id":0.5,"x":0.25}'];
    await client.set('p.1', `[${long},${small}]`);
    expect(await read('keyPrefix=p')).toEqual([
      { id: '9007199254740993.0', p: ['1.000000000000000001'], n: 1, x: null },
      { id: '0.5', p: null, n: null, x: 0.25 },
    ]);
  });

  test('a pattern for a prefix is not taken for an empty table', async () => {
    await client.set('user:1', '{"id":1}');
    await expect(read('keyPrefix=user:*', { schema: 'id int' })).rejects.toMatchObject(
      failure('INVALID_OPTION', 'keyPrefix=user:,'),
    );
  });

  test('takes excluded key columns back from the key', async () => {
    const [query, schema] = ['keyPrefix=p&keyBy=id,s&excludeKeyColumns=true', 'id bigint, s string, n int'];
    await writeRows(url(query), [{ id: 5n, s: 'x', n: 1 }], { schema });
    expect(await read(query, { schema })).toEqual([{ id: 5n, s: 'x', n: 1 }]);
  });

  test('names a key that holds no row', async () => {
    await client.set('a.1', '{"n":');
    await client.lpush('b.1', 'x');
    await expect(read('keyPrefix=a')).rejects.toMatchObject(failure('MALFORMED_DATA', '"a.1"'));
    await expect(read('keyPrefix=b')).rejects.toMatchObject(failure('MALFORMED_DATA', '"b.1"'));
  });
});

describe('a prefix with a colon', () => {
  test('is the whole start of its keys', async () => {
    await client.set('user:1', '{"id":1}');
    await writeRows(url('keyPrefix=user:&keyBy=id,id'), [{ id: 2 }]);
    expect(sortedBy('key', await read('keyPrefix=user:&keyColumn=key', { schema: 'key string' }))).toEqual([
      { key: 'user:1' },
      { key: 'user:2:2' },
    ]);
  });

  test.each(['keyPrefix=user', 'keyPrefix=user:&keyDelimiter=:'])('is pointed out to %s', async (query) => {
    await client.set('user:1', '{"id":1}');
    await expect(read(query, { schema: 'id int' })).rejects.toMatchObject(failure('INVALID_OPTION', 'keyDelimiter='));
    expect(await read('keyPrefix=use', { schema: 'id int' })).toEqual([]);
  });
});

describe('hashes', () => {
  test('are read as text, or as the schema says', async () => {
    await client.hset('user:1', { zip: '007', n: '9007199254740993', ok: '1' });
    expect(await read('keyPrefix=user:')).toEqual([{ zip: '007', n: '9007199254740993', ok: '1' }]);
    expect(await read('keyPrefix=user:', { schema: 'n bigint, ok boolean, gone date' })).toEqual([
      { n: 9_007_199_254_740_993n, ok: true, gone: null },
    ]);
    await expect(read('keyPrefix=user:', { schema: 'n int' })).rejects.toMatchObject(failure('INVALID_VALUE', '`n`'));
  });

  test.each([
    ['append', { id: '1', day: '2024-01-31' }],
    ['ignore', { old: 'x' }],
  ])('are replaced whole, or left alone: %s', async (mode, first) => {
    await client.hset('1', { old: 'x' });
    const rows = [1, 2].map((id) => ({ id, day: '2024-01-31', note: null }));
    await writeRows(url(`keyBy=id&valueFormat=hash&expire=1000&mode=${mode}`), rows, {
      schema: 'id int, day date, note string',
    });
    expect([await client.hgetall('1'), await client.hgetall('2')]).toEqual([first, { id: '2', day: '2024-01-31' }]);
    expect(await client.ttl('2')).toBeGreaterThan(500);
  });
});

describe('connecting', () => {
  const write = (location) => writeRows(new DataLocation(location, { keyBy: 'k' }), [{ k: 'allowed' }, { k: 'other' }]);

  test('a login works, and a command that fails inside a pipeline rejects', async () => {
    const user = uniqueName();
    await client.acl('SETUSER', user, 'on', '>s3cret/@', '~allowed', '+@all');
    await expect(write(`redis://${user}:s3cret%2F%40@${host}:${port}/${db}`)).rejects.toMatchObject(
      failure('ACCESS_DENIED', 'NOPERM'),
    );
    await expect(write(`redis://${user}:mistaken@${host}:${port}/${db}`)).rejects.toMatchObject(
      failure('ACCESS_DENIED', 'WRONGPASS'),
    );
    await client.acl('DELUSER', user);
    expect(await client.keys('*')).toEqual(['allowed']);
  });

  test.each(['+mset', '-mset'])(
    'the last row of a key wins for a login with %s, among long values too',
    async (right) => {
      const user = uniqueName();
      await client.acl('SETUSER', user, 'on', '>s3cret', '~*', '+@all', right);
      const rows = Array.from({ length: 2000 }, (_, n) => ({ a: n % 150, n, note: n === 1850 ? 'é'.repeat(5e6) : '' }));
      await writeRows(`redis://${user}:s3cret@${host}:${port}/${db}?keyBy=a`, rows);
      await client.acl('DELUSER', user);
      const last = rows.slice(-150);
      const stored = await client.mget(last.map(({ a }) => String(a)));
      expect(stored.map((json) => JSON.parse(json))).toEqual(last);
      expect(await client.dbsize()).toBe(150);
    },
  );

  test('rediss checks the certificate', async () => {
    const secure = `rediss://${host}:${REDIS.tlsPort}/${db}`;
    await expect(write(secure)).rejects.toMatchObject(failure('CONNECTION', 'sslCa'));
    await write(`${secure}?sslCa=${tlsFiles('redis').cert}`);
    expect(await client.dbsize()).toBe(2);
  });

  test("the user's own client is used", async () => {
    await write(redis({ createClient: () => new Redis({ host, port, db }) }));
    expect(await client.dbsize()).toBe(2);
  });

  test('a key that SCAN gives twice is read once', async () => {
    await client.mset(Object.fromEntries(Array.from({ length: 7000 }, (_, id) => [`k.${id}`, JSON.stringify({ id })])));
    const createClient = () => {
      const repeating = new Redis({ host, port, db });
      const scan = repeating.scan.bind(repeating);
      let given = [];
      const scanWithRepeats = async (...args) => {
        const [cursor, keys] = await scan(...args);
        const repeats = given.slice(-5);
        given = keys;
        return [cursor, [...repeats, ...keys]];
      };
      return Object.assign(repeating, { scan: scanWithRepeats });
    };
    const rows = await collect(readRows(redis({ createClient, keyPrefix: 'k' }), { schema: 'id int' }));
    expect(sortedBy('id', rows)).toEqual(Array.from({ length: 7000 }, (_, id) => ({ id })));
  });

  test('a closed port is named', async () => {
    await expect(write(redis({ host, port: await closedPort() }))).rejects.toMatchObject(
      failure('CONNECTION', 'ECONNREFUSED'),
    );
  });
});

describe('RedisFixture', () => {
  const file = useFiles();

  test("sets its keys, and removes them with the prefix's", async () => {
    const data = file('{"key":"a","value":"text"}\n{"key":"b","value":{"n":9007199254740993}}\n');
    const fixture = new RedisFixture({ host, port, db, data, keyPrefix: 'out' });
    await fixture.setupData();
    expect(await contents()).toEqual({ a: 'text', b: '{"n":9007199254740993}' });
    await client.mset({ 'out.1': '1', unrelated: '2' });
    await fixture.teardownData();
    expect(await contents()).toEqual({ unrelated: '2' });
  });
});
