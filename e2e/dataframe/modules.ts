import { execFile } from 'node:child_process';
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { scratchPaths } from './harness';

/** In a plain Node process, which has no loader for TypeScript. */
export function modules(_spark, engine) {
  const newPath = scratchPaths();

  test('a bundled app runs a UDF, with the packages installed beside it', async () => {
    const cwd = newPath();
    for (const [name, owner] of [
      ['@sparkly/session', '..'],
      ['@duckdb/node-bindings', '../../packages/engine-embedded'],
    ]) {
      mkdirSync(join(cwd, 'node_modules', name, '..'), { recursive: true });
      symlinkSync(realpathSync(join(__dirname, owner, 'node_modules', name)), join(cwd, 'node_modules', name));
    }
    const contents = `
      import { SparklySession, udf } from '@sparkly/session';
      const spark = new SparklySession({ engine: process.argv[2] });
      spark.range(2, 3).select(udf((id) => String(id * 2n))('id').alias('twice')).first().then(console.log).finally(() => spark.stop());`;
    const outfile = join(cwd, 'app.cjs');
    const external = ['@duckdb/node-bindings'];
    await build({ stdin: { contents, resolveDir: __dirname }, outfile, bundle: true, platform: 'node', external });
    const env = { ...process.env, NODE_PATH: '', FORCE_COLOR: '0' };
    expect((await promisify(execFile)(process.execPath, [outfile, engine], { cwd, env })).stdout).toBe(
      "{ twice: '4' }\n",
    );
  });

  test('a TypeScript module may import its neighbours and the session', async () => {
    const script = `
      const { SparklySession, udf } = require('@sparkly/session');
      const spark = new SparklySession({ engine: process.argv[1] });
      const tax = udf({ module: './tax.ts', export: 'tax' });
      spark.createDataFrame([[10]], 'total int').select(tax('total').alias('tax')).first()
        .then(({ tax }) => console.log(tax)).finally(() => spark.stop());`;
    const output = await promisify(execFile)(process.execPath, ['-e', script, engine], {
      cwd: join(__dirname, 'taxes'),
    });
    expect(output).toEqual({ stdout: '2.5 PreciseDate\n', stderr: '' });
  });
}
