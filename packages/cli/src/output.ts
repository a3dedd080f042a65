import type { DataType, StructType, Value } from '@sparkly/core';
import { floatToText, jsonEncoder } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import type { Job } from './job';
import { drawTable } from './table';
import { print, printableLines } from './terminal';

const TABLE_ROWS = 20;
export const NUMBERS = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'decimal'];

export const isNested = ({ kind }: DataType): boolean => ['array', 'map', 'struct'].includes(kind);

export const rowCount = (count: number): string => `${count} ${count === 1 ? 'row' : 'rows'}`;

export const terminalWidth = (): number => process.stdout.columns || Number(process.env.COLUMNS) || 120;

/** JavaScript turns to an exponent below 0.000001, where a CSV file's numbers have none yet. */
const withoutSmallExponent = (number: string): string =>
  number.replace(
    /(\d)\.?(\d*)e-(\d|1[0-5])$/,
    (_, first, rest, places) => `0.${'0'.repeat(places - 1)}${first}${rest}`,
  );

/** A value as text: a scalar as it is, and anything nested as JSON. */
function textOf(type: DataType): (value: Value) => string {
  if (type.kind === 'float') return (value) => withoutSmallExponent(floatToText(value as number));
  if (type.kind === 'double') return (value) => withoutSmallExponent(String(value));
  const encode = jsonEncoder(type);
  if (type.kind === 'timestamp' || type.kind === 'binary') return (value) => JSON.parse(encode(value));
  return isNested(type) ? encode : String;
}

async function printTable(job: Job, frame: DataFrame, schema: StructType, limit: number): Promise<void> {
  const found = await frame.take(limit + 1, { ...job.action, rows: 'arrays' });
  job.progress.stop();
  const rows = found.slice(0, limit);
  const columns = schema.fields.map(({ name, dataType }, index) => {
    const text = textOf(dataType);
    const cells = rows.map((row) => (row[index] === null ? 'null' : text(row[index])));
    return { name, type: dataType.simpleString(), alignRight: NUMBERS.includes(dataType.kind), cells };
  });
  const width = terminalWidth();
  const { lines, omitted } = drawTable(columns, width);
  const counted = rowCount(rows.length);
  lines.push(found.length > limit ? `First ${counted}; --limit shows more` : counted);
  if (omitted.length > 0)
    lines.push(`No room for: ${omitted.join(', ')}`.replace(new RegExp(`^(.{${width - 2}}).{2,}`, 'u'), '$1…'));
  await print(`${lines.join('\n')}\n`);
}

const csvCell = (text: string): string => (/^\s*$|[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function csvLines({ fields }: StructType): (row: readonly Value[]) => string {
  const texts = fields.map(({ dataType }) => textOf(dataType));
  // Readers skip a line that has only separators, so a row of nulls starts with a pair of quotes.
  return (row) =>
    row
      .map((value, index) => (value === null ? '' : csvCell(texts[index](value))))
      .join(',')
      .replace(/^(?=,*$)/, '""');
}

function jsonLines({ fields }: StructType): (row: readonly Value[]) => string {
  const members = fields.map(({ name, dataType }) => [`${JSON.stringify(name)}:`, jsonEncoder(dataType)] as const);
  return (row) => `{${members.map(([key, encode], index) => key + encode(row[index])).join(',')}}`;
}

/** Prints rows as a table, as CSV with a header, or as JSON Lines. */
export async function printRows(job: Job, frame: DataFrame, format: string): Promise<void> {
  const { limit } = job.args;
  const schema = await frame.schema(job.action);
  if (format === 'table') return printTable(job, frame, schema, limit ?? TABLE_ROWS);
  const { isTTY } = process.stdout;
  const line = (format === 'csv' ? csvLines : jsonLines)(schema);
  // The header waits for the first rows, so that a query that fails prints nothing.
  let header = format === 'csv' && schema.fields.length > 0 ? `${schema.names.map(csvCell).join(',')}\n` : '';
  const write = (text: string): Promise<void> => print(isTTY ? printableLines(text) : text, job.action.signal);
  for await (const rows of (limit === undefined ? frame : frame.limit(limit)).batches({
    ...job.action,
    rows: 'arrays',
  })) {
    if (isTTY) job.progress.stop();
    await write(header + rows.map((row) => `${line(row)}\n`).join(''));
    header = '';
  }
  await write(header);
}
