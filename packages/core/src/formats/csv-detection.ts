import { CsvTokenizer, verbatim, type CsvRecord, type CsvSyntax } from './csv-records';
import { malformed, shown, type TextFile } from './text-file';

/** The start of a file. */
export interface Sample {
  readonly file: TextFile;
  readonly text: string;
  readonly whole: boolean;
}

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_RECORDS = 200;
const MAX_TITLE_RECORDS = 20;

/** Spark and Sparkly give their output these names. Such a file has no title, and no row that is only for looks. */
export const isPartFile = (file: TextFile): boolean => /(?:^|[\\/])part-\d+[^\\/]*$/.test(file.name);

const isEmptyRow = ({ cells }: CsvRecord): boolean => cells.every((cell) => !cell?.trim());

const filled = ({ cells }: CsvRecord): number => cells.filter((cell) => cell?.trim()).length;
const isData = (cell: string | null): boolean => /^\s*(?:[+-]?[\d.,][\d\s.,:/TZ+-]*|true|false)\s*$/i.test(cell ?? '');

/** The first records, and whether they are all that the file has. */
export function sampleRecords(
  { file, text, whole }: Sample,
  syntax: CsvSyntax,
): { records: CsvRecord[]; whole: boolean } {
  const records: CsvRecord[] = [];
  for (const record of new CsvTokenizer(file, syntax).push(text, whole)) {
    if (records.length === SAMPLE_RECORDS) return { records, whole: false };
    if (!record.blank) records.push(record);
  }
  return { records, whole };
}

/** The width that most of the records with several values have. */
function usualWidth(records: readonly CsvRecord[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of records) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best), [1, 0])[0];
}

/** Where the header is, if a title, notes or empty rows come before it. */
function headerIndex(file: TextFile, records: readonly CsvRecord[], strict: boolean): number {
  const width = usualWidth(records);
  const isTitle = (record: CsvRecord): boolean =>
    record.cells.length < width ||
    isEmptyRow(record) ||
    (filled(record) === 1 && Boolean(record.cells[0]?.trim())) ||
    (width > 3 && filled(record) * 2 <= width);
  const index = records.findIndex((record) => !isTitle(record));
  if (width === 1 || index < 1 || index > MAX_TITLE_RECORDS) return 0;
  const [above, header] = [records[index - 1], records[index]];
  if (records.slice(0, index).every(isEmptyRow)) return index;
  const setApart = isEmptyRow(above) || header.line > above.line + 1;
  const hasData = header.cells.some(isData);
  const bare = above.cells.length === 1;
  if (hasData && !(setApart && filled(header) > 1 && !header.cells.every(isData) && !isData(header.cells[0]))) return 0;
  const namesData = records.slice(index + 1).some(({ cells }) => cells.some(isData));
  if (setApart || (namesData && filled(above) === 1) || (bare && width > 2 && index + 1 < records.length)) return index;
  if (!namesData && filled(above) > 1) return 0;
  if (!strict) return bare || namesData ? index : 0;
  const cure = `Set skipLines=${header.line - 1} if it is a title, or skipLines=0 if it is the header.`;
  throw malformed(file, above.line, `${shown(above.cells[0] ?? '')} may be a title or the header. ${cure}`);
}

/** How many lines a title takes. */
export function titleLines(sample: Sample, syntax: CsvSyntax): number {
  const { records } = sampleRecords(sample, syntax);
  const index = headerIndex(sample.file, records, true);
  return index === 0 ? syntax.skipLines : records[index].line - 1;
}

interface Trial {
  readonly sep: string;
  readonly rows: readonly CsvRecord[];
  /** The share of rows that are as wide as the first. */
  readonly regularity: number;
}

function trial(sample: Sample, syntax: CsvSyntax, sep: string, mayHaveTitle: boolean): Trial | undefined {
  for (const variant of [{}, { escape: '\\' }, { trimStart: true }, { quote: '' }]) {
    let records: CsvRecord[];
    try {
      records = sampleRecords(sample, { ...syntax, ...variant, sep }).records;
    } catch {
      continue;
    }
    const rows = records
      .slice(mayHaveTitle ? headerIndex(sample.file, records, false) : 0)
      .filter((record) => !isEmptyRow(record));
    const width = usualWidth(rows);
    const share = rows.filter(({ cells }) => cells.length === width).length / rows.length;
    if (width === 1 || (rows[0].cells.length === 1 && share <= 0.5)) return undefined;
    // Quotes that only parse as ordinary text speak against a separator.
    return { sep, rows, regularity: 'quote' in variant ? share / 4 : share };
  }
  return undefined;
}

/** The separator that gives every row the same number of values. */
export function detectSeparator(sample: Sample, syntax: CsvSyntax, hasHeader: boolean, mayHaveTitle: boolean): string {
  const trials = SEPARATORS.flatMap(
    (sep) => (sample.text.includes(sep) && trial(sample, syntax, sep, mayHaveTitle)) || [],
  ).filter(
    // A header of one name over values that hold a semicolon is a table of one column.
    ({ rows, sep }) => sep === ',' || rows[0].cells.length > 1,
  );
  const best = Math.max(...trials.map(({ regularity }) => regularity));
  let tied = trials.filter(({ regularity }) => regularity === best);
  if (best < 0.2 || (best < 1 && !hasHeader && tied[0].sep !== ',' && best <= 0.5)) return ',';
  if (isPartFile(sample.file) && tied[0].sep === ',') return ',';
  const onlyInNumbers = ({ rows }: Trial): boolean =>
    rows.every(({ cells }) => cells.every((cell) => !cell?.includes(',') || /^\s*-?[\d. ]+,\d+\s*$/.test(cell)));
  if (tied.length === 2 && tied[0].sep === ',' && (tied[1].sep === '\t' || onlyInNumbers(tied[1]))) tied = [tied[1]];
  if (tied.length === 1) return tied[0].sep;
  const choices = tied.map(({ sep, rows }) => `${shown(sep)} gives ${rows[0].cells.length} columns`).join(', ');
  throw malformed(sample.file, undefined, `the separator is uncertain: ${choices}. Set the option sep.`);
}

/** Whether a space follows every separator, as people type it. One before a quote may lack it. */
export function hasSpacedSeparators({ text }: Sample, { sep, quote }: CsvSyntax): boolean {
  const [separator, mark] = [sep, quote].map(verbatim);
  const start = text.slice(0, 1 << 16);
  const unquoted = quote ? start.replace(new RegExp(`${mark}[^${mark}]*(?:${mark}|$)`, 'g'), quote) : start;
  const spacedLines = unquoted.split(/[\r\n]/).filter((line) => line.includes(`${sep} `));
  return spacedLines.length > 1 && !new RegExp(`${separator}(?! |${separator}|${mark || '$'}|$)`, 'm').test(unquoted);
}
