import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { KeptServers, startSparkServer } from '../src';
import { isRunning, LISTENER, useFakeSpark, writeScript } from './fake-spark';

const fake = useFakeSpark();
const BUILT = JSON.stringify(join(__dirname, '..', 'dist'));
const inAnotherProcess = (script) =>
  promisify(execFile)(process.execPath, ['-e', `const engine = require(${BUILT}); ${script}`], { env: process.env });

test('options reach Spark through a private file, as they are, and never through arguments', async () => {
  const password = 'hunter2 "é"\nspark.master=\\';
  const server = await startSparkServer({
    options: {
      'spark.hadoop.password': password,
      'hive.metastore.uris': 'thrift://localhost:1',
      'spark.connect.grpc.binding.address': '0.0.0.0',
    },
    packages: ['a:b:1', 'c:d:2'],
    repositories: ['file:///repository'],
    submitArgs: ['--driver-memory', '3g'],
  });
  await server.stop();
  const [{ args, properties, mode, path }] = fake.starts();
  expect(properties).toMatchObject({
    'spark.hadoop.password': password,
    'spark.hadoop.hive.metastore.uris': 'thrift://localhost:1',
    'spark.jars.packages': 'a:b:1,c:d:2',
    'spark.jars.repositories': 'file:///repository',
    'spark.sql.catalogImplementation': 'hive',
    'spark.connect.grpc.binding.address': '127.0.0.1',
  });
  expect(args.join(' ')).toContain('--driver-memory 3g');
  expect(args.join(' ')).not.toMatch(new RegExp(`hunter2|${server.url.split('token=')[1]}`));
  expect([mode, existsSync(dirname(path)), await isRunning(server.url)]).toEqual([0o600, false, false]);
});

test('it ends with its owner, after kill -9 too', async () => {
  const script = `require(${BUILT}).startSparkServer().then(({ url }) => { console.log(url); setInterval(() => {}, 1000); })`;
  const owner = spawn(process.execPath, ['-e', script], { env: process.env });
  const url = String(await once(owner.stdout, 'data'));
  expect(await isRunning(url)).toBe(true);
  owner.kill('SIGKILL');
  while (existsSync(fake.starts()[0].path)) await sleep(50);
  expect(await isRunning(url)).toBe(false);
});

test.each([
  ['no Java', () => (process.env.JAVA_HOME = fake.folder), /Spark needs Java.*Install Java 17/],
  ['an old Java', () => fake.java('1.8.0_392'), /is Java 8, which is too old/],
  ['no Python', () => delete process.env.SPARK_HOME, /needs Python 3\.11/],
  ['a wrong SPARK_HOME', () => (process.env.SPARK_HOME = fake.folder), /has no bin\/spark-submit/],
  [
    'a crash',
    () => fake.submit('console.error(\'Exception in thread "main" java.lang.Error: no room\\n\\tat Main.main\')'),
    /no room The log is .*\.log$/,
  ],
])('%s gives one clear message', async (_, arrange, message) => {
  arrange();
  await expect(startSparkServer()).rejects.toMatchObject({
    name: 'SessionError',
    message: expect.stringMatching(message),
  });
});

describe('installing', () => {
  function python(pip) {
    delete process.env.SPARK_HOME;
    writeScript(
      process.env.PYSPARK_PYTHON,
      `if (process.argv[2] === '-c') console.log('3.12\\n' + __filename); else { ${pip} }`,
    );
  }

  test('two processes at once install once', async () => {
    python(`
      const fs = require('node:fs');
      const bin = process.argv[process.argv.indexOf('--target') + 1] + '/pyspark/bin';
      fs.appendFileSync(__filename + '.calls', fs.readFileSync(process.argv.at(-1)) + process.argv.join(' '));
      fs.mkdirSync(bin, { recursive: true });
      setTimeout(() => fs.writeFileSync(bin + '/spark-submit', ${JSON.stringify(`#!${process.execPath}\n${LISTENER}`)}, { mode: 0o755 }), 1000);`);
    const outputs = await Promise.all(
      [1, 2].map(() => inAnotherProcess('engine.startSparkServer().then((server) => server.stop())')),
    );
    const calls = readFileSync(`${process.env.PYSPARK_PYTHON}.calls`, 'utf8').split('\n');
    expect(calls.pop()).toContain('--no-deps');
    expect(calls.filter((line) => line.startsWith('pyspark'))).toEqual(['pyspark==4.3.0']);
    expect(calls.filter((line) => !/^#|^[\w-]+==[\d.]+$/.test(line))).toEqual([]);
    expect(outputs.filter(({ stderr }) => stderr.includes('installing Apache Spark'))).toHaveLength(1);
    expect(fake.starts()).toHaveLength(2);
  });

  test('a download reports its bytes as they are saved, and never its address', async () => {
    python(`
      const fs = require('node:fs');
      const folder = fs.mkdtempSync(process.env.TMPDIR + '/pip-unpack-');
      fs.writeFileSync(folder + '/pyspark-4.3.0.tar.gz', Buffer.alloc(2e6));
      console.log('  Downloading https://me:****@mirror/a/pyspark-4.3.0.tar.gz?token=t (8.0 MB)');
      setTimeout(() => fs.appendFileSync(folder + '/pyspark-4.3.0.tar.gz', Buffer.alloc(4e6)), 1500);
      setTimeout(() => process.exit(1), 3000);`);
    const { stderr } = await inAnotherProcess('engine.startSparkServer().catch(() => {})');
    expect(stderr).toMatch(/downloading pyspark: 2 of 8 MB \(25%\).*\n.*: 6 of 8 MB \(75%\)/);
    expect(stderr).not.toMatch(/mirror|token/);
  });

  test('a failure names its log and leaves no half of Spark', async () => {
    python('console.error("no route"); process.exit(1);');
    const { stdout } = await inAnotherProcess('engine.startSparkServer().catch((error) => console.log(error.message))');
    expect(readFileSync(/The log is (.*)/.exec(stdout)[1], 'utf8')).toContain('no route');
    expect(readdirSync(fake.folder).filter((name) => name.startsWith('spark-'))).toEqual([
      'spark-4.3.0-python-3.12.log',
    ]);
  });
});

describe('kept servers', () => {
  let kept;
  const records = () => {
    const folder = join(fake.folder, 'kept', readdirSync(join(fake.folder, 'kept'))[0]);
    return { folder, paths: readdirSync(folder).map((name) => join(folder, name)) };
  };
  beforeEach(() => (kept = new KeptServers()).enable());
  afterEach(() => kept.disable());

  test('one outlives its process, privately, for the same declarations', async () => {
    const { stdout } = await inAnotherProcess(
      "new engine.KeptServers().use({ options: { 'spark.app.id': 'a' } }).then(({ url }) => console.log(url))",
    );
    const again = await kept.use({ options: { 'spark.app.id': 'b', 'spark.sql.shuffle.partitions': '1' } });
    expect(again.url).toBe(stdout.trim());
    expect([records().folder, ...records().paths].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
    await again.stop();
    expect(await kept.list()).toHaveLength(1);
    await kept.disable();
    expect([kept.enabled, await isRunning(again.url)]).toEqual([false, false]);
  });

  test('other declarations replace an idle server, but not one in use', async () => {
    const [idle, busy] = [await kept.use({}), await kept.use({ packages: ['a:b:1'] })];
    await idle.stop();
    const third = await kept.use({ options: { 'spark.driver.memory': '3g' } });
    expect(await Promise.all([idle, busy, third].map(({ url }) => isRunning(url)))).toEqual([false, true, true]);
  });

  test("a test session's own warehouse is not served by the temporary one", async () => {
    const temporary = await kept.use({ temporaryWarehouse: true });
    const named = await kept.use({ temporaryWarehouse: true, warehouse: join(fake.folder, 'tables') });
    expect(named.url).not.toBe(temporary.url);
  });

  test('a stale record harms nobody, and is replaced', async () => {
    const first = await kept.use({});
    const [path] = records().paths;
    const record = JSON.parse(readFileSync(path, 'utf8'));
    await kept.disable();
    await kept.enable();
    const stranger = createServer((socket) =>
      socket
        .on('error', () => {})
        .resume()
        .end('hello'),
    ).listen(0, '127.0.0.1');
    await once(stranger, 'listening');
    writeFileSync(path, JSON.stringify({ ...record, controlPort: stranger.address().port }));
    expect((await kept.use({})).url).not.toBe(first.url);
    expect(stranger.listening).toBe(true);
    stranger.close();
  });

  test('another project has its own', async () => {
    writeFileSync(join(fake.folder, 'package.json'), '{}');
    const { stdout } = await inAnotherProcess(
      `process.chdir(${JSON.stringify(fake.folder)}); console.log(String(new engine.KeptServers().enabled))`,
    );
    expect([kept.enabled, stdout.trim()]).toEqual([true, 'false']);
  });
});
