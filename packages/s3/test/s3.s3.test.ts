import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { inspect } from 'node:util';
import { hadoopAccess, openFileSystem, resolveRead } from '@sparkly/core/spi';
import { S3 } from '../../../services/addresses';
import { digest, testFileSystem } from '../../../services/file-system-suite';
import { collect, failure, useFiles, useProxy } from '../../../services/helpers';
import { closedPort } from '../../../services/proxy';
import '../src';
import { storage, useBucket } from './bucket';

const { name, root, client } = useBucket();
const file = useFiles();
const proxy = useProxy(S3.port);

async function using(path: string, settings, work, sparkOptions?) {
  const files = openFileSystem(path, settings, sparkOptions);
  try {
    return await work(files);
  } finally {
    await files.close();
  }
}
const proxied = (work) =>
  using(root, { ...storage, endpoint: `http://127.0.0.1:${proxy().port}`, partSize: 5 << 20 }, work);

describe('as a file system', () => testFileSystem(root, () => openFileSystem(root, storage), 1000));

const readsOf = (path: string) => [
  (it) => it.stat(path),
  (it) => collect(it.list(path)),
  (it) => collect(it.read(path)),
];

test('a missing bucket is named, and never looks like no files', async () => {
  const path = 's3://no-such-bucket/data';
  for (const call of readsOf(path)) {
    await expect(using(path, storage, call)).rejects.toMatchObject(failure('NOT_FOUND', 'bucket'));
  }
});

// The test server would make the bucket, so the refusal that AWS gives is injected.
test('a missing bucket is named in an upload', async () => {
  const refusal = '<Error><Code>NoSuchBucket</Code></Error>';
  const server = createServer((request, response) =>
    request.resume().on('end', () => response.writeHead(404).end(refusal)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const settings = { ...storage, endpoint: `http://127.0.0.1:${server.address().port}` };
  const error = await using(root, settings, (it) => it.upload(file('x'), `${root}/data`)).catch((thrown) => thrown);
  server.close();
  expect(error).toMatchObject(failure('NOT_FOUND', 'bucket'));
});

test.each([
  ['a wrong key', { accessKeyId: 'unknown' }, 'ACCESS_DENIED', 'InvalidAccessKeyId'],
  ['a wrong secret', { secretAccessKey: 'marked-secret' }, 'ACCESS_DENIED', 'SignatureDoesNotMatch'],
  ['a denied path', { anonymous: 'true' }, 'ACCESS_DENIED', 'AccessDenied'],
])('%s is named, and never looks like no files', async (_, settings, code, text) => {
  const path = `${root}/data`;
  for (const call of [...readsOf(path), (it) => it.upload(file('x'), path)]) {
    const error = await using(path, { ...storage, ...settings }, call).catch((thrown) => thrown);
    expect(error).toMatchObject(failure(code, text));
    expect(inspect(error, { depth: 20 })).not.toMatch(/marked-secret|sparkly-secret/);
  }
});

test('a closed port is named', async () => {
  const settings = { ...storage, endpoint: `http://127.0.0.1:${await closedPort()}` };
  await expect(using(root, settings, (files) => files.stat(root))).rejects.toMatchObject(
    failure('CONNECTION', 'ECONNREFUSED'),
  );
});

test("settings come from the URL, its login or the session's Hadoop options, and go on to Spark", async () => {
  const { files } = await resolveRead(
    `csv:s3a://${S3.accessKeyId}:${S3.secretAccessKey}@${name}/a b?header=true&endpoint=${S3.endpoint}`,
  );
  expect(files).toMatchObject({ paths: [`s3a://${name}/a b`], options: { header: 'true' } });
  const { path, settings, packages } = hadoopAccess(`${root}/a b`, files.storage);
  expect([path, packages]).toEqual([`s3a://${name}/a b`, [expect.stringContaining('hadoop-aws')]]);
  const session = Object.fromEntries(Object.entries(settings).map(([key, value]) => [`spark.hadoop.${key}`, value]));
  expect(await using(root, files.storage, (it) => it.stat(root))).toMatchObject({ isDirectory: true });
  expect(await using(root, {}, (it) => it.stat(root), session)).toMatchObject({ isDirectory: true });
});

test('transfers get over a cut link', async () => {
  const bytes = randomBytes(11 << 20);
  await proxied(async (files) => {
    proxy().breakAfter(6 << 20, 'cut', { once: true });
    await files.upload(file(bytes), `${root}/cut`);
    expect(proxy().struck).toBe(true);
    proxy().breakAfter(6 << 20, 'cut', { once: true });
    expect([digest(await collect(files.read(`${root}/cut`))), proxy().struck]).toEqual([digest([bytes]), true]);
  });
});

test('an aborted upload leaves the old object, and no parts', async () => {
  await client.putObject({ Bucket: name, Key: 'kept', Body: 'old' });
  const controller = new AbortController();
  proxy().breakAfter(1 << 20, 'stall');
  const uploading = proxied((files) =>
    files.upload(file(randomBytes(11 << 20)), `${root}/kept`, { signal: controller.signal }),
  );
  while (!proxy().struck) await new Promise((resolve) => setTimeout(resolve, 10));
  proxy().heal();
  controller.abort();
  await expect(uploading).rejects.toMatchObject({ code: 'ABORTED' });
  expect((await client.listMultipartUploads({ Bucket: name })).Uploads ?? []).toEqual([]);
  expect((await client.headObject({ Bucket: name, Key: 'kept' })).ContentLength).toBe(3);
});

describe('encryption', () => {
  test.each([1, 6 << 20])('SSE-S3 from the session reaches an object of %i bytes', async (size) => {
    const bytes = randomBytes(size);
    const session = { [`spark.hadoop.fs.s3a.bucket.${name}.server-side-encryption-algorithm`]: 'AES256' };
    const work = async (files) => {
      await files.upload(file(bytes), `${root}/locked`);
      return collect(files.read(`${root}/locked`));
    };
    expect(digest(await using(root, { ...storage, partSize: 5 << 20 }, work, session))).toBe(digest([bytes]));
    expect(await client.headObject({ Bucket: name, Key: 'locked' })).toMatchObject({ ServerSideEncryption: 'AES256' });
  });

  const kms = {
    'fs.s3a.encryption.algorithm': 'SSE-KMS',
    'fs.s3a.encryption.key': 'alias/lake',
    acl: 'BucketOwnerRead',
  };

  test('SSE-KMS is asked for, and an object that the server stored without it is removed', async () => {
    const requests = [];
    const server = createServer((request, response) => {
      requests.push({ method: request.method, ...request.headers });
      request.resume().on('end', () => response.end());
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const settings = { ...storage, ...kms, endpoint: `http://127.0.0.1:${server.address().port}` };
    const error = await using(root, settings, (it) => it.upload(file('x'), `${root}/data`)).catch((thrown) => thrown);
    server.close();
    expect(error).toMatchObject(failure('UNSUPPORTED_FEATURE', 'aws:kms'));
    expect(requests).toMatchObject([
      {
        'x-amz-server-side-encryption': 'aws:kms',
        'x-amz-server-side-encryption-aws-kms-key-id': 'alias/lake',
        'x-amz-acl': 'bucket-owner-read',
      },
      { method: 'HEAD' },
      { method: 'DELETE' },
    ]);
  });

  test('goes on to Spark, and SSE-C is refused here', () => {
    expect(hadoopAccess(root, kms).settings).toMatchObject({
      'fs.s3a.encryption.algorithm': 'SSE-KMS',
      'fs.s3a.encryption.key': 'alias/lake',
      'fs.s3a.impl.disable.cache': 'true',
    });
    expect(() => openFileSystem(root, storage, { 'fs.s3a.encryption.algorithm': 'SSE-C' })).toThrow('not SSE-C');
  });
});
