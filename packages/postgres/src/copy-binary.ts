// COPY's binary format, in which numbers cost neither side any formatting. Values of other types are selected as text.
import type { Column, Decoder } from './columns';

const NUMBERS = ['int2', 'int4', 'int8', 'float4', 'float8', 'bool'] as const;

/** How one column's cells are read: in that type's binary form, or as text. */
export interface CellReader {
  readonly sql?: string;
  readonly binary?: (typeof NUMBERS)[number];
  readonly decode?: Decoder;
}

/** Their binary form is their text. */
const TEXTS = ['text', 'varchar', 'bpchar', 'json', 'enum'];
/** A cast gives the text that the server prints. For other types it may not, as for `inet`. */
const CASTS = ['numeric', 'date', 'timestamp', 'timestamptz', 'uuid', 'jsonb', 'bytea', 'array'];
const HEADER_BYTES = 19;
const LAST_ROW = -1;
/** Cutting a short ASCII text out of one long string is faster than decoding it. */
const SHORT_TEXT_BYTES = 64;

/** What to select for a column, and how to read it. */
export function selection(sql: string, { stored: { name }, type, decode }: Column): CellReader & { sql: string } {
  const binary = NUMBERS.find((number) => number === name);
  if (binary && /int$|^(float|double|boolean)$/.test(type.kind)) return { sql, binary };
  if (TEXTS.includes(name)) return { sql, decode };
  return {
    sql: CASTS.includes(name) ? `${sql}::text` : `CASE WHEN ${sql} IS DISTINCT FROM NULL THEN concat(${sql}) END`,
    decode,
  };
}

function isShortAscii(bytes: Buffer, start: number, end: number): boolean {
  if (end - start > SHORT_TEXT_BYTES) return false;
  let bits = 0;
  for (let at = start; at < end; at++) bits |= bytes[at];
  return bits < 128;
}

function numberAt(view: DataView, at: number, type: CellReader['binary']): unknown {
  if (type === 'int4') return view.getInt32(at);
  if (type === 'float8') return view.getFloat64(at);
  if (type === 'int8') return view.getBigInt64(at);
  if (type === 'bool') return view.getUint8(at) === 1;
  return type === 'int2' ? view.getInt16(at) : view.getFloat32(at);
}

/** Adds the whole rows from `start` on. Gives where the first unfinished one starts, and the least that it ends at. */
function parseWholeRows(
  bytes: Buffer,
  start: number,
  readers: readonly CellReader[],
  rows: unknown[][],
): [number, number] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let latin: string | undefined;
  for (let at = start; ; start = at) {
    if ((at += 2) > bytes.length || view.getInt16(start) === LAST_ROW) return [start, at];
    const row = new Array<unknown>(readers.length);
    for (let column = 0; column < readers.length; column++) {
      if ((at += 4) > bytes.length) return [start, at];
      const from = at;
      const length = view.getInt32(at - 4);
      if (length > 0 && (at += length) > bytes.length) return [start, at];
      const { binary, decode } = readers[column];
      if (length < 0) row[column] = null;
      else if (binary) row[column] = numberAt(view, from, binary);
      else {
        const text = isShortAscii(bytes, from, at)
          ? (latin ??= bytes.toString('latin1')).slice(from, at)
          : bytes.toString('utf8', from, at);
        row[column] = decode ? decode(text) : text;
      }
    }
    rows.push(row);
  }
}

/** Rows with one value for each reader. */
export async function* parseRows(
  batches: AsyncIterable<Buffer[]>,
  readers: readonly CellReader[],
): AsyncGenerator<unknown[][]> {
  let unfinished: Buffer[] = [];
  let [start, needed, size] = [HEADER_BYTES, HEADER_BYTES, 0];
  for await (const chunks of batches) {
    unfinished.push(...chunks);
    size += chunks.reduce((sum, { length }) => sum + length, 0);
    if (size < needed) continue;
    const [bytes, rows] = [Buffer.concat(unfinished), [] as unknown[][]];
    const [rest, end] = parseWholeRows(bytes, start, readers, rows);
    [unfinished, start, needed, size] = [[bytes.subarray(rest)], 0, end - rest, size - rest];
    yield rows;
  }
}
