import type { DataType, Filter, Value } from '@sparkly/core';
import type { Column } from './columns';
import { quoteName, quoteText } from './sql';

/** Whether the server takes the value as a literal of the column's type, with no rounding and no error. */
function isSafeLiteral({ type }: Column, value: Value): boolean {
  switch (type.kind) {
    case 'string':
      // Other characters may not exist in the column's character set.
      return /^[ -[\]-~]*$/.test(value as string);
    case 'double':
      return Number.isFinite(value);
    case 'timestamp':
      return (value as Date).getUTCFullYear() > 1970 && (value as Date).getUTCFullYear() < 2038;
    case 'date':
    case 'timestamp_ntz':
      return /^[1-9]/.test(value as string);
    default:
      return true;
  }
}

function literalOf({ type }: Column, value: Value): string {
  if (type.kind === 'timestamp') return quoteText((value as Date).toISOString().slice(0, -1));
  if (type.kind === 'double') return (value as number).toExponential();
  return typeof value === 'string' && type.kind !== 'decimal' ? quoteText(value) : String(value);
}

/** The filter as SQL, or undefined where the server could drop a row that Spark keeps. */
export function conditionOf(filter: Filter, column: Column): string | undefined {
  const name = quoteName(column.name);
  if (filter.op === 'isNotNull') return `${name} IS NOT NULL`;
  if (filter.op !== 'in' && !('value' in filter)) return column.gainsNulls ? undefined : `${name} IS NULL`;
  const values = filter.op === 'in' ? filter.values : [filter.value];
  // A collation may ignore case and trailing spaces. That only adds to what is equal, but it changes the order.
  const ordersText = column.type.kind === 'string' && filter.op !== '=' && filter.op !== 'in';
  if (!column.comparable || ordersText || values.length === 0 || !values.every((value) => isSafeLiteral(column, value)))
    return undefined;
  const literals = values.map((value) => literalOf(column, value));
  return filter.op === 'in' ? `${name} IN (${literals.join(', ')})` : `${name} ${filter.op} ${literals[0]}`;
}

/** A value's text as a literal. A quoted number would be compared as a double. */
export const literalOfText = (type: DataType, text: string): string =>
  /string|date|time/.test(type.kind) || !/^-?[\d.]+$/.test(text) ? quoteText(text) : text;
