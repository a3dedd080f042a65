import { types as is } from 'node:util';

const CELL_BYTES = 24;

/** About how much room a value takes on the server, in any of the forms that we or the driver give it. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return CELL_BYTES + value.length;
  if (typeof value !== 'object' || value === null) return CELL_BYTES;
  // Every row is an array, and the other tests call into Node's C++.
  const isArray = Array.isArray(value);
  if (!isArray && is.isUint8Array(value)) return CELL_BYTES + value.length;
  let bytes = CELL_BYTES;
  for (const part of isArray || is.isMap(value) ? value : Object.values(value)) bytes += sizeOf(part);
  return bytes;
}

const PAGE_BYTES = 4 << 20;
const FIRST_PAGE_ROWS = 10;
const GROWTH = 10;

/** Cassandra counts a page in rows, and builds it whole in memory. So each page is sized by the rows of the one before. */
export class PageSizer {
  rows: number;

  constructor(private readonly mostRows: number) {
    this.rows = Math.min(FIRST_PAGE_ROWS, mostRows);
  }

  /** A page that failed may have been too large for the server. */
  shrink(): void {
    this.rows = Math.ceil(this.rows / GROWTH);
  }

  learn(page: readonly unknown[]): void {
    const sizes = page.map(sizeOf);
    const meanOf = (some: number[]): number => some.reduce((sum, size) => sum + size, 0) / some.length || 1;
    // The last rows show where large ones have just begun.
    const rowBytes = Math.max(meanOf(sizes), meanOf(sizes.slice(-3)));
    this.rows = Math.max(1, Math.min(this.mostRows, this.rows * GROWTH, Math.floor(PAGE_BYTES / rowBytes)));
  }
}
