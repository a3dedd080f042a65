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
  ['a value', 'a.csv', 'b.csv', 'id,day\n1,1\n', 'id,day\n2,x\n'],
  ['a partition', 'day=1/a.csv', 'day=x/b.csv', 'id\n1\n', 'id\n2\n'],
])(
  '%s of another type is refused, since the folder could not be read with it',
  async (_, first, next, before, after) => {
    const [folder, to] = [newPath(), `parquet:${newPath()}`];
    const args = [`csv:${folder}?header=true&inferSchema=true`, to];
    const checkpoint = ['--checkpoint', newPath(), '-q'];
    put(folder, first, before);
    expect(await copy(...args, ...checkpoint).ended).toEqual([0, '']);
    put(folder, next, after);
    for (const flags of [checkpoint, ['--mode', 'append']])
      expect(await copy(...args, ...flags).ended).toEqual([
        1,
        expect.stringMatching(/`day` is string in the source and int/),
      ]);
    expect(await spark.read.byUrl(to).collect()).toEqual([{ id: 1, day: 1 }]);
  },
);

test('a column that holds only nulls keeps the type that the folder has', async () => {
  const [folder, to] = [newPath(), `parquet:${newPath()}`];
  const args = [`json:${folder}`, to, '--checkpoint', newPath(), '-q'];
  put(folder, 'a.json', '{"id":1,"paid":true,"tags":[1]}');
  expect(await copy(...args).ended).toEqual([0, '']);
  rmSync(join(folder, 'a.json'));
  put(folder, 'b.json', '{"id":2,"paid":null,"tags":null}');
  expect(await copy(...args).ended).toEqual([0, '']);
  expect(await spark.read.byUrl(to).sort('id').collect()).toEqual([
    { id: 1n, paid: true, tags: [1n] },
    { id: 2n, paid: null, tags: null },
  ]);
});

test('CSV text is read as the boolean that the folder has', async () => {
  const [folder, to] = [newPath(), `parquet:${newPath()}`];
  await spark.sql('SELECT true AS paid').write.byUrl(to);
  put(folder, 'a.csv', 'paid\nfalse\n');
  expect(await copy(`csv:${folder}?header=true`, to, '--checkpoint', newPath(), '-q').ended).toEqual([0, '']);
  expect(await spark.read.byUrl(to).sort('paid').collect()).toEqual([{ paid: false }, { paid: true }]);
});

test('ignoreMissingFiles is taken when the target exists', async () => {
  const [folder, to] = [newPath(), `parquet:${newPath()}`];
  const args = [`json:${folder}?ignoreMissingFiles=true`, to, '--checkpoint', newPath(), '-q'];
  for (const id of [1, 2]) {
    put(folder, `${id}.json`, `{"id":${id}}`);
    expect(await copy(...args).ended).toEqual([0, '']);
  }
  expect(await idsOf(spark.read.byUrl(to))).toEqual([1, 2]);
});

test.each([
  [['csv:in', 'table://t', '--follow'], /needs --checkpoint/],
  [['csv:in', 'out.csv', '--checkpoint', 'state'], /give a URL/],
  [['csv:in', 'table://t', '--checkpoint', 'state', '--mode', 'overwrite'], /leave out --mode/],
])('%j is a usage error', async (args, message) => {
  expect(await copy(...args).ended).toEqual([2, expect.stringMatching(message)]);
});
