import type { Filter, Value } from '@sparkly/core';
import type { Column } from './columns';
import { isUnstorable, quoteName, quoteText } from './sql';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
/** Years that have four digits, which the server reads as ISO 8601 does. */
export const isOrdinaryTime = (text: string): boolean => /^(?!0000)\d{4}-/.test(text);

/** The SQL of a column's side of a comparison, and of its values. A value without one keeps the filter from the server. */
interface Comparison {
  readonly operand: string;
  literal(value: Value): string | undefined;
}

function comparisonOfText({ name, stored }: Column, isOrdering: boolean, isUtf8: boolean): Comparison | undefined {
  if (stored.name === 'uuid')
    return { operand: quoteName(name), literal: (value) => (UUID.test(value as string) ? `'${value}'` : undefined) };
  // `character` ignores trailing spaces, and a collation may ignore case. That only adds to what is equal.
  const kinds = ['text', 'varchar', 'enum', ...(isOrdering ? [] : ['bpchar'])];
  if (!kinds.includes(stored.name) || (isOrdering && !isUtf8)) return undefined;
  // Spark orders text by its UTF-8 bytes, as the collation C does.
  const operand = `${quoteName(name)}${stored.name === 'enum' ? '::text' : ''}${isOrdering ? ' COLLATE "C"' : ''}`;
  const isSafe = (text: string): boolean => (isUtf8 ? !isUnstorable(text) : /^[ -~]*$/.test(text));
  return { operand, literal: (value) => (isSafe(value as string) ? quoteText(value as string) : undefined) };
}

/** As in Spark, NaN equals itself and is above every number, and the two zeros are equal. */
function literalOf({ type }: Column, value: Value): string | undefined {
  if (type.kind === 'float') return `'${value}'::float4`;
  if (type.kind === 'double') return `'${value}'::float8`;
  if (!/date|time/.test(type.kind)) return String(value);
  const text = typeof value === 'string' ? value : (value as Date).toISOString();
  return isOrdinaryTime(text) ? quoteText(text) : undefined;
}

/** The filter as SQL, or undefined where the server could drop a row that Spark keeps. */
export function conditionOf(filter: Filter, column: Column, isUtf8: boolean): string | undefined {
  const name = quoteName(column.name);
  // IS NULL would look at the fields of a composite value.
  if (filter.op === 'isNotNull') return `${name} IS DISTINCT FROM NULL`;
  if (filter.op !== 'in' && !('value' in filter))
    return column.gainsNulls ? undefined : `${name} IS NOT DISTINCT FROM NULL`;
  const comparison: Comparison | false | undefined =
    column.type.kind === 'string'
      ? comparisonOfText(column, filter.op !== '=' && filter.op !== 'in', isUtf8)
      : column.comparable && { operand: name, literal: (value) => literalOf(column, value) };
  if (!comparison) return undefined;
  const literals = (filter.op === 'in' ? filter.values : [filter.value]).map(comparison.literal);
  if (literals.length === 0 || literals.includes(undefined)) return undefined;
  return `${comparison.operand} ${filter.op} (${literals.join(', ')})`;
}

/** The literal for a value's text, where an instant's text is in UTC. */
export const literalOfText = ({ stored }: Column, text: string): string =>
  quoteText(stored.name === 'timestamptz' ? `${text}+00` : text);

/** SQL for a column's value as text, which does not depend on the session's time zone. */
export const textOf = ({ stored }: Column, sql: string): string =>
  stored.name === 'timestamptz' ? `(${sql} AT TIME ZONE 'UTC')::text` : `${sql}::text`;
