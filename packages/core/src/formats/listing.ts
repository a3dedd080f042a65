import { throwIfAborted } from '../action';
import { AnalysisError, InvalidOptionError, InvalidUrlError, NotFoundError } from '../errors';
import type { FileInfo } from '../files/file-system';
import { wholePath, isRemotePath } from '../files/registry';
import { didYouMean } from '../text/suggest';
import { inParallel } from './collections';
import type { Lister } from './local-files';
import type { FormatOptions } from './options';

/** A partition column's name, and its value as text. */
export type PartitionValue = readonly [name: string, value: string | null];

export interface DataFile {
  /** Its whole path, local or remote. */
  readonly name: string;
  readonly size: number;
  /** In milliseconds since 1970, if that is known. */
  readonly modified?: number;
  readonly partition: readonly PartitionValue[];
  /** The folder above its partition folders. */
  readonly base?: string;
}

export interface ListRequest {
  readonly paths: readonly string[];
  readonly options: FormatOptions;
  readonly signal?: AbortSignal;
  listerOf(path: string): Lister;
}

const NULL_FOLDER = '__HIVE_DEFAULT_PARTITION__';
const WILDCARD = /[*?[{]/;

/** A folder's name for a partition, escaped as Hive and Spark do it. */
export function partitionFolder([name, value]: PartitionValue): string {
  const escape = (text: string): string =>
    text.replace(
      /[^ -~\u0080-\uffff]|["#%'*/:=?\\{[\]^]/g,
      (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
    );
  return `${escape(name)}=${value ? escape(value) : NULL_FOLDER}`;
}

function partitionOf(folder: string): PartitionValue | undefined {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
  const unescape = (text: string): string =>
    text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return name ? [unescape(name), value === NULL_FOLDER || value === '' ? null : unescape(value)] : undefined;
}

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
  constructor(private readonly request: ListRequest) {}

  private async children(folder: string): Promise<FileInfo[]> {
    const { listerOf, signal } = this.request;
    throwIfAborted(signal);
    const found: FileInfo[] = [];
    for await (const info of listerOf(folder).list(folder, { signal })) if (!isHidden(info.name)) found.push(info);
    return found.sort((left, right) => (left.name < right.name ? -1 : 1));
  }

  private async matches(glob: string): Promise<FileInfo[]> {
    const parts = glob.split(/\/(?![^{]*\})/);
    const first = parts.findIndex((part) => WILDCARD.test(part));
    if (parts.includes('**'))
      throw new InvalidUrlError(
        `${glob}: Spark's globs have no **. Name the folder, and set recursiveFileLookup=true.`,
      );
    let found = [{ path: parts.slice(0, first).join('/') || '/', isDirectory: true } as FileInfo];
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
    const found = itself ? [itself] : WILDCARD.test(given) ? await this.matches(path) : [];
    if (found.length > 0) return found;
    const cut = path.lastIndexOf('/');
    const siblings = isRemotePath(path) ? [] : await this.children(path.slice(0, cut) || '/').catch(() => []);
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
    throw new InvalidOptionError(`The option basePath, ${base}, is not above ${name}.`);
  const folders = options.flag('recursiveFileLookup')
    ? []
    : name
        .slice(base.length + 1)
        .split('/')
        .slice(0, -1);
  const partition: PartitionValue[] = [];
  for (; folders.length > 0; folders.pop()) {
    const value = partitionOf(folders[folders.length - 1]);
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
      'belong to different tables. Set basePath, or read them apart',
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
    const leaves = await listing.leaves(root);
    return leaves.filter(({ name }) => filter?.test(name) ?? true).map((info) => locate(info, root, options));
  });
  const files = lists.flat();
  if (files.some(({ partition }) => partition.length > 0)) checkAlike(files);
  // Spark leaves out the folders below the named one, unless they are partitions.
  return files.filter(({ partition, nested }) => partition.length > 0 || !nested);
}
