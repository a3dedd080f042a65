import type { DataFile } from './listing';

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
