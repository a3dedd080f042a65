import type { DataType, Row, Value } from '@sparkly/core';
import * as core from '@sparkly/core/spi';
import { analysisError, unsupported } from '../errors';
import type { CalendarInterval, Pair, Raw } from './raw';

type Conversion<From, To> = (value: From) => To;
type Conversions = Partial<Record<DataType['kind'], (value: never) => unknown>>;

export const unchanged = (value: unknown): never => value as never;

const keepingNull = <From, To>(convert?: (value: never) => unknown): Conversion<From, To> =>
  convert ? (value) => (value === null ? null : convert(value as never)) as To : unchanged;

const TO_RAW: Conversions = {
  decimal: core.decimalToUnscaled,
  date: core.dateToDays,
  timestamp: core.timestampToMicros,
  timestamp_ntz: core.ntzToMicros,
  interval_year_month: core.yearMonthToMonths,
  interval_day_time: core.dayTimeToMicros,
  interval(text: string): CalendarInterval {
    const { months, days, micros } = core.intervalToParts(text)!;
    return [months, days, micros];
  },
};

const FROM_RAW: Conversions = {
  date: core.dateFromDays,
  timestamp: core.timestampFromMicros,
  timestamp_ntz: core.ntzFromMicros,
  interval_year_month: core.yearMonthFromMonths,
  interval_day_time: core.dayTimeFromMicros,
  interval: ([months, days, micros]: CalendarInterval) => core.intervalFromParts({ months, days, micros }),
};

/** Converts the exact values that users see to the engine's own. */
export function toRaw(type: DataType): Conversion<Value, Raw> {
  if (type.kind === 'array') {
    const item = toRaw(type.elementType);
    return item === unchanged ? unchanged : keepingNull((items: Value[]) => items.map(item));
  }
  if (type.kind === 'map') {
    const [key, item] = [toRaw(type.keyType), toRaw(type.valueType)];
    return keepingNull((map: Map<Value, Value>) => [...map].map((entry) => [key(entry[0]), item(entry[1])]));
  }
  if (core.isTime(type)) return keepingNull(core.timeToNanos);
  if (core.isVariant(type)) return keepingNull((json: string) => core.encodeVariant(core.variantFromJson(json)!));
  if (type.kind !== 'struct') return keepingNull(TO_RAW[type.kind]);
  const fields = type.fields.map(({ name, dataType }) => [name, toRaw(dataType)] as const);
  return keepingNull((row: Row) => fields.map(([name, convert]) => convert(row[name])));
}

/** Converts the engine's values to those that users see. */
export function fromRaw(type: DataType): Conversion<Raw, Value> {
  if (type.kind === 'decimal') return keepingNull((unscaled: bigint) => core.decimalFromUnscaled(unscaled, type.scale));
  if (type.kind === 'array') {
    const item = fromRaw(type.elementType);
    return item === unchanged ? unchanged : keepingNull((items: Raw[]) => items.map(item));
  }
  if (type.kind === 'map') {
    const [key, item] = [fromRaw(type.keyType), fromRaw(type.valueType)];
    return keepingNull((pairs: Pair[]) => new Map(pairs.map((pair) => [key(pair[0]), item(pair[1])])));
  }
  if (core.isTime(type)) return keepingNull(core.timeFromNanos);
  if (core.isVariant(type))
    return keepingNull((bytes: core.VariantBytes) => core.variantToJson(core.decodeVariant(bytes)));
  if (type.kind === 'opaque') throw unsupported(`the type ${type.name}`);
  if (type.kind !== 'struct') return keepingNull(FROM_RAW[type.kind]);
  const { names } = type;
  if (new Set(names).size < names.length) {
    throw analysisError(
      'DUPLICATED_FIELD_NAME_IN_ARROW_STRUCT',
      `${type.simpleString()} repeats a field's name, so no object can hold it. Rename the fields with a cast.`,
    );
  }
  const fields = type.fields.map(({ dataType }) => fromRaw(dataType));
  return keepingNull((values: Raw[]) => {
    const row: Row = {};
    for (let index = 0; index < names.length; index++) core.setField(row, names[index], fields[index](values[index]));
    return row;
  });
}
