import {
  AnalysisError,
  InvalidArgumentError,
  InvalidValueError,
  type ActionOptions,
  type DataType,
  type Row,
  type StructType,
  type Value,
} from '@sparkly/core';
import { columnsToRows, throwIfAborted } from '@sparkly/core/spi';
import type { ColumnBatch, QueryResult } from '../engine';

export interface RowOptions extends ActionOptions {
  /** With `number`, a bigint column gives numbers, and a value that a number cannot hold is an error. */
  readonly bigint?: 'bigint' | 'number';
  /** With `arrays`, each row is an array, so columns may share a name. */
  readonly rows?: 'objects' | 'arrays';
}

type Change = (value: Value) => Value;

function toNumbers(type: DataType, column: string): Change | undefined {
  const orNull =
    (change: Change): Change =>
    (value) =>
      value === null ? null : change(value);
  const inner = (...parts: DataType[]): Change[] | undefined => {
    const changes = parts.map((part) => toNumbers(part, column));
    return changes.some(Boolean) ? changes.map((change) => change ?? ((value) => value)) : undefined;
  };
  if (type.kind === 'bigint') {
    return orNull((value) => {
      if (Number.isSafeInteger(Number(value))) return Number(value);
      throw new InvalidValueError(
        `The column \`${column}\` holds ${value}, which a number cannot hold exactly. Leave out { bigint: 'number' }.`,
      );
    });
  }
  if (type.kind === 'array') {
    const changes = inner(type.elementType);
    return changes && orNull((value) => (value as Value[]).map(changes[0]));
  }
  if (type.kind === 'map') {
    const changes = inner(type.keyType, type.valueType);
    return (
      changes &&
      orNull(
        (value) =>
          new Map(Array.from(value as Map<Value, Value>, ([key, item]) => [changes[0](key), changes[1](item)])),
      )
    );
  }
  if (type.kind !== 'struct') return undefined;
  const { names } = type;
  const changes = inner(...type.fields.map((field) => field.dataType));
  return (
    changes &&
    orNull((value) => Object.fromEntries(names.map((name, index) => [name, changes[index]((value as Row)[name])])))
  );
}

export function checkRowOptions({ bigint = 'bigint', rows = 'objects' }: RowOptions): void {
  if (bigint !== 'bigint' && bigint !== 'number')
    throw new InvalidArgumentError(`"bigint" must be bigint or number, but it is "${bigint}".`);
  if (rows !== 'objects' && rows !== 'arrays')
    throw new InvalidArgumentError(`"rows" must be objects or arrays, but it is "${rows}".`);
}

function rowMaker(schema: StructType, options: RowOptions): (batch: ColumnBatch) => unknown[] {
  const { names } = schema;
  if (options.rows !== 'arrays' && new Set(names).size < names.length) {
    const twice = names.find((name, index) => names.indexOf(name) !== index);
    throw new AnalysisError(
      `Two columns are named \`${twice}\`, and an object cannot hold both. Rename or drop one, or use collect({ rows: 'arrays' }).`,
    );
  }
  const changes = schema.fields.map(({ name, dataType }) => options.bigint === 'number' && toNumbers(dataType, name));
  return ({ length, columns: given }) => {
    const columns = given.map((column, index) => (changes[index] ? column.map(changes[index]) : column));
    if (options.rows !== 'arrays') return columnsToRows(names, { length, columns });
    return Array.from({ length }, (_, index) => columns.map((column) => column[index]));
  };
}

export async function* rowBatches({ schema, batches }: QueryResult, options: RowOptions): AsyncGenerator<unknown[]> {
  // Made inside the loop, so that a refusal releases the batches.
  let makeRows: ReturnType<typeof rowMaker> | undefined;
  for await (const batch of batches) {
    throwIfAborted(options.signal);
    yield (makeRows ??= rowMaker(schema, options))(batch);
  }
  if (!makeRows) rowMaker(schema, options);
}

export async function allRows<Item = Row>(result: QueryResult, options: RowOptions): Promise<Item[]> {
  const rows: Item[] = [];
  for await (const batch of rowBatches(result, options)) for (const row of batch) rows.push(row as Item);
  return rows;
}
