// Patterns for text that is surely a value of a type, and that DuckDB reads as Spark does.
import { type DataType, DecimalType } from '@sparkly/core';
import type { Typed } from '../../resolved/expressions';
import { cast } from '../../typing/casts';
import { isFloating } from '../../typing/coercion';
import type { Session } from '../../typing/session';
import { patternFor, TextOptions } from '../../values/text-options';
import { typedSql } from '../definition';

const whole = (digits: number, more = ''): string => `(?:0|-?(?:[1-9][0-9]{0,${digits - 1}}${more}))`;

const WHOLE_NUMBERS: Record<string, string> = {
  tinyint: whole(2),
  smallint: whole(4),
  int: whole(9, '|1[0-9]{9}'),
  bigint: whole(18, '|[1-8][0-9]{18}'),
};

/** 29 February is left to JavaScript. */
const DAY =
  '[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';
const CLOCK = String.raw`[ T](?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]{1,9})?`;
const DATETIMES: Record<string, string> = {
  date: DAY,
  timestamp: `${DAY}(?:${CLOCK}(?:Z|[+-](?:0[0-9]|1[0-7]):[0-5][0-9])?)?`,
  timestamp_ntz: `${DAY}(?:${CLOCK})?`,
};

/** JSON's numbers pass through a double, so a decimal has at most 15 digits. */
function decimalPattern({ precision, scale }: DecimalType): string {
  const places = Math.min(scale, 6);
  const digits = Math.min(precision - scale, 15 - places);
  return `-?(?:0${digits > 0 ? `|[1-9][0-9]{0,${digits - 1}}` : ''})${places > 0 ? `(?:\\.[0-9]{1,${places}})?` : ''}`;
}

/** It has none for a string, whose form depends on the format. */
export function plainPattern(type: DataType, options: TextOptions): string | undefined {
  if (type.kind === 'decimal') return decimalPattern(type);
  if (type.kind === 'boolean') return '(?:true|false)';
  if (isFloating(type)) {
    const exponent = type.kind === 'double' ? '(?:[eE][+-]?[0-9]{1,2})?' : '';
    return String.raw`(?:${whole(18)}(?:\.[0-9]+)?|-0\.[0-9]+)${exponent}`;
  }
  return WHOLE_NUMBERS[type.kind] ?? (patternFor(type, options) === undefined ? DATETIMES[type.kind] : undefined);
}

/** The value of text that fits the type's pattern. */
export function plainValue(given: Typed, type: DataType, options: TextOptions, session: Session): Typed {
  if (type.kind === 'timestamp')
    return cast(given, type, session.withSettings(new Map([['spark.sql.session.timeZone', options.zone.id]])), 'ansi');
  if (type.kind === 'timestamp_ntz') return cast(given, type, session, 'ansi');
  return typedSql(type, type.kind === 'float' ? 'CAST($0 AS DOUBLE)' : '$0', given);
}
