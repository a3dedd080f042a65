// The order of transfers, with faults injected. The packages s3 and hdfs test their own servers.
import { readFileSync } from 'node:fs';
import { registerFileSystem } from '@sparkly/session';
import { contents, session } from './support';

const spark = session('embedded');
const stored = new Map<string, Buffer>();
const log: string[] = [];
let failsUpload = (_path) => false;

function infoOf(path) {
  const isDirectory = [...stored.keys()].some((key) => key.startsWith(`${path}/`));
  return isDirectory || stored.has(path)
    ? { path, name: path.split('/').at(-1), isDirectory, size: stored.get(path)?.length ?? 0 }
    : undefined;
}

afterAll(
  registerFileSystem({
    schemes: ['memory'],
    open: () => ({
      stat: async (path) => infoOf(path),
      async *list(folder) {
        const names = [...stored.keys()]
          .filter((key) => key.startsWith(`${folder}/`))
          .map((key) => key.slice(folder.length + 1).split('/')[0]);
        for (const name of new Set(names)) yield infoOf(`${folder}/${name}`);
      },
      async *read(path, { start }) {
        log.push(`${start === undefined ? 'read' : 'footer'} ${path.split('/')[4]}`);
        yield stored.get(path).subarray(start);
      },
      async upload(local, path) {
        if (failsUpload(path)) throw new Error('The disk is full.');
        log.push(path.endsWith('_SUCCESS') ? 'mark' : 'upload');
        stored.set(path, readFileSync(local));
      },
      async delete(paths) {
        log.push('delete');
        for (const key of stored.keys()) if (paths.some((path) => `${key}/`.startsWith(`${path}/`))) stored.delete(key);
      },
      close() {},
    }),
  }),
);

const URL = 'parquet:memory://bucket/t';
const write = (from, to) =>
  spark.range(from, to).selectExpr('int(id) AS n', 'id AS p').write.byUrl(`${URL}?partitionBy=p&mode=overwrite`);
const numbers = async () => (await contents(spark.read.byUrl(URL).select('n'))).rows.flat();

beforeEach(async () => {
  stored.clear();
  failsUpload = () => false;
  await write(0, 3);
  log.length = 0;
});

test('old files are deleted only after the new ones are there', async () => {
  await write(2, 4);
  expect(log).toEqual(['upload', 'upload', 'delete', 'mark']);
  expect(await numbers()).toEqual([2, 3]);
});

test('a failed upload leaves the old files, and none of the new', async () => {
  const before = [...stored.keys()];
  failsUpload = (path) => path.includes('p=3');
  await expect(write(2, 5)).rejects.toMatchObject({ code: 'WRITE', message: expect.stringContaining('disk is full') });
  expect([...stored.keys()]).toEqual(before);
});

test('a filter on a partition column fetches only those folders', async () => {
  expect(await spark.read.byUrl(URL, { schema: 'n int, p int' }).filter('p IN (1, 7)').collect()).toEqual([
    { n: 1, p: 1 },
  ]);
  expect(log).toEqual(['read p=1']);
  log.length = 0;
  expect(await spark.read.byUrl(URL).filter('p = 2').collect()).toEqual([{ n: 2, p: 2 }]);
  expect(log).toEqual(['footer p=0', 'read p=2']);
});

test('the schema of a large file comes from its footer alone', async () => {
  await spark.range(100_000).write.byUrl(`${URL}?mode=overwrite`);
  log.length = 0;
  expect((await spark.read.byUrl(URL).schema()).simpleString()).toBe('struct<id:bigint>');
  expect(log).toEqual([expect.stringMatching(/^footer/)]);
});

test('a whole bucket is not overwritten', async () => {
  await expect(spark.range(1).write.byUrl('parquet:memory://bucket/?mode=overwrite')).rejects.toThrow(
    /Write to a subfolder/,
  );
  expect(await numbers()).toEqual([0, 1, 2]);
});
