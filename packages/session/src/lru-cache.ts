import { InvalidArgumentError } from '@sparkly/core';
import { DataFrame, type StorageLevel } from '@sparkly/dataframe';
import { isDeepStrictEqual } from 'node:util';

export interface LruCacheOptions {
  /** How many results are kept. Default: 128. */
  readonly maxSize?: number;
  /** Default: `MEMORY_ONLY`. */
  readonly storageLevel?: StorageLevel;
}

export type Memoised<Args extends unknown[], Result> = ((...args: Args) => Result) & {
  /** Forgets every result, and releases the DataFrames among them. */
  clear(): Promise<void>;
};

/** Plain data is compared by content. An instance of a class, such as a session or a DataFrame, equals only itself. */
function sameArgument(left: unknown, right: unknown): boolean {
  if (Object.is(left, right)) return true;
  if (!left || !right || typeof left !== 'object' || typeof right !== 'object') return false;
  const kind = left.constructor?.name ?? 'Object';
  if (kind !== (right.constructor?.name ?? 'Object')) return false;
  if (kind !== 'Object' && kind !== 'Array')
    return (left instanceof Date || ArrayBuffer.isView(left)) && isDeepStrictEqual(left, right);
  const entries = Object.entries(left);
  return (
    entries.length === Object.keys(right).length &&
    entries.every(([key, item]) => key in right && sameArgument(item, Reflect.get(right, key)))
  );
}

/** A copy of the plain data, so that the caller may go on changing its own. */
function snapshot(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(snapshot);
  if ((value as object)?.constructor?.name !== 'Object') return value;
  return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, snapshot(item)]));
}

/** Memoises a function on its arguments. A DataFrame that it gives, or promises, is persisted until it is evicted. */
export function lruCache<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
  options: LruCacheOptions = {},
): Memoised<Args, Result> {
  const { maxSize = 128, storageLevel = 'MEMORY_ONLY' } = options;
  if (!(maxSize >= 0)) throw new InvalidArgumentError(`maxSize must be 0 or more, but it is ${maxSize}.`);
  type Entry = { key: unknown; result: Result; frame?: DataFrame<unknown> };
  const entries = new Set<Entry>();

  async function evict(entry: Entry): Promise<void> {
    entries.delete(entry);
    const { frame } = entry;
    if (frame && ![...entries].some((other) => other.frame === frame)) await frame.unpersist();
  }

  function keep(entry: Entry, value: unknown): void {
    if (value instanceof DataFrame && entries.has(entry)) entry.frame = value.persist(storageLevel);
  }

  function memoised(this: unknown, ...args: Args): Result {
    const key = [this, ...args];
    const known = [...entries].find((entry) => sameArgument(entry.key, key));
    const entry = known ?? { key: [this, ...args.map(snapshot)], result: compute.apply(this, args) };
    entries.delete(entry);
    entries.add(entry);
    if (known) return known.result;
    const { result } = entry;
    if (typeof (result as Promise<unknown>)?.then !== 'function') keep(entry, result);
    else
      (result as Promise<unknown>).then(
        (value) => keep(entry, value),
        () => entries.delete(entry),
      );
    // Rows that cannot be released, because the session has gone, are gone too.
    if (entries.size > maxSize) evict([...entries][0]).catch(() => {});
    return result;
  }

  return Object.assign(memoised, { clear: async () => void (await Promise.all([...entries].map(evict))) });
}
