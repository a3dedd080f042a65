import { randomUUID } from 'node:crypto';
import { mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, posix, sep } from 'node:path';
import { AlreadyExistsError, type FileSystem, InvalidUrlError, WriteError } from '@sparkly/core';
import { inParallel } from '@sparkly/core/formats';
import { throwIfAborted } from '@sparkly/core/spi';
import type { Action } from '../action';
import type { StagedFile } from './staging';

/** What new files take the place of: a folder that must not exist, nothing, or these folders below the target (`.` is all of it). */
export type Replaces = 'absent' | readonly string[];

/** A folder that gets new files only when they are all written. */
export interface Destination {
  /** A new local folder to write them in. It is removed when the action ends. */
  stagingFolder(label?: string): Promise<string>;
  publish(staging: string, files: readonly StagedFile[], replaces: Replaces): Promise<void>;
}

const SUCCESS = '_SUCCESS';

export function alreadyExists(path: string): Error {
  const message = `[PATH_ALREADY_EXISTS] ${path} already exists. Set mode to overwrite, append or ignore.`;
  return new AlreadyExistsError(message, { condition: 'PATH_ALREADY_EXISTS' });
}

const exists = (path: string): Promise<boolean> =>
  stat(path).then(
    () => true,
    () => false,
  );

/** Renames that are all undone if one fails. */
async function moveAll(moves: readonly (readonly [from: string, to: string])[]): Promise<void> {
  let done = 0;
  try {
    for (const [from, to] of moves) {
      await mkdir(dirname(to), { recursive: true });
      await rename(from, to);
      done++;
    }
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) await rename(to, from);
    throw error;
  }
}

export async function localDestination(action: Action, given: string, replacesAll: boolean): Promise<Destination> {
  const target = await realpath(given).catch(() => given);
  if (replacesAll && [process.cwd(), homedir()].some((folder) => join(folder, sep).startsWith(join(target, sep)))) {
    throw new InvalidUrlError(
      `Overwriting ${target} would delete the working folder or the home folder. Write to a subfolder instead.`,
    );
  }
  // Beside the target, so that a rename stays on one disk. The dot hides it from readers of the parent.
  const besideTarget = (role: string): string =>
    join(dirname(target), `.${basename(target).slice(0, 50)}.${role}-${randomUUID()}`);
  return {
    async stagingFolder(label = randomUUID()) {
      const folder = replacesAll || !(await exists(target)) ? besideTarget('new') : join(target, `.new-${label}`);
      action.defer(() => rm(folder, { recursive: true, force: true }));
      return folder;
    },

    async publish(staging, files, replaces) {
      if (replaces === 'absent' || (replacesAll && !(await exists(target)))) {
        await writeFile(join(staging, SUCCESS), '');
        return rename(staging, target).catch(async (error) =>
          Promise.reject((await exists(target)) ? alreadyExists(target) : error),
        );
      }
      const old = replacesAll ? besideTarget('old') : join(target, `.old-${randomUUID()}`);
      const present = await inParallel(replaces, async (folder) =>
        (await exists(join(target, folder))) ? [folder] : [],
      );
      const outgoing = present.flat().map((folder) => [join(target, folder), join(old, folder)] as const);
      if (replacesAll) await writeFile(join(staging, SUCCESS), '');
      const incoming = (replacesAll ? ['.'] : files.map(({ path }) => path)).map(
        (path) => [join(staging, path), join(target, path)] as const,
      );
      await moveAll([...outgoing, ...incoming]);
      await mkdir(target, { recursive: true });
      await writeFile(join(target, SUCCESS), '');
      await rm(old, { recursive: true, force: true });
    },
  };
}

/** What must go from a remote folder so that only the new files are left in it. */
async function leftovers(remote: FileSystem, folder: string, fresh: ReadonlySet<string>): Promise<string[]> {
  const found: string[][] = [];
  for await (const { path, isDirectory } of remote.list(folder)) {
    if (!fresh.has(path)) found.push([path]);
    else if (isDirectory) found.push(await leftovers(remote, path, fresh));
  }
  return found.flat();
}

/** Object stores cannot rename, so new files go up under new names, and old ones are deleted last. */
export function remoteDestination(
  action: Action,
  target: string,
  remote: FileSystem,
  replacesAll: boolean,
): Destination {
  if (replacesAll && target.split('/').length <= 3) {
    throw new InvalidUrlError(`Overwriting ${target} would delete everything in it. Write to a subfolder instead.`);
  }
  const below = (path: string): string => (path === '.' ? target : `${target}/${path}`);
  return {
    stagingFolder: () => action.temporaryFolder(),

    async publish(staging, files, replaces) {
      const { signal } = action;
      const before = await remote.stat(target, { signal });
      if (before && replaces === 'absent') throw alreadyExists(target);
      if (before && !before.isDirectory)
        throw new WriteError(`${target} is a file, and Spark's output is a folder. Delete it first.`);
      const paths = files.map(({ path }) => below(path));
      try {
        await inParallel(files, ({ path }) => remote.upload(join(staging, path), below(path), { signal }));
        throwIfAborted(signal);
      } catch (error) {
        // The cause matters more than a second failure while tidying up.
        await remote.delete(paths).catch(() => undefined);
        throw error;
      }
      const fresh = new Set<string>();
      for (const { path } of files)
        for (let part = path; part !== '.'; part = posix.dirname(part)) fresh.add(below(part));
      const old = await inParallel(replaces === 'absent' ? [] : replaces, (folder) =>
        leftovers(remote, below(folder), fresh),
      );
      if (old.flat().length > 0) await remote.delete(old.flat());
      await writeFile(join(staging, SUCCESS), '');
      await remote.upload(join(staging, SUCCESS), below(SUCCESS));
    },
  };
}
