import { AnalysisError, InvalidValueError, type Row, type StructField, type StructType } from '@sparkly/core';
import { didYouMean } from '@sparkly/core/spi';
import type { FieldPacket } from 'mysql2';
import { INTEGERS, TYPE } from './columns';
import { BAD_VALUE_ERRORS, type Link } from './link';
import { literalWriter } from './sql';

/** Well below the smallest `max_allowed_packet` in use, even if every character takes three bytes. */
const STATEMENT_CHARACTERS = 1 << 20;
const TIMES = [TYPE.timestamp, TYPE.datetime, TYPE.time];

/** Matches a literal that the server would round without a warning. */
function roundedBy(target: FieldPacket, { dataType }: StructField): ((literal: string) => boolean) | undefined {
  if (TIMES.includes(target.columnType as number) && target.decimals < 6) {
    const finer = new RegExp(`\\.\\d{${target.decimals}}\\d*[1-9]`);
    return (literal) => finer.test(literal);
  }
  if (!INTEGERS.has(target.columnType) || !['float', 'double', 'decimal', 'string'].includes(dataType.kind))
    return undefined;
  return (literal) => Number(literal.replaceAll("'", '')) % 1 !== 0;
}

/** The table's column for each of the schema's. */
export function matchColumns(place: unknown, schema: StructType, fields: readonly FieldPacket[]): FieldPacket[] {
  return schema.names.map((name) => {
    const field = fields.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
    if (field) return field;
    const hint =
      didYouMean(
        name,
        fields.map((candidate) => candidate.name),
      ) || ' Drop it from the rows, or add it to the table.';
    throw new AnalysisError(`${place} has no column \`${name}\`.${hint}`, { condition: 'COLUMN_NOT_DEFINED_IN_TABLE' });
  });
}

/** Writes a row as the values of an INSERT, without the parentheses. */
export function rowWriter(schema: StructType, targets: readonly FieldPacket[]): (row: Row) => string {
  const columns = schema.fields.map((field, index) => ({
    name: field.name,
    write: literalWriter(field),
    isRounded: roundedBy(targets[index], field),
  }));
  return (row) => {
    let text = '';
    for (const { name, write, isRounded } of columns) {
      const value = row[name];
      const literal = value === null ? 'NULL' : write(value);
      if (value !== null && isRounded?.(literal)) {
        throw new InvalidValueError(
          `The column \`${name}\` cannot hold ${literal} exactly. Round the value, or widen the column.`,
        );
      }
      text += text === '' ? literal : `,${literal}`;
    }
    return text;
  };
}

/** The VALUES lists of statements, each within `size` rows and the packet limit. */
export async function* valueLists(
  batches: AsyncIterable<Row[]>,
  write: (row: Row) => string,
  size: number,
): AsyncGenerator<string> {
  let [list, count] = ['', 0];
  for await (const rows of batches) {
    for (const row of rows) {
      list += `${count === 0 ? '' : ','}(${write(row)})`;
      if (++count < size && list.length < STATEMENT_CHARACTERS) continue;
      yield list;
      [list, count] = ['', 0];
    }
  }
  if (count > 0) yield list;
}

/** Even in strict mode the server only warns when it cuts decimals, a time of day or trailing spaces. */
export async function insertExactly(link: Link, place: unknown, sql: string): Promise<void> {
  if (!(await link.run(sql)).warningStatus) return;
  const { rows } = await link.run('SHOW WARNINGS');
  const loss = rows.find(([, code]) => BAD_VALUE_ERRORS.includes(code as number));
  if (loss) throw new InvalidValueError(`${place}: ${loss[2]}. Round the value, or widen the column.`);
}
