import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Checkpoint } from '../../packages/dataframe/src/streaming/checkpoint';
import { scratchPaths, sessionOn } from '../dataframe/harness';
import { append } from './tape';

export { until } from '../faults/support';

export const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
export const rows = (from, to) => range(from, to).map((id) => ({ id, kind: id % 2 ? 'odd' : 'even' }));
export const sorted = (ids) => ids.map(Number).sort((one, other) => one - other);
export const idsOf = async (frame) => sorted((await frame.collect()).map(({ id }) => id));

/** Puts a whole file in place, as a producer should. */
export function put(folder, name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, '.draft'), text);
  renameSync(join(folder, '.draft'), join(folder, name));
}

export const jsonLines = (some) => some.map((row) => `${JSON.stringify(row)}\n`).join('');

/** Runs a query until it has caught up, and gives it. */
export async function catchUp(frame, url, checkpointLocation, options = {}) {
  const query = await frame.writeStream.trigger({ availableNow: true }).byUrl(url, { checkpointLocation, ...options });
  await query.awaitTermination();
  return query;
}

/** The ids of each batch of a query that catches up. */
export async function batchesOf(frame, checkpointLocation?, trigger: object = { availableNow: true }, options = {}) {
  const batches = [];
  const query = await frame.writeStream
    .trigger(trigger)
    .foreachBatch(async (batch) => void batches.push(await idsOf(batch)))
    .start({ checkpointLocation, ...options });
  await query.awaitTermination();
  return batches;
}

/** Runs one batch, and fails between the sink's commit and the checkpoint's. */
export async function crashAfterCommit(frame, url, checkpoint) {
  const { save } = Checkpoint.prototype;
  const spy = jest.spyOn(Checkpoint.prototype, 'save').mockImplementation(function (progress) {
    return this.progress?.to && !progress.to ? Promise.reject(new Error('crash')) : save.call(this, progress);
  });
  await expect(catchUp(frame, url, checkpoint).finally(() => spy.mockRestore())).rejects.toThrow('crash');
}

export function streamingOn(engine) {
  const [spark, newPath] = [sessionOn(engine), scratchPaths()];
  afterEach(() => Promise.all(spark.streams.active.map((query) => query.stop())));
  function newTape(count = 0, options = {}) {
    const folder = newPath();
    append(folder, rows(0, count));
    const url = `tape:?folder=${folder}`;
    return {
      folder,
      url,
      stream: spark.readStream.byUrl(url, options),
      add: (from, to) => append(folder, rows(from, to)),
    };
  }
  return { spark, newPath, newTape };
}
