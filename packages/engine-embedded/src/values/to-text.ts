import { isUtf8 } from 'node:buffer';
import type { DataType } from '@sparkly/core';
import { toBuffer, dateFromDays } from '@sparkly/core/spi';
import { unsupported } from '../errors';
import { formatLocal } from './datetime-text';
import { formatDecimal } from './decimals';
import { formatCalendarInterval, formatInterval } from './interval-text';
import type { CalendarInterval, Pair, Raw } from './raw';
import type { Zone } from './zones';

function shortestDigits(value: number, isFloat: boolean): string {
  const fewest = value.toExponential();
  if (!isFloat) return fewest.includes('.') ? fewest : value.toExponential(1);
  for (let digits = 1; ; digits++) {
    const text = value.toExponential(digits);
    if (Math.fround(Number(text)) === value) return text;
  }
}

/** A float or a double as Java prints it. */
export function floatingText(value: number, isFloat = false): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const digits = shortestDigits(value, isFloat);
  if (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7) return digits.replace(/e\+?/, 'E');
  const plain = String(Number(digits));
  return plain.includes('.') ? plain : `${plain}.0`;
}

export function utf8Text(bytes: Uint8Array): string {
  if (!isUtf8(bytes)) throw unsupported('strings that are not valid UTF-8');
  return toBuffer(bytes).toString();
}

type ToText = (value: Raw) => string;

/** How `CAST(value AS STRING)` prints a value that is not null. */
export function toText(type: DataType, session: { readonly zone: Zone }): ToText {
  const part = (of: DataType): ToText => {
    const show = toText(of, session);
    return (value) => (value === null ? 'null' : show(value));
  };
  switch (type.kind) {
    case 'float':
    case 'double':
      return (value) => floatingText(value as number, type.kind === 'float');
    case 'decimal':
      return (value) => formatDecimal(value as bigint, type.scale);
    case 'binary':
      return (value) => utf8Text(value as Uint8Array);
    case 'date':
      return (value) => dateFromDays(value as number);
    case 'timestamp':
      return (value) => formatLocal(session.zone.toLocal(value as bigint));
    case 'timestamp_ntz':
      return (value) => formatLocal(value as bigint);
    case 'interval':
      return (value) => formatCalendarInterval(value as CalendarInterval);
    case 'interval_year_month':
    case 'interval_day_time':
      return (value) => formatInterval(value as bigint, type);
    case 'array': {
      const item = part(type.elementType);
      return (value) => `[${(value as Raw[]).map(item).join(', ')}]`;
    }
    case 'map': {
      const [key, item] = [part(type.keyType), part(type.valueType)];
      return (value) =>
        `{${(value as readonly Pair[]).map((pair) => `${key(pair[0])} -> ${item(pair[1])}`).join(', ')}}`;
    }
    case 'struct': {
      const fields = type.fields.map((field) => part(field.dataType));
      return (value) => `{${fields.map((field, index) => field((value as Raw[])[index])).join(', ')}}`;
    }
    default:
      return String;
  }
}
