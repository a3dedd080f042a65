import { rm } from 'node:fs/promises';
import type { StreamBatch } from '../connector/connector';
import type { FileInfo } from '../files/file-system';
import { isRemotePath } from '../files/registry';
import { inParallel } from './collections';
import { isHidden } from './listing';
import type { Storage } from './storage';
import { entriesOf } from './table-logs';

/** One attempt to write a stream's batch into a folder. Its files' names tell the query, the batch and the attempt. */
export class BatchFiles {
  /** A whole number, as Hadoop wants of an attempt. */
  readonly attempt = Math.floor(Math.random() * 2 ** 31);
  /** The start of its files' names. */
  readonly stem: string;
  readonly #batch: string;

  constructor(
    { queryId, batchId }: StreamBatch,
    private readonly folder: string,
    private readonly storage: Storage,
  ) {
    this.#batch = `${BatchFiles.prefixOf(queryId)}${String(batchId).padStart(8, '0')}-`;
    this.stem = `${this.#batch}${this.attempt}`;
  }

  /** The start of the name of each file that a query writes. */
  static prefixOf(queryId: string): string {
    return `part-${queryId.slice(0, 8)}-`;
  }

  /** Removes what other attempts at this batch have left, finished or not. */
  async removeEarlier(signal?: AbortSignal): Promise<void> {
    const isEarlier = ({ name }: FileInfo): boolean =>
      name.includes(this.#batch) && !new RegExp(`${this.stem}\\b`).test(name);
    for (let folders = [this.folder]; folders.length > 0;) {
      const lists = await inParallel(folders, (folder) => entriesOf(this.storage.listerOf(folder), folder, { signal }));
      const entries = lists.flat();
      await this.remove(entries.filter(isEarlier).map(({ path }) => path));
      folders = entries.filter(({ name, isDirectory }) => isDirectory && !isHidden(name)).map(({ path }) => path);
    }
  }

  async remove(paths: readonly string[]): Promise<void> {
    if (!isRemotePath(this.folder))
      await inParallel(paths, (path) => rm(path, { recursive: true, force: true, maxRetries: 3 }));
    else if (paths.length > 0) await this.storage.remote(this.folder).delete(paths);
  }
}
