import { isUtf8 } from 'node:buffer';
import type { DataType } from '@sparkly/core';
import {
  dateFromDays,
  decodeVariant,
  floatingText,
  isTime,
  timeFromNanos,
  toBuffer,
  type VariantBytes,
  variantToJson,
} from '@sparkly/core/spi';
import { unsupported } from '../errors';
import { formatLocal } from './datetime-text';
import { formatDecimal, javaDecimal } from './decimals';
import { formatCalendarInterval, formatInterval } from './interval-text';
import type { CalendarInterval, Pair, Raw } from './raw';
import type { Zone } from './zones';

export { floatingText };

export function utf8Text(bytes: Uint8Array): string {
  if (!isUtf8(bytes)) throw unsupported('strings that are not valid UTF-8');
  return toBuffer(bytes).toString();
}

type ToText = (value: Raw) => string;

/** How `CAST(value AS STRING)` prints a value that is not null. */
export function toText(type: DataType, session: { readonly zone: Zone; readonly mode?: string }): ToText {
  const part = (of: DataType): ToText => {
    const show = toText(of, session);
    return (value) => (value === null ? 'null' : show(value));
  };
  switch (type.kind) {
    case 'float':
    case 'double':
      return (value) => floatingText(value as number, type.kind === 'float');
    case 'decimal':
      return (value) => (session.mode === 'legacy' ? javaDecimal : formatDecimal)(value as bigint, type.scale);
    case 'binary':
      return (value) => utf8Text(value as Uint8Array);
    case 'date':
      return (value) => dateFromDays(value as number);
    case 'timestamp':
      return (value) => formatLocal(session.zone.toLocal(value as bigint));
    case 'timestamp_ntz':
      return (value) => formatLocal(value as bigint);
    case 'opaque':
      if (isTime(type)) return (value) => timeFromNanos(value as bigint);
      return (value) =>
        variantToJson(decodeVariant(value as VariantBytes), (instant) => session.zone.offsetAt(instant));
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
