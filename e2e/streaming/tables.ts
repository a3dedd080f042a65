// Streams from one table of a SQL store into another, on one engine.
import { randomUUID } from 'node:crypto';
import { schemaOf } from '@sparkly/core';
import { resolveWrite, runWrite, writeRemotePartition } from '@sparkly/core/spi';
import { uniqueName, useProxy } from '../../services/helpers';
import { useSqlStore, type SqlStore } from './sql-stores';
import { catchUp, crashAfterCommit, idsOf, range, rows, streamingOn, until } from './support';

const SCHEMA = 'id int, kind string';

export function testTableStreams(store: SqlStore, engine: string) {
  const { spark, newPath } = streamingOn(engine);
  const { url, sql, table, append, port, hasStage } = useSqlStore(store);
  const proxy = useProxy(port);

  test('a missing table is created, and a batch that is run again adds nothing', async () => {
    const [from, to, checkpoint] = [await table('(id INT PRIMARY KEY, kind TEXT)'), url(uniqueName()), newPath()];
    const stream = spark.readStream.byUrl(url(`${from}?cursor=id`)).repartition(2);
    await append(from, rows(0, 5));
    await crashAfterCommit(stream, to, checkpoint);
    await append(from, rows(5, 9));
    const { id } = await catchUp(stream, to, checkpoint);
    expect([await idsOf(spark.read.byUrl(to)), await hasStage(id)]).toEqual([range(0, 9), false]);
  });

  test('upsert follows updates, and a batch that is run again undoes no later change', async () => {
    const from = await table('(id INT PRIMARY KEY, kind TEXT, version INT)', "(1, 'old', 1), (2, 'old', 1)");
    const [copy, checkpoint] = [uniqueName(), newPath()];
    const [stream, to] = [
      spark.readStream.byUrl(url(`${from}?cursor=version`)),
      url(`${copy}?upsert=true&primaryKey=id`),
    ];
    await crashAfterCommit(stream, to, checkpoint);
    await sql(
      `UPDATE ${copy} SET kind = 'edited' WHERE id = 1; UPDATE ${from} SET kind = 'new', version = 2 WHERE id = 2`,
    );
    await catchUp(stream, to, checkpoint);
    expect(await spark.read.byUrl(to).orderBy('id').select('kind').collect()).toEqual([
      { kind: 'edited' },
      { kind: 'new' },
    ]);
  });

  if (engine !== 'embedded') return;

  test('a live query outlasts a server that is unreachable for a while', async () => {
    const [from, to] = [await table('(id INT PRIMARY KEY, kind TEXT)'), await table('(id INT, kind TEXT)')];
    const stream = spark.readStream.byUrl(url(`${from}?cursor=id`, proxy().port));
    const query = await stream.writeStream.byUrl(url(to, proxy().port), { checkpointLocation: newPath() });
    const holds = (count: number) => until(async () => (await spark.read.byUrl(url(to)).count()) >= count);
    await append(from, rows(0, 5));
    await holds(5);
    proxy().breakAfter(0, 'cut');
    await append(from, rows(5, 9));
    await until(() => proxy().struck);
    proxy().heal();
    await holds(9);
    await query.stop();
    await until(() => proxy().connections === 0);
    expect(await idsOf(spark.read.byUrl(url(to)))).toEqual(range(0, 9));
  });

  describe('a batch', () => {
    async function* only(some) {
      yield some;
    }
    async function write(name: string, batch, produce) {
      const found = await resolveWrite(url(name), { mode: 'append', batch });
      await runWrite(found.kind === 'sink' && found.sink, schemaOf(SCHEMA), {}, produce);
    }
    const task = (job, some) => writeRemotePartition(job.remote, only(some), { partition: 0, attempt: 0 });

    test("takes the rows of a task that ran twice once, and none of a killed run's", async () => {
      const [name, batch] = [uniqueName(), { queryId: randomUUID(), batchId: 0, isRepeat: true }];
      let [staged, kill] = [false, undefined];
      const killed = write(name, batch, async (job) => {
        await task(job, rows(0, 4));
        staged = true;
        await new Promise((_, reject) => (kill = reject));
      });
      await until(() => staged);
      await write(name, batch, async (job) =>
        (await Promise.all([rows(0, 2), rows(0, 2), rows(2, 4)].map((some) => task(job, some)))).slice(1),
      );
      expect([await idsOf(spark.read.byUrl(url(name))), await hasStage(batch.queryId)]).toEqual([range(0, 4), false]);
      kill(new Error('killed'));
      await expect(killed).rejects.toThrow('killed');
    });

    test("is written once when an earlier run's commit lands after the next has begun", async () => {
      const [name, batch] = [
        await table('(id INT PRIMARY KEY, kind TEXT)'),
        { queryId: randomUUID(), batchId: 0, isRepeat: true },
      ];
      const send = (job) => job.writePartitions([only(rows(0, 3))]);
      await write(name, batch, async (job) => {
        await write(name, batch, send);
        return send(job);
      });
      expect(await idsOf(spark.read.byUrl(url(name)))).toEqual(range(0, 3));
    });
  });
}
