import { randomBytes } from 'node:crypto';
import { hadoopAccess, openFileSystem, resolveRead } from '@sparkly/core/spi';
import { HDFS } from '../../../services/addresses';
import { testFileSystem } from '../../../services/file-system-suite';
import { collect, failure, uniqueName, useFiles } from '../../../services/helpers';
import { closedPort } from '../../../services/proxy';
import '../src';

const { host, port, webPort } = HDFS;
const root = `hdfs://${host}:${port}/tmp`;
const open = (settings = {}) => openFileSystem(root, { webHdfsPort: `${webPort}`, user: 'ada', ...settings });
const file = useFiles();

describe('as a file system', () => testFileSystem(root, open, 20));

test('the user comes from the URL, and a denied path is named', async () => {
  const folder = uniqueName();
  const path = `${root}/${folder}/f`;
  await open().upload(file('x'), path);
  await fetch(`http://${host}:${webPort}/webhdfs/v1/tmp/${folder}?op=SETPERMISSION&permission=755&user.name=ada`, {
    method: 'PUT',
  });
  const { files } = await resolveRead(`csv:${path.replace('//', '//bob@')}?webHdfsPort=${webPort}`);
  expect(hadoopAccess(files.paths[0], files.storage).path).toBe(path);
  const asBob = openFileSystem(files.paths[0], files.storage);
  await expect(asBob.upload(file('y'), path)).rejects.toMatchObject(failure('ACCESS_DENIED', 'user=bob'));
  await expect(asBob.delete([path])).rejects.toMatchObject(failure('ACCESS_DENIED', 'user=bob'));
  expect(await openFileSystem(`webhdfs://${host}:${webPort}`).stat(path)).toMatchObject({ size: 1 });
});

test('a closed port and a name with a colon are named', async () => {
  await expect(open({ webHdfsPort: await closedPort() }).stat(root)).rejects.toMatchObject(
    failure('CONNECTION', 'ECONNREFUSED'),
  );
  await expect(open().upload(file('x'), `${root}/${uniqueName()}/a:b`)).rejects.toMatchObject(
    failure('INVALID_URL', 'colon'),
  );
});

test('an aborted upload leaves the old file', async () => {
  const [files, folder] = [open(), `${root}/${uniqueName()}`];
  await files.upload(file('old'), `${folder}/f`);
  const controller = new AbortController();
  const uploading = files.upload(file(randomBytes(64 << 20)), `${folder}/f`, { signal: controller.signal });
  await files.stat(folder);
  controller.abort();
  await expect(uploading).rejects.toMatchObject({ code: 'ABORTED' });
  expect(await collect(files.read(`${folder}/f`))).toEqual([Buffer.from('old')]);
});
