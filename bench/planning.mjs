// What it costs to plan and run wide, deep and many-source jobs over a few rows, at one and at ten times the size.
import { equal } from 'node:assert';
import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { F } from '@sparkly/session';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const repeated = (count, start, step) => times(count, (index) => index).reduce(step, start);

/** Each has its smaller size, and gives a job of one row. */
const JOBS = {
  columns: [200, (spark, size) => spark.range(1).select(times(size, (n) => F.col('id').plus(n).alias(`c${n}`)))],
  'fields dropped from a struct ten times as wide': [
    5,
    (spark, size) =>
      spark
        .range(1)
        .select(F.struct(times(size * 10, (n) => F.col('id').alias(`f${n}`))).alias('s'))
        .select(F.col('s').dropFields(...times(size, (n) => `f${n}`))),
  ],
  'steps in a row': [
    100,
    (spark, size) => repeated(size, spark.range(1), (frame) => frame.withColumn('id', F.col('id').plus(1))),
  ],
  'nested map functions': [
    5,
    (spark, size) =>
      spark.range(1).selectExpr(repeated(size, "map('a', id)", (map) => `map_filter(${map}, (k, v) -> v >= 0)`)),
  ],
  'Parquet files in unionByName': [
    40,
    (spark, size, folder) =>
      times(size, (n) => spark.read.byUrl(`parquet:${folder}/${n}.parquet`))
        .reduce((all, next) => all.unionByName(next))
        .agg(F.sum('id')),
  ],
};

export async function planning(spark, folder) {
  await spark.range(3).write.byUrl(`parquet:${folder}/first`);
  const file = readdirSync(join(folder, 'first')).find((name) => name.endsWith('.parquet'));
  times(400, (n) => copyFileSync(join(folder, 'first', file), join(folder, `${n}.parquet`)));
  const figures = {};
  for (const [name, [size, job]] of Object.entries(JOBS)) {
    const millis = [];
    // The first run warms the code up.
    for (const count of [size, size, size * 10]) {
      const start = performance.now();
      equal((await job(spark, count, folder).collect()).length, 1);
      millis.push(Math.round(performance.now() - start));
    }
    figures[`ms for ${size}, then ${size * 10} ${name}`] = millis.slice(1);
  }
  return figures;
}
