import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { SparklySession } from '@sparkly/session';
import { expectNoPasswordIn, PASSWORD } from '../faults/support';
import { folderFeed, SCHEMA, startJob } from './killing';
import { batchesOf, catchUp, idsOf, jsonLines, put, range, rows, streamingOn } from './support';

const { spark, newPath, newTape } = streamingOn('embedded');
const start = (stream, checkpointLocation) => stream.writeStream.foreachBatch(() => {}).start({ checkpointLocation });
const bytesIn = (folder) => readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);

test('it is two small files, without secrets, however many batches have run', async () => {
  const checkpoint = newPath();
  await batchesOf(newTape(40, { maxRowsPerTrigger: 1, password: PASSWORD }).stream, checkpoint);
  expect(readdirSync(checkpoint).sort()).toEqual(['progress.json', 'sparkly-checkpoint.json']);
  expect(bytesIn(checkpoint)).toBeLessThan(500);
  expectNoPasswordIn(checkpoint);
});

test("a named query keeps it under the session's spark.sql.streaming.checkpointLocation", async () => {
  const root = newPath();
  await spark.conf.set('spark.sql.streaming.checkpointLocation', root);
  await batchesOf(newTape(1).stream, undefined, undefined, { queryName: 'named' });
  await spark.conf.unset('spark.sql.streaming.checkpointLocation');
  expect(existsSync(join(root, 'named', 'progress.json'))).toBe(true);
});

test('one of version 1 still opens, with its unfinished batch and its kept columns', async () => {
  const [checkpoint, folder] = [newPath(), newPath()];
  cpSync(join(__dirname, 'checkpoint-v1'), checkpoint, { recursive: true });
  for (const id of range(0, 3)) put(folder, `${id}.json`, jsonLines([{ id, added: true }]));
  const stream = spark.readStream.byUrl(`json:${folder}`).selectExpr('id + size(array(*)) * 10 AS id');
  expect(await batchesOf(stream, checkpoint, undefined, { sourceMoved: true })).toEqual([[11], [12]]);
});

describe('one query at a time', () => {
  test('of several that start together one runs, and the next may once it has stopped', async () => {
    const [{ stream }, checkpoint] = [newTape(1), newPath()];
    const outcomes = await Promise.allSettled(range(0, 3).map(() => start(stream, checkpoint)));
    expect(outcomes.map(({ reason }) => reason?.code ?? 'runs').sort()).toEqual([
      'ALREADY_EXISTS',
      'ALREADY_EXISTS',
      'runs',
    ]);
    await spark.streams.active[0].stop();
    expect((await start(stream, checkpoint)).isActive).toBe(true);
  });

  test('another process is refused while it lives, even if it is paused, and blocks nothing once it is killed', async () => {
    const [{ url: from }, checkpoint] = [folderFeed(newPath()), newPath()];
    const job = startJob({ from, to: `json:${newPath()}`, checkpoint }, newPath());
    const stream = spark.readStream.byUrl(from, { schema: SCHEMA });
    try {
      await job.running;
      job.child.kill('SIGSTOP');
      await expect(start(stream, checkpoint)).rejects.toThrow(`Another query, in process ${job.child.pid}, is running`);
    } finally {
      await job.kill();
    }
    await (await start(stream, checkpoint)).stop();
    expect(readdirSync(checkpoint)).toHaveLength(2);
  });

  test("another machine's lock holds for as long as it is touched", async () => {
    const [{ stream }, checkpoint] = [newTape(), newPath()];
    const lock = join(checkpoint, 'lock.id.1.1.elsewhere');
    mkdirSync(checkpoint);
    writeFileSync(lock, '');
    const beat = setInterval(() => utimesSync(lock, new Date(), new Date()), 20);
    await expect(start(stream, checkpoint).finally(() => clearInterval(beat))).rejects.toThrow(/Another query/);
    await start(stream, checkpoint);
    expect(existsSync(lock)).toBe(false);
  });

  test('a query whose lock was taken runs no further batch', async () => {
    const [{ stream, add }, checkpoint] = [newTape(), newPath()];
    const query = await start(stream, checkpoint);
    rmSync(
      join(
        checkpoint,
        readdirSync(checkpoint).find((name) => name.startsWith('lock.')),
      ),
    );
    add(0, 1);
    await expect(query.awaitTermination()).rejects.toThrow(/another query has taken it over/);
  });
});

test('one of another source is refused, unless the source has moved', async () => {
  const [one, other, checkpoint] = [newTape(2), newTape(3), newPath()];
  await batchesOf(one.stream, checkpoint);
  await expect(batchesOf(other.stream, checkpoint)).rejects.toThrow(
    `is of another source: it was made for the tape ${one.folder}, and this query reads the tape ${other.folder}`,
  );
  await expect(batchesOf(one.stream.union(other.stream), checkpoint, undefined, { sourceMoved: true })).rejects.toThrow(
    /another source/,
  );
  expect(await batchesOf(other.stream, checkpoint, undefined, { sourceMoved: true })).toEqual([[2]]);
  expect(await batchesOf(other.stream, checkpoint)).toEqual([]);
});

test('columns that were kept for one source do not hide that the source is another', async () => {
  const [folder, checkpoint] = [newPath(), newPath()];
  put(folder, 'a.json', jsonLines([{ id: 1, other: 2 }]));
  await batchesOf(spark.readStream.byUrl(`json:${folder}`), checkpoint);
  await expect(batchesOf(newTape().stream, checkpoint)).rejects.toThrow(/another source/);
});

const edit = (change) => (path) => writeFileSync(path, change(readFileSync(path, 'utf8')));

test.each([
  ['progress.json', 'is missing', rmSync],
  ['progress.json', 'is not JSON', edit((text) => text.slice(0, 20))],
  ['progress.json', 'does not match its checksum', edit((text) => text.replace('[2]', '[1]'))],
  ['progress.json', 'belongs to another query', (path) => cpSync(join(__dirname, 'checkpoint-v1/progress.json'), path)],
  ['sparkly-checkpoint.json', 'is missing', rmSync],
  ['sparkly-checkpoint.json', 'does not match its checksum', edit(() => 'null')],
])('damage is named: %s %s', async (name, problem, damage) => {
  const [{ stream }, checkpoint] = [newTape(2), newPath()];
  await batchesOf(stream, checkpoint);
  damage(join(checkpoint, name));
  await expect(batchesOf(stream, checkpoint)).rejects.toMatchObject({
    code: 'MALFORMED_DATA',
    message: expect.stringContaining(`${checkpoint} is damaged: ${name} ${problem}`),
  });
});

test("a newer format, Spark's own checkpoint and a folder with other things are refused", async () => {
  const [{ stream }, newer, ofSpark, used] = [newTape(1), newPath(), newPath(), newPath()];
  put(newer, 'sparkly-checkpoint.json', '{"format":"sparkly-checkpoint","version":2}');
  put(ofSpark, 'offsets/0', 'v1');
  put(used, 'notes.txt', '');
  await expect(batchesOf(stream, newer)).rejects.toThrow(/format version 2.*Upgrade/);
  await expect(batchesOf(stream, ofSpark)).rejects.toThrow(/Spark's own/);
  await expect(batchesOf(stream, used)).rejects.toThrow(/holds notes.txt/);
  await expect(batchesOf(stream, join(used, 'notes.txt'))).rejects.toThrow(/Cannot use the checkpoint/);
  await expect(catchUp(stream, `json:${newer}`, newer)).rejects.toThrow(/a folder of its own/);
});

test('an older copy of it is refused by a table, each time, which would otherwise skip new rows', async () => {
  const [{ stream, add }, checkpoint, copy] = [newTape(1), newPath(), newPath()];
  await catchUp(stream, 'table://restored', checkpoint);
  cpSync(checkpoint, copy, { recursive: true });
  add(1, 2);
  await catchUp(stream, 'table://restored', checkpoint);
  add(2, 3);
  for (let run = 0; run < 2; run++)
    await expect(catchUp(stream, 'table://restored', copy)).rejects.toThrow(/an older copy/);
});

test('a warehouse of format 1 takes a stream, and stays of format 1', async () => {
  const warehouse = newPath();
  cpSync(join(__dirname, '../catalog/warehouse-v1'), warehouse, { recursive: true });
  const own = new SparklySession({ warehouse });
  await catchUp(own.readStream.byUrl(newTape(2).url), 'table://streamed', newPath());
  expect(await idsOf(own.table('streamed'))).toEqual([0, 1]);
  await own.stop();
  expect(JSON.parse(readFileSync(join(warehouse, 'sparkly-warehouse.json'), 'utf8')).version).toBe(1);
});

describe('folders', () => {
  const add = (folder, id) => put(folder, `${id}.json`, jsonLines(rows(id, id + 1)));
  const streamOf = (path, options?) => spark.readStream.byUrl(`json:${path}`, { schema: SCHEMA, ...options });

  test('a file counts by its name: an old one that is moved in is read, a changed one is not, an empty one waits', async () => {
    const [folder, checkpoint] = [newPath(), newPath()];
    add(folder, 0);
    put(folder, '2.json', '');
    put(folder, '_hidden.json', jsonLines(rows(8, 9)));
    expect(await batchesOf(streamOf(folder), checkpoint)).toEqual([[0]]);
    put(folder, '0.json', jsonLines(rows(9, 10)));
    for (const id of [1, 2]) add(folder, id);
    utimesSync(join(folder, '1.json'), 1, 1);
    expect(await batchesOf(streamOf(folder), checkpoint)).toEqual([[1, 2]]);
  });

  test('a glob may match nothing at first', async () => {
    const [folder, checkpoint] = [newPath(), newPath()];
    put(folder, 'notes.txt', 'no');
    expect(await batchesOf(streamOf(`${folder}/*/*.json`), checkpoint)).toEqual([]);
    for (const id of [0, 1]) add(join(folder, `day${id}`), id);
    expect(await batchesOf(streamOf(`${folder}/*/*.json`), checkpoint)).toEqual([[0, 1]]);
  });

  test('beyond maxFilesRemembered the checkpoint stops growing, and each file is still read once', async () => {
    const [folder, checkpoint, read, sizes] = [newPath(), newPath(), [], []];
    for (const round of range(0, 8)) {
      for (const id of range(round * 10, round * 10 + 10)) add(folder, id);
      if (round === 4) rmSync(join(folder, '3.json'));
      read.push(
        ...(await batchesOf(streamOf(folder, { maxFilesRemembered: 12, maxFilesPerTrigger: 4 }), checkpoint)).flat(),
      );
      sizes.push(bytesIn(checkpoint));
    }
    expect(read.sort((one, other) => one - other)).toEqual(range(0, 80));
    expect(sizes.at(-1)).toBeLessThan(sizes[2] + 100);
  });

  test('a file that arrives with a time that is forgotten is an error, not a loss', async () => {
    const [folder, aside, checkpoint] = [newPath(), newPath(), newPath()];
    add(aside, 9);
    const stream = streamOf(folder, { maxFilesRemembered: 1, recursiveFileLookup: true });
    for (const id of range(0, 3)) {
      add(folder, id);
      await batchesOf(stream, checkpoint);
    }
    renameSync(aside, join(folder, 'late'));
    await expect(batchesOf(stream, checkpoint)).rejects.toThrow(/no longer remembered/);
  });

  test("an unfinished batch's file that is gone is an error, unless ignoreMissingFiles is set", async () => {
    const [folder, checkpointLocation] = [newPath(), newPath()];
    for (const id of [0, 1]) add(folder, id);
    const failing = streamOf(folder).writeStream.foreachBatch(() => Promise.reject(new Error('no')));
    await expect((await failing.start({ checkpointLocation })).awaitTermination()).rejects.toThrow('no');
    rmSync(join(folder, '0.json'));
    await expect(batchesOf(streamOf(folder), checkpointLocation)).rejects.toThrow(
      /0.json belongs to an unfinished batch/,
    );
    expect(await batchesOf(streamOf(folder, { ignoreMissingFiles: true }), checkpointLocation)).toEqual([[1]]);
  });

  test('inferred types hold for later files, and a value that does not fit them is an error', async () => {
    const [folder, checkpoint] = [newPath(), newPath()];
    const stream = spark.readStream.byUrl(`csv:${folder}?header=true&inferSchema=true`);
    put(folder, 'a.csv', 'id,name\n1,a\n');
    await batchesOf(stream, checkpoint);
    put(folder, 'b.csv', 'name,id\nb,2\n');
    expect(await batchesOf(stream, checkpoint)).toEqual([[2]]);
    put(folder, 'c.csv', 'id,name\n2.5,c\n');
    await expect(batchesOf(stream, checkpoint)).rejects.toThrow(/2\.5/);
  });

  test('mistakes are named', async () => {
    const [folder, empty] = [newPath(), folderFeed(newPath()).url];
    add(folder, 0);
    await expect(batchesOf(streamOf(newPath()))).rejects.toThrow(/does not exist/);
    await expect(batchesOf(streamOf(join(folder, '0.json')))).rejects.toThrow(/is one file/);
    await expect(batchesOf(spark.readStream.byUrl(empty))).rejects.toThrow(/Give a schema/);
    await expect(batchesOf(streamOf(folder, { maxFilesPerTrigger: 0 }))).rejects.toThrow(/at least 1/);
    await expect(batchesOf(streamOf(folder, { maxRowsPerTrigger: 5 }))).rejects.toThrow(/maxFilesPerTrigger/);
    await expect(batchesOf(spark.readStream.json(folder, { cleanSource: 'delete' }))).rejects.toThrow(/cleanSource/);
    const query = await spark.readStream
      .byUrl(empty, { schema: 'id int' })
      .writeStream.foreachBatch((batch) => batch.count())
      .start();
    put(empty.slice('json:'.length), 'day=1/a.json', '{"id":1}');
    await expect(query.awaitTermination()).rejects.toThrow(/partition column `day`/);
  });
});
