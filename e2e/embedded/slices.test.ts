import { registerConnector, StructField, StructType } from '@sparkly/core';
import { F } from '@sparkly/session';
import fc from 'fast-check';
import { anyType, valueOf } from '../../packages/core/test/arbitraries';
import { scratch, session, textIn } from '../files/support';

const ROWS = 700_000;
const { path, folder } = scratch();
const options = { 'spark.local.dir': folder({ 'p=[1]/kept': '' }) + '/p=[1]' };
const spark = session('embedded', { warehouse: path(), options });
let log;

registerConnector({
  schemes: ['counter'],
  openSource: ({ options: { rows = ROWS, failAt } }) => ({
    schema: 'id int',
    async *read() {
      try {
        for (; log.read < Number(rows); log.read += 10_000) {
          if (String(log.read) === failAt) throw new Error('late');
          yield Array.from({ length: 10_000 }, (_, index) => ({ id: log.read + index }));
        }
      } finally {
        log.isClosed = true;
      }
    },
  }),
  openSink: ({ options: { refuses } }) => ({
    clear: async () => void (log.isCleared = true),
    commit: async () => void (log.isCommitted = true),
    async write(batches) {
      for await (const rows of batches) {
        log.readAtFirstWrite ??= log.read;
        if (refuses) throw new Error('refused');
        for (const { id } of rows) log.ids.push(Number(id));
      }
    },
  }),
});

beforeEach(() => void (log = { read: 0, ids: [] }));

const source = (options = {}) => spark.read.byUrl('counter://from', options);
const isRun = (count) => log.ids.length === count && log.ids.every((id, index) => id === index);

test.each([
  ['a copy', () => source(), ROWS],
  ['a filter and a projection', () => source().filter('id % 2 = 0').selectExpr('id div 2 AS id'), ROWS / 2],
  [
    'a named query',
    () => spark.sql('WITH w AS (FROM counted) SELECT explode(array(id * 2, id * 2 + 1)) AS id FROM w'),
    ROWS * 2,
  ],
])('%s writes every row in order, and starts before the source has ended', async (_, frame, count) => {
  source().createOrReplaceTempView('counted');
  await frame().write.byUrl('counter://to');
  expect([isRun(count), log.readAtFirstWrite < ROWS / 2, log.isCommitted]).toEqual([true, true, true]);
});

test.each([
  ['row ids', () => source().select(F.monotonicallyIncreasingId().alias('id')), ROWS],
  ['a window', () => source().selectExpr('row_number() OVER (ORDER BY id) - 1 AS id'), ROWS],
  [
    'an order',
    () =>
      source()
        .selectExpr(`${ROWS - 1} - id AS id`)
        .orderBy('id'),
    ROWS,
  ],
  ['distinct', () => source().selectExpr('id % 1 AS id').distinct(), 1],
  ['a limit', () => source().filter('id >= 0').limit(400_000), 400_000],
])('%s see all the rows at once', async (_, frame, count) => {
  await frame().write.byUrl('counter://to');
  expect(isRun(count)).toBe(true);
});

test('a job that adds to what it reads has read it all first', async () => {
  await source().write.byUrl('counter://from');
  expect([isRun(ROWS), log.readAtFirstWrite]).toEqual([true, ROWS]);
});

test('a source without rows still commits', async () => {
  await source({ rows: 0 }).write.byUrl('counter://to');
  expect(log).toMatchObject({ ids: [], isCommitted: true });
});

test.each(['append', 'overwrite'])('a late failure of the source in %s neither commits nor clears', async (mode) => {
  await expect(source({ failAt: 600_000 }).write.byUrl('counter://to', { mode })).rejects.toMatchObject({
    code: 'READ',
  });
  expect([log.isCommitted, log.isCleared]).toEqual([undefined, undefined]);
});

test('a failure of the sink closes the source', async () => {
  await expect(source().write.byUrl('counter://to?refuses=1')).rejects.toMatchObject({ code: 'WRITE' });
  expect([log.isClosed, log.read < ROWS]).toEqual([true, true]);
});

const fitsParquet = ({ kind, fields, elementType, keyType, valueType }) =>
  kind !== 'interval' &&
  (kind !== 'struct' ||
    (fields.length > 0 && fields.every(({ name, dataType }) => /^[^\0]+$/.test(name) && fitsParquet(dataType)))) &&
  [elementType, keyType, valueType].every((part) => !part || fitsParquet(part));

describe('to files and tables', () => {
  let given;
  registerConnector({
    schemes: ['given'],
    openSource: () => ({
      schema: given.schema,
      async *read() {
        yield given.rows;
      },
    }),
  });

  test.each(['csv', 'table'])('%s gets every row in order, and keeps them past a late failure', async (scheme) => {
    const target = scheme === 'csv' ? `csv:${path()}` : 'table://sliced';
    await source().write.byUrl(target);
    log.read = 0;
    await expect(source({ failAt: 600_000 }).write.byUrl(target, { mode: 'overwrite' })).rejects.toMatchObject({
      code: 'READ',
    });
    log.ids = (await spark.read.byUrl(target).collect({ rows: 'arrays' })).map(([id]) => Number(id));
    expect(isRun(ROWS)).toBe(true);
  });

  test('any value arrives as it was given', async () => {
    const cases = anyType
      .filter(fitsParquet)
      .chain((type) => fc.tuple(fc.constant(type), fc.array(valueOf(type), { maxLength: 4 })));
    const property = fc.asyncProperty(cases, async ([type, values]) => {
      // Repeated values are stored in a dictionary, which must not take two of them for one.
      const rows = Array(50)
        .fill(values)
        .flat(1)
        .map((value) => ({ value }));
      given = { schema: new StructType([new StructField('value', type)]), rows };
      const url = `parquet:${path()}`;
      await spark.read.byUrl('given://').write.byUrl(url);
      expect(await spark.read.byUrl(url).collect()).toEqual(rows);
    });
    await fc.assert(property, { seed: 10, numRuns: 150 });
  });

  test('the zeros and NaN stay apart on the way', async () => {
    given = {
      schema: 'a double, b float',
      rows: Array(200)
        .fill([0, -0, NaN])
        .flat()
        .map((a) => ({ a, b: a })),
    };
    const place = path();
    await spark.read.byUrl('given://').write.byUrl(`csv:${place}`);
    expect(textIn(place)).toBe('0.0,0.0\n-0.0,-0.0\nNaN,NaN\n'.repeat(200));
  });
});
