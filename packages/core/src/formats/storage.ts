import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { ReadError } from '../errors';
import type { FileSystem } from '../files/file-system';
import { isRemotePath, openFileSystem } from '../files/registry';
import { inParallel } from './collections';
import type { DataFile } from './listing';
import { localFiles, type Lister } from './local-files';

const PARQUET_MARK = Buffer.from('PAR1');
/** Most footers are shorter than this, so one request gets them. */
const FOOTER_GUESS = 64 * 1024;

/** What an engine lends for the time of one action. */
export interface StorageHost {
  readonly signal?: AbortSignal;
  /** The session's Spark settings. */
  readonly options: ReadonlyMap<string, string>;
  temporaryFolder(): Promise<string>;
  defer(cleanUp: () => unknown): void;
}

/** One action's way to local and remote files. A remote file is fetched once, when it is first needed. */
export class Storage {
  private readonly fileSystems = new Map<string, FileSystem>();
  private readonly fetched = new Map<string, Promise<string>>();
  private folder?: Promise<string>;
  private paths = 0;

  constructor(
    private readonly action: StorageHost,
    private readonly settings: Readonly<Record<string, string>> = {},
  ) {}

  remote(path: string): FileSystem {
    const root = path.split('/', 3).join('/');
    const opened =
      this.fileSystems.get(root) ?? openFileSystem(path, this.settings, Object.fromEntries(this.action.options));
    if (!this.fileSystems.has(root)) this.action.defer(() => opened.close());
    this.fileSystems.set(root, opened);
    return opened;
  }

  readonly listerOf = (path: string): Lister => (isRemotePath(path) ? this.remote(path) : localFiles);

  private async newPath(): Promise<string> {
    return join(await (this.folder ??= this.action.temporaryFolder()), `${++this.paths}.copy`);
  }

  private async fetch({ name, size }: DataFile): Promise<string> {
    const path = await this.newPath();
    await writeFile(path, this.remote(name).read(name, { signal: this.action.signal }));
    if ((await stat(path)).size === size) return path;
    throw new ReadError(`${name} changed while the job read it. Run the job again.`);
  }

  /** The path of a file on this machine that ends with this file's Parquet footer. Of a remote file only that is fetched. */
  readonly footerPath = async (file: DataFile): Promise<string> => {
    if (!isRemotePath(file.name) || this.fetched.has(file.name)) return (await this.localPaths([file]))[0];
    const last = (length: number): Promise<Buffer> =>
      buffer(
        this.remote(file.name).read(file.name, { start: Math.max(file.size - length, 0), signal: this.action.signal }),
      );
    const guess = await last(FOOTER_GUESS);
    const length =
      guess.length < 8 || !guess.subarray(-4).equals(PARQUET_MARK) ? 0 : guess.readUInt32LE(guess.length - 8) + 8;
    const path = await this.newPath();
    await writeFile(path, [PARQUET_MARK, length > guess.length ? await last(length) : guess]);
    return path;
  };

  readonly localPaths = (files: readonly DataFile[]): Promise<string[]> =>
    inParallel(files, async (file) => {
      if (!isRemotePath(file.name)) return file.name;
      if (!this.fetched.has(file.name)) this.fetched.set(file.name, this.fetch(file));
      return this.fetched.get(file.name) as Promise<string>;
    });
}
