import { writeFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import {
  AccessDeniedError,
  AlreadyExistsError,
  SparklyError,
  type StreamBatch,
  type StructType,
  WriteError,
} from '@sparkly/core';
import { BatchFiles, refuseWriteBesideLog, Storage, typeNotes } from '@sparkly/core/formats';
import { isRemotePath, throwIfAborted, wholePath } from '@sparkly/core/spi';
import type { WriteTarget } from '@sparkly/dataframe/spi';
import type { Action, Relation } from '../action';
import { checkedOptions } from './options';
import { alreadyExists, localDestination, remoteDestination, type Replaces } from './publishing';
import { type Layout, type StagedFile, Stager } from './staging';

/** Whether an overwrite replaces only the partitions that get rows. */
export function overwritesDynamically(action: Action, option?: string): boolean {
  const mode = option ?? action.options.get('spark.sql.sources.partitionOverwriteMode');
  return mode?.toLowerCase() === 'dynamic';
}

/** Gives a failure of the local disk a type. */
export async function writingTo<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    const { code, message, syscall } = cause as NodeJS.ErrnoException;
    if (cause instanceof SparklyError || !syscall) throw cause;
    const Failure = ['EACCES', 'EPERM', 'EROFS'].includes(code ?? '') ? AccessDeniedError : WriteError;
    throw new Failure(`Cannot write ${path}: ${message}`, { cause });
  }
}

export interface FolderWrite {
  readonly path: string;
  readonly storage: Storage;
  readonly layout: Layout;
  /** `all` is the whole folder, and `written` the partitions that get rows. */
  readonly replaces: Replaces | 'all' | 'written';
  readonly batch?: StreamBatch;
}

const foldersOf = (files: readonly StagedFile[]): string[] => [
  ...new Set(files.map(({ path }) => posix.dirname(path))),
];

/** Computes all the rows first, so a failure leaves the folder as it was, and a job may overwrite what it reads. */
export async function writeFolder(
  action: Action,
  { path, storage, layout, replaces, batch }: FolderWrite,
  compute: () => Promise<Relation>,
): Promise<StagedFile[]> {
  const stager = new Stager(action, layout);
  return writingTo(path, async () => {
    const destination = isRemotePath(path)
      ? remoteDestination(action, path, storage.remote(path), replaces === 'all')
      : await localDestination(action, path, replaces === 'all');
    const own = batch && new BatchFiles(batch, path, storage);
    const staging = await destination.stagingFolder(own?.stem);
    const files = await stager.write(await compute(), staging, own?.stem);
    throwIfAborted(action.signal);
    if (batch?.isRepeat) await own?.removeEarlier(action.signal);
    const notes = layout.options.detect ? typeNotes(files, layout.schema) : [];
    for (const name of notes) await writeFile(join(staging, name), '');
    await destination.publish(
      staging,
      [...notes.map((name) => ({ path: name, size: 0, partition: [] })), ...files],
      replaces === 'all' ? ['.'] : replaces === 'written' ? foldersOf(files) : replaces,
    );
    return files;
  });
}

export async function writeFiles(
  action: Action,
  { files, mode, partitionBy, batch }: Extract<WriteTarget, { kind: 'files' }>,
  schema: StructType,
  compute: () => Promise<Relation>,
): Promise<void> {
  const options = checkedOptions(action, files);
  const [path, storage] = [wholePath(files.paths[0]), new Storage(action, files.storage)];
  const existing = await storage.listerOf(path).stat(path, { signal: action.signal });
  if (existing && mode === 'ignore') return;
  if (existing && mode === 'error') throw alreadyExists(path);
  const dynamic = partitionBy.length > 0 && overwritesDynamically(action, options.text('partitionOverwriteMode'));
  const replaces = mode === 'append' ? [] : mode !== 'overwrite' ? 'absent' : dynamic ? 'written' : 'all';
  if (existing?.isDirectory === false && replaces !== 'all') {
    throw new WriteError(`${path} is a file. Rows can only be added to a folder of part files.`);
  }
  const place = { folder: path, replacesAll: replaces === 'all' || replaces === 'absent' };
  if (options.detect) await refuseWriteBesideLog(storage.listerOf(path), place, { signal: action.signal });
  await writeFolder(
    action,
    { path, storage, layout: { format: files.format, options, schema, partitionBy }, replaces, batch },
    compute,
  ).catch((error: unknown) => {
    // Another write has made the folder meanwhile.
    if (!(mode === 'ignore' && error instanceof AlreadyExistsError && error.condition === 'PATH_ALREADY_EXISTS'))
      throw error;
  });
}
