import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { inspect, promisify } from 'node:util';
import { F, SparklySession, udf } from '@sparkly/session';
import { arrays, scratchPaths, sessionOn, sparkAddress } from '../dataframe/harness';
import { startProxy } from './proxy';

const spark = sessionOn(sparkAddress());
const newPath = scratchPaths();
const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => error,
  );

async function firstFailure(declarations, settings = {}, action = (session) => session.range(1).count()) {
  const session = new (Object.assign(class extends SparklySession {}, declarations))({
    engine: sparkAddress(),
    ...settings,
  });
  return failureOf(action(session)).finally(() => session.stop());
}

describe('errors', () => {
  test("keep Spark's condition, SQLSTATE and parameters, without JVM frames or the plan", async () => {
    const analysis = await failureOf(spark.range(1).select('idd').collect());
    expect(analysis).toMatchObject({ code: 'ANALYSIS', sqlState: '42703', parameters: { objectName: '`idd`' } });
    expect(analysis.message.split('\n')).toHaveLength(1);
    const path = newPath();
    writeFileSync(path, 'not parquet at all');
    const { message } = await failureOf(spark.read.parquet(path).count());
    expect(message).toContain(path);
    expect(message).not.toMatch(/\n\s+at /);
  });

  test('a plan too deep to send says so', async () => {
    const deep = Array.from({ length: 20_000 }).reduce((frame) => frame.limit(1), spark.range(1));
    await expect(deep.count()).rejects.toThrow('too many steps');
  });

  test('a type without a JavaScript value can be used, but not collected', async () => {
    const place = spark.range(1).selectExpr("st_geomfromwkb(X'0101000000000000000000F03F0000000000000040') g");
    await expect(place.collect()).rejects.toThrow('`g` holds a geometry');
    expect(await arrays(place.selectExpr('st_srid(g)'))).toEqual([[0]]);
  });
});

describe('connecting', () => {
  test('a wrong token is refused, and not shown', async () => {
    const error = await firstFailure({}, { engine: sparkAddress().replace(/token=[^;]*/, 'token=hunter2') });
    expect(error.name).toBe('AccessDeniedError');
    expect(inspect(error)).not.toContain('hunter2');
  });

  test('a server that is not there is named', async () => {
    const proxy = await startProxy(sparkAddress());
    proxy.refusing = true;
    const error = await firstFailure({}, { engine: proxy.address }).finally(proxy.close);
    expect(error).toMatchObject({
      name: 'ConnectionError',
      message: expect.stringContaining('No Spark Connect server answers at localhost:'),
    });
  });

  test('TLS checks the certificate, and an idle session lets its process end', async () => {
    const [key, cert] = [newPath(), newPath()];
    const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost'];
    execFileSync(
      'openssl',
      ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject],
      { stdio: 'ignore' },
    );
    const tls = { key: readFileSync(key), cert: readFileSync(cert), ALPNProtocols: ['h2'] };
    const proxy = await startProxy(sparkAddress(), (accept) => createServer(tls, accept));
    const job =
      "new (require('@sparkly/session').SparklySession)().range(3).count().then(console.log, (error) => console.log(error.message))";
    const run = (env) =>
      promisify(execFile)(process.execPath, ['-e', job], {
        cwd: __dirname,
        env: { ...process.env, SPARKLY_ENGINE: `${proxy.address};use_ssl=true`, ...env },
      });
    try {
      expect((await run({ NODE_EXTRA_CA_CERTS: cert, GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: '' })).stdout).toMatch(
        /^\D*3\D*$/,
      );
      expect((await run({})).stdout).toMatch(/self.signed certificate/);
    } finally {
      await proxy.close();
    }
  });
});

describe('declarations on a server that already runs', () => {
  test.each([
    [{ packages: ['com.example:missing:1.0'] }, 'The package com.example:missing:1.0'],
    [{ options: { 'spark.executor.memory': '64g' } }, 'The option spark.executor.memory'],
    [{ options: { 'hive.metastore.uris': 'thrift://localhost:1' } }, 'The option hive.metastore.uris'],
    [{ options: { 'spark.sql.warehouse.dir': '/elsewhere' } }, 'The option spark.sql.warehouse.dir'],
  ])('%j is refused', async (declarations, what) => {
    expect((await firstFailure(declarations)).message).toContain(
      `${what} cannot be applied to the Spark that already runs`,
    );
  });

  test("one that the server already has is accepted, and a session's own options stay its own", async () => {
    const options = { 'spark.master': await spark.conf.get('spark.master'), 'spark.sql.ansi.enabled': false };
    const divide = (session) => session.sql('select 1 / 0').collect();
    expect(await firstFailure({ options }, {}, divide)).toBe('no failure');
    await expect(divide(spark)).rejects.toMatchObject({ condition: 'DIVIDE_BY_ZERO' });
  });

  test('a jar that does not exist is named', async () => {
    expect((await firstFailure({ jars: ['missing.jar'] })).message).toMatch(/missing\.jar does not exist/);
  });

  test('a jar is uploaded', async () => {
    const folder = newPath();
    mkdirSync(folder);
    writeFileSync(join(folder, 'Twice.java'), 'public class Twice { public static int of(int n) { return 2 * n; } }');
    execFileSync('javac', ['Twice.java'], { cwd: folder });
    execFileSync('jar', ['cf', 'twice.jar', 'Twice.class'], { cwd: folder });
    const action = async (session) =>
      expect(await arrays(session.sql("select reflect('Twice', 'of', 21)"))).toEqual([['42']]);
    expect(await firstFailure({ jars: [join(folder, 'twice.jar')] }, {}, action)).toBe('no failure');
  });
});

describe('executors', () => {
  const one = spark.range(1);

  test('an outer name is found before the job starts', async () => {
    const rate = 2n;
    await expect(one.select(udf((id) => id * rate, 'bigint')('id')).schema()).rejects.toThrow('{ bindings: { rate } }');
  });

  test('one process serves many tasks, and its console does not disturb the data', async () => {
    const pid = udf((id) => (console.log('noise', id), console.error('more noise'), process.pid), 'int');
    const pids = (await arrays(spark.range(0, 40, 1, 40).select(pid('id')))).flat();
    expect(pids).toHaveLength(40);
    expect(new Set(pids).size).toBeLessThan(20);
    expect(pids).not.toContain(process.pid);
  });

  test('a process that dies is an error', async () => {
    await expect(one.select(udf(() => process.exit(7), 'int')('id')).collect()).rejects.toThrow('with status 7');
  });

  test('an executor without Node says what to do', async () => {
    const error = await firstFailure({ options: { 'spark.sparkly.executor.node': 'no-such-node' } }, {}, (session) =>
      session
        .range(1)
        .select(udf((id) => id, 'bigint')('id'))
        .collect(),
    );
    expect(error).toMatchObject({
      name: 'SessionError',
      message: expect.stringMatching(/cannot run "no-such-node"\. Install Node/),
    });
  });

  test("the executors' Python is found out when the server does not state it", async () => {
    await spark.conf.unset('spark.sparkly.executor.pythonVersion');
    expect(await arrays(one.select(udf((id) => id + 1n, 'bigint')('id')))).toEqual([[1n]]);
  });

  test('an interval of months reaches a UDF', async () => {
    const frame = spark.sql("select interval '1-2' year to month a, make_interval(1, 2, 0, 3, 4) b");
    const through = (name) => arrays(frame.select(udf((value) => value, 'string')(name)));
    expect(await arrays(frame)).toEqual([['P1Y2M', 'P1Y2M3DT4H']]);
    expect(await through('b')).toEqual([['P1Y2M3DT4H']]);
    expect(await through('a')).toEqual([['P1Y2M']]);
  });
});

test("a JVM source is reached by Spark's format()", async () => {
  const path = newPath();
  await spark.range(3).write.format('orc').option('compression', 'zlib').save(path);
  expect(await spark.read.format('orc').load(path).count()).toBe(3);
});

describe('F', () => {
  /** The name in SQL of each function that builds a call, found by offering it columns and then lambdas. */
  const sqlNames = Object.entries(F).flatMap(([name, build]) => {
    if (['broadcast', 'lit', 'callFunction', 'callUdf'].includes(name)) return [];
    for (const args of [Array(6).fill('string'), ['a', (x) => x], ['a', 'b', (x) => x]]) {
      try {
        return build(...args).expression.name ?? [];
      } catch {
        continue;
      }
    }
    throw new Error(`F.${name} takes none of these arguments.`);
  });
  const listed = async () => (await spark.execute('show system functions')).map((row) => row.function.toLowerCase());

  test('names only functions that Spark has', async () => {
    const known = await listed();
    expect(sqlNames.filter((name) => !known.includes(name))).toEqual([
      'product',
      'timestampadd',
      'timestampdiff',
      'unwrap_udt',
    ]);
    const start = F.lit(new Date(0));
    const unlisted = [F.product(F.lit(2)), F.timestampDiff('hour', start, F.timestampAdd('day', 1, start))];
    expect(await arrays(spark.range(3).select(unlisted))).toEqual([[8, 24n]]);
  });

  test('lacks only syntax, casts, synonyms, table functions and what callFunction must reach', async () => {
    const lacking = [
      'and between case cast div if in mod or',
      'bigint binary boolean date decimal double float int smallint string time timestamp tinyint',
      'any mean pow random',
      'collations python_worker_logs range sql_keywords variant_explode variant_explode_outer',
      'from_protobuf schema_of_avro to_protobuf',
      'approx_top_k approx_top_k_accumulate approx_top_k_combine approx_top_k_estimate',
      'localtime luhn_check measure percentile_cont percentile_disc space',
    ].flatMap((names) => names.split(' '));
    expect((await listed()).filter((name) => /^\w+$/.test(name) && !sqlNames.includes(name))).toEqual(lacking.sort());
  });
});
