import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import {
  NotFoundError,
  ReadError,
  WriteError,
  type FileInfo,
  type FileOptions,
  type FileSystem,
  type ReadRange,
} from '@sparkly/core';
import { resumingRead, sendAll } from '@sparkly/core/spi';
import type { HdfsUrl } from './options';
import { pathInCluster, WebHdfs, type Operation } from './web-hdfs';

interface Status {
  readonly pathSuffix: string;
  readonly type: string;
  readonly length: number;
  readonly modificationTime: number;
}

interface Listing {
  readonly DirectoryListing: { partialListing: { FileStatuses: { FileStatus: Status[] } }; remainingEntries: number };
}

const DELETES_UNDER_WAY = 8;
const CLEAN_UP_MILLIS = 5000;

function infoOf(given: string, { type, length, modificationTime }: Status): FileInfo {
  const path = given.replace(/\/+$/, '');
  return {
    path,
    name: path.slice(path.lastIndexOf('/') + 1),
    isDirectory: type === 'DIRECTORY',
    size: length,
    modified: new Date(modificationTime),
  };
}

export class HdfsFileSystem implements FileSystem {
  private readonly cluster: WebHdfs;

  constructor(url: HdfsUrl) {
    this.cluster = new WebHdfs(url);
  }

  async stat(path: string, { signal }: FileOptions = {}): Promise<FileInfo | undefined> {
    const answer = await this.lookUp<{ FileStatus: Status }>(path, { op: 'GETFILESTATUS' }, signal);
    return answer && infoOf(path, answer.FileStatus);
  }

  async *list(folder: string, { signal }: FileOptions = {}): AsyncGenerator<FileInfo> {
    for (let after: Operation['query'] | undefined = {}; after;) {
      const answer: Listing | undefined = await this.lookUp<Listing>(
        folder,
        { op: 'LISTSTATUS_BATCH', ...after },
        signal,
      );
      if (!answer && 'startafter' in after) throw new ReadError(`${folder} was removed while it was being listed.`);
      const statuses: Status[] = answer?.DirectoryListing.partialListing.FileStatuses.FileStatus ?? [];
      // A file lists itself, with no name.
      for (const status of statuses)
        if (status.pathSuffix) yield infoOf(`${folder.replace(/\/+$/, '')}/${status.pathSuffix}`, status);
      after = answer?.DirectoryListing.remainingEntries
        ? { startafter: statuses[statuses.length - 1].pathSuffix }
        : undefined;
    }
  }

  read(path: string, range: ReadRange = {}): AsyncIterable<Uint8Array> {
    const { signal, end = Infinity } = range;
    let first: FileInfo | undefined;
    const open = async (offset: number): Promise<{ body: Readable; length: number }> => {
      const file = await this.stat(path, { signal });
      if (!file || file.isDirectory) throw new NotFoundError(`${path} does not exist, or is not a file.`);
      if (Number((first ??= file).modified) !== Number(file.modified))
        throw new ReadError(`${path} was changed while it was being read.`);
      const length = Math.max(0, Math.min(end, first.size) - offset);
      if (length === 0) return { body: Readable.from([]), length };
      const body = await this.cluster.repeat(
        () => this.cluster.transfer({ method: 'GET', path, query: { op: 'OPEN', offset, length }, signal }),
        signal,
      );
      // The reader may pause for long. `resumingRead` times the waits for the server itself.
      return { body: body.setTimeout(0), length };
    };
    return resumingRead({ ...range, path, open, timeout: this.cluster.url.options.socketTimeout });
  }

  /** A file in HDFS is visible while it is written. So it is written under a name that readers skip, and then renamed. */
  async upload(localFile: string, path: string, { signal }: FileOptions = {}): Promise<void> {
    const { size } = await stat(localFile);
    await this.cluster.repeat(async () => {
      const hidden = path.replace(/[^/]*$/, `.upload-${randomBytes(8).toString('hex')}`);
      try {
        (
          await this.cluster.transfer({ method: 'PUT', path: hidden, query: { op: 'CREATE' }, signal }, () =>
            createReadStream(localFile),
          )
        ).resume();
        const stored = await this.stat(hidden, { signal });
        if (stored?.size !== size) throw new WriteError(`Only ${stored?.size ?? 0} of ${size} bytes reached ${path}.`);
        const query = { op: 'RENAME', destination: pathInCluster(path), renameoptions: 'OVERWRITE' };
        await this.cluster.ask({ method: 'PUT', path: hidden, query, signal });
      } catch (error) {
        const deadline = AbortSignal.timeout(CLEAN_UP_MILLIS);
        await this.cluster
          .ask({ method: 'DELETE', path: hidden, query: { op: 'DELETE' }, signal: deadline })
          .catch(() => undefined);
        throw error;
      }
    }, signal);
  }

  delete(paths: readonly string[], { signal }: FileOptions = {}): Promise<void> {
    return sendAll(paths, DELETES_UNDER_WAY, async (path) => {
      const operation = { method: 'DELETE', path, query: { op: 'DELETE', recursive: true }, signal } as const;
      const answer = await this.cluster.repeat(() => this.cluster.ask<{ boolean: boolean }>(operation), signal);
      // The answer is false both for a missing path and for one that stays.
      if (!answer.boolean && (await this.stat(path, { signal }))) throw new WriteError(`${path} cannot be deleted.`);
    });
  }

  close(): void {
    this.cluster.close();
  }

  /** Undefined if the path is missing. */
  private async lookUp<Answer>(
    path: string,
    query: Operation['query'],
    signal?: AbortSignal,
  ): Promise<Answer | undefined> {
    try {
      return await this.cluster.repeat(() => this.cluster.ask<Answer>({ method: 'GET', path, query, signal }), signal);
    } catch (error) {
      if (error instanceof NotFoundError) return undefined;
      throw error;
    }
  }
}
