import { InvalidValueError, type Row, type StructField, type StructType } from '@sparkly/core';
import { missingColumn } from '@sparkly/core/relational';
import { cellWriter, type CellContext } from './cells';
import { BAD_VALUE_ERRORS, type Link } from './link';
import { sameName, type TableColumn } from './table';

const STATEMENT_CHARACTERS = 1 << 20;
/** Room in a packet for the words of the statement. */
const PACKET_MARGIN = 8192;

export interface Target {
  readonly field: StructField;
  readonly column: TableColumn;
}

/** What follows VALUES, and the values of its question marks. */
export interface ValueList {
  readonly sql: string;
  readonly bound: (string | Buffer)[];
}

/** The schema's columns with the table's. Generated ones are left to the server. */
export function matchColumns(place: unknown, schema: StructType, columns: readonly TableColumn[]): Target[] {
  return schema.fields.flatMap((field) => {
    const column = columns.find(({ name }) => sameName(name, field.name));
    if (column) return column.isGenerated ? [] : [{ field, column }];
    throw missingColumn(place, field.name, columns);
  });
}

export interface ListSettings extends CellContext {
  readonly targets: readonly Target[];
  /** The server's `max_allowed_packet`. */
  readonly packetBytes: number;
  /** SQL for a first value of every row. */
  readonly mark?: string;
}

function refuseOversized(row: Row, { targets, packetBytes }: ListSettings, size: number): never {
  const lengthOf = ({ field }: Target): number => (row[field.name] as { length?: number } | null)?.length ?? 0;
  const longest = targets.reduce((one, other) => (lengthOf(other) > lengthOf(one) ? other : one));
  throw new InvalidValueError(
    `A row takes ${size} bytes, mostly in the column \`${longest.field.name}\`, but the server's max_allowed_packet is ${packetBytes}. Raise that setting.`,
  );
}

/** The VALUES lists of statements, each within `batchSize` rows and the packet limit. */
export async function* valueLists(batches: AsyncIterable<Row[]>, settings: ListSettings): AsyncGenerator<ValueList> {
  const { targets, packetBytes, mark = '', options } = settings;
  const columns = targets.map(({ field, column }) => ({
    name: field.name,
    write: cellWriter(field, column, settings),
  }));
  // A character takes up to three bytes.
  const room = Math.min(STATEMENT_CHARACTERS, (packetBytes - PACKET_MARGIN) / 3);
  let [sql, bound, count, size] = ['', [] as ValueList['bound'], 0, 0];
  for await (const rows of batches) {
    for (const row of rows) {
      let [text, long, longBytes] = [mark, undefined as ValueList['bound'] | undefined, 0];
      for (const { name, write } of columns) {
        const cell = write(row[name]);
        if (text !== '') text += ',';
        if (typeof cell === 'string') text += cell;
        else {
          text += '?';
          (long ??= []).push(cell.bound);
          longBytes += Buffer.byteLength(cell.bound);
        }
      }
      if (longBytes > packetBytes - 64) refuseOversized(row, settings, longBytes);
      const rowSize = text.length + longBytes + 3;
      if (count === options.batchSize || (count > 0 && size + rowSize > room)) {
        yield { sql, bound };
        [sql, bound, count, size] = ['', [], 0, 0];
      }
      sql += count++ === 0 ? `(${text})` : `,(${text})`;
      size += rowSize;
      if (long) bound.push(...long);
    }
  }
  if (count > 0) yield { sql, bound };
}

/** Even in strict mode the server only warns when it cuts trailing spaces. */
export async function insertExactly(link: Link, place: unknown, { sql, bound }: ValueList): Promise<void> {
  const { warningStatus } = await (bound.length > 0 ? link.execute(sql, bound) : link.run(sql));
  const { rows = [] } = warningStatus ? await link.run('SHOW WARNINGS') : {};
  if (bound.length > 0) link.forget(sql);
  const loss = rows.find(([, code]) => BAD_VALUE_ERRORS.includes(code as number));
  if (loss) throw new InvalidValueError(`${place}: ${loss[2]}. Round the value, or widen the column.`);
}
