import { setTimeout as sleep } from 'node:timers/promises';
import { F, SparklySession } from '@sparkly/session';
import { scratchPaths, sessionOn, sparkAddress } from '../dataframe/harness';
import { everyBytes, onRequest, startProxy } from './proxy';

const direct = sessionOn(sparkAddress());
const newPath = scratchPaths();
let proxy;
let spark;

async function connect(patience) {
  proxy = await startProxy(sparkAddress());
  spark = new SparklySession({ engine: proxy.address, options: { 'spark.sparkly.connect.patience': patience } });
  await spark.range(1).count();
}

afterEach(async () => {
  await spark.stop();
  await proxy.close();
});

const marked = (rows) => spark.range(0, rows, 1, 8).select(F.col('id').alias('marked_column'));

/** How many rows came, each in its right place. */
async function countInOrder(frame) {
  let expected = 0n;
  for await (const batch of frame.batches({ rows: 'arrays' })) {
    for (const [id] of batch) if (id !== expected++) throw new Error(`Row ${expected - 1n} was ${id}.`);
  }
  return Number(expected);
}

test.each(['drop', 'cut'])('a %s before the first response loses no row', async (fault) => {
  await connect(60);
  proxy.rule = onRequest('marked_column', fault);
  expect(await countInOrder(marked(1000))).toBe(1000);
  expect(proxy.faults).toBe(1);
});

test('cuts in the middle of a result give each row once', async () => {
  await connect(60);
  proxy.rule = everyBytes(1_000_000, 'drop');
  expect(await countInOrder(marked(500_000))).toBe(500_000);
  expect(proxy.faults).toBeGreaterThanOrEqual(3);
});

test('a link that goes silent is replaced', async () => {
  await connect(8);
  proxy.rule = everyBytes(1_000_000, 'stall', 1);
  expect(await countInOrder(marked(300_000))).toBe(300_000);
  expect(proxy.faults).toBe(1);
});

test('a link that stays down rejects, and the session works when it is back', async () => {
  await connect(3);
  const cut = everyBytes(1_000_000, 'drop');
  proxy.rule = (...args) => cut(...args) && (proxy.refusing = true) && 'drop';
  await expect(countInOrder(marked(500_000))).rejects.toMatchObject({
    name: 'ConnectionError',
    message: expect.stringContaining('dropped'),
  });
  Object.assign(proxy, { rule: undefined, refusing: false });
  expect(await spark.range(2).count()).toBe(2);
});

test('an append happens once, wherever the link is cut', async () => {
  await connect(60);
  const url = `parquet:${newPath()}`;
  const afterRequest = () => {
    const seen = onRequest('marked_column', true);
    let state = 'waiting';
    return (chunk, direction) => {
      if (seen(chunk, direction)) state = 'armed';
      // Anything longer than a frame of flow control is the write's answer.
      return state === 'armed' && direction === 'down' && chunk.length > 100 && (state = 'fired') && 'drop';
    };
  };
  for (const rule of [onRequest('marked_column', 'drop'), onRequest('marked_column', 'cut'), afterRequest()]) {
    proxy.rule = rule;
    await marked(100).write.mode('append').byUrl(url);
  }
  expect(proxy.faults).toBe(3);
  const copies = direct.read
    .byUrl(url)
    .groupBy('marked_column')
    .count()
    .groupBy('count')
    .agg(F.count('*').alias('ids'));
  expect(await copies.collect()).toEqual([{ count: 3n, ids: 100n }]);
});

test('a reader that waits holds the result back', async () => {
  await connect(60);
  const batches = spark.range(0, 20_000_000, 1, 200).batches();
  await batches.next();
  await sleep(2000);
  expect(proxy.bytesDown).toBeLessThan(50_000_000);
  await batches.return(undefined);
});
