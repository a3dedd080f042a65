// Steps of real jobs over a million untidy rows, beside Spark, Sail, DuckDB by hand and Polars.
import { deepStrictEqual } from 'node:assert';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withDuckDB, withSession } from '../embedded.mjs';
import { alternate, faster, once, Timed } from '../measure.mjs';
import { startPeer, withPeers } from '../peers.mjs';
import { eventFiles, FLAT, ROWS, ZONE } from './data.mjs';
import { loadPolars } from './polars.mjs';
import { STEPS, summary } from './steps.mjs';

const PEERS = ['Spark', 'Sail', 'DuckDB', 'Polars'];
const FORMATS = { parquet: 'Parquet', csv: 'CSV', json: 'JSON' };
const FLAT_SCHEMA =
  'id bigint, customer int, qty int, price decimal(12,2), score double, city string, name string, note string, created timestamp, born date';

/** The count is spelt so that a file's statistics cannot answer it. */
const greatest = (value) => `count(CASE WHEN ${value} IS NOT NULL THEN 1 END), CAST(max(${value}) AS STRING)`;
/** They need every value of every flat column. */
const TOTALS = [
  ...['id', 'customer', 'qty', 'price', 'score'].map((column) => `sum(${column})`),
  ...['city', 'name', 'note'].map((column) => `sum(length(${column}))`),
  "count(CASE WHEN created > TIMESTAMP '2000-01-01 00:00:00' AND born < DATE '1980-01-01' THEN 1 END)",
];
const checksum = (value) => `sum(crc32(CAST(CAST(${value} AS STRING) AS BINARY)))`;
const quoted = (path) => `'${path.replaceAll("'", "''")}'`;

/** The engines print numbers in their own ways, so those are compared to nine digits. */
const comparable = (row) =>
  row.map((cell) =>
    /^-?\d[\d.eE+-]*$/.test(cell) && !isNaN(Number(cell)) ? Number(cell).toPrecision(9) : String(cell),
  );

function stepWork({ name, spark, duckdb, polars }, on) {
  const [timed, whole] = [summary(spark, greatest), summary(spark, checksum)];
  return {
    name,
    sides: {
      ours: () => on.first(timed),
      Spark: () => on.spark.ask('first', timed),
      Sail: () => on.sail.ask('attempt', 'first', timed),
      DuckDB: duckdb && (async () => (await (await on.duckdb.run(summary(duckdb, greatest))).getRows())[0]),
      Polars:
        polars &&
        (async () => {
          const value = on.pl.col('value');
          const values = on.pl.scanParquet(on.files.parquet).select(polars(on.pl.col, on.pl).alias('value'));
          return (await values.select(value.count().alias('count'), value.max()).collect()).rows()[0];
        }),
    },
    async check() {
      const [ours, theirs] = [await on.first(whole), await on.spark.ask('first', whole)];
      deepStrictEqual(ours.map(String), theirs.answer.map(String), `${name}: our values are not Spark's.`);
    },
  };
}

function readWork(format, on) {
  const path = on.files[format];
  const asked = ['read_file', format, path, FLAT_SCHEMA, TOTALS];
  const scan = { parquet: 'scanParquet', csv: 'scanCSV', json: 'scanJson' }[format];
  return {
    name: `Reading ${FORMATS[format]}`,
    sides: {
      async ours() {
        const reader = on.ours.read.format(format).schema(FLAT_SCHEMA);
        const frame = (format === 'csv' ? reader.option('header', true) : reader).load(path);
        return (await frame.selectExpr(...TOTALS).collect({ rows: 'arrays' }))[0];
      },
      Spark: () => on.spark.ask(...asked),
      Sail: () => on.sail.ask('attempt', ...asked),
      DuckDB: async () => (await (await on.duckdb.run(`SELECT ${TOTALS} FROM ${quoted(path)}`)).getRows())[0],
      Polars: async () => (await on.pl[scan](path).select(FLAT).collect()).shape,
    },
  };
}

function writeWork(format, on) {
  const query = `SELECT ${FLAT} FROM events`;
  const target = join(on.folder, 'written');
  /** What a side has written is counted, untimed, by DuckDB. */
  const written = (write, files) => async () => {
    rmSync(target, { recursive: true, force: true });
    const { millis, answer } = await once(write);
    if (answer === null) return new Timed(millis, null);
    const counted = `SELECT count(*), count(note), max(score) FROM read_${format}(${quoted(target + files)})`;
    return new Timed(millis, (await (await on.duckdb.run(counted)).getRows())[0]);
  };
  const [parts, asked] = [`/*.${format}`, ['write_file', format, query, target]];
  return {
    name: `Writing ${FORMATS[format]}`,
    sides: {
      ours: written(() => {
        const writer = on.ours.sql(query).write.format(format);
        return (format === 'csv' ? writer.option('header', true) : writer).save(target);
      }, parts),
      Spark: written(() => on.spark.ask(...asked), parts),
      Sail: written(() => on.sail.ask('attempt', ...asked), parts),
      DuckDB: written(() => on.duckdb.run(`COPY (${query}) TO ${quoted(target)} (FORMAT ${format})`), ''),
      Polars: written(async () => {
        const frame = await on.pl.scanParquet(on.files.parquet).select(FLAT).collect();
        if (format === 'json') frame.writeJSON(target, { format: 'lines' });
        else if (format === 'csv') frame.writeCSV(target);
        else frame.writeParquet(target, { compression: 'snappy' });
      }, ''),
    },
  };
}

/** Each side's median. Sail is left out of a step that it lacks, and marked where its answer is not Spark's. */
async function measure({ name, sides, check }) {
  await check?.();
  const answerOf = async (side) => (await once(side)).answer;
  const expected = comparable(await answerOf(sides.Spark));
  const sail = await answerOf(sides.Sail);
  const sailDiffers = sail !== null && String(comparable(sail)) !== String(expected);
  if (sailDiffers) console.error(`${name}: Sail gives ${sail}, and Spark ${expected}.`);
  const taking = Object.entries(sides).filter(([peer, side]) => side && (peer !== 'Sail' || sail !== null));
  const checked = taking.map(([peer, side]) => [
    peer,
    async () => {
      const { millis, answer } = await once(side);
      return new Timed(millis, peer === 'ours' || peer === 'Spark' ? comparable(answer) : expected);
    },
  ]);
  const times = await alternate(Object.fromEntries(checked), { warmUp: 0, rounds: 3 });
  const rounded = Object.entries(times).map(([side, millis]) => [side, Math.round(millis)]);
  return { step: name, ...Object.fromEntries(rounded), sailDiffers };
}

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function report(steps) {
  const means = PEERS.flatMap((peer) => {
    const shared = steps.filter((step) => peer in step);
    if (shared.length === 0) return [];
    const [ours, theirs] = ['ours', peer].map((side) => geometricMean(shared.map((step) => step[side])));
    const work = `Everyday steps, geometric mean of ${shared.length}`;
    const row = faster(work, peer, { ours, [peer]: theirs }, peer === 'Spark' ? 2.5 : 1);
    return peer === 'Spark' || peer === 'Sail' ? row : { ...row, target: 'none', holds: true };
  });
  const worst = steps.reduce((one, other) => (other.ours / other.Spark > one.ours / one.Spark ? other : one));
  return [...means, faster(`Our worst everyday step: ${worst.step}`, 'Spark', worst), ...steps];
}

async function measureAll(on, only) {
  await on.duckdb.run(`SET TimeZone = '${ZONE}'; CREATE VIEW events AS FROM ${quoted(on.files.parquet)}`);
  on.ours.read.parquet(on.files.parquet).createOrReplaceTempView('events');
  for (const peer of [on.spark, on.sail]) {
    await peer.ask('set_zone', ZONE);
    await peer.ask('views', { events: on.files.parquet });
  }
  deepStrictEqual(await on.first('SELECT count(*) FROM events'), [BigInt(ROWS)]);
  const work = [
    ...STEPS.map((step) => stepWork(step, on)),
    ...Object.keys(FORMATS).flatMap((format) => [readWork(format, on), writeWork(format, on)]),
  ];
  const steps = [];
  for (const piece of work.filter(({ name }) => only.test(name))) {
    steps.push(await measure(piece));
    console.error(JSON.stringify(steps.at(-1)));
  }
  return report(steps);
}

export async function everyday({ only = '' } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'sparkly-bench-'));
  const pl = loadPolars();
  try {
    return await withSession({ options: { 'spark.sql.session.timeZone': ZONE } }, (ours) =>
      withDuckDB(async (duckdb) => {
        const files = await eventFiles(duckdb);
        const first = async (query) => (await ours.sql(query).collect({ rows: 'arrays' }))[0];
        return withPeers([startPeer('pyspark'), startPeer('sail')], (spark, sail) =>
          measureAll({ ours, first, spark, sail, duckdb, pl, files, folder }, new RegExp(only, 'i')),
        );
      }),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
