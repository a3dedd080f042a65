// Spark deletes a folder before it computes the rows that overwrite it. Where this process can reach the same folder,
// Spark only adds files, and the old ones are removed from here once the job has succeeded.
import { randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { InvalidUrlError, SparklyError, WriteError, type FileSystem, type SaveMode } from '@sparkly/core';
import { isRemotePath, messageOf, openFileSystem, throwIfAborted, wholePath } from '@sparkly/core/spi';

export interface Overwrite {
  readonly path: string;
  readonly storage: Readonly<Record<string, string>>;
  /** The session's declared options. */
  readonly options: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
  /** Whether Spark finds this path. A server behind a forwarded port, or with other settings, may see other files. */
  sparkSees(path: string): Promise<boolean>;
  write(path: string, mode: SaveMode): Promise<void>;
}

const SUCCESS = '_SUCCESS';

/** A job that was interrupted may still be making files. What cannot be removed is hidden, and does no harm. */
const discard = (path: string): Promise<void> =>
  rm(path, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);

async function swapLocally({ path, signal, sparkSees, write }: Overwrite): Promise<boolean> {
  const target = await realpath(path).catch(() => undefined);
  if (target === undefined) return false;
  if ([process.cwd(), homedir()].some((folder) => join(folder, sep).startsWith(join(target, sep)))) {
    throw new InvalidUrlError(
      `Overwriting ${target} would delete the working folder or the home folder. Write to a subfolder instead.`,
    );
  }
  // Beside the target, so that a rename stays on one disk. The dot hides them from readers of the parent.
  const [fresh, old] = ['new', 'old'].map((role) =>
    join(dirname(target), `.${basename(target).slice(0, 50)}.${role}-${randomUUID()}`),
  );
  try {
    await mkdir(fresh).catch(() => undefined);
    if (!(await sparkSees(fresh))) return false;
    await write(fresh, 'overwrite');
    throwIfAborted(signal);
    try {
      await rename(target, old);
      await rename(fresh, target).catch((error: unknown) => rename(old, target).then(() => Promise.reject(error)));
    } catch (cause) {
      throw new WriteError(`Cannot replace ${target}: ${messageOf(cause)}`, { cause });
    }
    await discard(old);
    return true;
  } finally {
    await discard(fresh);
  }
}

async function* filesBelow(remote: FileSystem, folder: string, signal?: AbortSignal): AsyncGenerator<string> {
  for await (const { path, isDirectory } of remote.list(folder, { signal })) {
    if (isDirectory) yield* filesBelow(remote, path, signal);
    else yield path;
  }
}

/** The old files below a folder. A folder that holds nothing else is given as one path. */
async function outdated(
  remote: FileSystem,
  folder: string,
  old: ReadonlySet<string>,
): Promise<{ paths: string[]; isAll: boolean }> {
  const found: string[][] = [];
  let isAll = true;
  for await (const { path, isDirectory } of remote.list(folder)) {
    const inside = isDirectory ? await outdated(remote, path, old) : { paths: [], isAll: old.has(path) };
    found.push(inside.isAll ? [path] : inside.paths);
    isAll &&= inside.isAll;
  }
  return { paths: found.flat(), isAll };
}

/** Leaves a hidden file for Spark to find, which also proves that this process may add and delete files there. */
async function sharesFolder(remote: FileSystem, folder: string, { signal, sparkSees }: Overwrite): Promise<boolean> {
  const [local, marker] = [await mkdtemp(join(tmpdir(), 'sparkly-')), `${folder}/.probe-${randomUUID()}`];
  try {
    await writeFile(join(local, 'empty'), '');
    await remote.upload(join(local, 'empty'), marker, { signal });
    return await sparkSees(marker).finally(() => remote.delete([marker]));
  } finally {
    await discard(local);
  }
}

async function replaceRemotely(overwrite: Overwrite): Promise<boolean> {
  const { storage, options, signal, write } = overwrite;
  const folder = wholePath(overwrite.path);
  let remote: FileSystem | undefined;
  try {
    try {
      remote = openFileSystem(folder, storage, options);
      if (!(await remote.stat(folder, { signal }))?.isDirectory) return false;
      if (!(await sharesFolder(remote, folder, overwrite))) return false;
    } catch (error) {
      if (!(error instanceof SparklyError) || signal?.aborted) throw error;
      return false;
    }
    // Spark would publish the finished tasks of an earlier job that was killed.
    await remote.delete([`${folder}/_temporary`], { signal });
    const old = new Set<string>();
    for await (const path of filesBelow(remote, folder, signal)) old.add(path);
    old.delete(`${folder}/${SUCCESS}`);
    await write(folder, 'append');
    await remote.delete((await outdated(remote, folder, old)).paths);
    return true;
  } finally {
    await remote?.close();
  }
}

/** Gives false, and writes nothing, if there is no folder that both this process and Spark can reach. */
export function overwriteSafely(overwrite: Overwrite): Promise<boolean> {
  return isRemotePath(overwrite.path) ? replaceRemotely(overwrite) : swapLocally(overwrite);
}
