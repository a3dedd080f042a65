// What an app that embeds us relies on.
import { execFile } from 'node:child_process';
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { F } from '@sparkly/session';
import { build } from 'esbuild';
import { scratchPaths, sessionOn } from '../dataframe/harness';

const spark = sessionOn('embedded');
const newPath = scratchPaths();

test('files can be read while 8 endless queries run, and those that wait can be aborted', async () => {
  const controllers = Array.from({ length: 8 }, () => new AbortController());
  const endless = spark.range(10n ** 15n).agg(F.max(F.sqrt('id')));
  await spark.range(1).count();
  const queries = controllers.map(({ signal }) => endless.collect({ signal }).catch(({ name }) => name));
  for (let round = 0; round < 10; round++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(await readFile(__filename, 'utf8')).toContain('endless');
  }
  for (const [index, controller] of [...controllers.entries()].reverse()) {
    controller.abort();
    expect(await queries[index]).toBe('AbortError');
  }
  expect(await Promise.all(controllers.map((_, rows) => spark.range(rows).count()))).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

const APP = `
  import { F, SparklySession, udf } from '@sparkly/session';
  import '@sparkly/redis';
  async function main() {
    const spark = new SparklySession();
    await spark.range(3).write.byUrl('csv:ids?header=true');
    const ids = spark.read.byUrl('csv:ids?header=true&inferSchema=true').filter('id > 0');
    const twice = udf((id) => id * 2, 'int');
    const table = await ids.agg(F.sum(twice('id')).alias('sum')).toArrow();
    console.log(String(table.getChild('sum').get(0)), await ids.select('idd').collect().catch((error) => error.name));
  }
  main();`;

/** As in the manual. */
const ESM_BANNER =
  "const require = (await import('node:module')).createRequire(import.meta.url), __filename = import.meta.filename, __dirname = import.meta.dirname;";

test.each([
  ['cjs', {}],
  ['mjs', { format: 'esm', banner: { js: ESM_BANNER }, minify: true, keepNames: true }],
])("an app bundled as %s needs only DuckDB's bindings", async (extension, options) => {
  const cwd = newPath();
  mkdirSync(join(cwd, 'node_modules', '@duckdb'), { recursive: true });
  const bindings = 'node_modules/@duckdb/node-bindings';
  symlinkSync(realpathSync(join(__dirname, '../../packages/engine-embedded', bindings)), join(cwd, bindings));
  const outfile = join(cwd, `app.${extension}`);
  const stdin = { contents: APP, resolveDir: __dirname };
  const external = ['@duckdb/node-bindings'];
  const { warnings } = await build({ stdin, outfile, bundle: true, platform: 'node', external, ...options });
  expect(warnings).toEqual([]);
  const { stdout } = await promisify(execFile)(process.execPath, [outfile], {
    cwd,
    env: { ...process.env, NODE_PATH: '' },
  });
  expect(stdout).toBe('6 AnalysisError\n');
});
