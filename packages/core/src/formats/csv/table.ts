import { AnalysisError, MalformedDataError, UnsupportedFeatureError } from '../../errors';
import { isVariant, StructField, StructType, types } from '../../types/data-types';
import { groupBy } from '../collections';
import { isData } from './cells';
import { isPartFile } from './detection';
import type { CsvFile, CsvLayout } from './file';
import { inferColumns, type ColumnReading, type FindMisfits } from '../text/inference';
import type { FormatOptions } from '../options';
import { carefulShapes, sparkShapes } from '../text/shapes';
import { shown } from '../text/file';

/** Where a table's columns are in one file. */
export interface Placement {
  readonly width: number;
  /** For each column of the table, its position in the file, or -1. */
  readonly positions: readonly number[];
}

const lower = (name: string): string => name.toLowerCase();

/** Spark's names: `_c2` for an empty one, and the position after a repeated one. */
export function csvColumnNames({ firstRow, endsInSeparator }: CsvLayout, options: FormatOptions): string[] {
  if (!options.flag('header')) return firstRow.map((_, index) => `_c${index}`);
  const names = firstRow
    .slice(0, endsInSeparator ? -1 : undefined)
    .map((cell) => (options.detect ? cell?.trim() : cell) ?? '');
  const counts = new Map<string, number>();
  for (const name of names) counts.set(lower(name), (counts.get(lower(name)) ?? 0) + 1);
  return names.map((name, index) => {
    if (!name || name === options.text('nullValue')) return `_c${index}`;
    let unique = counts.get(lower(name)) === 1 ? name : `${name}${index}`;
    while (options.detect && unique !== name && counts.has(lower(unique))) unique += '_';
    return unique;
  });
}

/** Matches a file's columns to the table's: by name under a `csv:` URL with a header, and else by position. */
export function placeColumns(
  file: CsvFile,
  wanted: readonly string[],
  declared: boolean,
  options: FormatOptions,
): Placement {
  const inOrder = { width: wanted.length, positions: wanted.map((_, index) => index) };
  if (!options.flag('header') || file.firstRow.length === 0) return inOrder;
  const names = csvColumnNames(file, options);
  const indexes = new Map(names.map((name, index) => [lower(name), index]));
  const positions = wanted.map((name) => indexes.get(lower(name)) ?? -1);
  const found = positions.filter((position) => position >= 0).length;
  const sameWidth = names.length === wanted.length;
  const width = file.firstRow.length;
  if (sameWidth && positions.every((position, index) => position === index)) return { ...inOrder, width };
  const renamed = sameWidth && positions.every((position, index) => position === index || position < 0);
  const byPosition = options.flag('enforceSchema', !options.detect);
  if (declared && (byPosition || (renamed && options.detect))) return sameWidth ? { ...inOrder, width } : inOrder;
  const complete = declared ? found === wanted.length || found === names.length : sameWidth && found === names.length;
  if (options.detect && complete) return { width, positions };
  const message = `${file.name} has the columns ${shown(names.join(', '))}, not ${shown(wanted.join(', '))}.`;
  if (options.detect) throw new MalformedDataError(`${message} Give a schema that has the columns of all the files.`);
  throw new UnsupportedFeatureError(`${message} Spark would match them by position. A csv: URL matches them by name.`);
}

export function checkTextTypes(schema: StructType): void {
  const odd = schema.fields.find(
    ({ dataType }) => ['array', 'map', 'struct', 'void', 'interval'].includes(dataType.kind) || isVariant(dataType),
  );
  if (!odd) return;
  const condition = 'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE';
  const message = `CSV cannot hold the column ${odd.name} of type ${odd.dataType.simpleString()}. Cast it, or use JSON or Parquet.`;
  throw new AnalysisError(`[${condition}] ${message}`, { condition });
}

export interface CsvTable {
  readonly description: string;
  readonly files: readonly (CsvFile & Placement)[];
  readonly names: readonly string[];
  readonly schema?: StructType;
}

/** A schema that renames the columns takes them by position, which is right only if the files agree on their header. */
function checkHeadersAgree({ files }: CsvTable, options: FormatOptions): void {
  if (!options.flag('header') || options.flag('enforceSchema')) return;
  const [first, ...others] = files.filter(({ firstRow }) => firstRow.length > 0);
  if (others.length === 0) return;
  const placed = (file: CsvFile & Placement): (string | undefined)[] => {
    const names = csvColumnNames(file, options).map(lower);
    return file.positions.map((position) => names[position]);
  };
  const expected = placed(first);
  const conflicts = (name: string | undefined, column: number): boolean =>
    name !== undefined &&
    name !== expected[column] &&
    (expected.includes(name) || (expected[column] !== undefined && isData(name) !== isData(expected[column])));
  const odd = others.find((file) => placed(file).some(conflicts));
  if (!odd) return;
  const [own, usual] = [odd, first].map(({ firstRow }) => shown(firstRow.join(', ')));
  throw new MalformedDataError(
    `${odd.name} starts with ${own}, but ${first.name} with ${usual}. Read them separately, give the schema their names, or set enforceSchema=true to skip each header and match columns by position.`,
  );
}

function inferFrom(
  { description, files, names, schema }: CsvTable,
  options: FormatOptions,
  findMisfits: FindMisfits,
): Promise<ColumnReading[]> {
  const nullValue = options.text('nullValue') ?? '';
  const sampled = files.slice(0, 10);
  const columns = names.map((name, column) => {
    const cells = sampled.flatMap(({ sample, positions }) => sample.rows.map((row) => row[positions[column]]));
    const sample = [...new Set(cells)].filter((cell): cell is string => typeof cell === 'string' && cell !== nullValue);
    return { name, sample, declared: schema?.fields[column] };
  });
  const whole = sampled.length === files.length && files.every(({ sample }) => sample.whole);
  return inferColumns({
    description,
    columns,
    shapes: options.detect ? carefulShapes(options, !files.every(isPartFile)) : sparkShapes(options),
    findMisfits: whole ? undefined : findMisfits,
    separator: files[0]?.syntax.sep ?? ',',
    decimalSeparator: options.text('decimalSeparator') as '.' | ',' | undefined,
  });
}

/** The types and spellings of a table's columns. */
export async function csvColumns(
  table: CsvTable,
  options: FormatOptions,
  findMisfits: FindMisfits,
): Promise<ColumnReading[]> {
  const { files, names, schema } = table;
  if (schema ? !options.detect : !options.flag('inferSchema')) {
    const fields = schema?.fields ?? names.map((name) => new StructField(name, types.string));
    return fields.map((field) => ({ field, proven: field.dataType.kind === 'string' }));
  }
  if (schema) checkHeadersAgree(table, options);
  const readings = await inferFrom(table, options, findMisfits);
  const origins = groupBy(
    files.filter(({ firstRow }) => firstRow.length > 0),
    ({ syntax }) => syntax.sep,
  );
  if (origins.length < 2) return readings;
  // Files with other separators come from other programs, so one's `3,5` says nothing about another's `1.250`.
  const spelt = readings.map(({ field, habit }) => (habit ? field : new StructField(field.name, types.string)));
  for (const own of origins) {
    const alone = await inferFrom({ ...table, files: own, schema: new StructType(spelt) }, options, (tests) =>
      findMisfits(tests, own[0].syntax.sep),
    );
    alone.forEach(({ habit }, column) => {
      if (!habit || habit === readings[column].habit) return;
      const field = schema?.fields[column] ?? new StructField(names[column], types.string);
      readings[column] = { field, proven: !schema };
    });
  }
  return readings;
}
