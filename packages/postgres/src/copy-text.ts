// COPY's text format: a line for each row, tabs between its cells, `\N` for null, and backslashes before the rest.

/** Turns a cell that is not null into a value. */
export type Decoder = (text: string) => unknown;

const NEWLINE = 10;
const UNESCAPED: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const ESCAPED: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export const NULL_CELL = '\\N';

export const escapeCell = (text: string): string => text.replace(/[\\\n\r\t]/g, (character) => ESCAPED[character]);

const unescapeCell = (cell: string): string =>
  cell.replace(/\\(.)/gs, (_, letter: string) => UNESCAPED[letter] ?? letter);

function parseLines(text: string, decoders: readonly (Decoder | undefined)[]): unknown[][] {
  const rows: unknown[][] = [];
  const last = decoders.length - 1;
  let backslash = text.indexOf('\\');
  for (let start = 0; start < text.length;) {
    const row = new Array<unknown>(decoders.length);
    for (let column = 0; column <= last; column++) {
      const end = text.indexOf(column === last ? '\n' : '\t', start);
      let cell: string | null = text.slice(start, end);
      if (backslash >= 0 && backslash < end) {
        cell = cell === NULL_CELL ? null : unescapeCell(cell);
        backslash = text.indexOf('\\', end);
      }
      const decode = decoders[column];
      row[column] = cell !== null && decode ? decode(cell) : cell;
      start = end + 1;
    }
    rows.push(row);
  }
  return rows;
}

/** Rows with one value for each decoder, of which there must be one at least. Without a decoder a cell stays text. */
export async function* parseRows(
  chunks: AsyncIterable<Buffer>,
  decoders: readonly (Decoder | undefined)[],
): AsyncGenerator<unknown[][]> {
  let unfinished: Buffer[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    if (end > 0) {
      yield parseLines(Buffer.concat([...unfinished, chunk.subarray(0, end)]).toString(), decoders);
      unfinished = [];
    }
    unfinished.push(chunk.subarray(end));
  }
}
