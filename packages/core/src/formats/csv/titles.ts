import { isData, isMissing, isPeriod, valuesIn } from './cells';
import type { CsvRecord } from './records';

const MAX_TITLE_RECORDS = 20;

export const isEmptyRow = ({ cells }: CsvRecord): boolean => cells.every((cell) => !cell?.trim());

const filled = ({ cells }: CsvRecord): number => cells.filter((cell) => cell?.trim()).length;

/** The width that most of the records with several values have. */
export function usualWidth(records: readonly CsvRecord[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of records) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best), [1, 0])[0];
}

/** How many values stand below a record's names in columns of nothing but numbers or dates. */
function dataBelow(records: readonly CsvRecord[], index: number): number {
  const below = records.slice(index + 1);
  return records[index].cells.reduce((count, name, column) => {
    const values = valuesIn(below.map(({ cells }) => cells[column]));
    return count + (!isMissing(name) && !isData(name) && values.every(isData) ? values.length : 0);
  }, 0);
}

const namesData = (records: readonly CsvRecord[], index: number): boolean => dataBelow(records, index) > 0;

/** Words above several numbers are no row like the others. One postcode with letters above one without is. */
const isClearlyHeader = (records: readonly CsvRecord[], index: number): boolean =>
  dataBelow(records, index) >= 3 && !records[index].cells.some((cell) => /^\s*\d/.test(cell ?? ''));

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

/** A comment, a label with its value, or a line that tells where an export came from. */
const NOTE =
  /^(?:#|\/\/) |^\p{L}[^:]*:(?:\s|$)|^(?:generated|exported|created|printed|downloaded|prepared|updated|as of)\b.*\d/iu;
/** Words that make a title of what could else be a column's name. */
const TITLE_WORD = /\p{L}.*\b(?:19|20)\d\d\b|\b(?:19|20)\d\d\b.*\p{L}|\b(?:report|export|statement|overview)\b/iu;

const isNote = ({ cells }: CsvRecord): boolean => NOTE.test(cells[0] ?? '');

/** The text of a line that is one phrase: it has one value, or commas with spaces after them. */
function phraseOf({ cells }: CsvRecord): string | undefined {
  const [first, ...rest] = cells.filter((cell) => cell?.trim());
  return rest.every((cell) => /^ \S/.test(cell ?? '')) ? [first, ...rest].join(',').trim() : undefined;
}

/** Whether the lines above a header can be neither a table of their own, nor the header of the rows below. */
function areOnlyTitles(records: readonly CsvRecord[], index: number, namesColumns: boolean): boolean {
  const lines = records.slice(0, index).flatMap((record, at) => (isEmptyRow(record) || isNote(record) ? [] : [at]));
  // A gap sets nothing apart in a file that has one after every row.
  const gap = isSetApart(records, index) && !(index + 1 < records.length && isSetApart(records, index + 1));
  if (lines.length === 0) return gap || namesColumns || records[0].cells.length < records[index].cells.length;
  const phrases = lines.map((at) => phraseOf(records[at]));
  // Below a first line, which could name a column, any other could be a row.
  if (phrases.includes(undefined) || !phrases.slice(1).every((phrase = '') => TITLE_WORD.test(phrase))) return false;
  if (lines[0] > 0 && !isSetApart(records, lines[0]) && !TITLE_WORD.test(phrases[0] ?? '')) return false;
  const [title = '', { cells }] = [phrases[0], records[lines[0]]];
  const severalWords = /\S\s+\S/.test(title);
  // A header with one name of two looks just like a title that a spreadsheet has padded.
  const padded = cells.length > 2 && cells[1] === null;
  const signs = [gap, namesColumns, severalWords && (gap || TITLE_WORD.test(title)), TITLE_WORD.test(title), padded];
  if (namesColumns && isClearlyHeader(records, index)) return !isData(title);
  // Its words alone do not make a title: `Address 2024` can name a column.
  return (gap || namesColumns || padded) && signs.filter(Boolean).length >= 2 && !isData(title);
}

/** Where the header is, if a title, notes or empty rows come before it. */
export function placeHeader(records: readonly CsvRecord[]): HeaderPlace {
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
    return { index, sure: setApart && filled(records[index]) > 1 && areOnlyTitles(records, index, false) };
  }
  const named = namesData(records, index);
  if (!setApart && !named && filled(above) > 1) return FIRST;
  return { index, sure: areOnlyTitles(records, index, named) };
}
