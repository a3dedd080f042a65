import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { scratch, session } from '../files/support';
import { expectTypedFailure } from './support';

const { path } = scratch();
const spark = session('embedded');

describe.each(['overwrite', 'append'])('%s of local files', (mode) => {
  async function withOldRows() {
    const folder = path();
    await spark.range(3).write.byUrl(`parquet:${folder}`);
    return {
      folder,
      url: `parquet:${folder}?mode=${mode}`,
      count: () => spark.read.byUrl(`parquet:${folder}`).count(),
    };
  }

  test('that is aborted on the way leaves the old rows and nothing else', async () => {
    const { folder, url, count } = await withOldRows();
    const before = readdirSync(dirname(folder), { recursive: true });
    const controller = new AbortController();
    const onProgress = ({ rows }) => rows > 200_000 && controller.abort();
    await expectTypedFailure(spark.range(1e12).write.byUrl(url, { signal: controller.signal, onProgress }), 'ABORTED');
    expect([await count(), readdirSync(dirname(folder), { recursive: true })]).toEqual([3, before]);
  });

  test('by a client that is killed on the way leaves the old rows, and can be run again', async () => {
    const { folder, url, count } = await withOldRows();
    const job = `
      const onProgress = ({ rows }) => rows > 500_000 && process.kill(process.pid, 'SIGKILL');
      new (require('@sparkly/session').SparklySession)({ engine: 'embedded' }).range(1e12).write.byUrl(process.argv[1], { onProgress });`;
    const env = { ...process.env, TMPDIR: dirname(folder) };
    const child = spawn(process.execPath, ['--eval', job, url], { cwd: __dirname, env, stdio: 'inherit' });
    expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
    expect(await count()).toBe(3);
    await spark.range(1).write.byUrl(url);
    expect(await count()).toBe(mode === 'append' ? 4 : 1);
  });
});
