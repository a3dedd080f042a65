import type { Raw } from './raw';

/** Spark's order of two values of one type: null first, NaN last, text by code point. */
export function compareValues(left: Raw, right: Raw): number {
  if (left === null || right === null) return Number(left !== null) - Number(right !== null);
  if (typeof left === 'string')
    return left === right ? 0 : Buffer.compare(Buffer.from(left), Buffer.from(right as string));
  if (ArrayBuffer.isView(left)) return Buffer.compare(left, right as Uint8Array);
  if (typeof left === 'object') {
    const other = right as readonly Raw[];
    for (let index = 0; index < Math.min(left.length, other.length); index++) {
      const order = compareValues(left[index], other[index]);
      if (order !== 0) return order;
    }
    return left.length - other.length;
  }
  return left < right ? -1 : left > right ? 1 : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

/** Something that a `Set` finds equal exactly for equal values of one type. */
export function identityOf(value: Raw): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return value.join();
  return JSON.stringify(value.map((item) => (item === null ? null : String(identityOf(item)))));
}
