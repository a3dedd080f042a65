import { CsvTokenizer, verbatim, type CsvRecord, type CsvSyntax } from './records';
import { isEmptyRow, placeHeader, usualWidth } from './titles';
import { malformed, shown, type TextFile } from '../text/file';

/** The start of a file. */
export interface Sample {
  readonly file: TextFile;
  readonly text: string;
  readonly whole: boolean;
}

export const SEPARATORS: readonly string[] = [',', ';', '\t', '|'];
const SAMPLE_RECORDS = 200;

/** Spark and Sparkly give their output these names. Such a file has no title, and no row that is only for looks. */
export const isPartFile = (file: TextFile): boolean => /(?:^|[\\/])part-\d+[^\\/]*$/.test(file.name);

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

/** How many lines a title takes. */
export function titleLines(sample: Sample, syntax: CsvSyntax): number {
  const { records } = sampleRecords(sample, syntax);
  const { index, sure } = placeHeader(records);
  if (index === 0) return syntax.skipLines;
  const [first, lines] = [records.find((record) => !isEmptyRow(record)) ?? records[0], records[index].line - 1];
  if (sure) return lines;
  const oneColumn =
    first.cells.length === 1
      ? ' For a table of one column, also set sep to a character that the file does not contain.'
      : '';
  const cure = `Set skipLines=${lines} if it is a title, or skipLines=${syntax.skipLines} if it is the header.${oneColumn}`;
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
    const start = mayHaveTitle ? placeHeader(records).index : 0;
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
  if (/\.(tsv|tab)(\.gz|\.zstd?)?$/i.test(sample.file.name) && sample.text.includes('\t')) return '\t';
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
