import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startSparkServer } from '@sparkly/engine-spark';
import { SparklySession, udf } from '@sparkly/session';
import { OPTIONS, QUICK_JVM, scratchPaths } from '../dataframe/harness';
import { journal, stored } from '../dataframe/ledger';

Object.assign(process.env, QUICK_JVM);

const newPath = scratchPaths();
const ps = (...args) => execFileSync('ps', args, { encoding: 'utf8' }).trim();

/** The process and its ancestors, nearest first. */
function lineage(pid) {
  if (pid <= 1) return [];
  const [, parent, command] = /^(\d+)\s+(.*)$/s.exec(ps('-ww', '-o', 'ppid=,args=', '-p', String(pid)));
  return [{ pid, command }, ...lineage(Number(parent))];
}

const executorOf = (pid) => lineage(pid).find(({ command }) => command.includes('CoarseGrainedExecutorBackend')).pid;

describe('two executors', () => {
  const events = newPath();
  let server;
  let spark;

  beforeAll(async () => {
    mkdirSync(events);
    const cluster = {
      'spark.master': 'local-cluster[2,1,1024]',
      'spark.scheduler.minRegisteredResourcesRatio': '1',
      'spark.cores.max': '2',
      'spark.sql.catalogImplementation': 'in-memory',
      // The event log holds all that Spark's UI shows.
      'spark.eventLog.enabled': 'true',
      'spark.eventLog.compress': 'false',
      'spark.eventLog.dir': events,
    };
    server = await startSparkServer({ options: cluster, temporaryWarehouse: true });
    spark = new SparklySession({ engine: server.url, options: OPTIONS });
  }, 600_000);

  afterAll(async () => {
    await spark?.stop();
    await server?.stop();
  });

  test('run a connector and a UDF, finish the job when one is killed, and never show the password', async () => {
    const [from, to] = [newPath(), newPath()];
    const url = (folder) => `ledger://user:hunter2-secret@host?folder=${folder}`;
    const tagged = spark.read
      .byUrl(`${url(from)}&parts=4&size=1000&holdAt=0`)
      .select('id', udf(() => process.pid, 'int')('id').alias('pid'));
    const job = tagged.write.byUrl(url(to));
    const reads = () => (existsSync(join(from, 'journal')) ? journal(from, 'read') : []);
    while (new Set(reads().map(({ partition }) => partition)).size < 4) await Promise.race([sleep(200), job]);

    const [held, other] = [0, 3].map((partition) => reads().find((read) => read.partition === partition).pid);
    expect(executorOf(held)).not.toBe(executorOf(other));
    expect(lineage(held).map(({ pid }) => pid)).toContain(process.pid);
    expect(
      lineage(held)
        .map(({ command }) => command)
        .join(),
    ).not.toContain('hunter2');
    process.kill(executorOf(held), 'SIGKILL');
    writeFileSync(join(from, 'go'), '');
    await job;

    const rows = stored(to).flat();
    expect(rows.map(({ id }) => id).sort((a, b) => a - b)).toEqual([...Array(4000).keys()]);
    expect(rows.map(({ pid }) => pid)).not.toContain(process.pid);
    expect(reads().filter(({ partition }) => partition === 0)).toHaveLength(2);

    await spark.stop();
    await server.stop();
    const eventFiles = readdirSync(events, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const written = [server.logPath, ...eventFiles.map(({ parentPath, name }) => join(parentPath, name))]
      .map((path) => readFileSync(path, 'latin1'))
      .join();
    expect(written).toContain('MapInArrow');
    expect(written).not.toMatch(new RegExp(`hunter2|${server.url.split('token=')[1]}`));
  }, 300_000);
});

test('a package that does not resolve is named, with the log', async () => {
  const settings = newPath();
  writeFileSync(
    settings,
    `<ivysettings><settings defaultResolver="none"/><resolvers><ibiblio name="none" m2compatible="true" root="file://${newPath()}"/></resolvers></ivysettings>`,
  );
  class Needy extends SparklySession {
    static packages = ['com.example:missing:1.0'];
    static options = { 'spark.jars.ivySettings': settings, 'spark.jars.ivy': newPath() };
  }
  await expect(new Needy({ engine: 'spark' }).range(1).count()).rejects.toThrow(
    /the package com\.example:missing:1\.0 was not found.*The log is .*\.log$/,
  );
});
