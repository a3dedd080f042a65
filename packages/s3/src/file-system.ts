import { Readable } from 'node:stream';
import type { ListObjectsV2CommandInput, ListObjectsV2CommandOutput } from '@aws-sdk/client-s3';
import {
  AccessDeniedError,
  NotFoundError,
  WriteError,
  type FileInfo,
  type FileOptions,
  type FileSystem,
  type ReadRange,
} from '@sparkly/core';
import { rebatch, resumingRead, sendAll } from '@sparkly/core/spi';
import { Bucket, splitPath, statusOf } from './bucket';
import type { S3Url } from './options';
import { upload } from './upload';

const KEYS_PER_DELETE = 1000;
const RANGE_PAST_THE_END = 416;

function infoOf(root: string, key: string, file?: { size?: number; modified?: Date }): FileInfo {
  const path = key === '' ? root : `${root}/${key}`;
  return {
    path,
    name: key.slice(key.lastIndexOf('/') + 1),
    isDirectory: !file,
    size: file?.size ?? 0,
    modified: file?.modified,
  };
}

/** A folder is a prefix that some key has. */
export class S3FileSystem implements FileSystem {
  private readonly bucket: Bucket;

  constructor(url: S3Url) {
    this.bucket = new Bucket(url);
  }

  async stat(path: string, { signal }: FileOptions = {}): Promise<FileInfo | undefined> {
    const { root, ...object } = splitPath(path);
    let refusal: unknown;
    try {
      const head =
        object.Key && (await this.bucket.call(path, signal, (s3, options) => s3.headObject(object, options)));
      if (head && !head.ContentType?.includes('directory'))
        return infoOf(root, object.Key, { size: head.ContentLength, modified: head.LastModified });
    } catch (error) {
      if (error instanceof AccessDeniedError) refusal = error;
      else if (!(error instanceof NotFoundError)) throw error;
    }
    // The answer to HEAD has no body, so only a listing tells a missing bucket or a wrong key from a missing object.
    for await (const { Contents = [] } of this.pages(path, { MaxKeys: 1 }, signal)) {
      if (Contents.length > 0 || object.Key === '') return infoOf(root, object.Key);
    }
    if (refusal) throw refusal;
    return undefined;
  }

  async *list(folder: string, { signal }: FileOptions = {}): AsyncGenerator<FileInfo> {
    const { root } = splitPath(folder);
    for await (const { Contents = [], CommonPrefixes = [] } of this.pages(folder, { Delimiter: '/' }, signal)) {
      // A key that ends in a slash only marks the folder itself.
      for (const { Key = '', Size: size, LastModified: modified } of Contents)
        if (!Key.endsWith('/')) yield infoOf(root, Key, { size, modified });
      for (const { Prefix = '' } of CommonPrefixes)
        if (!Prefix.endsWith('//') && Prefix !== '/') yield infoOf(root, Prefix.slice(0, -1));
    }
  }

  read(path: string, range: ReadRange = {}): AsyncIterable<Uint8Array> {
    const { root, ...object } = splitPath(path);
    let IfMatch: string | undefined;
    const open = async (start: number): Promise<{ body: Readable; length: number }> => {
      const Range =
        start === 0 && range.end === undefined
          ? undefined
          : `bytes=${start}-${range.end === undefined ? '' : range.end - 1}`;
      try {
        const found = await this.bucket.call(path, range.signal, (s3, options) =>
          s3.getObject({ ...object, Range, IfMatch }, options),
        );
        IfMatch = found.ETag;
        return { body: found.Body as Readable, length: found.ContentLength as number };
      } catch (error) {
        if (statusOf((error as Error).cause) === RANGE_PAST_THE_END) return { body: Readable.from([]), length: 0 };
        throw error;
      }
    };
    return resumingRead({ ...range, path, open, timeout: this.bucket.url.options.socketTimeout });
  }

  upload(localFile: string, path: string, { signal }: FileOptions = {}): Promise<void> {
    return upload(this.bucket, localFile, path, signal);
  }

  async delete(paths: readonly string[], { signal }: FileOptions = {}): Promise<void> {
    if (paths.length === 0) return;
    const { root, Bucket: name } = splitPath(paths[0]);
    await sendAll(rebatch(this.keysUnder(paths, signal), KEYS_PER_DELETE), 2, async (keys) => {
      const request = { Bucket: name, Delete: { Objects: keys.map((Key) => ({ Key })), Quiet: true } };
      const { Errors: [failed] = [] } = await this.bucket.call(root, signal, (s3, options) =>
        s3.deleteObjects(request, options),
      );
      if (failed)
        throw new (failed.Code === 'AccessDenied' ? AccessDeniedError : WriteError)(
          `${root}/${failed.Key} cannot be deleted: ${failed.Message}`,
        );
    });
  }

  close(): void {
    this.bucket.close();
  }

  /** Each path's own key, and those in its folder. */
  private async *keysUnder(paths: readonly string[], signal?: AbortSignal): AsyncGenerator<string[]> {
    for (const path of paths) {
      for await (const { Contents = [] } of this.pages(path, {}, signal))
        yield Contents.map(({ Key }) => Key as string);
      yield [splitPath(path).Key].filter(Boolean);
    }
  }

  private async *pages(
    folder: string,
    settings: Partial<ListObjectsV2CommandInput>,
    signal?: AbortSignal,
  ): AsyncGenerator<ListObjectsV2CommandOutput> {
    const { Bucket: name, Key } = splitPath(folder);
    let ContinuationToken: string | undefined;
    do {
      const request = { ...settings, Bucket: name, Prefix: Key && `${Key}/`, ContinuationToken };
      const page = await this.bucket.call(folder, signal, (s3, options) => s3.listObjectsV2(request, options));
      yield page;
      ContinuationToken = page.IsTruncated ? page.NextContinuationToken : undefined;
    } while (ContinuationToken);
  }
}
