// The rows that a cursor has delivered and may meet again, as fingerprints of 64 bits. Checkpoints store them.
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { Sketch } from './sketch';

/** Beyond so many rows, only their number and a sketch are kept. It bounds a position at about 9 MB for each set of rows. */
export const MOST_REMEMBERED = 1_000_000;
const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,17})$/;

/** It has `prints`, or a `sketch` where there were too many. */
export type SeenRows = { readonly count: number; readonly prints?: string; readonly sketch?: string };

export const NO_ROWS: SeenRows = { count: 0, prints: '' };

/**
 * Gives the fingerprint of a row's cursor and key, which are its texts. A key that ends in a whole number adds that
 * number, so that the rows of a bulk load get neighbouring prints, which pack into almost nothing. Without a key the
 * texts are the whole row's.
 */
export function fingerprinter(hasKey: boolean): (texts: readonly (string | null)[]) => bigint {
  let [lastText, lastHash] = ['', 0n];
  const hash = (texts: readonly (string | null)[]): bigint => {
    const text = JSON.stringify(texts);
    if (text !== lastText) [lastText, lastHash] = [text, createHash('sha256').update(text).digest().readBigUInt64BE()];
    return lastHash;
  };
  return (texts) => {
    const last = texts[texts.length - 1] ?? '';
    return hasKey && WHOLE_NUMBER.test(last)
      ? BigInt.asUintN(64, hash(texts.slice(0, -1)) + BigInt(last))
      : hash(texts);
  };
}

/** Tells equal rows apart, where there is no key, by numbering them as they come. */
export function twinNumberer(): (print: bigint) => bigint {
  const twins = new Map<bigint, bigint>();
  return (print) => {
    const number = twins.get(print) ?? 0n;
    twins.set(print, number + 1n);
    return BigInt.asUintN(64, print + number);
  };
}

/** Gathers any number of prints in bounded memory. */
export class FoundRows {
  count = 0;
  /** Undefined once there are too many. */
  prints: bigint[] | undefined = [];
  #sketch?: Sketch;

  add(print: bigint): void {
    if (++this.count === MOST_REMEMBERED + 1) [this.#sketch, this.prints] = [this.sketch(), undefined];
    this.prints?.push(print);
    this.#sketch?.add(print);
  }

  sketch(): Sketch {
    const sketch = this.#sketch ?? new Sketch();
    for (const print of this.prints ?? []) sketch.add(print);
    return sketch;
  }
}

/** The gaps between the sorted prints, as 64 bits each with the highest byte first, deflated and in base64. */
export function packPrints(prints: BigUint64Array): SeenRows {
  if (prints.length === 0) return NO_ROWS;
  const gaps = Buffer.alloc(prints.byteLength);
  prints.sort().forEach((print, index) => gaps.writeBigUInt64BE(print - (prints[index - 1] ?? 0n), index * 8));
  return { count: prints.length, prints: deflateRawSync(gaps).toString('base64') };
}

/** Whether a print is among them. Undefined for rows that were only sketched. */
export function printFinder({ count, prints }: SeenRows): ((print: bigint) => boolean) | undefined {
  if (prints === undefined) return undefined;
  if (count === 0) return () => false;
  const gaps = inflateRawSync(Buffer.from(prints, 'base64'));
  const sorted = new BigUint64Array(count);
  for (let [index, print] = [0, 0n]; index < count; index++) sorted[index] = print += gaps.readBigUInt64BE(index * 8);
  return (print) => {
    let [low, high] = [0, count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < print) low = middle + 1;
      else high = middle;
    }
    return sorted[low] === print;
  };
}
