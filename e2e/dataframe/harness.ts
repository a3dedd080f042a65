import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SparklySession } from '@sparkly/session';
import { assertRowsEqual } from '@sparkly/testing';

export const OPTIONS = { 'spark.sql.session.timeZone': 'UTC', 'spark.sql.shuffle.partitions': 2 };

/** A short-lived JVM gains nothing from the optimising compiler. */
export const QUICK_JVM = { JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC' };

export function sparkAddress() {
  const address = process.env.SPARKLY_TEST_SPARK;
  if (!address) throw new Error('These tests need SPARKLY_TEST_SPARK=sc://…, which "npm test" sets.');
  return address;
}

/** A session that stops after the enclosing block. */
export function sessionOn(engine, Session = SparklySession) {
  const spark = new Session({ engine, options: OPTIONS, temporaryWarehouse: true });
  afterAll(() => spark.stop());
  return spark;
}

/** Gives a new path with each call, in a folder that is removed after the enclosing block. */
export function scratchPaths() {
  const folder = mkdtempSync(join(tmpdir(), 'sparkly-e2e-'));
  let count = 0;
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return () => join(folder, `path${++count}`);
}

export function people(spark) {
  const rows = [
    [1, 'Ann', 'ops', 30, 10.5],
    [2, 'Bob', 'ops', 40, null],
    [3, 'Cy', 'dev', 30, NaN],
    [4, null, 'dev', null, 2.0],
    [5, 'Eve', null, 50, 4.0],
  ];
  return spark.createDataFrame(rows, 'id int, name string, team string, age int, score double');
}

export const arrays = (frame) => frame.collect({ rows: 'arrays' });

/**
 * Each case is a name, a DataFrame, its columns with their types, and its rows. Rows are in order if the name says
 * "in order". Every expectation is what Apache Spark answers.
 */
export function answers(cases) {
  test.each(cases)('%s', async (name, build, columns, rows) => {
    const frame = await build();
    expect((await frame.schema()).simpleString()).toBe(`struct<${columns}>`);
    assertRowsEqual(
      await arrays(frame),
      rows,
      name.includes('in order') ? { ignoreOrder: false } : { ignoreOrderDepth: 1 },
    );
  });
}

/** Each case is a name, a DataFrame, and the name and condition of the error that collecting it gives. */
export function failures(cases) {
  test.each(cases)('%s', async (_, build, name, condition) => {
    await expect(arrays(build())).rejects.toMatchObject({ name, condition });
  });
}
