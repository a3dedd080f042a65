import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { idsOf, put, streamingOn, until } from './support';

const { spark, newPath } = streamingOn('embedded');

function copy(...args) {
  const env = { ...process.env, SPARKLY_ENGINE: 'embedded' };
  const child = spawn(process.execPath, [join(__dirname, '../../packages/cli/bin/sparkly.js'), 'copy', ...args], {
    env,
  });
  const run = { child, log: '', ended: once(child, 'close').then(([code]) => [code, run.log]) };
  child.stderr.on('data', (text) => (run.log += text));
  return run;
}

test('with --checkpoint it catches up and ends, and with --follow it goes on', async () => {
  const [folder, to] = [newPath(), `parquet:${newPath()}`];
  const args = [folder, to, '--checkpoint', newPath(), '--where', 'id > 0'];
  put(folder, 'a.csv', 'id,name\n0,a\n1,b\n');
  expect(await copy(...args).ended).toEqual([0, expect.stringMatching(/^Batch 0: /m)]);
  rmSync(join(folder, 'a.csv'));
  expect(await copy(...args, '-q').ended).toEqual([0, '']);
  put(folder, 'b.csv', 'id,name\n2,007\n');
  const following = copy(...args, '--follow');
  await until(() => following.log.includes('Batch 1') || following.child.exitCode !== null);
  put(folder, 'c.csv', 'id,name\n3,d\n');
  await until(() => following.log.includes('Batch 2') || following.child.exitCode !== null);
  following.child.kill('SIGINT');
  expect(await following.ended).toEqual([130, expect.not.stringContaining('sparkly:')]);
  expect(await idsOf(spark.read.byUrl(to).filter("name IN ('b', '007', 'd')"))).toEqual([1, 2, 3]);
});

test.each([
  [['csv:in', 'table://t', '--follow'], /needs --checkpoint/],
  [['csv:in', 'out.csv', '--checkpoint', 'state'], /give a URL/],
  [['csv:in', 'table://t', '--checkpoint', 'state', '--mode', 'overwrite'], /leave out --mode/],
])('%j is a usage error', async (args, message) => {
  expect(await copy(...args).ended).toEqual([2, expect.stringMatching(message)]);
});
