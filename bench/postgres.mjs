// PostgreSQL beside `pg` with COPY by hand. Both sides connect anew, use TLS, and have as many connections.
import { equal, ok } from 'node:assert/strict';
import { pipeline } from 'node:stream/promises';
import { readRows, writeRows } from '@sparkly/core';
import '@sparkly/postgres';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { alternate, atRate, Timed } from './measure.mjs';
import { freshJob } from './peers.mjs';
import { chunks, HOST, rowOf, scaled, SCHEMA, Tally, withService } from './stores/common.mjs';

const DATABASE = `postgres://sparkly:sparkly@${HOST}:15432/sparkly`;
const PEER = 'pg with COPY';
const ESCAPED = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const UNESCAPED = { n: '\n', r: '\r', t: '\t' };

async function withClient(work) {
  const client = new pg.Client({ connectionString: DATABASE, ssl: { rejectUnauthorized: false } });
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

const sql = (text) => withClient((client) => client.query(text));
let tables = 0;

async function withTable(work) {
  const name = `bench_${process.pid}_${tables++}`;
  await sql(`CREATE TABLE ${name} (id int PRIMARY KEY, share float8, text varchar(60))`);
  try {
    return await work(name);
  } finally {
    await sql(`DROP TABLE ${name}`);
  }
}

function* linesOf(rows) {
  for (const part of chunks(rows, 1000)) {
    let lines = '';
    for (const { id, share, text } of part)
      lines += `${id}\t${share}\t${text.replace(/[\\\n\r\t]/g, (character) => ESCAPED[character])}\n`;
    yield lines;
  }
}

const copyIn = (name, rows) =>
  withClient((client) => pipeline(linesOf(rows), client.query(copyStreams.from(`COPY ${name} FROM STDIN`))));

const copyOut = (select, tally) =>
  withClient(async (client) => {
    let rest = '';
    for await (const chunk of client.query(copyStreams.to(`COPY (${select}) TO STDOUT`)).setEncoding('utf8')) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop();
      for (const line of lines) {
        const first = line.indexOf('\t');
        const second = line.indexOf('\t', first + 1);
        let text = line.slice(second + 1);
        if (text.includes('\\')) text = text.replace(/\\(.)/g, (_, letter) => UNESCAPED[letter] ?? letter);
        tally.add({ id: Number(line.slice(0, first)), share: Number(line.slice(first + 1, second)), text });
      }
    }
  });

async function readByHand(name, count, connections) {
  const [tally, width] = [new Tally(), Math.ceil(count / connections)];
  const range = (part) => (connections === 1 ? '' : ` WHERE id >= ${part * width} AND id < ${(part + 1) * width}`);
  await Promise.all(
    Array.from({ length: connections }, (_, part) => copyOut(`SELECT * FROM ${name}${range(part)}`, tally)),
  );
  return tally.answer;
}

async function compare() {
  const rows = Array.from({ length: scaled(1e6) }, (_, id) => rowOf(id));
  const row = async (work, sides, rounds) => atRate(`postgres: ${work}`, PEER, await alternate(sides, rounds), 0.9);
  const writing = (write) => () =>
    withTable(async (name) => {
      await sql('CHECKPOINT');
      const start = performance.now();
      await write(name);
      return new Timed(performance.now() - start, await readByHand(name, rows.length, 1));
    });
  const written = await row(`writing ${rows.length.toLocaleString('en')} rows`, {
    ours: writing((name) => writeRows(`${DATABASE}/${name}`, rows, { schema: SCHEMA, mode: 'append' })),
    [PEER]: writing((name) => copyIn(name, rows)),
  });
  return withTable(async (name) => {
    await copyIn(name, rows);
    await sql(`VACUUM ANALYZE ${name}`);
    const reading = (connections) => ({
      ours: () => Tally.of(readRows(`${DATABASE}/${name}?numPartitions=${connections}`)),
      [PEER]: () => readByHand(name, rows.length, connections),
    });
    const rounds = { warmUp: 2, rounds: 7 };
    return [
      written,
      await row('reading them', reading(1), rounds),
      await row('reading them in 2 partitions', reading(2), rounds),
    ];
  });
}

export const postgres = () => withService('postgres', compare);

/** Copies ten times as many rows, in a process of its own, which must not take much more memory. */
export async function postgresMemory() {
  const figures = {};
  const copyOf = (count) => (from) =>
    withTable(async (to) => {
      await sql(
        `INSERT INTO ${from} SELECT n, n / 7::float8, 'row ' || n || ' of the benchmark' FROM generate_series(1, ${count}) n`,
      );
      for (const way of ['copy()', 'DataFrame']) {
        const job = freshJob('copy.cjs', way, `${DATABASE}/${from}`, `${DATABASE}/${to}?mode=overwrite`);
        const { answer: peak, millis } = await job();
        ok(peak < 300, `Copying ${count} rows by ${way} took ${peak} MB.`);
        equal((await sql(`SELECT count(*)::int FROM ${to}`)).rows[0].count, count);
        figures[`${count.toLocaleString('en')} rows between PostgreSQL tables by ${way}`] =
          `${(millis / 1000).toFixed(1)} s, ${peak} MB`;
      }
    });
  await withService('postgres', async () => {
    for (const count of [scaled(500_000), scaled(5e6)]) await withTable(copyOf(count));
  });
  return figures;
}
