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

type RowBuilder = (length: number, ...columns: (readonly Value[])[]) => Row[];

/** Compiling pays from about so many rows, and V8 keeps objects of more fields as dictionaries anyway. */
const COMPILED = { leastRows: 256, mostFields: 120 };

/** An object literal is several times faster than setting fields by name. Undefined where Node forbids compiling. */
function compiledBuilder(names: readonly string[]): RowBuilder | undefined {
  // In a literal, only a computed `__proto__` is a field.
  const keyOf = (name: string): string => (name === '__proto__' ? '["__proto__"]' : JSON.stringify(name));
  const fields = names.map((name, position) => `${keyOf(name)}: c${position}[i]`);
  const body = `const rows = new Array(n); for (let i = 0; i < n; i++) rows[i] = { ${fields.join(', ')} }; return rows;`;
  try {
    return new Function('n', ...names.map((_, position) => `c${position}`), body) as RowBuilder;
  } catch {
    return undefined;
  }
}

export function columnsToRows(names: readonly string[], { length, columns }: ColumnBatch): Row[] {
  const build = length >= COMPILED.leastRows && names.length <= COMPILED.mostFields && compiledBuilder(names);
  if (build) return build(length, ...columns);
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

/** For each item, the array of what the getters take from it. */
export function arraysOf<Item>(
  items: readonly Item[],
  getters: readonly ((item: Item, index: number) => unknown)[],
): unknown[][] {
  return items.map((item, index) => {
    const values = new Array<unknown>(getters.length);
    for (let position = 0; position < getters.length; position++) values[position] = getters[position](item, index);
    return values;
  });
}

/** A value as an error message shows it: on one line, and short. */
export function showValue(value: unknown): string {
  if (is.isDate(value) && !Number.isNaN(value.getTime())) return `the Date ${value.toISOString()}`;
  const text = inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5, maxStringLength: 60 });
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}
