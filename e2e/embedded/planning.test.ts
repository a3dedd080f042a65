// What planning costs, and how often it touches a source. Sizes and counts stand in for time.
import { registerConnector } from '@sparkly/core';
import { F, SparklySession } from '@sparkly/session';
import { scratch } from '../files/support';

const spark = new SparklySession({ engine: 'embedded', temporaryWarehouse: true });
afterAll(() => spark.stop());
const { path } = scratch();

const rows = (frame) => frame.collect({ rows: 'arrays' });
const duckdbSql = async (frame) => (await frame.explain({ extended: true })).split('== DuckDB SQL ==')[1];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const nested = (count, start, wrap) => times(count, (index) => index).reduce(wrap, start);

describe('the SQL grows in line with the expression', () => {
  const wide = F.struct(...times(60, (index) => F.col('id').plus(index).alias(`f${index}`)));
  const map = "map('a', int(id), 'b', 2)";

  test.each([
    [
      'dropFields',
      (count) =>
        F.col('s')
          .dropFields(...times(count, (index) => `f${index}`))
          .getField('f59'),
      60n,
    ],
    [
      'withField',
      (count) => nested(count, F.col('s'), (s, index) => s.withField(`g${index}`, F.lit(1))).getField('g0'),
      1,
    ],
    ...[
      ['map_filter(#, (k, v) -> v > 0)', 1],
      ['transform_values(#, (k, v) -> v + 0)', 1],
      ['transform_keys(#, (k, v) -> lower(k))', 1],
      ['map_from_entries(map_entries(#))', 1],
      ["map_zip_with(#, map('a', 5), (k, x, y) -> x)", 1],
      ["map_concat(#, map('key@', 0))", 1],
    ].map(([form, value]) => [
      form,
      (count) => F.expr(`${nested(count, map, (inner, index) => form.replace('@', index).replace('#', inner))}['a']`),
      value,
    ]),
    ...[
      'nullif(#, 7)',
      'pmod(#, 9)',
      'least(double(#), 5)',
      'int(string(#))',
      'array_sort(array(#, 9), (a, b) -> int(a - b))[0]',
    ].map((form) => [form, (count) => F.expr(`int(${nested(count, 'id', (inner) => form.replace('#', inner))})`), 1]),
  ])('%s', async (_, build, value) => {
    const frame = (count) => spark.range(1, 2).withColumn('s', wide).select(build(count));
    expect(await rows(frame(12))).toEqual([[value]]);
    expect((await duckdbSql(frame(24))).length).toBeLessThan(2.5 * (await duckdbSql(frame(12))).length);
  });
});

describe('the limit of 1,000 in a row', () => {
  test.each([
    ['+', 'id', 1000n],
    ['||', 'id', '1'.repeat(1000)],
    ['*', 'id', 1n],
    ['|', 'id', 1n],
    ['and', 'id > 0', true],
  ])('999 of %s', async (operator, operand, value) => {
    const chain = times(1000, () => operand).join(` ${operator} `);
    expect(await rows(spark.sql(`select ${chain} as x from range(1, 2)`))).toEqual([[value]]);
  });

  test('999 unions', async () => {
    expect(await spark.sql(times(1000, (index) => `select ${index}`).join(' union all ')).count()).toBe(1000);
  });

  test('1,001 operators are refused by name', async () => {
    await expect(rows(spark.sql(`select 1${' + 1'.repeat(1001)}`))).rejects.toThrow(/1,?000/);
  });
});

test('a chain of unions by name is one union', async () => {
  const url = `parquet:${path('one')}`;
  await spark.range(2).selectExpr('id', 'string(id) as text').write.byUrl(url);
  const part = (index) => spark.read.byUrl(url).select(index % 2 ? ['text', 'id'] : ['id', 'text']);
  const union = times(300, part).reduce((all, next) => all.unionByName(next));
  expect(await rows(union.groupBy('id', 'text').count().orderBy('id'))).toEqual([
    [0n, '0', 300n],
    [1n, '1', 300n],
  ]);
  expect((await union.explain()).match(/UNION ALL/g)).toHaveLength(1);
});

describe('sources', () => {
  let reads;
  let meet;
  /** Resolves once so many have come, so sources that take turns would wait for ever. */
  const meeting = (count) => {
    const waiting = new Map();
    return (step) =>
      new Promise((go) => {
        waiting.set(step, [...(waiting.get(step) ?? []), go]);
        if (waiting.get(step).length === count) for (const release of waiting.get(step)) release();
      });
  };
  beforeEach(() => {
    [reads, meet] = [[], undefined];
  });
  afterAll(
    registerConnector({
      schemes: ['watched'],
      async openSource({ options }) {
        await meet?.('open');
        return {
          schema: 'id int, kind string, extra string',
          async *read({ columns, filters, limit, signal }) {
            reads.push({ columns, filters, limit });
            await meet?.('read');
            if (options.fails) throw new Error('The store is down.');
            if (options.hangs) await new Promise((stop) => signal.addEventListener('abort', stop));
            yield times(4, (id) => ({ id, kind: id % 2 ? 'odd' : 'even', extra: 'x' }));
          },
        };
      },
    }),
  );
  const source = (query = '') => spark.read.byUrl(`watched:?${query}`);

  test('eight are opened and read side by side', async () => {
    meet = meeting(8);
    expect(
      await times(8, (index) => source(`n=${index}`))
        .reduce((all, next) => all.union(next))
        .count(),
    ).toBe(32);
  });

  test('one that fails stops the others, and its error is the one given', async () => {
    meet = meeting(2);
    await expect(source('hangs=1').union(source('fails=1')).count()).rejects.toThrow('The store is down.');
  });

  test('one that is used three times is read once, for what all its uses need', async () => {
    const some = source().filter('id > 0');
    const odd = some.filter("kind = 'odd'").select('id');
    const mapped = some.select('id').mapPartitions((batches) => batches, 'id int');
    const job = odd.union(mapped).union(source().filter('id > 0').limit(1).select('id'));
    expect((await rows(job)).flat().sort()).toEqual([1, 1, 1, 2, 3, 3]);
    expect(reads).toEqual([{ columns: ['id', 'kind'], filters: [{ op: '>', column: 'id', value: 0 }] }]);
  });

  test("one use's filter or limit drops no row of another", async () => {
    const job = source().filter('id = 1').union(source().limit(1)).union(source());
    expect(await job.count()).toBe(6);
    expect(reads).toMatchObject([{ filters: [], limit: undefined }]);
  });

  test('unpersist leaves the rows to an action that is using them', async () => {
    const kept = spark.range(3).cache();
    await kept.count();
    meet = (step) => (step === 'read' ? kept.unpersist() : undefined);
    expect(await kept.crossJoin(source()).count()).toBe(12);
    expect(await kept.count()).toBe(3);
  });
});
