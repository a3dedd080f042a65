import { open, type FileHandle } from 'node:fs/promises';
import { UnsupportedFeatureError } from '@sparkly/core';
import { sendAll } from '@sparkly/core/spi';
import { splitPath, type Bucket } from './bucket';

interface Answer {
  readonly ServerSideEncryption?: string;
}

const MAX_PARTS = 10_000;
const PARTS_UNDER_WAY = 3;
const CLEAN_UP_MILLIS = 5000;

async function readPart(file: FileHandle, start: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, start);
  if (bytesRead < length) throw new Error('the local file shrank during its upload.');
  return buffer;
}

async function uploadInParts(
  bucket: Bucket,
  file: FileHandle,
  size: number,
  path: string,
  signal?: AbortSignal,
): Promise<Answer> {
  const { root, ...object } = splitPath(path);
  const partSize = Math.max(bucket.url.options.partSize, Math.ceil(size / MAX_PARTS));
  const { UploadId } = await bucket.call(path, signal, (s3, options) =>
    s3.createMultipartUpload({ ...object, ...bucket.storing }, options),
  );
  const upload = { ...object, UploadId };
  try {
    const Parts = Array.from({ length: Math.ceil(size / partSize) }, (_, index) => ({
      PartNumber: index + 1,
      ETag: '',
    }));
    await sendAll(Parts, PARTS_UNDER_WAY, async (part) => {
      const start = (part.PartNumber - 1) * partSize;
      const Body = await readPart(file, start, Math.min(partSize, size - start));
      const stored = await bucket.call(path, signal, (s3, options) =>
        s3.uploadPart({ ...upload, PartNumber: part.PartNumber, Body }, options),
      );
      part.ETag = stored.ETag as string;
    });
    return await bucket.call(path, signal, (s3, options) =>
      s3.completeMultipartUpload({ ...upload, MultipartUpload: { Parts } }, options),
    );
  } catch (error) {
    // Parts that are left behind are invisible, and are paid for.
    const deadline = AbortSignal.timeout(CLEAN_UP_MILLIS);
    await bucket.call(path, deadline, (s3, options) => s3.abortMultipartUpload(upload, options)).catch(() => undefined);
    throw error;
  }
}

async function store(bucket: Bucket, localFile: string, path: string, signal?: AbortSignal): Promise<Answer> {
  const { root, ...object } = splitPath(path);
  const file = await open(localFile);
  try {
    const { size } = await file.stat();
    if (size > bucket.url.options.partSize) return await uploadInParts(bucket, file, size, path, signal);
    const Body = await readPart(file, 0, size);
    return await bucket.call(path, signal, (s3, options) =>
      s3.putObject({ ...object, ...bucket.storing, Body }, options),
    );
  } finally {
    await file.close();
  }
}

export async function upload(bucket: Bucket, localFile: string, path: string, signal?: AbortSignal): Promise<void> {
  const wanted = bucket.storing.ServerSideEncryption;
  const answer = await store(bucket, localFile, path, signal);
  if (wanted === undefined || answer.ServerSideEncryption === wanted) return;
  // AWS confirms encryption in its answer. Other servers tell only when asked, or have ignored the request.
  const { root, ...object } = splitPath(path);
  const stored = await bucket.call(path, undefined, (s3, options) => s3.headObject(object, options));
  if (stored.ServerSideEncryption === wanted) return;
  await bucket.call(path, undefined, (s3, options) => s3.deleteObject(object, options));
  throw new UnsupportedFeatureError(
    `The server did not confirm the encryption ${wanted} for ${path}, so the object was removed. Check that the server supports it.`,
  );
}
