import { isData, isMissing, isPeriod, valuesIn } from './cells';
import { isPartFile } from './detection';
import type { CsvFile } from './file';
import { malformed, shown } from '../text/file';

type Cells = readonly (string | null)[];

/** What a column's first cell looks like beside the cells below it. */
type Sign = 'name' | 'value' | 'either' | 'none';

const isAddress = (cell: string | null | undefined): boolean => /^\S+@\S+\.\w+$|^\w+:\/\/\S+$/.test(cell ?? '');

function signOf(first: string | null, below: Cells, column: number): Sign {
  const values = valuesIn(below);
  const isLike = (kind: typeof isData): boolean => values.length > 0 && values.every(kind);
  if (isMissing(first)) {
    // pandas and R write their row numbers under an empty name.
    if (column === 0 && !first && below.length > 1 && isRun(below)) return 'name';
    return isLike(isData) ? 'either' : 'none';
  }
  const kind = [isData, isAddress].find((fits) => fits(first));
  if (!kind) return isLike(isData) || isLike(isAddress) ? 'name' : values.includes(first) ? 'either' : 'none';
  return (values.length === 0 || isLike(kind)) && (!isPeriod(first) || values.every(isPeriod)) ? 'value' : 'either';
}

const isRun = (cells: Cells): boolean => cells.every((cell, index) => Number(cell) === Number(cells[0]) + index);

/**
 * Whether the first row holds names, for a file that was inspected as if it did. Text above text is taken for names,
 * as is the custom, except in Spark's parts, which have none by default.
 */
export function guessHeader(file: CsvFile): boolean {
  const { firstRow, sample } = file;
  // Files that were joined end to end repeat their header.
  const rows = sample.rows.filter((row) => row.some((cell, column) => cell !== firstRow[column]));
  const below = (column: number): Cells => rows.map((row) => row[column]);
  const signs = new Set(firstRow.map((cell, column) => signOf(cell, below(column), column)));
  const numbers = firstRow.filter(isData);
  const byPeriod = numbers.length > 1 && numbers.every(isPeriod) && !signs.has('value');
  if (byPeriod || (signs.has('name') && (!signs.has('value') || (numbers.length > 1 && isRun(numbers))))) return true;
  const numbered = firstRow.length > 1 && firstRow.every((cell, column) => cell === String(column));
  if (signs.has('value') && !signs.has('name') && !numbered) return false;
  if (!signs.has('value') && !signs.has('either') && !isPartFile(file)) return true;
  const row = shown(firstRow.join(file.syntax.sep));
  throw malformed(
    file,
    undefined,
    `${row} may be the header or the first row. Add ?header=true or ?header=false to the name.`,
  );
}
