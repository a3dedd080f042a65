import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConnectionError, registerConnector, SparklySession, WriteError } from '@sparkly/session';
import { batchesOf, catchUp, crashAfterCommit, idsOf, range, streamingOn, until } from './support';
import { rowsOf } from './tape';

const { spark, newPath, newTape } = streamingOn('embedded');
const handling = (stream, handle, options?) => stream.writeStream.foreachBatch(handle).start(options);

describe('triggers', () => {
  test('availableNow keeps to the limit and to what was there at the start; once takes all', async () => {
    const { stream, add } = newTape(5, { maxRowsPerTrigger: 2 });
    let count = 5;
    const onBatch = () => add(count, ++count);
    expect(await batchesOf(stream, undefined, { availableNow: true }, { onBatch })).toEqual([[0, 1], [2, 3], [4]]);
    expect(await batchesOf(stream, undefined, { once: true }, { onBatch })).toEqual([range(0, 8)]);
  });

  test('without one, rows are written as they arrive, and the query tells what it did', async () => {
    const [{ stream, add }, sink] = [newTape(2), newTape()];
    const query = await stream.writeStream.queryName('live').option('checkpointLocation', newPath()).byUrl(sink.url);
    await query.processAllAvailable();
    add(2, 5);
    await until(() => query.lastProgress.batchId === 1);
    expect(query.lastProgress).toMatchObject({
      ...{ id: query.id, name: 'live', numInputRows: 3, sink: { description: 'tape://' } },
      sources: [{ startOffset: 2, endOffset: 5 }],
    });
    expect([spark.streams.active, spark.streams.get(query.id), query.recentProgress.length]).toEqual([
      [query],
      query,
      2,
    ]);
    expect(await query.awaitTermination(1)).toBe(false);
    await expect(handling(stream, () => {}, { queryName: 'live' })).rejects.toThrow(/named live is running/);
    spark.streams.resetTerminated();
    expect(await spark.streams.awaitAnyTermination(1)).toBe(false);
    await Promise.all([spark.streams.awaitAnyTermination(), query.stop()]);
    expect([query.isActive, query.status.message, query.exception(), spark.streams.active]).toEqual([
      false,
      'Stopped',
      undefined,
      [],
    ]);
    expect(rowsOf(sink.folder)).toHaveLength(5);
  });

  test('processingTime waits between batches, but not for stop', async () => {
    const { stream, add } = newTape(1);
    const query = await stream.writeStream
      .trigger({ processingTime: '1 hour 30 minutes' })
      .foreachBatch(() => {})
      .start();
    await until(() => query.lastProgress !== undefined);
    add(1, 2);
    await sleep(300);
    await query.stop();
    expect(query.recentProgress).toHaveLength(1);
  });
});

describe('the end', () => {
  test.each(['stop', 'signal'])('%s lets the running batch finish, so it is not run again', async (how) => {
    const [{ stream }, checkpointLocation, controller] = [
      newTape(3, { maxRowsPerTrigger: 1 }),
      newPath(),
      new AbortController(),
    ];
    const query = await handling(stream, () => sleep(100), { checkpointLocation, signal: controller.signal });
    await until(() => query.status.isTriggerActive);
    if (how === 'stop') await query.stop();
    else controller.abort();
    expect(await query.awaitTermination()).toBe(true);
    expect((await batchesOf(stream, checkpointLocation)).flat()).toEqual(range(query.lastProgress.batchId + 1, 3));
  });

  test('a signal that has fired starts nothing', async () => {
    await expect(handling(newTape().stream, () => {}, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: 'ABORTED',
    });
  });

  test('a session stops its queries, even in a batch that never ends, and frees their checkpoints', async () => {
    const [own, { url, stream }, checkpointLocation] = [new SparklySession(), newTape(2), newPath()];
    let signal;
    const endless = (_, __, context) => new Promise(() => (signal = context.signal));
    const query = await handling(own.readStream.byUrl(url), endless, { checkpointLocation });
    await until(() => signal !== undefined);
    await own.stop();
    expect([query.isActive, signal.aborted, await query.awaitTermination()]).toEqual([false, true, true]);
    await expect(handling(own.readStream.byUrl(url), endless)).rejects.toMatchObject({ code: 'SESSION' });
    expect(await batchesOf(stream, checkpointLocation)).toEqual([[0, 1]]);
  });

  test('a batch that fails ends the query, and comes again with the same id and rows', async () => {
    const [{ stream, add }, checkpointLocation, failure] = [newTape(2), newPath(), new Error('not today')];
    const query = await handling(stream, () => Promise.reject(failure), { checkpointLocation });
    await expect(query.awaitTermination()).rejects.toBe(failure);
    expect([query.exception(), query.isActive]).toEqual([failure, false]);
    add(2, 3);
    const ids = [];
    const onBatch = ({ batchId }) => ids.push(batchId);
    expect([await batchesOf(stream, checkpointLocation, undefined, { onBatch }), ids]).toEqual([
      [[0, 1], [2]],
      [0, 1],
    ]);
  });

  test('a failure that nobody awaits is a warning', async () => {
    const warn = jest.spyOn(process, 'emitWarning').mockImplementation();
    const query = await handling(newTape(1).stream, () => Promise.reject(new Error('unheard')));
    await until(() => !query.isActive);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/has failed: unheard/), 'SparklyWarning']]);
    warn.mockRestore();
  });
});

describe('a store that is down', () => {
  const setDown = ({ folder }, isDown) =>
    isDown ? writeFileSync(join(folder, 'down'), '') : rmSync(join(folder, 'down'));

  test.each(['source', 'sink'])('a %s is waited for', async (which) => {
    const [source, sink, waits] = [newTape(2), newTape(), []];
    const query = await source.stream.writeStream.byUrl(sink.url, {
      checkpointLocation: newPath(),
      onRetry: (error) => waits.push(error),
    });
    await query.processAllAvailable();
    setDown({ source, sink }[which], true);
    source.add(2, 4);
    await until(() => waits.length > 1);
    expect(query.status.message).toMatch(/Waiting for a store: The tape is down/);
    setDown({ source, sink }[which], false);
    await query.processAllAvailable();
    expect(rowsOf(sink.folder).map(({ id }) => id)).toEqual(range(0, 4));
  });

  test('at the start it is waited for only if it has answered before, and for no longer than maxDowntime', async () => {
    const [source, checkpoint] = [newTape(1), newPath()];
    await batchesOf(source.stream, checkpoint);
    source.add(1, 2);
    setDown(source, true);
    const onRetry = jest.fn();
    await expect(batchesOf(source.stream, newPath(), undefined, { onRetry })).rejects.toThrow(ConnectionError);
    expect(onRetry).not.toHaveBeenCalled();
    await expect(batchesOf(source.stream, checkpoint, undefined, { onRetry, maxDowntime: '200 ms' })).rejects.toThrow(
      ConnectionError,
    );
    expect(await batchesOf(source.stream, checkpoint, undefined, { onRetry: () => setDown(source, false) })).toEqual([
      [1],
    ]);
  });

  test('an error says by itself whether it passes, and stop ends the wait', async () => {
    const throwing = (error, onRetry?) => handling(newTape(1).stream, () => Promise.reject(error), { onRetry });
    const lasting = await throwing(new ConnectionError('bad certificate', { transient: false }));
    await expect(lasting.awaitTermination()).rejects.toThrow('bad certificate');
    const onRetry = jest.fn();
    const passing = await throwing(new WriteError('deadlock', { transient: true }), onRetry);
    await until(() => onRetry.mock.calls.length > 1);
    await passing.stop();
    expect(await passing.awaitTermination()).toBe(true);
  });
});

describe('tables', () => {
  test('a sink that is missing is made even if no row has come', async () => {
    const query = await newTape()
      .stream.writeStream.trigger({ once: true })
      .partitionBy('kind')
      .toTable('made', { checkpointLocation: newPath() });
    await query.awaitTermination();
    expect([await spark.table('made').columns(), await spark.table('made').count()]).toEqual([['id', 'kind'], 0]);
  });

  test.each([
    ['new', undefined],
    ['managed', () => 'USING json'],
    ['external', () => `USING parquet PARTITIONED BY (kind) LOCATION '${newPath()}'`],
  ])('a batch that is run again is in a %s table once, whatever else was written meanwhile', async (name, clauses) => {
    const [{ stream, add }, checkpoint, url] = [newTape(3), newPath(), `table://${name}`];
    if (clauses) await spark.execute(`CREATE TABLE ${name} (id int, kind string) ${clauses()}`);
    await crashAfterCommit(stream, url, checkpoint);
    await spark.execute(`INSERT INTO ${name} VALUES (3, 'odd')`);
    await catchUp(newTape(1).stream.selectExpr('id + 4 AS id', 'kind'), url, newPath());
    add(5, 6);
    await catchUp(stream, url, checkpoint);
    expect(await idsOf(spark.table(name))).toEqual(range(0, 6));
  });

  test('many small batches leave few files, in every partition', async () => {
    const warehouse = newPath();
    const own = new SparklySession({ warehouse });
    const stream = own.readStream
      .byUrl(newTape(40, {}).url, { maxRowsPerTrigger: 1 })
      .crossJoin(own.range(5).toDF('part'));
    await catchUp(stream, 'table://many?partitionBy=part', newPath());
    expect(await own.table('many').count()).toBe(200);
    await own.stop();
    const versions = readdirSync(warehouse, { recursive: true }).filter((name) => /versions.\d/.test(name));
    expect([versions.length, new Set(versions.map((name) => statSync(join(warehouse, name)).ino)).size]).toEqual([
      41, 2,
    ]);
    expect(readdirSync(warehouse, { recursive: true }).filter((name) => name.endsWith('.parquet'))).toHaveLength(5 * 9);
  });
});

test('the console prints each batch', async () => {
  const log = jest.spyOn(console, 'log').mockImplementation();
  await (await newTape(1).stream.writeStream.format('console').trigger({ once: true }).start()).awaitTermination();
  expect(log.mock.calls).toEqual([[expect.stringMatching(/^Batch: 0\n[^]*even/)]]);
  log.mockRestore();
});

registerConnector({ schemes: ['still'], openSource: () => ({ schema: 'id int', async *read() {} }) });
registerConnector({
  schemes: ['odd'],
  openSource: () => ({ schema: 'id int', latestPosition: () => 1n, async *read() {} }),
});

test.each([
  [/Set the option checkpointLocation/, (w) => w.byUrl('table://t')],
  [/folder on a disk/, (w) => w.byUrl('table://t', { checkpointLocation: 's3://bucket/state' })],
  [/cannot be written in the mode `overwrite`/, (w) => w.byUrl('table://t?mode=overwrite')],
  [/cannot be written in the mode `ignore`/, (w) => w.option('mode', 'ignore').toTable('t')],
  [/complete is for aggregates.*foreachBatch/, (w) => w.outputMode('complete')],
  [/A trigger is one of/, (w) => w.trigger({ continuous: '1 second' })],
  [/takes a time such as/, (w) => w.trigger({ processingTime: '5 months' })],
  [/Did you mean.*checkpointLocation/, (w) => w.foreachBatch(() => {}).start({ checkpointLocaton: 'x' })],
  [/end with start/, (w) => w.foreachBatch(() => {}).byUrl('table://t')],
  [/needs a path/, (w) => w.start()],
  [/Name a store by URL/, () => spark.readStream.format('kafka').load()],
  [/no position to go on from/, () => batchesOf(spark.readStream.byUrl('still:'))],
  [/not plain JSON/, () => batchesOf(spark.readStream.byUrl('odd:'))],
  [/cannot be read as a stream/, () => batchesOf(spark.readStream.byUrl('table://t'))],
  [/cannot be read as one/, () => spark.readStream.table('t')],
])('a mistake is named: %s', async (message, call) => {
  await expect((async () => call(newTape().stream.writeStream))()).rejects.toThrow(message);
});

test.each([
  ['NaN', NaN],
  ['Infinity', { last: [Infinity] }],
  ['a Date', new Date(0)],
  ['a Map', { offsets: new Map([[0, 1]]) }],
])('a position that holds %s, which the checkpoint would change, is refused', async (what, position) => {
  const scheme = `holds-${what.replace('a ', '').toLowerCase()}`;
  registerConnector({
    schemes: [scheme],
    openSource: () => ({ schema: 'id int', latestPosition: () => position, async *read() {} }),
  });
  await expect(batchesOf(spark.readStream.byUrl(`${scheme}:`))).rejects.toThrow(`not plain JSON: it holds ${what}.`);
});

test('queries that start together may share a folder that is missing', async () => {
  const url = `parquet:${newPath()}`;
  await Promise.all(range(0, 6).map(() => catchUp(newTape(1).stream, url, newPath())));
  expect(await spark.read.byUrl(url).count()).toBe(6);
});

test('a job without streams loads none of their modules', () => {
  const job = `
    const spark = new (require('@sparkly/session').SparklySession)();
    const frame = spark.sql('SELECT 1');
    frame.count().then(() => spark.execute('SELECT 2')).then(() => spark.stop()).then(() =>
      console.log(frame.isStreaming, Object.keys(require.cache).filter((name) => name.includes('streaming'))));`;
  expect(execFileSync(process.execPath, ['--eval', job], { cwd: __dirname, encoding: 'utf8' })).toBe('false []\n');
});
