// Moves the strings of a vector in and out of DuckDB in blocks, since a native call for each would cost the most.
import duckdb, { type Vector } from '@duckdb/node-bindings';
import { toBuffer } from '@sparkly/core/spi';
import { INLINE_BYTES, WIDE } from './layout';

const BLOCK_BYTES = 1 << 18;
/** A fetch may span a gap of less than a page: each of its bytes shares a page with a string, so it can be read. */
const LONGEST_GAP = 512;
const WORDS = WIDE / 4;

export type IsValid = (row: number) => unknown;

/** Visits each string that is not null, in any order. */
export function eachText(
  vector: Vector,
  count: number,
  isValid: IsValid,
  visit: (row: number, bytes: Buffer, start: number, end: number) => void,
): void {
  const data = toBuffer(duckdb.vector_get_data(vector, count * WIDE));
  const words = new Uint32Array(data.buffer, data.byteOffset, count * WORDS);
  const addresses = new Float64Array(count);
  const far: number[] = [];
  let isInOrder = true;
  for (let row = 0, last = 0; row < count; row++) {
    if (!isValid(row)) continue;
    if (words[row * WORDS] <= INLINE_BYTES) visit(row, data, row * WIDE + 4, row * WIDE + 4 + words[row * WORDS]);
    else {
      addresses[row] = words[row * WORDS + 3] * 2 ** 32 + words[row * WORDS + 2];
      isInOrder &&= addresses[row] >= last;
      last = addresses[far[far.push(row) - 1]];
    }
  }
  if (!isInOrder) far.sort((one, other) => addresses[one] - addresses[other]);
  for (let next = 0; next < far.length;) {
    const [first, start] = [next, addresses[far[next]]];
    let end = start;
    for (; next < far.length && addresses[far[next]] <= end + LONGEST_GAP && end - start < BLOCK_BYTES; next++)
      end = Math.max(end, addresses[far[next]] + words[far[next] * WORDS]);
    const pointer = data.byteOffset + far[first] * WIDE + 8;
    const block = toBuffer(duckdb.get_data_from_pointer(data.buffer as ArrayBuffer, pointer, end - start));
    for (let index = first; index < next; index++) {
      const row = far[index];
      visit(row, block, addresses[row] - start, addresses[row] - start + words[row * WORDS]);
    }
  }
}

let scratch: Buffer | undefined;

/** Puts a short ASCII string straight into its place. */
function writeInline(data: Buffer, row: number, text: string): boolean {
  if (text.length > INLINE_BYTES) return false;
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 127) return false;
  data[row * WIDE] = text.length;
  for (let index = 0; index < text.length; index++) data[row * WIDE + 4 + index] = text.charCodeAt(index);
  return true;
}

/** Gives some bytes to the vector, which keeps them for as long as it lives, and tells where they are. */
function store(vector: Vector, bytes: Uint8Array): number {
  duckdb.vector_assign_string_element_len(vector, 0, bytes);
  const entry = toBuffer(duckdb.vector_get_data(vector, WIDE));
  return entry.readUInt32LE(12) * 2 ** 32 + entry.readUInt32LE(8);
}

/** It overwrites the vector's first entry as it goes, so the validity must be written after it. */
export function writeText(vector: Vector, values: readonly (string | Uint8Array | null)[]): void {
  const block = (scratch ??= Buffer.allocUnsafeSlow(BLOCK_BYTES));
  const data = Buffer.alloc(values.length * WIDE);
  const words = new Uint32Array(data.buffer, data.byteOffset, values.length * WORDS);
  let waiting: number[] = [];
  let used = 0;

  function place(bytes: Uint8Array, rows: readonly number[]): void {
    let address = store(vector, bytes);
    for (const row of rows) {
      words[row * WORDS + 2] = address >>> 0;
      words[row * WORDS + 3] = Math.floor(address / 2 ** 32);
      address += words[row * WORDS];
    }
  }
  function flush(): void {
    if (used > 0) place(block.subarray(0, used), waiting);
    [waiting, used] = [[], 0];
  }
  /** An entry has the length, and then the whole of a short string or the first bytes of a long one. */
  function describe(row: number, bytes: Uint8Array, start: number, length: number): boolean {
    words[row * WORDS] = length;
    const shown = length <= INLINE_BYTES ? length : 4;
    for (let index = 0; index < shown; index++) data[row * WIDE + 4 + index] = bytes[start + index];
    return length > INLINE_BYTES;
  }

  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value === null || (typeof value === 'string' && writeInline(data, row, value))) continue;
    const most = typeof value === 'string' ? value.length * 3 : value.length;
    if (most > BLOCK_BYTES) {
      const bytes = typeof value === 'string' ? Buffer.from(value) : value;
      describe(row, bytes, 0, bytes.length);
      place(bytes, [row]);
      continue;
    }
    if (used + most > BLOCK_BYTES) flush();
    if (typeof value !== 'string') block.set(value, used);
    const length = typeof value === 'string' ? block.write(value, used) : most;
    if (!describe(row, block, used, length)) continue;
    waiting.push(row);
    used += length;
  }
  flush();
  duckdb.copy_data_to_vector(vector, 0, data.buffer as ArrayBuffer, data.byteOffset, data.length);
}
