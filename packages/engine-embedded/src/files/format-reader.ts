import { writeFile } from 'node:fs/promises';
import { StructField, StructType, types } from '@sparkly/core';
import type { DataFile, FormatOptions, TextFile } from '@sparkly/core/formats';
import { quoteText } from '../compiler/storage';
import type { Action } from '../runtime/action';

/** A DuckDB table function over some files. Its `file_index` is a position in `files`. */
export interface Branch {
  readonly files: readonly DataFile[];
  readonly from: string;
  /** DuckDB SQL for a column of the schema, in its storage type. */
  column(index: number): string;
}

export interface OpenedFormat {
  /** Without the partition columns, unless the files hold them too. */
  readonly schema: StructType;
  branches(files: readonly DataFile[]): Promise<Branch[]>;
}

export interface ReadRequest {
  readonly action: Action;
  readonly description: string;
  readonly files: readonly DataFile[];
  readonly options: FormatOptions;
  readonly schema?: StructType;
  /** Gives the paths of files on this machine, and fetches those that are elsewhere. */
  localPaths(files: readonly DataFile[]): Promise<string[]>;
}

/** DuckDB takes every path as a glob, so its wildcards are put in brackets. */
export const pathList = (paths: readonly string[]): string =>
  `[${paths.map((path) => quoteText(path.replace(/[*?[]/g, '[$&]'))).join(', ')}]`;

export const textColumns = (count: number): StructType =>
  new StructType(Array.from({ length: count }, (_, index) => new StructField(`c${index}`, types.string)));

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

const REMEMBERED = 64;
/** A file written this recently could change again without a new modification time. */
const SETTLED_MS = 2000;
const remembered = new Map<string, unknown>();

/** Keeps what was learnt from files that have not changed since, because every action opens its files anew. */
export async function remember<Result>(
  files: readonly DataFile[],
  about: unknown,
  learn: () => Promise<Result>,
): Promise<Result> {
  if (files.some(({ modified }) => modified === undefined || Date.now() - modified < SETTLED_MS)) return learn();
  const key = JSON.stringify([about, files.map(({ name, size, modified }) => [name, size, modified])]);
  const result = remembered.has(key) ? (remembered.get(key) as Result) : await learn();
  remembered.delete(key);
  remembered.set(key, result);
  if (remembered.size > REMEMBERED) remembered.delete(remembered.keys().next().value as string);
  return result;
}

export async function textFiles(request: ReadRequest, files: readonly DataFile[]): Promise<TextFile[]> {
  const paths = await request.localPaths(files);
  return files.map(({ name }, index) => ({ name, path: paths[index], signal: request.action.signal }));
}

/** Writes a file, and gives the size of its largest piece in bytes. */
export async function saveText(path: string, pieces: AsyncIterable<string>): Promise<number> {
  let largest = 0;
  async function* bytes(): AsyncGenerator<Buffer> {
    for await (const piece of pieces) {
      const buffer = Buffer.from(piece);
      largest = Math.max(largest, buffer.length);
      yield buffer;
    }
  }
  await writeFile(path, bytes());
  return largest;
}
