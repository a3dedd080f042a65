// npm run bench:streams -- [rate] [latency] [memory]. Each follows Kafka into a table of the embedded engine.
import { strictEqual } from 'node:assert';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createTopic } from '@sparkly/kafka';
import { SparklySession, writeRows } from '@sparkly/session';
import { alternate, atRate, Timed } from './measure.mjs';
import { HOST, rowOf, scaled, SCHEMA, withService } from './stores/common.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'sparkly-bench-'));
const newName = () => `t${randomUUID().replaceAll('-', '')}`;
const megabytes = (bytes) => Math.round(bytes / 1e5) / 10;

function* rows(from, to) {
  for (let id = from; id < to; id++) yield rowOf(id);
}

async function newTopic(count, numPartitions) {
  const url = `kafka://${HOST}:19092/${newName()}?valueFormat=row`;
  await createTopic(url, { numPartitions });
  await writeRows(url, rows(0, count), { schema: SCHEMA });
  return url;
}

function follow(spark, url, table, { trigger, ...options }) {
  const writer = spark.readStream.byUrl(url, { schema: SCHEMA }).writeStream;
  const checkpointLocation = join(scratch, table);
  return (trigger ? writer.trigger(trigger) : writer).toTable(table, { checkpointLocation, ...options });
}

const totals = (spark, table) => spark.sql(`SELECT count(*) n, sum(id) ids, sum(length(text)) FROM ${table}`).first();

async function rate(spark) {
  const count = scaled(1_000_000);
  const url = await newTopic(count, 4);
  const side = (write) => async () => {
    const [table, start] = [newName(), performance.now()];
    await write(table);
    return new Timed(performance.now() - start, await totals(spark, table));
  };
  const times = await alternate({
    ours: side(async (table) =>
      (await follow(spark, url, table, { trigger: { availableNow: true } })).awaitTermination(),
    ),
    'the batch job': side((table) => spark.read.byUrl(url, { schema: SCHEMA }).write.saveAsTable(table)),
  });
  return [atRate(`${count} records from Kafka to a table`, 'the batch job', times, 0.8)];
}

/** From before a record is sent until its batch is in the table, each time after the query has become idle. */
async function latency(spark) {
  const [url, table, count, times] = [await newTopic(0, 4), newName(), 30, []];
  let arrive;
  const query = await follow(spark, url, table, { onBatch: () => arrive(performance.now()) });
  for (let id = 0; id < count; id++) {
    await sleep(1000 + Math.random() * 500);
    const [start, arrival] = [performance.now(), new Promise((resolve) => (arrive = resolve))];
    await writeRows(url, [rowOf(id)], { schema: SCHEMA });
    times.push(Math.round((await arrival) - start));
  }
  await query.stop();
  strictEqual(await spark.table(table).count(), count);
  times.sort((one, other) => one - other);
  const [median, longest] = [times[count >> 1], times.at(-1)];
  return [{ work: `${count} records to an idle query`, median, longest, unit: 'ms', holds: longest < 1000 }];
}

async function memory(spark, warehouse) {
  const [batches, size, table, samples] = [scaled(10_000), 10, newName(), []];
  const url = `${await newTopic(batches * size, 1)}&maxOffsetsPerTrigger=${size}`;
  const bytesIn = (folder) =>
    readdirSync(folder, { recursive: true }).reduce((sum, name) => {
      const found = statSync(join(folder, name));
      return sum + (found.isFile() ? found.size : 0);
    }, 0);
  let last = performance.now();
  function onBatch({ batchId }) {
    if ((batchId + 1) % (batches / 10) !== 0) return;
    const each = (performance.now() - last) / (batches / 10);
    globalThis.gc();
    const { heapUsed, rss } = process.memoryUsage();
    samples.push({
      batches: batchId + 1,
      'heap, MB': megabytes(heapUsed),
      'resident, MB': megabytes(rss),
      'ms a batch': Math.round(each),
      'checkpoint, bytes': bytesIn(join(scratch, table)),
      'table, MB': megabytes(bytesIn(warehouse)),
      'data files': readdirSync(warehouse, { recursive: true }).filter((name) => name.endsWith('.parquet')).length,
    });
    console.error(`${batchId + 1} batches: ${megabytes(rss)} MB`);
    last = performance.now();
  }
  await (await follow(spark, url, table, { trigger: { availableNow: true }, onBatch })).awaitTermination();
  const start = performance.now();
  strictEqual(Number((await totals(spark, table)).n), batches * size);
  console.log(`Reading the table then takes ${Math.round(performance.now() - start)} ms.`);
  return samples;
}

const WORK = { rate, latency, memory };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORK);
const unknown = names.find((name) => !Object.hasOwn(WORK, name));
if (unknown) throw new Error(`There is no work "${unknown}". Use ${Object.keys(WORK).join(', ')}.`);

await withService('kafka', async () => {
  for (const name of names) {
    const warehouse = join(scratch, name);
    const spark = new SparklySession({ engine: 'embedded', warehouse });
    console.table(await WORK[name](spark, warehouse).finally(() => spark.stop()));
  }
}).finally(() => rmSync(scratch, { recursive: true, force: true }));
