// The rows that a cursor has delivered and may meet again, as fingerprints of 64 bits. Checkpoints store them.
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** Beyond so many rows, only their number is kept. It bounds a position at about 9 MB for each set of rows. */
export const MOST_REMEMBERED = 1_000_000;
const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,17})$/;

/** `prints` is missing where there were too many. */
export type SeenRows = { readonly count: number; readonly prints?: string };

export const NO_ROWS: SeenRows = { count: 0, prints: '' };

/**
 * Gives the fingerprint of a row's cursor and key, which are its texts. A key that ends in a whole number adds that
 * number, so that the rows of a bulk load get neighbouring prints, which pack into almost nothing. Without a key the
 * texts are the whole row's, and its equal twins are numbered as they come.
 */
export function fingerprinter(hasKey: boolean): (texts: readonly (string | null)[]) => bigint {
  const twins = new Map<bigint, bigint>();
  let [lastText, lastHash] = ['', 0n];
  const hash = (texts: readonly (string | null)[]): bigint => {
    const text = JSON.stringify(texts);
    if (text !== lastText) [lastText, lastHash] = [text, createHash('sha256').update(text).digest().readBigUInt64BE()];
    return lastHash;
  };
  return (texts) => {
    const last = texts[texts.length - 1] ?? '';
    if (hasKey)
      return WHOLE_NUMBER.test(last) ? BigInt.asUintN(64, hash(texts.slice(0, -1)) + BigInt(last)) : hash(texts);
    const first = hash(texts);
    const number = twins.get(first) ?? 0n;
    twins.set(first, number + 1n);
    return BigInt.asUintN(64, first + number);
  };
}

/** The gaps between the sorted prints, as 64 bits each with the highest byte first, deflated and in base64. */
export function packPrints(prints: BigUint64Array): SeenRows {
  if (prints.length === 0) return NO_ROWS;
  const gaps = Buffer.alloc(prints.byteLength);
  prints.sort().forEach((print, index) => gaps.writeBigUInt64BE(print - (prints[index - 1] ?? 0n), index * 8));
  return { count: prints.length, prints: deflateRawSync(gaps).toString('base64') };
}

/** Whether a print is among them. Undefined for rows that were only counted. */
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
