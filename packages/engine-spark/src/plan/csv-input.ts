import { StructField, StructType, types, UnsupportedFeatureError } from '@sparkly/core';
import {
  byteChunks,
  checkTextTypes,
  csvColumnNames,
  csvColumns,
  csvRows,
  fits,
  groupBy,
  inspectCsv,
  isPlainCsv,
  numberSigns,
  OWN_OPTIONS,
  placeColumns,
  type ColumnReading,
  type CsvFile,
  type CsvRecord,
  type DataFile,
  type FindMisfits,
  type FormatOptions,
  type NumberSpelling,
  type Placement,
  type TextFile,
} from '@sparkly/core/formats';
import { sparkText, quoteIdentifier, typeToSql } from '@sparkly/core/spi';
import { onlyFiles, Partitions, type FileRead } from './file-read';

type PlacedFile = CsvFile & Placement & DataFile;

/** The given options that Spark knows. The others are applied by detection, so they need it. */
export function sparkOptionsOf({ values }: FormatOptions, applied: boolean): Record<string, string> {
  const own = OWN_OPTIONS.find((name) => name in values && name !== 'escapeFormulas');
  if (own && !applied)
    throw new UnsupportedFeatureError(
      `On Spark, the option ${own} works only for files that this process can also read.`,
    );
  const known = Object.entries(values).filter(
    ([name]) => !OWN_OPTIONS.includes(name) && !(applied && name === 'encoding'),
  );
  return Object.fromEntries(
    known.map(([name, value]) => [name, name === 'sep' ? value.replaceAll('\\', '\\\\') : value]),
  );
}

const cannotRead = (file: TextFile, cause: string, cure: string): Error =>
  new UnsupportedFeatureError(`${file.name} ${cause}, which Spark cannot read. ${cure}, or use the embedded engine.`);

/** Spark 4 reads only Unicode and Latin-1. */
export async function sparkEncoding(file: TextFile, { name, hasMark }: CsvFile['encoding']): Promise<string> {
  if (name.startsWith('utf-')) return hasMark && name !== 'utf-8' ? 'UTF-16' : name.toUpperCase();
  let isLatin1 = name === 'iso-8859-1' || name === 'windows-1252';
  if (name === 'windows-1252')
    for await (const bytes of byteChunks(file)) isLatin1 &&= !/[\x80-\x9f]/.test(bytes.toString('latin1'));
  if (isLatin1) return 'ISO-8859-1';
  throw cannotRead(file, `has the encoding ${name}`, 'Save it as UTF-8');
}

type Oddity = 'lineBreaks' | 'mixedEnds' | 'spaceLines' | 'emptyRows' | 'nullRows';

/** What a file holds that Spark must be told of, or cannot read. */
async function oddities(file: PlacedFile, options: FormatOptions): Promise<Record<Oddity, boolean>> {
  const found = { lineBreaks: false, mixedEnds: false, spaceLines: false, emptyRows: false, nullRows: false };
  if (await isPlainCsv(file, file.width, false)) return found;
  const note = ({ cells, blank, empty, multiLine, lineEnd }: CsvRecord): void => {
    const spaces = blank && cells[0] !== null;
    found.lineBreaks ||= multiLine;
    found.mixedEnds ||= lineEnd !== '' && lineEnd !== file.syntax.lineEnd;
    found.spaceLines ||= spaces;
    // Spark skips blank lines by itself, but not the other empty rows.
    found.emptyRows ||= file.skipEmptyRows && empty && !blank;
  };
  for await (const records of csvRows(file, file.width, options, note)) {
    found.nullRows ||= records.some(({ cells }) => cells.every((cell) => !cell?.trim()));
  }
  return found;
}

async function settingsOf(
  file: PlacedFile,
  options: FormatOptions,
): Promise<{ options: Record<string, string>; hasEmptyRows: boolean }> {
  const { sep, quote, escape, trimStart, skipLines, lineEnd } = file.syntax;
  if (skipLines > 0) throw cannotRead(file, 'has a title or other lines above its table', 'Remove them');
  const encoding = await sparkEncoding(file, file.encoding);
  const { lineBreaks, mixedEnds, spaceLines, emptyRows, nullRows } = await oddities(file, options);
  // Spark finds line ends in bytes unless it reads the file as a whole, and that fails for UTF-16.
  const multiLine = lineBreaks || encoding.startsWith('UTF-16');
  const whole = lineBreaks ? 'has line breaks in values' : 'is in UTF-16';
  if (multiLine && mixedEnds) throw cannotRead(file, `${whole} and has mixed line endings`, 'Save it with one kind');
  if (multiLine && spaceLines) throw cannotRead(file, `${whole} and has lines of only spaces`, 'Remove those lines');
  if (emptyRows && nullRows)
    throw cannotRead(file, 'has both empty rows and rows of quoted empty values', 'Set skipEmptyRows=false');
  const syntax = { sep: sep.replaceAll('\\', '\\\\'), quote, escape, ignoreLeadingWhiteSpace: String(trimStart) };
  // Left to itself, Spark takes the first line break for the line end, even one inside a value.
  const lines = { multiLine: String(multiLine), ...(lineBreaks && { lineSep: lineEnd }) };
  return { hasEmptyRows: emptyRows, options: { ...syntax, ...lines, encoding, enforceSchema: 'true' } };
}

function misfitFinder(files: readonly PlacedFile[], options: FormatOptions): FindMisfits {
  const nullValue = options.text('nullValue') ?? '';
  return async (tests, separator) => {
    const found: (string | undefined)[] = [];
    for (const file of files.filter(({ syntax }) => !separator || syntax.sep === separator)) {
      for await (const records of csvRows(file, file.width, options)) {
        tests.forEach(({ column, shape }, index) => {
          const cells = found[index] === undefined ? records.map((record) => record.cells[file.positions[column]]) : [];
          found[index] ??= cells.find(
            (cell): cell is string => typeof cell === 'string' && cell !== nullValue && !fits(cell, shape),
          );
        });
      }
    }
    return found;
  };
}

/** Spark's own reader parses a column that has no special spelling, and so reports its malformed values. */
const isNative = ({ proven, spelling, field }: ColumnReading, options: FormatOptions): boolean =>
  !spelling &&
  (!proven ||
    (field.dataType.kind === 'double' && ['nanValue', 'positiveInf', 'negativeInf'].some((name) => options.has(name))));

/** A value that is no number keeps a sign that makes its cast fail. */
function plainNumber(text: string, spelling: NumberSpelling): string {
  const plain = `translate(${text}, ${sparkText(numberSigns(spelling))}, '.')`;
  return spelling.only ? `if(${text} RLIKE ${sparkText(`^(?:${spelling.only})$`)}, ${plain}, ${text} || '?')` : plain;
}

function conversion(text: string, { field, spelling }: ColumnReading, options: FormatOptions): string {
  const prefix = options.mode === 'FAILFAST' ? '' : 'try_';
  const plain = spelling && 'decimalSeparator' in spelling ? plainNumber(text, spelling) : text;
  const value =
    spelling && 'format' in spelling ? `${prefix}to_timestamp(${text}, ${sparkText(spelling.format)})` : plain;
  return `${prefix}cast(${value} AS ${typeToSql(field.dataType)})`;
}

/** The text of a malformed row. Where Spark did not see the fault it kept no text, so that is written anew. */
function corruptText(
  field: StructField,
  stored: readonly StructField[],
  faults: readonly string[],
  { syntax: { sep, quote, escape } }: CsvFile,
  options: FormatOptions,
): string {
  const name = quoteIdentifier(field.name);
  if (faults.length === 0 || !options.permissive) return name;
  const settings = Object.entries({ sep: sep.replaceAll('\\', '\\\\'), quote, escape })
    .flat()
    .map(sparkText);
  const written = `to_csv(struct(${stored.map((column) => column.name).join(', ')}), map(${settings.join(', ')}))`;
  return `coalesce(${name}, if(${faults.join(' OR ')}, ${written}, NULL)) AS ${name}`;
}

export async function csvReads(
  description: string,
  sources: readonly (TextFile & DataFile)[],
  options: FormatOptions,
  declared?: StructType,
): Promise<FileRead[]> {
  const partitions = new Partitions(sources, options, declared);
  const inFiles = declared?.fields.filter(({ name }) => !partitions.has(name));
  const corrupt = inFiles?.find(({ name }) => name === options.corruptColumn);
  const schema = inFiles && new StructType(inFiles.filter((field) => field !== corrupt));
  if (schema) checkTextTypes(schema);
  const inspected: (CsvFile & DataFile)[] = [];
  for (const source of sources) inspected.push({ ...source, ...(await inspectCsv(source, options)) });
  const names =
    schema?.names ?? csvColumnNames(inspected.find(({ firstRow }) => firstRow.length > 0) ?? inspected[0], options);
  if (names.length === 0) return [{ options: {} }];
  const files = inspected.map((file) => ({ ...file, ...placeColumns(file, names, Boolean(schema), options) }));
  const described = [];
  for (const file of files) described.push({ file, ...(await settingsOf(file, options)) });
  const readings = await csvColumns({ description, files, names, schema }, options, misfitFinder(files, options));

  const groups = groupBy(described, ({ file, hasEmptyRows, options: settings }) =>
    JSON.stringify([settings, file.width, file.positions, hasEmptyRows]),
  );
  return groups.map((group) => {
    const [{ file, hasEmptyRows, options: settings }] = group;
    const stored = Array.from({ length: file.width }, (_, position) => {
      const reading = readings[file.positions.indexOf(position)];
      return new StructField(
        `_t${position}`,
        reading && isNative(reading, options) ? reading.field.dataType : types.string,
      );
    });
    const columns = partitions.select(
      readings.map(({ field }) => field.name),
      (index) => {
        const reading = readings[index];
        const cell = file.positions[index] < 0 ? 'NULL' : `_t${file.positions[index]}`;
        const hasOtherBreaks = settings.lineSep?.includes('\r') && reading.field.dataType.kind === 'string';
        const text = hasOtherBreaks ? `replace(${cell}, ${sparkText(settings.lineSep)}, '\\n')` : cell;
        return conversion(text, reading, options);
      },
    );
    // Spark's reader gets these columns as text, so it does not see their faults.
    const faults = readings.flatMap((reading, index) => {
      const cell = `_t${file.positions[index]}`;
      const mayFail = file.positions[index] >= 0 && reading.spelling;
      return mayFail ? `(${cell} IS NOT NULL AND ${conversion(cell, reading, options)} IS NULL)` : [];
    });
    if (inFiles && corrupt)
      columns.splice(inFiles.indexOf(corrupt), 0, corruptText(corrupt, stored, faults, file, options));
    const conditions = [
      ...(hasEmptyRows
        ? [`trim(concat_ws('', ${stored.map(({ name }) => `cast(${name} AS string)`).join(', ')})) <> ''`]
        : []),
      ...(options.mode === 'DROPMALFORMED' ? faults.map((fault) => `NOT ${fault}`) : []),
    ];
    const only = groups.length > 1 ? onlyFiles(group.map((entry) => entry.file)) : undefined;
    return {
      paths: only?.paths,
      options: { ...settings, ...only?.options },
      schema: new StructType([...stored, ...(corrupt ? [corrupt] : []), ...partitions.inSpark]),
      filter: conditions.join(' AND ') || undefined,
      columns,
    };
  });
}
