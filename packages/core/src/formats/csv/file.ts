import { UnsupportedFeatureError } from '../../errors';
import { detectSeparator, hasSpacedSeparators, isPartFile, sampleRecords, titleLines, type Sample } from './detection';
import { csvRecords, verbatim, type CsvRecord, type CsvSyntax } from './records';
import { detectEncoding, type Encoding } from '../text/encoding';
import type { FormatOptions } from '../options';
import { byteChunks, head, malformed, MAX_RECORD_LENGTH, textChunks, type TextFile } from '../text/file';

/** Spark's own default for `maxColumns`. */
export const MAX_COLUMNS = 20_480;
const SAMPLE_LENGTH = 1 << 17;

/** All that is needed to read one CSV file, whether the options gave it or it was detected. */
export interface CsvLayout {
  readonly encoding: Encoding;
  readonly syntax: CsvSyntax;
  /** The first row, which gives the table's width. Empty for a file without rows. */
  readonly firstRow: readonly (string | null)[];
  readonly skipEmptyRows: boolean;
  /** Every line ends in a separator, so the last value is no column. */
  readonly endsInSeparator: boolean;
  /** The first rows after the header, and whether there are no others. */
  readonly sample: { readonly rows: readonly (readonly (string | null)[])[]; readonly whole: boolean };
}

export type CsvFile = TextFile & CsvLayout;

const chunksOf = (file: TextFile, encoding: Encoding, options: FormatOptions): AsyncGenerator<string> =>
  textChunks(file, encoding.name, !options.detect);

const firstLineEnd = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

async function contains(file: TextFile, encoding: Encoding, text: string): Promise<boolean> {
  let edge = '';
  for await (const chunk of encoding.isUtf8 ? byteChunks(file) : textChunks(file, encoding.name)) {
    if (chunk.includes(text) || edge + chunk.slice(0, 1).toString() === text) return true;
    edge = chunk.slice(-1).toString();
  }
  return false;
}

/** The faults that a way of escaping quotes leaves in a whole file: none, rows of other widths, or broken quotes. */
async function faults(
  file: TextFile,
  encoding: Encoding,
  syntax: CsvSyntax,
): Promise<{ count: number; hasStrayQuote: boolean; digest: string }> {
  const digest = (require('node:crypto') as typeof import('node:crypto')).createHash('sha256');
  let [count, width, hasStrayQuote] = [0, 0, false];
  try {
    for await (const records of csvRecords(file, textChunks(file, encoding.name), syntax)) {
      for (const { cells, blank } of records) if (!blank && cells.length !== (width ||= cells.length)) count++;
      hasStrayQuote ||= records.some(({ strayQuote }) => strayQuote);
      digest.update(JSON.stringify(records));
    }
  } catch {
    count = Infinity;
  }
  return { count, hasStrayQuote, digest: digest.digest('hex') };
}

async function detectEscape(file: TextFile, encoding: Encoding, syntax: CsvSyntax): Promise<string> {
  if (!syntax.quote || !(await contains(file, encoding, `\\${syntax.quote}`))) return syntax.quote;
  const doubled = await faults(file, encoding, syntax);
  const backslashed = await faults(file, encoding, { ...syntax, escape: '\\' });
  if (doubled.count !== backslashed.count) return doubled.count < backslashed.count ? syntax.quote : '\\';
  if (doubled.count > 0 || doubled.digest === backslashed.digest) return syntax.quote;
  if (isPartFile(file) && doubled.hasStrayQuote !== backslashed.hasStrayQuote)
    return doubled.hasStrayQuote ? '\\' : syntax.quote;
  const cure = `Set the option escape to \\ if it does, or to ${syntax.quote} if it is ordinary text.`;
  throw malformed(file, undefined, `a backslash before a quote may or may not escape it. ${cure}`);
}

async function detectSyntax(
  sample: Sample,
  encoding: Encoding,
  given: CsvSyntax,
  options: FormatOptions,
): Promise<CsvSyntax> {
  const byPerson = !isPartFile(sample.file);
  const declared = byPerson ? /^"?sep=([^\r\n])"?[,;\t]*[\r\n]/i.exec(sample.text)?.[1] : undefined;
  const mayHaveTitle = byPerson && !options.has('skipLines');
  let syntax = { ...given, escape: options.text('escape') ?? given.quote };
  if (declared) syntax.skipLines ||= 1;
  syntax.sep = options.text('sep') ?? declared ?? detectSeparator(sample, syntax, options.flag('header'), mayHaveTitle);
  if (byPerson && !options.has('ignoreLeadingWhiteSpace')) syntax.trimStart = hasSpacedSeparators(sample, syntax);
  if (!options.has('escape')) syntax = { ...syntax, escape: await detectEscape(sample.file, encoding, syntax) };
  if (mayHaveTitle && options.flag('header')) syntax.skipLines = titleLines(sample, syntax);
  return syntax;
}

/** Finds out how to read a file. Without `options.detect`, what the options leave open has Spark's default. */
export async function inspectCsv(file: TextFile, options: FormatOptions): Promise<CsvLayout> {
  const encoding = await detectEncoding(file, options.text('encoding') ?? (options.detect ? undefined : 'utf-8'));
  const start = { file, ...(await head(chunksOf(file, encoding, options), SAMPLE_LENGTH)) };
  const quote = (options.text('quote') ?? '"').replace('\0', '');
  const given: CsvSyntax = {
    sep: options.text('sep') ?? ',',
    quote,
    escape: (options.text('escape') ?? '\\').replace('\0', '') || quote,
    comment: options.text('comment')?.replace('\0', ''),
    trimStart: options.flag('ignoreLeadingWhiteSpace'),
    trimEnd: options.flag('ignoreTrailingWhiteSpace'),
    lineEnd: firstLineEnd(options.detect ? start.text.replace(/"[^"]*"/g, '') : start.text),
    skipLines: Number(options.text('skipLines') ?? 0),
  };
  const syntax = options.detect ? await detectSyntax(start, encoding, given, options) : given;
  const skipEmptyRows = options.flag('skipEmptyRows', options.detect && !isPartFile(file));
  let { records, whole } = sampleRecords(start, syntax);
  if (records.length === 0 && !whole) {
    const longer = { file, ...(await head(chunksOf(file, encoding, options), MAX_RECORD_LENGTH + SAMPLE_LENGTH)) };
    ({ records, whole } = sampleRecords(longer, syntax));
    if (records.length === 0 && !whole)
      throw malformed(file, undefined, `no row ends within the first ${MAX_RECORD_LENGTH} characters.`);
  }
  const rows = records.filter((record) => !skipEmptyRows || !record.empty);
  const firstRow = rows[0]?.cells ?? [];
  const most = Number(options.text('maxColumns') ?? MAX_COLUMNS);
  if (firstRow.length > most) {
    throw malformed(file, rows[0].line, `${firstRow.length} columns are more than the limit, maxColumns=${most}.`);
  }
  const sample = { rows: rows.slice(Number(options.flag('header'))).map(({ cells }) => cells), whole };
  const byPerson = options.detect && options.flag('header') && !isPartFile(file);
  const endsInSeparator =
    byPerson &&
    rows.length > 1 &&
    firstRow.length > 1 &&
    rows.every(({ cells }) => cells.length === firstRow.length && cells.at(-1) === null);
  return { encoding, syntax, firstRow, skipEmptyRows, endsInSeparator, sample };
}

/**
 * Whether every row has `width` values and nothing about the file is unusual, so that any CSV reader gives the same
 * rows. One regular expression decides that, with no value made.
 */
export async function isPlainCsv(file: CsvFile, width: number, multiLine: boolean): Promise<boolean> {
  const { encoding, syntax } = file;
  const special = syntax.comment || syntax.trimStart || syntax.trimEnd || syntax.skipLines || syntax.lineEnd === '\r';
  const simpleSigns = syntax.sep.length === 1 && /^[\t!-~]*$/.test(syntax.sep + syntax.quote + syntax.escape);
  if (!encoding.isUtf8 || special || !simpleSigns || file.firstRow.length !== width) return false;
  const [sep, quote, escape] = [syntax.sep, syntax.quote, syntax.escape].map(verbatim);
  const inQuotes = `[^${quote}${escape}\\r${multiLine ? '' : '\\n'}]*`;
  const quoted = quote && `${quote}${inQuotes}(?:${escape}[${quote}${escape}]${inQuotes})*${quote}|`;
  const value = `(?:${quoted}${quote && `(?! *${quote})`}[^${sep}\\r\\n]*)`;
  const empty = file.skipEmptyRows ? `[${sep} \\t]*[\\r\\n]` : width === 1 ? '[ \\t]*[\\r\\n]' : '[^\\s\\S]';
  const row = `(?:${value}${sep}){${width - 1}}${file.endsInSeparator ? '' : value}`;
  const rows = new RegExp(`(?:(?!${empty})${row}${syntax.lineEnd}){1,200}`, 'y');
  const unmatched = (text: string): string => {
    let end = 0;
    for (rows.lastIndex = 0; rows.test(text);) end = rows.lastIndex;
    return text.slice(end);
  };
  let [rest, skip] = ['', encoding.hasMark ? 3 : 0];
  for await (const chunk of byteChunks(file)) {
    rest = unmatched(rest + chunk.toString('latin1', skip));
    skip = 0;
    // Longer rows than this are also too long for a native reader's buffer.
    if (rest.length > 1 << 19) return false;
  }
  return rest === '' || unmatched(rest + syntax.lineEnd) === '';
}

/** The records of a file without its header, each checked to have `width` values if the mode is FAILFAST. `onRecord` sees the skipped ones too. */
export async function* csvRows(
  file: CsvFile,
  width: number,
  options: FormatOptions,
  onRecord?: (record: CsvRecord) => void,
): AsyncGenerator<CsvRecord[]> {
  const multiLine = options.flag('multiLine', options.detect);
  let awaitsHeader = options.flag('header');
  const isRow = (record: CsvRecord): boolean => {
    onRecord?.(record);
    // Spark skips a line of spaces only where it reads line by line.
    if (record.blank && (options.detect || !multiLine || record.cells[0] === null)) return false;
    if (file.skipEmptyRows && record.empty) return false;
    if (record.multiLine && !multiLine) {
      const message = `${file.name}, line ${record.line}: a value has a line break, where Spark would split the row in two.`;
      throw new UnsupportedFeatureError(`${message} Set the option multiLine to true.`);
    }
    if (awaitsHeader) return (awaitsHeader = false);
    if (file.endsInSeparator && record.cells[file.firstRow.length - 1]) {
      throw malformed(
        file,
        record.line,
        `column ${file.firstRow.length} has a value but no name. Name it in the header.`,
      );
    }
    if (record.cells.length === width || options.mode !== 'FAILFAST') return true;
    const count = record.cells.length;
    const problem = `the row has ${count} ${count === 1 ? 'value' : 'values'}, not ${width}`;
    const place = count < width ? `column ${count + 1} is missing` : `column ${width + 1} is one too many`;
    const cure = 'Check the options sep, header and skipLines, or set mode=PERMISSIVE to pad or truncate such rows.';
    throw malformed(file, record.line, `${problem}: ${place}. ${cure}`);
  };
  for await (const records of csvRecords(file, chunksOf(file, file.encoding, options), file.syntax)) {
    yield records.filter(isRow);
  }
}
