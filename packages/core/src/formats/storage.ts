import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { ReadError } from '../errors';
import type { FileSystem } from '../files/file-system';
import { isRemotePath, openFileSystem } from '../files/registry';
import { inParallel } from './collections';
import type { DataFile } from './listing';
import { localFiles, type Lister } from './local-files';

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

  /** A part of a file. Of a remote file only that is fetched. */
  async bytes({ name }: DataFile, start: number, end?: number): Promise<Buffer> {
    const path = await (this.fetched.get(name) ?? name);
    return buffer(this.listerOf(path).read(path, { start, end, signal: this.action.signal }));
  }

  readonly localPaths = (files: readonly DataFile[]): Promise<string[]> =>
    inParallel(files, async (file) => {
      if (!isRemotePath(file.name)) return file.name;
      if (!this.fetched.has(file.name)) this.fetched.set(file.name, this.fetch(file));
      return this.fetched.get(file.name) as Promise<string>;
    });
}
