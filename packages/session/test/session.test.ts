import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';
import { lruCache, SparklySession, udf } from '../src';

class Reports extends SparklySession {
  static engine = 'embedded';
  static packages = ['com.example:shapes:1.0'];
  static jars = ['/lib/mysql-connector.jar'];
  static options = { 'spark.sql.session.timeZone': 'Asia/Tokyo' };
}

afterEach(() => SparklySession.stop());

test('getOrCreate gives the latest live session, whatever its class', async () => {
  const first = Reports.getOrCreate();
  expect(first).toBeInstanceOf(Reports);
  expect(SparklySession.getOrCreate()).toBe(first);
  const second = new SparklySession();
  await first.stop();
  expect(Reports.getOrCreate()).toBe(second);
  await Reports.stop();
  expect(second.isStopped).toBe(true);
  expect(Reports.getOrCreate()).not.toBe(first);
});

test('declarations', async () => {
  const spark = new Reports();
  expect([
    spark.hasPackage('com.example:sh'),
    spark.hasPackage('shapes'),
    spark.hasJar('mysql'),
    spark.hasJar('redis'),
  ]).toEqual([true, false, true, false]);
  expect([await spark.conf.get('spark.sql.session.timeZone'), await spark.conf.get('spark.app.name')]).toEqual([
    'Asia/Tokyo',
    'sparkly',
  ]);
  expect(() => Reports.builder).toThrow('new SparklySession({ options })');
  expect(() => new (Object.assign(class extends Reports {}, { udfs: { bad: () => 1 } }))()).toThrow(
    'The UDF bad must come from udf(',
  );
});

test.each([
  'drop table t',
  '/* why */ (INSERT INTO t values (1))',
  '-- note\nshow tables',
  'with a as (select 1) insert overwrite t select * from a',
])('sql() refuses %j at once', (text) => expect(() => new Reports().sql(text)).toThrow('spark.execute'));

test('sql() takes a query that only mentions a command', async () => {
  expect(await new Reports().sql("select 'insert into' as `merge into` -- insert into").count()).toBe(1);
});

test('logging a session, a reader or a DataFrame shows no secret', () => {
  const spark = new SparklySession({ engine: 'sc://host/;token=hunter2', options: { password: 'hunter2' } });
  const frame = spark.read.byUrl('mysql://app:hunter2@db/shop/orders');
  const things = [
    spark,
    frame,
    frame.write.option('password', 'hunter2'),
    spark.read.format('jdbc').option('password', 'hunter2').load().groupBy(),
  ];
  expect(things.map((thing) => inspect(thing, { depth: 9 }) + JSON.stringify(thing)).join()).not.toContain('hunter2');
});

test('DataFrames of two sessions do not mix', () => {
  expect(() => new Reports().range(1).union(new Reports().range(1))).toThrow('different sessions');
});

test('a portable session refuses what Spark would', async () => {
  const rate = 2n;
  const scale = udf((id) => id * rate, 'bigint');
  const run = (portable) => new Reports({ portable }).range(1, 2).select(scale('id').alias('n')).first();
  expect(await run(false)).toEqual({ n: 2n });
  await expect(run(true)).rejects.toThrow('it uses rate from outside');
  expect(() => new Reports({ portable: true }).udf.register('scale', scale)).toThrow('it uses rate from outside');
});

test('import and require give one library, which loads no engine before an action and never holds the process', () => {
  const script = `
    import { createRequire } from 'node:module';
    import { SparklySession, F, struct } from '@sparkly/session';
    const require = createRequire(import.meta.url);
    const engines = () => [...new Set(Object.keys(require.cache).join().match(/engine-\\w+/g))];
    const frame = new SparklySession({ engine: 'embedded' }).range(2).select(F.col('id'));
    console.log(JSON.stringify([struct === require('@sparkly/core').struct, engines(), await frame.count(), engines()]));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: __dirname,
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect(JSON.parse(output)).toEqual([true, [], 2, ['engine-embedded']]);
});

describe('lruCache', () => {
  test('persists a DataFrame, and releases the one used longest ago', async () => {
    const spark = new Reports();
    const load = lruCache((size) => spark.range(size), { maxSize: 2 });
    const [one, two] = [load(1), load(2)];
    expect([await one.count(), await two.count()]).toEqual([1, 2]);
    expect(load(1)).toBe(one);
    const three = load(3);
    expect([one, two, three].map((frame) => frame.isCached)).toEqual([true, false, true]);
    expect(load(2)).not.toBe(two);
    await load.clear();
    expect(three.isCached).toBe(false);
  });

  test('compares plain data by content, and instances by identity', () => {
    const compute = jest.fn();
    const cached = lruCache(compute);
    const [spark, filter] = [new Reports(), { ids: [1], since: new Date(0) }];
    for (const args of [
      [spark, filter],
      [spark, { since: new Date(0), ids: [1] }],
      [new Reports(), filter],
      [1],
      ['1'],
      [1n],
    ])
      cached(...args);
    expect(compute).toHaveBeenCalledTimes(5);
    filter.ids.push(2);
    cached(spark, filter);
    expect(compute).toHaveBeenCalledTimes(6);
  });

  test('keeps a promised DataFrame, but not a failure', async () => {
    const load = lruCache(jest.fn().mockRejectedValueOnce(new Error('busy')).mockResolvedValue(new Reports().range(1)));
    await expect(load()).rejects.toThrow('busy');
    expect((await load()).isCached).toBe(true);
  });
});
