import { isData, isMissing, isPeriod, valuesIn } from './cells';
import { CsvTokenizer, verbatim, type CsvRecord, type CsvSyntax } from './records';
import { malformed, shown, type TextFile } from '../text/file';

/** The start of a file. */
export interface Sample {
  readonly file: TextFile;
  readonly text: string;
  readonly whole: boolean;
}

export const SEPARATORS: readonly string[] = [',', ';', '\t', '|'];
const SAMPLE_RECORDS = 200;
const MAX_TITLE_RECORDS = 20;

/** Spark and Sparkly give their output these names. Such a file has no title, and no row that is only for looks. */
export const isPartFile = (file: TextFile): boolean => /(?:^|[\\/])part-\d+[^\\/]*$/.test(file.name);

const isEmptyRow = ({ cells }: CsvRecord): boolean => cells.every((cell) => !cell?.trim());

const filled = ({ cells }: CsvRecord): number => cells.filter((cell) => cell?.trim()).length;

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

/** Whether a record has a name above a column of nothing but numbers or dates. */
function namesData(records: readonly CsvRecord[], index: number): boolean {
  const below = records.slice(index + 1);
  return records[index].cells.some((name, column) => {
    const values = valuesIn(below.map(({ cells }) => cells[column]));
    return !isMissing(name) && !isData(name) && values.length > 0 && values.every(isData);
  });
}

const isSetApart = (records: readonly CsvRecord[], index: number): boolean =>
  isEmptyRow(records[index - 1]) ||
  (!records[index - 1].multiLine && records[index].line > records[index - 1].line + 1);

/** The record that looks like the header, and whether those above it can be nothing but a title. */
interface HeaderPlace {
  readonly index: number;
  readonly sure: boolean;
}

const FIRST: HeaderPlace = { index: 0, sure: true };

/** Notes as wide as the table show only in a gap, and in a row of names below it. */
function afterWideNotes(records: readonly CsvRecord[]): HeaderPlace {
  const index = records
    .slice(0, MAX_TITLE_RECORDS + 1)
    .findIndex(
      ({ cells }, at) =>
        at > 0 &&
        isSetApart(records, at) &&
        !cells.some((cell) => isMissing(cell) || isData(cell)) &&
        namesData(records, at),
    );
  return index < 0 ? FIRST : { index, sure: false };
}

/** Where the header is, if a title, notes or empty rows come before it. */
function placeHeader(records: readonly CsvRecord[], sep: string): HeaderPlace {
  const width = usualWidth(records);
  const isTitle = (record: CsvRecord): boolean =>
    record.cells.length < width ||
    isEmptyRow(record) ||
    Boolean(record.cells[0]?.startsWith('# ')) ||
    (filled(record) === 1 && Boolean(record.cells[0]?.trim())) ||
    (width > 3 && filled(record) * 2 <= width);
  const index = records.findIndex((record) => !isTitle(record));
  if (width === 1 || index === 0) return afterWideNotes(records);
  if (index < 0 || index > MAX_TITLE_RECORDS) return FIRST;
  if (records.slice(0, index).every(isEmptyRow)) return { index, sure: true };
  const [above, { cells }] = [records[index - 1], records[index]];
  const setApart = isSetApart(records, index);
  if (cells.some(isData)) {
    // Years and months can be names too.
    if (isData(cells[0]) || !cells.filter(isData).every(isPeriod)) return FIRST;
    return { index, sure: setApart && filled(records[index]) > 1 };
  }
  const named = namesData(records, index);
  if (!setApart && !named && filled(above) > 1) return FIRST;
  // With another separator than the comma, such lines can also be one column whose values hold that sign.
  const onlyTitle = above.cells.length === 1 && sep === ',' && width > 2 && index + 1 < records.length;
  // A header with one name of two looks just like a title that a spreadsheet has padded.
  const alone = filled(above) === 1 && (above.cells.length !== 2 || width > 2);
  return { index, sure: setApart || (named && alone) || onlyTitle };
}

/** How many lines a title takes. */
export function titleLines(sample: Sample, syntax: CsvSyntax): number {
  const { records } = sampleRecords(sample, syntax);
  const { index, sure } = placeHeader(records, syntax.sep);
  if (index === 0) return syntax.skipLines;
  const [first, lines] = [records.find((record) => !isEmptyRow(record)) ?? records[0], records[index].line - 1];
  if (sure) return lines;
  const cure = `Set skipLines=${lines} if it is a title, or skipLines=${syntax.skipLines} if it is the header.`;
  throw malformed(sample.file, first.line, `${shown(first.cells[0] ?? '')} may be a title or the header. ${cure}`);
}

interface Trial {
  readonly sep: string;
  readonly rows: readonly CsvRecord[];
  /** The share of rows that are as wide as the first. */
  readonly regularity: number;
  readonly hasTitle: boolean;
}

function trial(sample: Sample, syntax: CsvSyntax, sep: string, mayHaveTitle: boolean): Trial | undefined {
  for (const variant of [{}, { escape: '\\' }, { trimStart: true }, { quote: '' }]) {
    let records: CsvRecord[];
    try {
      records = sampleRecords(sample, { ...syntax, ...variant, sep }).records;
    } catch {
      continue;
    }
    // Only a table of one column has a line that is just a pair of quotes.
    if (
      sep !== ',' &&
      records[0]?.cells.length === 1 &&
      records.some(({ cells }) => cells.length === 1 && cells[0] === '')
    )
      return undefined;
    const start = mayHaveTitle ? placeHeader(records, sep).index : 0;
    const rows = records.slice(start).filter((record) => !isEmptyRow(record));
    const width = usualWidth(rows);
    const share = rows.filter(({ cells }) => cells.length === width).length / rows.length;
    if (width === 1 || (rows[0].cells.length === 1 && share <= 0.5)) return undefined;
    // Quotes that only parse as ordinary text speak against a separator.
    return { sep, rows, regularity: 'quote' in variant ? share / 4 : share, hasTitle: start > 0 };
  }
  return undefined;
}

/** The separator that gives every row the same number of values. */
export function detectSeparator(sample: Sample, syntax: CsvSyntax, hasHeader: boolean, mayHaveTitle: boolean): string {
  if (/\.(tsv|tab)(\.gz)?$/i.test(sample.file.name) && sample.text.includes('\t')) return '\t';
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
  // In `id,tags` above `1,a;b`, the first line is no title.
  if (tied.some(({ hasTitle }) => !hasTitle)) tied = tied.filter(({ hasTitle }) => !hasTitle);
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
