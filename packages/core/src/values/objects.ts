import { inspect, types as is } from 'node:util';
import type { InputRow, Row, Value } from './value';

/** Whether a value is an object of named fields. It asks no `instanceof`, which fails across jest's realms. */
export function isRecord(value: unknown): value is InputRow {
  if (typeof value !== 'object' || value === null) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype || Object.prototype.toString.call(value) === '[object Object]'
  );
}

/** Reads one field. A row that lacks `constructor` or `toString` must not give the inherited one. */
export function fieldReader(name: string): (row: InputRow) => unknown {
  return name in Object.prototype ? (row) => (Object.hasOwn(row, name) ? row[name] : undefined) : (row) => row[name];
}

/** Sets one field, even one named `__proto__`. */
export function setField<Item>(row: Record<string, Item>, name: string, value: Item): void {
  if (name !== '__proto__') row[name] = value;
  else Object.defineProperty(row, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Some rows, as one array of values for each column. */
export interface ColumnBatch {
  readonly length: number;
  readonly columns: readonly (readonly Value[])[];
}

export function columnsToRows(names: readonly string[], { length, columns }: ColumnBatch): Row[] {
  // A copy of a template has its final shape at once, and owns even a field named __proto__.
  const template: Row = Object.fromEntries(names.map((name) => [name, null]));
  const rows = new Array<Row>(length);
  for (let index = 0; index < length; index++) rows[index] = { ...template };
  names.forEach((name, position) => {
    const column = columns[position];
    for (let index = 0; index < length; index++) rows[index][name] = column[index];
  });
  return rows;
}

/** A value as an error message shows it: on one line, and short. */
export function showValue(value: unknown): string {
  if (is.isDate(value) && !Number.isNaN(value.getTime())) return `the Date ${value.toISOString()}`;
  const text = inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5, maxStringLength: 60 });
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}
