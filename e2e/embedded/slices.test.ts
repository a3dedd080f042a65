import { registerConnector } from '@sparkly/core';
import { F } from '@sparkly/session';
import { session } from '../files/support';

const ROWS = 700_000;
const spark = session('embedded');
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
