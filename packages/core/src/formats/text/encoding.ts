import { isUtf8 } from 'node:buffer';
import { InvalidOptionError } from '../../errors';
import { plausibleReadings } from './code-pages';
import { byteChunks, malformed, shown, type TextFile } from './file';
import { otherFormat } from './other-formats';

export interface Encoding {
  /** As `TextDecoder` names it. */
  readonly name: string;
  readonly hasMark: boolean;
  /** The bytes are known to be valid UTF-8, so a native reader can take them as they are. */
  readonly isUtf8: boolean;
}

const MARKS = [
  ['fffe0000', 'utf-32'],
  ['0000feff', 'utf-32'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** Java's and Windows' names that `TextDecoder` lacks or takes for something else. */
const SYNONYMS = new Map([
  ...['iso-8859-1', 'iso8859-1', 'latin1', 'latin-1'].map((name) => [name, 'iso-8859-1'] as const),
  ...Object.entries({ cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5', cp874: 'windows-874' }),
  ['utf-16', 'utf-16be'],
]);

const SAMPLE_BYTES = 1 << 16;

export function encodingName(given: string): string {
  try {
    return SYNONYMS.get(given.toLowerCase()) ?? new TextDecoder(given).encoding;
  } catch {
    throw new InvalidOptionError(`${shown(given)} is not a known encoding. Examples: utf-8, windows-1252, shift_jis.`);
  }
}

/** UTF-16 without a mark shows in the zero byte of each ASCII character of its first line. */
function unmarkedUtf16(start: Buffer): string | undefined {
  const lineEnd = start.indexOf('\n');
  const line = start.subarray(0, lineEnd < 0 ? undefined : lineEnd + 2);
  const zeros = [0, 0];
  line.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const most = Math.max(...zeros);
  if (most < Math.max(line.length / 16, 2) || Math.min(...zeros) * 4 >= most) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Where the last whole character ends, if the bytes are UTF-8. */
function wholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    if (bytes[bytes.length - back] >= 0xc0) return bytes.length - back;
  }
  return bytes.length;
}

async function validUtf8(file: TextFile): Promise<boolean> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of byteChunks(file)) {
    const bytes = rest.length ? Buffer.concat([rest, chunk]) : chunk;
    const end = wholeCharacters(bytes);
    if (!isUtf8(bytes.subarray(0, end))) return false;
    rest = bytes.subarray(end);
  }
  return isUtf8(rest);
}

/** Some lines that are not ASCII, and the number of the first that is not UTF-8 either. */
async function foreignLines(file: TextFile): Promise<{ lines: Buffer[]; line: number }> {
  const lines: Buffer[] = [];
  let [rest, seen, line, size] = ['', 0, 0, 0];
  const take = (text: string): void => {
    seen++;
    if (!/[\x80-\xff]/.test(text)) return;
    const bytes = Buffer.from(`${text}\n`, 'latin1');
    if (!line && !isUtf8(bytes)) line = seen;
    if (size < SAMPLE_BYTES) size += lines[lines.push(bytes.subarray(0, SAMPLE_BYTES)) - 1].length;
  };
  for await (const chunk of byteChunks(file)) {
    const parts = (rest + chunk.toString('latin1')).split(/\r?\n|\r(?!$)/);
    rest = (parts.pop() ?? '').slice(-SAMPLE_BYTES);
    parts.forEach(take);
    if (line && size >= SAMPLE_BYTES) return { lines, line };
  }
  take(rest);
  return { lines, line };
}

async function legacyEncoding(file: TextFile): Promise<string> {
  const { lines, line } = await foreignLines(file);
  const mostlyUtf8 = lines.filter((bytes) => isUtf8(bytes)).length * 2 >= lines.length;
  const readings = mostlyUtf8 ? [] : plausibleReadings(Buffer.concat(lines));
  if (readings.length === 1) return readings[0].encoding;
  const split = readings.map(({ text }) => text.split(/[\n,;\t]/));
  const differing = split[0]?.findIndex((cell, index) => cell !== split[1][index]);
  const choices = readings.map(
    ({ encoding }, index) => `encoding=${encoding} gives ${shown(split[index][differing] ?? '')}`,
  );
  const cure = choices.length ? choices.join(', ') : 'for example encoding=windows-1252 or encoding=iso-8859-2';
  throw malformed(
    file,
    line,
    `this is not UTF-8, and its encoding could not be detected. Set the option encoding: ${cure}.`,
  );
}

/** The encoding that the file marks, or else the given one, or else the only one that makes sense of it. */
export async function detectEncoding(file: TextFile, given: string | undefined): Promise<Encoding> {
  const chunks = byteChunks(file, 4096);
  const start: Buffer = (await chunks.next()).value ?? Buffer.alloc(0);
  await chunks.return(undefined);
  const hex = start.toString('hex', 0, 4);
  const other = otherFormat(start);
  if (other) throw malformed(file, undefined, `this is not text but ${other}.`);
  const marked = MARKS.find(([mark]) => hex.startsWith(mark))?.[1];
  if (marked === 'utf-32')
    throw malformed(file, undefined, 'the encoding UTF-32 cannot be read. Save the file as UTF-8.');
  const known = marked ?? (given === undefined ? unmarkedUtf16(start) : encodingName(given));
  const valid = (known ?? 'utf-8') === 'utf-8' && (await validUtf8(file));
  return { name: known ?? (valid ? 'utf-8' : await legacyEncoding(file)), hasMark: Boolean(marked), isUtf8: valid };
}
