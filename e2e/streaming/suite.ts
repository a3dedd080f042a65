// What must hold on both engines.
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { F, Observation, Window } from '@sparkly/session';
import { uniqueName } from '../../services/helpers';
import {
  batchesOf,
  catchUp,
  crashAfterCommit,
  idsOf,
  jsonLines,
  put,
  range,
  rows,
  sorted,
  streamingOn,
} from './support';
import { readersOf, rowsOf } from './tape';

export function streamingSuite(engine) {
  const { spark, newPath, newTape } = streamingOn(engine);
  const isEmbedded = engine === 'embedded';
  const kinds = () => spark.createDataFrame([['odd', 1]], 'kind string, weight int');

  test('a query goes on from its checkpoint, into a table that it makes', async () => {
    const [{ stream, add, folder }, checkpoint, table] = [newTape(6), newPath(), uniqueName()];
    const job = stream.filter('id > 1').join(kinds(), 'kind');
    const first = await catchUp(job, `table://${table}`, checkpoint);
    add(6, 10);
    const second = await catchUp(job, `table://${table}`, checkpoint);
    const third = await catchUp(job, `table://${table}`, checkpoint);
    expect(await idsOf(spark.table(table))).toEqual([3, 5, 7, 9]);
    expect([first, second, third].map((query) => query.lastProgress?.batchId)).toEqual([0, 1, undefined]);
    expect([second.id === first.id, second.runId === first.runId]).toEqual([true, false]);
    expect(readersOf(folder).includes(process.pid)).toBe(isEmbedded);
  });

  test("a connector's sink gets the batch where the rows are, and skips one that it has", async () => {
    const [{ stream, add }, sink, checkpoint] = [newTape(3), newTape(), newPath()];
    await crashAfterCommit(stream, sink.url, checkpoint);
    add(3, 5);
    await catchUp(stream, sink.url, checkpoint);
    expect(rowsOf(sink.folder).map(({ id, batch }) => [id, batch])).toEqual(
      range(0, 5).map((id) => [id, Number(id > 2)]),
    );
  });

  test('a batch that is run again replaces its own files, and no others', async () => {
    const [{ stream, add }, folder, checkpoint] = [newTape(4), newPath(), newPath()];
    const url = `parquet:${folder}?partitionBy=kind`;
    await catchUp(stream, url, checkpoint);
    add(4, 8);
    await crashAfterCommit(stream, url, checkpoint);
    await spark.createDataFrame(rows(8, 9), 'id int, kind string').write.mode('append').byUrl(url);
    const { lastProgress } = await catchUp(stream, url, checkpoint);
    expect([lastProgress.batchId, await idsOf(spark.read.byUrl(`parquet:${folder}`))]).toEqual([1, range(0, 9)]);
  });

  test('a folder gives each file once, with its partitions, at most maxFilesPerTrigger at a time', async () => {
    const [folder, checkpoint] = [newPath(), newPath()];
    put(folder, 'day=1/a [1].csv', 'id\n1\n');
    put(folder, 'day=2/b.csv', 'id\n2\n');
    put(folder, 'day=3/c.csv', 'id\n3\n');
    const stream = spark.readStream.byUrl(`csv:${folder}?header=true&inferSchema=true&maxFilesPerTrigger=2`);
    const job = stream.selectExpr('id * 10 + day AS id');
    expect(await batchesOf(job, checkpoint)).toEqual([[11, 22], [33]]);
    put(folder, 'day=1/0.csv', 'id\n4\n');
    expect(await batchesOf(job, checkpoint)).toEqual([[41]]);
  });

  test('partition columns that a given schema lacks stay as they were at the first start', async () => {
    const [folder, checkpoint] = [newPath(), newPath()];
    const streamOf = (schema = 'id int') => spark.readStream.byUrl(`json:${folder}`, { schema });
    const job = streamOf().selectExpr("IF(typeof(day) = 'string', id, -id) AS id");
    put(folder, 'day=x/a.json', '{"id":1}');
    expect(await batchesOf(job, checkpoint)).toEqual([[1]]);
    rmSync(join(folder, 'day=x'), { recursive: true });
    expect(await batchesOf(job, checkpoint)).toEqual([]);
    put(folder, 'day=007/a.json', '{"id":2}');
    expect(await batchesOf(job, checkpoint)).toEqual([[2]]);
    rmSync(join(folder, 'day=007'), { recursive: true });
    put(folder, 'day=3/hour=4/a.json', '{"id":3}');
    await expect(batchesOf(job, checkpoint)).rejects.toThrow(/partition column `hour`/);
    const widened = streamOf('id int, day int, hour int').selectExpr('day + hour AS id');
    expect(await batchesOf(widened, checkpoint)).toEqual([[7]]);
  });

  test('a query never reads its own output or checkpoint', async () => {
    const [folder, checkpoint] = [newPath(), newPath()];
    put(folder, 'a.json', '{"id":1}');
    const flat = spark.readStream.byUrl(`json:${folder}`, { schema: 'id int' });
    const deep = spark.readStream.byUrl(`json:${folder}?recursiveFileLookup=true`, { schema: 'id int' });
    await expect(catchUp(flat, `json:${folder}/`, newPath())).rejects.toThrow(/its own rows/);
    expect(await batchesOf(deep, join(folder, 'state'))).toEqual([[1]]);
    expect(await batchesOf(deep, join(folder, 'state'))).toEqual([]);
    rmSync(join(folder, 'state'), { recursive: true });
    await catchUp(deep, `json:${folder}/out`, checkpoint);
    await expect(catchUp(deep, `json:${folder}/out`, checkpoint)).rejects.toThrow(/its own rows/);
    expect(await idsOf(spark.read.json(join(folder, 'out')))).toEqual([1]);
  });

  test("Spark's own way: format, schema, load and start, with an empty folder and the hidden column", async () => {
    const [folder, out] = [newPath(), newPath()];
    put(folder, '_SUCCESS', '');
    const stream = spark.readStream.format('json').schema('id int').option('maxFilesPerTrigger', 5).load(folder);
    const query = await stream
      .select('id', '_metadata.file_name')
      .writeStream.format('json')
      .outputMode('append')
      .option('checkpointLocation', newPath())
      .option('path', out)
      .start();
    await query.processAllAvailable();
    expect(existsSync(out)).toBe(true);
    put(folder, 'a.json', jsonLines(rows(0, 1)));
    await query.processAllAvailable();
    await query.stop();
    expect(await spark.read.json(out).collect()).toEqual([{ file_name: 'a.json', id: 0n }]);
  });

  test('a stream works in views and SQL, and two streams in a union', async () => {
    const [one, other, checkpoint] = [newTape(4), newTape(0), newPath()];
    one.stream.createOrReplaceTempView('events');
    kinds().createOrReplaceTempView('kinds');
    await spark.execute('CREATE OR REPLACE TEMP VIEW shifted (id, kind) AS SELECT id + 100, kind FROM events');
    const job = spark.sql(
      `WITH odd AS (SELECT id FROM shifted WHERE kind IN (SELECT max(kind) FROM kinds))
       SELECT id FROM odd UNION ALL SELECT id FROM :other`,
      { other: other.stream },
    );
    const frames = [job, spark.readStream.table('shifted'), spark.sql('SELECT kind AS events FROM kinds')];
    expect(frames.map(({ isStreaming }) => isStreaming)).toEqual([true, true, false]);
    expect(await job.dtypes()).toEqual([['id', 'int']]);
    expect(await batchesOf(job, checkpoint)).toEqual([[101, 103]]);
    other.add(0, 2);
    expect(await batchesOf(job, checkpoint)).toEqual([[0, 1]]);
    expect(await spark.execute('DESCRIBE shifted')).toHaveLength(2);
    await spark.execute('DROP VIEW shifted');
    await expect(spark.sql('SELECT * FROM shifted').count()).rejects.toMatchObject({
      condition: 'TABLE_OR_VIEW_NOT_FOUND',
    });
  });

  test('a batch takes any step, and each draws its own random values', async () => {
    const { stream } = newTape(4, { maxRowsPerTrigger: 2 });
    const seen = [];
    const query = await stream
      .withColumn('token', F.uuid())
      .writeStream.trigger({ availableNow: true })
      .foreachBatch(async (batch, id) => {
        batch.cache().createOrReplaceTempView('batch');
        const [{ total, tokens }] = await spark
          .sql('SELECT sum(id) total, collect_list(token) tokens FROM batch')
          .collect();
        seen.push({ batch, id, total, tokens });
      })
      .start();
    await query.awaitTermination();
    expect(seen.map(({ batch, id, total }) => [batch.isStreaming, batch.isCached, id, total])).toEqual([
      [false, false, 0, 1n],
      [false, false, 1, 5n],
    ]);
    expect(new Set(seen.flatMap(({ tokens }) => tokens)).size).toBe(4);
    await expect(seen[0].batch.count()).rejects.toThrow(/Batch 0 is over/);
    expect(await spark.catalog.dropTempView('batch')).toBe(true);
  });

  test('a store that is down on an executor is waited for', async () => {
    const { stream, folder } = newTape(2);
    const [batches, waits] = [[], []];
    const query = await stream.writeStream
      .trigger({ once: true })
      .foreachBatch(async (batch, id) => {
        if (waits.length === 0) writeFileSync(join(folder, 'down'), '');
        batches.push([id, await idsOf(batch)]);
      })
      .start({ onRetry: (error) => waits.push(error.name) && rmSync(join(folder, 'down')) });
    await query.awaitTermination();
    expect([waits, batches]).toEqual([['ConnectionError'], [[0, [0, 1]]]]);
  });

  describe('steps', () => {
    const sql = (text) => (s) => spark.sql(text, { s, ...(text.includes(':k') && { k: kinds() }) });

    test.each([
      ['an aggregate', (s) => s.groupBy('kind').count()],
      ['an aggregate', (s) => s.groupBy('kind').sum()],
      ['the aggregate max', (s) => s.select(F.max('id'))],
      ['the aggregate count', (s) => s.selectExpr('1 + COUNT(*)')],
      ['a pivot', (s) => s.groupBy().pivot('kind').count()],
      ['dropDuplicates', (s) => s.dropDuplicates('id').filter('id > 0')],
      ['a window', (s) => s.withColumn('n', F.rowNumber().over(Window.orderBy('id')))],
      ['monotonically_increasing_id', (s) => s.zipWithIndex()],
      ['a sort', (s) => s.sort('id')],
      ['a sort', (s) => s.transpose()],
      ['a limit', (s) => s.limit(1)],
      ['a sample', (s) => s.sample(0.5)],
      ['describe', (s) => s.describe()],
      ['cache', (s) => s.cache()],
      ['observe', (s) => s.observe(new Observation(), F.count('*'))],
      ['another stream', (s) => s.join(newTape().stream, 'id')],
      ['another stream', (s) => s.as('id int').join(s, 'id')],
      ['the right side of a left join', (s) => kinds().join(s, 'kind', 'left')],
      ['the right side of a semi join', (s) => kinds().join(s, 'kind', 'semi')],
      ['the left side of a full join', (s) => s.join(kinds(), 'kind', 'full')],
      ['a union with rows that are no stream', (s) => s.select('kind').union(kinds().select('kind'))],
      ['except', (s) => s.select('kind').except(kinds().select('kind'))],
      ['a subquery', (s) => kinds().filter(s.exists())],
      ['an aggregate', sql('SELECT kind FROM :s GROUP BY kind')],
      ['the aggregate sum', sql('WITH w AS (SELECT * FROM :s) SELECT * FROM (SELECT sum(id) FROM w)')],
      ['an aggregate', sql('FROM :s |> AGGREGATE count(*)')],
      ['DISTINCT', sql('SELECT DISTINCT kind FROM :s')],
      ['a sort', sql('SELECT * FROM :s ORDER BY id')],
      ['a limit', sql('SELECT * FROM :s LIMIT 1')],
      ['a window', sql('SELECT lag(id) OVER (ORDER BY id) FROM :s')],
      ['UNION without ALL', sql('SELECT * FROM :s UNION SELECT * FROM :s')],
      ['the left side of a right join', sql('SELECT * FROM :s RIGHT JOIN :k USING (kind)')],
      ['a subquery', sql('SELECT * FROM :k WHERE kind IN (SELECT kind FROM :s)')],
      ['a subquery', (s) => (s.createOrReplaceTempView('v'), kinds().filter('weight < (SELECT id FROM v)'))],
    ])('%s is refused before anything is written (%#)', async (what, build) => {
      const [folder, checkpoint] = [newPath(), newPath()];
      const error = await catchUp(build(newTape(2).stream), `json:${folder}`, checkpoint).catch((thrown) => thrown);
      expect(error).toMatchObject({ name: 'UnsupportedFeatureError', message: expect.stringContaining(what) });
      expect([error.message.includes('foreachBatch'), existsSync(folder), readdirSync(checkpoint)]).toEqual([
        true,
        false,
        [],
      ]);
    });

    test('a seed in SQL, which every batch would use again, is refused', async () => {
      await expect(batchesOf(newTape(1).stream.selectExpr('rand(1) AS id'))).rejects.toThrow(/Leave the seed out/);
    });

    test('steps that treat rows one by one give what a batch job gives', async () => {
      const { stream, url } = newTape(4, { maxRowsPerTrigger: 3 });
      const job = (frame) =>
        kinds()
          .groupBy('kind')
          .count()
          .join(frame.as('id int, kind string').na.fill(0), 'kind', 'right')
          .join(spark.range(1), 'id', 'anti')
          .select(F.explode(F.expr('array(id, aggregate(array(id, 10), 0, (a, b) -> a + b))')).alias('id'));
      expect(sorted((await batchesOf(job(stream))).flat())).toEqual(await idsOf(job(spark.read.byUrl(url))));
    });

    test('an action on a stream is refused, and so is writeStream on other rows', async () => {
      const { stream } = newTape(1);
      stream.createOrReplaceTempView('endless');
      const actions = [
        () => stream.count(),
        () => stream.show(),
        () => stream.checkpoint(),
        () => stream.write.json(newPath()),
        () => spark.execute('SELECT * FROM endless'),
        () => spark.execute('CREATE TABLE never USING parquet AS SELECT * FROM endless'),
      ];
      for (const action of actions) await expect(action()).rejects.toThrow(/are a stream.*writeStream/);
      expect(() => kinds().writeStream).toThrow(/use write\./);
    });
  });
}
