import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SparklySession, udf } from '@sparkly/session';
import fc from 'fast-check';
import { folders } from './folders';
import { savedForms } from './saved-forms';
import { contents, filesIn, scratch, session } from './support';
import { writing } from './writing';

const spark = session('embedded');
const { path, file, folder } = scratch();

savedForms(spark);
writing(spark);
folders(spark);

describe('overwriting', () => {
  test('a failure leaves the old data whole, and nothing else', async () => {
    const target = path();
    await spark.range(3).write.byUrl(`parquet:${target}`);
    const before = filesIn(target);
    const failing = spark.range(500_000).selectExpr('10 / (id - 400000) AS id');
    for (const mode of ['overwrite', 'append']) {
      await expect(failing.write.byUrl(`parquet:${target}`, { mode })).rejects.toMatchObject({
        condition: 'DIVIDE_BY_ZERO',
      });
    }
    expect(readdirSync(target).sort()).toEqual(before);
    expect(readdirSync(dirname(target))).toEqual(['out']);
  });

  test('a job may overwrite what it reads, through a symbolic link too', async () => {
    const [target, link] = [path(), path()];
    await spark.range(2).write.byUrl(`json:${target}`);
    symlinkSync(target, link);
    await spark.read.byUrl(`json:${link}`).selectExpr('id + 10 AS id').write.byUrl(`json:${link}?mode=overwrite`);
    expect(await spark.read.byUrl(`json:${target}`).collect()).toEqual([{ id: 10n }, { id: 11n }]);
  });

  test('the working folder is not deleted', async () => {
    const [before, inner] = [process.cwd(), join(folder({ 'inner/keep.txt': 'x' }), 'inner')];
    process.chdir(inner);
    const outcome = await spark
      .range(1)
      .write.byUrl(`csv:${dirname(inner)}?mode=overwrite`)
      .catch((error) => error);
    process.chdir(before);
    expect(outcome.message).toMatch(/working folder/);
    expect(readdirSync(inner)).toEqual(['keep.txt']);
  });

  test('of two first writes to one place, one fails', async () => {
    const url = `parquet:${path()}`;
    const outcomes = await Promise.allSettled([spark.range(1).write.byUrl(url), spark.range(1).write.byUrl(url)]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(await spark.read.byUrl(url).count()).toBe(1);
  });
});

describe('paths', () => {
  test('names with signs of globs and SQL are only names', async () => {
    const target = path("it's [a] {b} * é");
    await spark
      .sql("SELECT 1 AS file_index, 'x' AS p UNION ALL SELECT 2, repeat('語', 70)")
      .write.byUrl(`parquet:${target}?partitionBy=p`);
    expect((await contents(spark.read.byUrl(`parquet:${target}`))).rows).toEqual([
      [1, 'x'],
      [2, '語'.repeat(70)],
    ]);
  });

  test('a missing file suggests its neighbour, and an empty folder is not no rows', async () => {
    const data = folder({ 'orders.csv': 'a\n' });
    await expect(spark.read.byUrl(`csv:${data}/ordres.csv`).count()).rejects.toMatchObject({
      code: 'NOT_FOUND',
      message: expect.stringMatching(/orders\.csv/),
    });
    await expect(spark.read.byUrl(`csv:${data}/*.tsv`).count()).rejects.toMatchObject({ condition: 'PATH_NOT_FOUND' });
    mkdirSync(join(data, 'empty'));
    await expect(spark.read.byUrl(`csv:${data}/empty`).count()).rejects.toMatchObject({
      condition: 'UNABLE_TO_INFER_SCHEMA',
    });
  });

  test('a file beside partition folders is not silently left out', async () => {
    const data = folder({ 'a.csv': '1\n', 'p=1/b.csv': '2\n' });
    await expect(spark.read.byUrl(`csv:${data}`).count()).rejects.toMatchObject({
      condition: 'CONFLICTING_PARTITION_COLUMN_NAMES',
    });
  });

  test('a filter on a partition column opens only those folders', async () => {
    const target = path();
    await spark.range(2).selectExpr('id', 'id AS p').write.byUrl(`parquet:${target}?partitionBy=p`);
    writeFileSync(join(target, 'p=1', 'broken.parquet'), 'not Parquet');
    const all = spark.read.byUrl(`parquet:${target}`);
    expect(await all.filter('p < 1').count()).toBe(1);
    await expect(all.count()).rejects.toMatchObject({
      code: 'MALFORMED_DATA',
      message: expect.stringMatching(/broken\.parquet/),
    });
  });

  test("a filter skips the Parquet data that the footer's statistics rule out", async () => {
    const target = path();
    await spark.range(1000).write.parquet(target);
    const low = join(target, filesIn(target).at(-1));
    writeFileSync(low, readFileSync(low).fill(0xff, 4, 200));
    await spark.range(5000, 5002).write.mode('append').parquet(target);
    expect(await spark.read.parquet(target).filter('id > 5000').collect()).toEqual([{ id: 5001n }]);
    await expect(spark.read.parquet(target).collect()).rejects.toMatchObject({ code: 'MALFORMED_DATA' });
  });

  test('a file that is saved again is read again', async () => {
    const name = file('a\n1\n');
    const frame = spark.read.byUrl(`csv:${name}?header=true&inferSchema=true`);
    expect(await frame.collect()).toEqual([{ a: 1 }]);
    writeFileSync(name, 'b\nx\n');
    expect(await frame.collect()).toEqual([{ b: 'x' }]);
  });
});

test.each([
  ['samplingRatio=0.1', 'UNSUPPORTED_FEATURE'],
  ['timeZone=Asia/Tokyo', 'UNSUPPORTED_FEATURE'],
  ['header=yes', 'INVALID_OPTION'],
  ['encoding=klingon', 'INVALID_OPTION'],
  ['quote=ab', 'INVALID_OPTION'],
  ['hedaer=true', 'INVALID_OPTION'],
])('%s is refused, not ignored', async (option, code) => {
  await expect(spark.read.byUrl(`csv:${file('1\n')}?${option}`).collect()).rejects.toMatchObject({ code });
});

test("a local time that the session's zone skips is not moved", async () => {
  const oslo = new SparklySession({ engine: 'embedded', options: { 'spark.sql.session.timeZone': 'Europe/Oslo' } });
  const options = { timestampNTZFormat: 'd.M.yyyy H:mm' };
  const times = oslo.read.schema('t timestamp_ntz').csv(file('31.3.2024 2:30\n'), options);
  expect(await times.collect()).toEqual([{ t: '2024-03-31T02:30:00' }]);
  await expect(times.write.csv(path(), options)).rejects.toMatchObject({ code: 'UNSUPPORTED_FEATURE' });
  await oslo.stop();
});

test('a write of a negative zero calls a UDF once for each row', async () => {
  let calls = 0;
  const zero = udf(() => [0, -0][calls++ % 2], 'double');
  const url = `parquet:${path()}`;
  await spark.range(600).select(zero('id').alias('x')).write.byUrl(url);
  expect([calls, await spark.read.byUrl(url).filter("string(x) = '-0.0'").count()]).toEqual([600, 300]);
});

test('JSON that is nested too deep is refused', async () => {
  for (const depth of [150, 200_000]) {
    const name = file(`{"a":${'['.repeat(depth)}${']'.repeat(depth)}}`, 'deep.json');
    await expect(spark.read.byUrl(`json:${name}`).count()).rejects.toThrow(/nested deeper than the limit of 100/);
  }
});

test('any text survives a trip through CSV, where the reader detects its form', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 ,;|\t"\\\n\r#é\0'), minLength: 1, maxLength: 6 });
  const rows = fc.array(fc.tuple(fc.option(text), fc.option(text)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(rows, fc.constantFrom(['a'], ['a', 'b']), async (pairs, names) => {
    const url = `csv:${path()}?header=true`;
    const written = pairs.map((pair) => pair.slice(0, names.length));
    await spark.createDataFrame(written, names.map((name) => `${name} string`).join()).write.byUrl(url);
    const read = (options = {}) => spark.read.byUrl(url, options).collect({ rows: 'arrays' });
    // Two backslashes before a closing quote are one in Spark's own way of writing, so the reader asks.
    const mayAsk = written.flat().some((text) => text?.endsWith('\\\\'));
    const asked = (error) =>
      mayAsk && /option escape/.test(error.message) ? read({ escape: '"' }) : Promise.reject(error);
    expect(await read().catch(asked)).toEqual(written);
  });
  await fc.assert(property, { seed: 9, numRuns: 120 });
});
