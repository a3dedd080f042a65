import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expectNoPasswordIn, until } from './support';

/** Runs `job.cjs` until the proxy has stalled it, and kills it. What it leaves in its temporary folder has no password. */
export async function killInStall(proxy, task: object, temporary: string) {
  const env = { ...process.env, TASK: JSON.stringify(task), TMPDIR: temporary };
  const child = spawn(process.execPath, [join(__dirname, 'job.cjs')], { env, stdio: 'inherit' });
  const closed = once(child, 'close');
  await until(() => proxy.struck || child.exitCode !== null);
  child.kill('SIGKILL');
  expect(await closed).toEqual([null, 'SIGKILL']);
  expectNoPasswordIn(temporary);
  proxy.heal();
}
