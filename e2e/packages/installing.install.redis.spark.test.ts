import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { REDIS } from '../../services/addresses';
import { scratch, sparkAddress } from '../files/support';
import { repositoryAt, ROOT, run, script } from './support';

jest.setTimeout(600_000);

const { path, folder } = scratch();
const packed = path('packed');
const tarballs = (from = packed) =>
  readdirSync(from).flatMap((name) => (name.endsWith('.tgz') ? join(from, name) : []));
const node = (cwd, ...args) => run(cwd, process.execPath, args);
const npmInstall = (project, sources) =>
  run(project, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...sources]);

/** Stands in for the registry of the scope, which is not ours and must never be asked. */
const asked = [];
const registry = createServer((request, response) => response.writeHead(404).end(void asked.push(request.url)));
let expectedTable;

beforeAll(async () => {
  await Promise.all([once(registry.listen(0, '127.0.0.1'), 'listening'), script('pack.mjs', packed)]);
  expectedTable = await node(ROOT, 'examples/flights.mjs');
});
afterEach(() => expect(asked.splice(0)).toEqual([]));
afterAll(() => registry.close());

const emptyProject = () =>
  folder({
    'package.json': '{"private":true}',
    '.npmrc': `@sparkly:registry=http://127.0.0.1:${registry.address()['port']}/`,
  });

/** Runs the main job as an ES module, as CommonJS and from TypeScript, and then the command. */
async function expectWorks(project, library) {
  const data = realpathSync(join(ROOT, 'examples/node_modules/vega-datasets/data'));
  const source = readFileSync(join(ROOT, 'examples/flights.mjs'), 'utf8')
    .replace('@sparkly/session', library)
    .replace(/import \{ dataset \}.*/, `const dataset = (name = '') => join(${JSON.stringify(data)}, name);`);
  const required = source.replace(/import (\{.*\}) from (.*);/g, 'const $1 = require($2);');
  writeFileSync(join(project, 'job.mjs'), source);
  writeFileSync(join(project, 'job.cjs'), `(async () => {\n${required}})();`);
  writeFileSync(join(project, 'typed.mts'), source);
  const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
  await node(
    project,
    require.resolve('typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    ...types,
    'typed.mts',
  );
  expect(expectedTable).toContain('|state|');
  for (const job of ['job.mjs', 'job.cjs', 'typed.mjs']) expect(await node(project, job)).toBe(expectedTable);

  const command = (...args) => run(project, join(project, 'node_modules/.bin/sparkly'), args);
  expect(await command('sql', 'SELECT count(*) AS n FROM a', '--from', `a=${join(data, 'airports.csv')}`)).toBe(
    'n\n3376\n',
  );
  expect(await command('schemes')).toMatch(/mysql:\/\/.*s3:\/\//s);
  expect(await command('schemes')).toContain('postgres://');
}

/** Writes to Redis and reads it back. */
function redisJob(project, engine) {
  const url = `redis://${REDIS.host}:${REDIS.port}/9?keyPrefix=installed${Date.now()}`;
  const job = `
    require('@sparkly/redis');
    const spark = new (require('@sparkly/session').SparklySession)({ engine: process.env.ENGINE });
    (async () => {
      await spark.range(0, 10, 1, 2).write.byUrl('${url}&keyBy=id&expire=600');
      console.log(await spark.read.byUrl('${url}').count());
      await spark.stop();
    })();`;
  writeFileSync(join(project, 'redis-job.cjs'), job);
  return run(project, process.execPath, ['redis-job.cjs'], { ENGINE: engine });
}

describe('tarballs installed with npm', () => {
  let project;
  beforeAll(() => npmInstall((project = emptyProject()), tarballs()));

  test('run the main job', () => expectWorks(project, '@sparkly/session'));

  test('run a connector on the executors of Spark', async () =>
    expect(await redisJob(project, sparkAddress())).toBe('10\n'));

  test('a changeset for one connector releases that one alone, and it works beside the older core', async () => {
    const repository = await repositoryAt(path('repository'));
    const versions = () =>
      Object.fromEntries(
        readdirSync(join(repository, 'packages')).map((id) => [
          id,
          JSON.parse(readFileSync(join(repository, 'packages', id, 'package.json'), 'utf8')).version,
        ]),
      );
    const before = versions();
    const pending = readdirSync(join(repository, '.changeset')).filter((name) => name.endsWith('.md'));
    for (const name of pending) writeFileSync(join(repository, '.changeset', name), '---\n---\n');
    writeFileSync(join(repository, '.changeset/one.md'), "---\n'@sparkly/redis': minor\n---\n\nAdd an option.\n");
    symlinkSync(join(ROOT, 'node_modules'), join(repository, 'node_modules'));
    await run(repository, join(ROOT, 'node_modules/.bin/changeset'), ['version']);
    const after = versions();
    expect(Object.keys(after).filter((id) => after[id] !== before[id])).toEqual(['redis']);

    for (const id of Object.keys(after)) mkdirSync(join(repository, 'packages', id, 'dist'));
    cpSync(join(ROOT, 'packages/redis/dist'), join(repository, 'packages/redis/dist'), { recursive: true });
    await node(repository, 'scripts/pack.mjs');
    await npmInstall(project, [join(repository, `packed/sparkly-redis-${after.redis}.tgz`)]);
    const installed = (id) => node(project, '--print', `require('@sparkly/${id}/package.json').version`);
    expect([await installed('redis'), await installed('core')]).toEqual([`${after.redis}\n`, `${before.core}\n`]);
    expect(await redisJob(project, 'embedded')).toBe('10\n');
  });
});

test('tarballs installed with pnpm run the main job', async () => {
  const project = emptyProject();
  cpSync(join(packed, 'pnpm-workspace.yaml'), join(project, 'pnpm-workspace.yaml'));
  await run(project, 'npx', ['--yes', '--prefer-offline', 'pnpm@10.34.9', 'add', '--prefer-offline', ...tarballs()]);
  await expectWorks(project, '@sparkly/session');
});

test("the repository's git URL gives a working library and command", async () => {
  const project = emptyProject();
  await npmInstall(project, [`git+file://${await repositoryAt(path('repository'))}`]);
  await expectWorks(project, 'sparkly');
  expect(
    await node(
      project,
      '--print',
      "typeof require('sparkly/mysql').mysql + typeof require('sparkly/mysql/testing').MysqlFixture",
    ),
  ).toBe('functionfunction\n');
});
