// The tests that every file system must pass.
import { createHash, randomBytes } from 'node:crypto';
import { sendAll } from '@sparkly/core/spi';
import { collect, uniqueName, useFiles } from './helpers';

export const digest = (chunks: Uint8Array[]) => createHash('sha1').update(Buffer.concat(chunks)).digest('hex');

/** `root` is a folder that may be written to. `open` gives the file system, which is closed after each test. */
export function testFileSystem(root: string, open, pageSize: number) {
  const file = useFiles();
  let files;
  let folder: string;
  const text = async (path: string, range?) => Buffer.concat(await collect(files.read(path, range))).toString();
  const names = async (path: string) =>
    (await collect(files.list(path))).map(({ name, isDirectory }) => name + (isDirectory ? '/' : '')).sort();

  beforeEach(() => {
    [files, folder] = [open(), `${root}/${uniqueName()}`];
  });
  afterEach(() => files.close());

  test.each(['plain.csv', 'a b+c&d=é 日本', 'p=a%2Fb%20', "x?y#z;'[1]*"])(
    'stores, lists, reads and replaces %s',
    async (name) => {
      const path = `${folder}/${name}/${name}`;
      await files.upload(file('old'), path);
      await files.upload(file('0123456789'), path);
      const info = { path, name, isDirectory: false, size: 10, modified: expect.anything() };
      expect([await files.stat(path), await collect(files.list(`${folder}/${name}`))]).toEqual([info, [info]]);
      expect([await names(folder), (await files.stat(`${folder}/`)).isDirectory]).toEqual([[`${name}/`], true]);
      expect(await text(path)).toBe('0123456789');
    },
  );

  test('reads ranges, also empty ones and ones past the end', async () => {
    await files.upload(file('0123456789'), `${folder}/f`);
    await files.upload(file(''), `${folder}/empty`);
    const ranges = [{ start: 2, end: 5 }, { start: 8 }, { start: 8, end: 99 }, { start: 3, end: 3 }, { start: 10 }];
    expect(await Promise.all(ranges.map((range) => text(`${folder}/f`, range)))).toEqual(['234', '89', '89', '', '']);
    expect([await text(`${folder}/empty`), await names(folder)]).toEqual(['', ['empty', 'f']]);
  });

  test('a missing path has no status and no children, and cannot be read', async () => {
    expect([await files.stat(folder), await names(folder)]).toEqual([undefined, []]);
    await expect(text(`${folder}/f`)).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });

  test('deletes files and folders, and nothing that only starts alike', async () => {
    for (const name of ['a/1', 'a/b/2', 'ab/3', 'f', 'f2']) await files.upload(file(name), `${folder}/${name}`);
    await files.delete([`${folder}/a`, `${folder}/f`, `${folder}/absent`]);
    const left = await Promise.all(['a', 'a/b/2', 'ab/3', 'f', 'f2'].map((name) => files.stat(`${folder}/${name}`)));
    expect(left.map(Boolean)).toEqual([false, false, true, false, true]);
  });

  test('lists and deletes more than a page of files', async () => {
    const [local, all] = [file(''), Array.from({ length: pageSize + 10 }, (_, index) => `${index + 1000}`)];
    await sendAll(all, 8, (name) => files.upload(local, `${folder}/${name}`));
    expect(await names(folder)).toEqual(all);
    await files.delete([folder]);
    expect(await files.stat(folder)).toBeUndefined();
  });

  test('a large file comes back whole', async () => {
    const bytes = randomBytes(17 << 20);
    await files.upload(file(bytes), `${folder}/large`);
    expect(digest(await collect(files.read(`${folder}/large`)))).toBe(digest([bytes]));
  });
}
