// Kills a streaming job at random moments while a producer writes. The sink must then hold every record once.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeRows } from '@sparkly/core';
import { createTopic } from '@sparkly/kafka';
import { SparklySession } from '@sparkly/session';
import { KAFKA } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { scratchPaths } from '../dataframe/harness';
import { isFullRun } from '../faults/support';
import { catchUp, idsOf, jsonLines, put, range, rows } from './support';

export const SCHEMA = 'id int, kind string';

export interface Feed {
  readonly url: string;
  /** The packages that register its scheme. */
  readonly packages?: string[];
  add(rows: { id: number; kind: string }[]): unknown;
}

export function folderFeed(folder: string): Feed {
  mkdirSync(folder);
  return { url: `json:${folder}`, add: (some) => put(folder, `${some[0].id}.json`, jsonLines(some)) };
}

export async function kafkaFeed(): Promise<Feed> {
  const url = `kafka://${KAFKA.host}:${KAFKA.port}/${uniqueName()}?valueFormat=row`;
  await createTopic(url, { numPartitions: 3 });
  return { url, packages: ['@sparkly/kafka'], add: (some) => writeRows(url, some, { schema: SCHEMA }) };
}

export function startJob(task: object, temporary: string) {
  mkdirSync(temporary, { recursive: true });
  const env = { ...process.env, TASK: JSON.stringify({ schema: SCHEMA, ...task }), TMPDIR: temporary };
  const child = spawn(process.execPath, [join(__dirname, 'job.cjs')], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  return {
    child,
    running: Promise.race([once(child.stdout, 'data'), closed]),
    /** It must not have ended by itself. */
    async kill() {
      child.kill('SIGKILL');
      expect(await closed).toEqual([null, 'SIGKILL']);
    },
  };
}

export interface KillSubject {
  readonly name: string;
  /** The URL of a sink that is missing. The test reads it back, so it must import the sink's package. */
  create(scratch: string): string | Promise<string>;
  /** The packages that the job needs for the sink. */
  readonly packages?: string[];
  /** A folder of files, unless given. */
  source?(scratch: string): Feed | Promise<Feed>;
  readonly engine?: string;
  /** 100 under `npm run faults`, and otherwise 5. */
  readonly kills?: number;
}

export function killSuite(subject: KillSubject) {
  const { name, create, source = folderFeed, engine = 'embedded', kills = isFullRun ? 100 : 5 } = subject;
  const newPath = scratchPaths();

  test(`${name} holds every record once after ${kills} kills`, async () => {
    const [feed, to] = [await source(newPath()), await create(newPath())];
    const [checkpoint, warehouse] = [newPath(), engine === 'embedded' ? newPath() : undefined];
    const packages = [...(feed.packages ?? []), ...(subject.packages ?? [])];
    const progressFile = join(checkpoint, 'progress.json');
    const progress = () => (existsSync(progressFile) ? JSON.parse(readFileSync(progressFile, 'utf8')) : { batchId: 0 });
    let [produced, isProducing, inBatch] = [0, true, 0];
    const producer = (async () => {
      // Spark reads small files more slowly than they would come, so each batch would be larger than the last.
      for (; isProducing; await sleep(engine === 'embedded' ? 30 : 500))
        await feed.add(rows(produced, (produced += 20)));
    })();
    try {
      for (let kill = 0; kill < kills; kill++) {
        const job = startJob({ from: feed.url, to, checkpoint, warehouse, engine, packages }, newPath());
        const start = Date.now();
        await job.running;
        // One kill in three comes during the recovery. The others come later, however slow the machine is.
        const goal = progress().batchId + (kill % 3);
        while (progress().batchId < goal && job.child.exitCode === null) await sleep(5);
        await sleep((Math.random() * (Date.now() - start)) / 3);
        await job.kill();
        inBatch += Number('to' in progress());
      }
    } finally {
      isProducing = false;
      await producer;
    }
    const spark = new SparklySession({ engine, warehouse });
    try {
      await catchUp(spark.readStream.byUrl(feed.url, { schema: SCHEMA }), to, checkpoint);
      expect((await idsOf(spark.read.byUrl(to))).join()).toBe(range(0, produced).join());
    } finally {
      await spark.stop();
    }
    if (!isFullRun) return;
    console.log(
      `${name}: ${produced} records in ${progress().batchId} batches; ${inBatch} of ${kills} kills cut a batch.`,
    );
    expect(inBatch).toBeGreaterThan(kills / 10);
  }, 1_200_000);
}
