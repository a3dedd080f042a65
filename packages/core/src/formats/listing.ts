import { throwIfAborted } from '../action';
import { AnalysisError, InvalidOptionError, InvalidUrlError, NotFoundError, UnsupportedFeatureError } from '../errors';
import type { FileInfo } from '../files/file-system';
import { wholePath, isRemotePath } from '../files/registry';
import { didYouMean } from '../text/suggest';
import { inParallel } from './collections';
import type { Lister } from './local-files';
import type { FormatOptions } from './options';
import { notedType, partitionOf, type PartitionValue } from './partition-names';
import { committedFiles, entriesOf, LOG_FOLDERS, logsAbove, parentOf, refuseTable, STREAM_LOG } from './table-logs';

export interface DataFile {
  /** Its whole path, local or remote. */
  readonly name: string;
  readonly size: number;
  /** In milliseconds since 1970, if that is known. */
  readonly modified?: number;
  readonly partition: readonly PartitionValue[];
  /** The types that a URL noted when it wrote them, by the partition columns' names. */
  readonly partitionTypes?: readonly PartitionValue[];
  /** The folder above its partition folders. */
  readonly base?: string;
}

export interface ListRequest {
  readonly paths: readonly string[];
  readonly options: FormatOptions;
  readonly signal?: AbortSignal;
  listerOf(path: string): Lister;
}

const WILDCARD = /[*?[{]/;

/** Markers, checksums and unfinished work. */
export const isHidden = (name: string): boolean => /^\.|^_[^=]*$|\._COPYING_$/.test(name);

function globPattern(glob: string): RegExp {
  let depth = 0;
  const source = glob.replace(/\\.|\[[!^]?[^\]]+\]|[^]/g, (part) => {
    if (part.length > 1) return part[0] === '[' ? part.replace(/^\[!/, '[^') : part.replace(/^\\(\w)/, '$1');
    depth += Number(part === '{') - Number(part === '}');
    const special = { '*': '.*', '?': '.', '{': '(?:', '}': ')', ',': depth > 0 ? '|' : ',' }[part];
    return special ?? part.replace(/[\\^$.+()[\]|]/, '\\$&');
  });
  try {
    return new RegExp(`^(?:${source})$`, 's');
  } catch {
    throw new InvalidUrlError(`${glob} is not a valid glob. Put a backslash before a bracket that is part of a name.`);
  }
}

class Listing {
  /** The logs of the Spark streams whose folders were met. */
  readonly streamLogs = new Set<string>();
  /** By folder, the notes of its partition columns' types. */
  readonly notes = new Map<string, PartitionValue[]>();

  constructor(private readonly request: ListRequest) {}

  private entries(folder: string): Promise<FileInfo[]> {
    const { listerOf, signal } = this.request;
    throwIfAborted(signal);
    return entriesOf(listerOf(folder), folder, { signal });
  }

  private async checkLogs(entries: readonly FileInfo[]): Promise<void> {
    const { listerOf, signal } = this.request;
    for (const entry of entries.filter(({ name }) => LOG_FOLDERS.includes(name))) {
      await refuseTable(listerOf(entry.path), entry, { signal });
      if (entry.name === STREAM_LOG) this.streamLogs.add(wholePath(entry.path));
    }
  }

  private async children(folder: string): Promise<FileInfo[]> {
    const entries = await this.entries(folder);
    await this.checkLogs(entries);
    this.notes.set(
      wholePath(folder),
      entries.flatMap(({ name }) => notedType(name)),
    );
    return entries.filter(({ name }) => !isHidden(name)).sort((left, right) => (left.name < right.name ? -1 : 1));
  }

  private async checkAbove(folder: string): Promise<void> {
    const { listerOf, signal } = this.request;
    await this.checkLogs(await logsAbove(listerOf(folder), folder, { signal }));
  }

  /** The notes are beside the top partition folders, which the option basePath may put above what was listed. */
  async readNotes(base: string): Promise<void> {
    if (!this.notes.has(base))
      this.notes.set(
        base,
        (await this.entries(base)).flatMap(({ name }) => notedType(name)),
      );
  }

  private async matches(glob: string): Promise<FileInfo[]> {
    const parts = glob.split(/\/(?![^{]*\})/);
    const first = parts.findIndex((part) => WILDCARD.test(part));
    if (parts.includes('**'))
      throw new InvalidUrlError(
        `${glob}: Spark's globs have no **. Name the folder, and set recursiveFileLookup=true.`,
      );
    let found = [{ path: parts.slice(0, first).join('/') || '/', isDirectory: true } as FileInfo];
    await this.checkAbove(found[0].path);
    for (const pattern of parts.slice(first).map(globPattern)) {
      const lists = await inParallel(
        found.filter(({ isDirectory }) => isDirectory),
        ({ path }) => this.children(path),
      );
      found = lists.flat().filter(({ name }) => pattern.test(name));
    }
    return found;
  }

  /** What a path or a glob names. A file whose name only looks like a glob is taken as it is. */
  async roots(given: string): Promise<FileInfo[]> {
    const path = wholePath(given);
    const itself = await this.request.listerOf(path).stat(path, { signal: this.request.signal });
    if (itself?.isDirectory) await this.checkAbove(path);
    const found = itself ? [itself] : WILDCARD.test(given) ? await this.matches(path) : [];
    if (found.length > 0) return found;
    const cut = path.lastIndexOf('/');
    const siblings = isRemotePath(path) ? [] : await this.entries(path.slice(0, cut) || '/').catch(() => []);
    const hint = didYouMean(
      path.slice(cut + 1),
      siblings.slice(0, 1000).map(({ name }) => name),
    );
    throw new NotFoundError(`[PATH_NOT_FOUND] The path does not exist: ${path}.${hint}`, {
      condition: 'PATH_NOT_FOUND',
    });
  }

  async leaves(root: FileInfo): Promise<FileInfo[]> {
    const files: FileInfo[][] = [];
    for (let level = [root]; level.length > 0;) {
      files.push(level.filter(({ isDirectory }) => !isDirectory));
      level = (
        await inParallel(
          level.filter(({ isDirectory }) => isDirectory),
          ({ path }) => this.children(path),
        )
      ).flat();
    }
    return files.flat();
  }

  /** As in Spark, a stream's log counts if its folder alone is named. A URL is never read past a log. */
  async committed(root: FileInfo, files: FileInfo[]): Promise<FileInfo[]> {
    const { paths, options, listerOf, signal } = this.request;
    const own = `${wholePath(root.path)}/${STREAM_LOG}`;
    const isNamed = paths.length === 1 && wholePath(paths[0]) === wholePath(root.path);
    if (isNamed && this.streamLogs.has(own)) return committedFiles(listerOf(own), own, files, { signal });
    const isAbove = (log: string): boolean => files.some(({ path }) => wholePath(path).startsWith(`${parentOf(log)}/`));
    const log = options.detect && [...this.streamLogs].find(isAbove);
    if (!log) return files;
    const problem = `is the output of a Spark stream, and only ${STREAM_LOG} says which of its files are complete`;
    throw new UnsupportedFeatureError(`${parentOf(log)} ${problem}. Name that folder itself, and filter its rows.`);
  }
}

interface Located extends DataFile {
  /** It is in a folder below the one that was named. */
  readonly nested: boolean;
}

function locate(info: FileInfo, root: FileInfo, options: FormatOptions): Located {
  const name = wholePath(info.path);
  const top = root.isDirectory ? wholePath(root.path) : name.slice(0, name.lastIndexOf('/'));
  const base = options.has('basePath') ? wholePath(options.text('basePath') ?? '') : top;
  if (!name.startsWith(`${base}/`) && base !== '/')
    throw new InvalidOptionError(`The option basePath, ${base}, is not a parent folder of ${name}.`);
  const folders = options.flag('recursiveFileLookup')
    ? []
    : name
        .slice(base.length + 1)
        .split('/')
        .slice(0, -1);
  const partition: PartitionValue[] = [];
  for (; folders.length > 0; folders.pop()) {
    const value = partitionOf(folders[folders.length - 1], options.detect);
    if (value) partition.unshift(value);
    else if (partition.length > 0) break;
  }
  const nested = !options.flag('recursiveFileLookup') && name.includes('/', top.length + 1);
  return {
    name,
    size: info.size,
    modified: info.modified?.getTime(),
    partition,
    base: [base, ...folders].join('/'),
    nested,
  };
}

function checkAlike(files: readonly Located[]): void {
  const columns = ({ partition }: Located): string => partition.map(([name]) => name.toLowerCase()).join('/');
  const conflicts = [
    ['CONFLICTING_PARTITION_COLUMN_NAMES', columns, 'are not in the same partition folders'],
    [
      'CONFLICTING_DIRECTORY_STRUCTURES',
      ({ base }: Located) => base,
      'belong to different tables. Set basePath, or read them separately',
    ],
  ] as const;
  for (const [condition, keyOf, problem] of conflicts) {
    const other = files.find((file) => keyOf(file) !== keyOf(files[0]));
    if (other) throw new AnalysisError(`[${condition}] ${files[0].name} and ${other.name} ${problem}.`, { condition });
  }
}

/** The data files that some paths name, with their partition values, as Spark finds them. */
export async function listDataFiles(request: ListRequest): Promise<DataFile[]> {
  const { options } = request;
  const listing = new Listing(request);
  const filter = options.has('pathGlobFilter') ? globPattern(options.text('pathGlobFilter') ?? '') : undefined;
  const roots = (await inParallel(request.paths, (path) => listing.roots(path))).flat();
  const lists = await inParallel(roots, async (root) => {
    const leaves = await listing.committed(root, await listing.leaves(root));
    return leaves.filter(({ name }) => filter?.test(name) ?? true).map((info) => locate(info, root, options));
  });
  const files = lists.flat();
  if (files.some(({ partition }) => partition.length > 0)) checkAlike(files);
  // Spark leaves out the folders below the named one, unless they are partitions.
  const kept = files.filter(({ partition, nested }) => partition.length > 0 || !nested);
  const base = options.detect && kept[0]?.partition.length ? kept[0].base : undefined;
  if (!base) return kept;
  await listing.readNotes(base);
  return kept.map((file) => ({ ...file, partitionTypes: listing.notes.get(base) }));
}
