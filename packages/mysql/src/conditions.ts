import { InvalidOptionError, type Filter, type Value } from '@sparkly/core';
import {
  checkValue,
  dateFromDays,
  dateToDays,
  ntzFromMicros,
  ntzToMicros,
  parseTimestamp,
  timestampToMicros,
} from '@sparkly/core/spi';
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

/** A column's values as points on a line of whole numbers. */
export interface Axis {
  position(text: string): bigint;
  literal(position: bigint): string;
}

const TIME_AXIS: Axis = {
  position: (text) => {
    const instant = parseTimestamp(text, 'UTC');
    return instant ? timestampToMicros(instant) : ntzToMicros(text);
  },
  literal: (micros) => `'${ntzFromMicros(micros)}'`,
};

export function axisOf({ type, comparable, name }: Column): Axis | undefined {
  if (!comparable || type.kind === 'string') return undefined;
  if (type.kind === 'timestamp' || type.kind === 'timestamp_ntz') return TIME_AXIS;
  if (type.kind !== 'date') {
    return {
      position: (text) => BigInt(/^-?\d+(\.|$)/.test(text) ? text.split('.')[0] : Math.trunc(Number(text))),
      literal: String,
    };
  }
  return {
    position: (text) => BigInt(dateToDays(checkValue(text, type, name) as string)),
    literal: (days) => `'${dateFromDays(Number(days))}'`,
  };
}

export function boundOf(axis: Axis, option: string, text: string): bigint {
  try {
    return axis.position(text);
  } catch (cause) {
    throw new InvalidOptionError(`The option \`${option}\` must be a value of the partition column, not "${text}".`, {
      cause,
    });
  }
}

/** Conditions that between them hold each row once. The first and the last are open-ended, and the first takes the nulls. */
export function splitConditions(column: Column, axis: Axis, low: bigint, high: bigint, count: number): string[] {
  const name = quoteName(column.name);
  const positions = Array.from(
    { length: count - 1 },
    (_, index) => low + ((high - low) * BigInt(index + 1)) / BigInt(count),
  );
  const cuts = [...new Set(positions)].filter((cut) => cut > low).map(axis.literal);
  if (cuts.length === 0) return ['TRUE'];
  const ranges = cuts.map(
    (cut, index) => `${name} >= ${cut}${index + 1 < cuts.length ? ` AND ${name} < ${cuts[index + 1]}` : ''}`,
  );
  return [`(${name} < ${cuts[0]} OR ${name} IS NULL)`, ...ranges];
}
