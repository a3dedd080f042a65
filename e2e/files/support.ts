import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { SparklySession } from '@sparkly/session';

export const UTC = { 'spark.sql.session.timeZone': 'UTC', 'spark.sql.shuffle.partitions': '2' };

export function sparkAddress() {
  const address = process.env.SPARKLY_TEST_SPARK;
  if (!address) throw new Error('These tests need a running Spark in SPARKLY_TEST_SPARK. npm test starts one.');
  return address;
}

/** A scratch folder for the tests of one file. */
export function scratch() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'sparkly-files-')));
  let count = 0;
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  /** A new path, at which nothing exists yet. */
  const path = (name = 'out') => {
    const folder = join(root, String(count++));
    mkdirSync(folder);
    return join(folder, name);
  };
  const folder = (files) => {
    const top = path('data');
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(top, name)), { recursive: true });
      writeFileSync(join(top, name), content as string);
    }
    return top;
  };
  return { root, path, folder, file: (content, name = 'data.csv') => join(folder({ [name]: content }), name) };
}

/** A session that stops after the tests of its file. */
export function session(engine, settings = {}) {
  const spark = new SparklySession({ engine, options: UTC, ...settings });
  afterAll(() => spark.stop());
  return spark;
}

const ordered = (rows) => {
  const key = (row) => JSON.stringify(row, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  return rows.toSorted((left, right) => (key(left) < key(right) ? -1 : 1));
};

/** A DataFrame's columns, and its rows in a fixed order. */
export async function contents(frame) {
  const [schema, rows] = await Promise.all([frame.schema(), frame.collect({ rows: 'arrays' })]);
  return { columns: schema.simpleString().slice('struct<'.length, -1), rows: ordered(rows) };
}

export const table = (columns, rows) => ({ columns, rows: ordered(rows) });

/** The visible files below a folder, with forward slashes. */
export function filesIn(folder) {
  return (readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => statSync(join(folder, name)).isFile() && !/(^|\/)\./.test(name))
    .sort();
}

export const textIn = (folder) =>
  filesIn(folder)
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('');
