import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { AccessDeniedError, ReadError } from '../errors';
import type { FileInfo, FileSystem } from '../files/file-system';

export type Lister = Pick<FileSystem, 'stat' | 'list' | 'read'>;

function missingOrFailure(path: string, cause: NodeJS.ErrnoException): undefined {
  if (cause.code === 'ENOENT' || cause.code === 'ENOTDIR') return undefined;
  const Failure = cause.code === 'EACCES' || cause.code === 'EPERM' ? AccessDeniedError : ReadError;
  throw new Failure(`Cannot read ${path}: ${cause.message}`, { cause });
}

async function infoOf(path: string): Promise<FileInfo | undefined> {
  const found = await stat(path).catch((error) => missingOrFailure(path, error));
  if (!found) return undefined;
  if (!found.isDirectory() && !found.isFile()) {
    throw new ReadError(`${path} is a pipe or a device, which can be read only once. Save its data to a file first.`);
  }
  // Copying a file over another can keep the old modification time, but not the time of the change.
  const modified = new Date(Math.max(found.mtimeMs, found.ctimeMs));
  return { path, name: basename(path), isDirectory: found.isDirectory(), size: found.size, modified };
}

/** This machine's files. */
export const localFiles: Lister = {
  stat: infoOf,
  async *list(folder) {
    const names = (await readdir(folder).catch((error) => missingOrFailure(folder, error))) ?? [];
    for (const info of await Promise.all(names.map((name) => infoOf(join(folder, name))))) if (info) yield info;
  },
  async *read(path, { start, end = Infinity } = {}) {
    try {
      yield* createReadStream(path, { start, end: end - 1 });
    } catch (cause) {
      missingOrFailure(path, cause as NodeJS.ErrnoException);
      throw new ReadError(`${path} was removed while the job read it.`, { cause });
    }
  },
};
