// A folder's position: the files seen, in a bounded size.
import { createHash } from 'node:crypto';
import { ReadError } from '@sparkly/core';

export type FolderPosition = {
  /** The files of the batch that ends here, by their paths below the folder. */
  readonly files: readonly string[];
  /** A hash of each remembered path, the oldest first, with spaces between them. */
  readonly seen: string;
  /** Files that are no longer remembered by name: the latest time of change among them, and how many the folder held. */
  readonly forgotten?: { readonly until: number; readonly count: number };
};

export interface Listed {
  readonly name: string;
  readonly modified: number;
}

export const NO_FILES: FolderPosition = { files: [], seen: '' };

const hashOf = (name: string): string => createHash('sha256').update(name).digest('base64url').slice(0, 12);
const hashesOf = ({ seen }: FolderPosition): string[] => (seen === '' ? [] : seen.split(' '));

/** The files that no batch has read, the oldest first. */
export function unseenFiles(from: FolderPosition, listed: readonly Listed[], folder: string): Listed[] {
  const seen = new Set(hashesOf(from));
  const unknown = listed.filter(({ name }) => !seen.has(hashOf(name)));
  const { until = -Infinity, count = 0 } = from.forgotten ?? {};
  const fresh = unknown.filter(({ modified }) => modified > until);
  if (unknown.length - fresh.length > count) {
    throw new ReadError(
      `${folder} has got a file from before ${new Date(until).toISOString()}, and files that old are no longer remembered by name. Give the new file a current time of change, and raise maxFilesRemembered.`,
    );
  }
  return fresh.sort((one, other) => one.modified - other.modified || (one.name < other.name ? -1 : 1));
}

/** The position after `taken`. It forgets the oldest names beyond `most`, where their time tells them from new files. */
export function advanced(
  from: FolderPosition,
  { listed, unseen, taken }: Record<'listed' | 'unseen' | 'taken', readonly Listed[]>,
  most: number,
): FolderPosition {
  const files = taken.map(({ name }) => name);
  const hashes = [...hashesOf(from), ...files.map(hashOf)];
  if (hashes.length <= most && !from.forgotten) return { files, seen: hashes.join(' ') };
  const times = new Map(listed.map(({ name, modified }) => [hashOf(name), modified]));
  const isTaken = new Set(taken);
  // A file that is waiting, or that comes next, may have this time.
  const bar = (unseen.find((file) => !isTaken.has(file)) ?? unseen.at(-1)!).modified;
  let until = from.forgotten?.until ?? 0;
  const kept = hashes.filter((hash, index) => {
    const modified = times.get(hash) ?? 0;
    if (index >= hashes.length - most || modified >= bar) return true;
    until = Math.max(until, modified);
    return false;
  });
  for (const hash of kept) times.delete(hash);
  const count = [...times.values()].filter((modified) => modified <= until).length;
  return { files, seen: kept.join(' '), forgotten: { until, count } };
}
