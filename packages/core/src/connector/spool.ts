import { open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DataType, StructType } from '../types/data-types';
import { timestampFromMicros, timestampToMicros } from '../values/datetime';
import { columnsToRows } from '../values/objects';
import type { Row, Value } from '../values/value';

/** Loaded on first use, since it would slow every start. */
const v8 = (): typeof import('node:v8') => require('node:v8');

type Change = (value: never) => unknown;

/** Applies `change` to each timestamp inside a value of the type. Undefined if the type holds none. */
function onTimestamps(type: DataType, change: Change): Change | undefined {
  const inside = (...parts: DataType[]): Change[] | undefined => {
    const changes = parts.map((part) => onTimestamps(part, change));
    if (!changes.some(Boolean)) return undefined;
    return changes.map((found) => (value) => (found && value !== null ? found(value) : value));
  };
  switch (type.kind) {
    case 'timestamp':
      return change;
    case 'array': {
      const [item] = inside(type.elementType) ?? [];
      return item && ((items: never[]) => items.map(item));
    }
    case 'map': {
      const [key, item] = inside(type.keyType, type.valueType) ?? [];
      return key && ((map: Map<never, never>) => new Map([...map].map(([from, to]) => [key(from), item(to)])));
    }
    case 'struct': {
      const fields = inside(...type.fields.map(({ dataType }) => dataType));
      if (!fields) return undefined;
      return (row: Record<string, never>) =>
        Object.fromEntries(type.names.map((name, index) => [name, fields[index](row[name])]));
    }
    default:
      return undefined;
  }
}

/** Keeps batches of rows in a temporary file, to give them again exactly. The file has no name, so no kill leaves it. */
export class Spool {
  readonly #batches: { readonly bytes: number; readonly length: number }[] = [];

  private constructor(
    private readonly file: FileHandle,
    private readonly schema: StructType,
  ) {}

  static async open(schema: StructType): Promise<Spool> {
    const path = join(tmpdir(), `sparkly-rows-${crypto.randomUUID()}`);
    const file = await open(path, 'ax+', 0o600);
    await rm(path);
    return new Spool(file, schema);
  }

  async add(rows: readonly Row[]): Promise<void> {
    const columns = this.schema.names.map((name) => rows.map((row) => row[name]));
    // V8 keeps every other value exactly, but only the milliseconds of a date.
    const bytes = v8().serialize(this.#converted(columns, timestampToMicros));
    await this.file.appendFile(bytes);
    this.#batches.push({ bytes: bytes.length, length: rows.length });
  }

  async *batches(): AsyncGenerator<Row[]> {
    let position = 0;
    for (const { bytes, length } of this.#batches) {
      const { buffer } = await this.file.read(Buffer.allocUnsafe(bytes), 0, bytes, position);
      position += bytes;
      const columns = this.#converted(v8().deserialize(buffer) as Value[][], timestampFromMicros);
      yield columnsToRows(this.schema.names, { length, columns });
    }
  }

  close(): Promise<void> {
    return this.file.close();
  }

  #converted(columns: readonly Value[][], change: Change): Value[][] {
    return this.schema.fields.map(({ dataType }, index) => {
      const convert = onTimestamps(dataType, change);
      return convert
        ? columns[index].map((value) => (value === null ? null : (convert(value as never) as Value)))
        : columns[index];
    });
  }
}
