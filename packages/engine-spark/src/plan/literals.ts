import { InvalidArgumentError, type DataType, type Row, type Value } from '@sparkly/core';
import {
  dateToDays,
  dayTimeToMicros,
  intervalToParts,
  isTime,
  isVariant,
  ntzToMicros,
  timestampToMicros,
  yearMonthToMonths,
  type AtomicKind,
} from '@sparkly/core/spi';
import type { Message } from '../client/protocol';
import { encodeType, findType, WIRE_NAMES } from './types';

const WIRE_VALUES: { readonly [Kind in AtomicKind]?: (value: never) => unknown } = {
  bigint: String,
  date: dateToDays,
  timestamp: (value) => String(timestampToMicros(value)),
  timestamp_ntz: (value) => String(ntzToMicros(value)),
  interval: (value) => {
    const { months, days, micros } = intervalToParts(value);
    return { months, days, microseconds: String(micros) };
  },
};

export function encodeLiteral(value: Value, type: DataType): Message {
  if (value === null) return { null: encodeType(type) };
  const all = (items: Iterable<Value>, itemType: DataType): Message[] =>
    Array.from(items, (item) => encodeLiteral(item, itemType));
  switch (type.kind) {
    case 'decimal':
      return { decimal: { value, precision: type.precision, scale: type.scale } };
    case 'interval_year_month':
      return { yearMonthInterval: yearMonthToMonths(value as string) };
    case 'interval_day_time':
      return { dayTimeInterval: String(dayTimeToMicros(value as string)) };
    case 'array':
      return {
        array: { elementType: encodeType(type.elementType), elements: all(value as Value[], type.elementType) },
      };
    case 'struct':
      return {
        struct: {
          structType: encodeType(type),
          elements: type.fields.map(({ name, dataType }) => encodeLiteral((value as Row)[name], dataType)),
        },
      };
    case 'map':
    case 'opaque':
      throw new InvalidArgumentError(`A ${type.simpleString()} cannot be a constant here.`);
    default:
      return { [WIRE_NAMES[type.kind]]: WIRE_VALUES[type.kind]?.(value as never) ?? value };
  }
}

/** Spark passes a literal through Java's old calendar, which lacks ten days of 1582. */
const FIRST_SAFE_DAY = dateToDays('1583-01-01');
const MS_PER_DAY = 86_400_000;

/** The function that builds a value which no literal holds exactly. */
function constructorOf(value: Value, type: DataType): [name: string, args: Message[]] | undefined {
  if (type.kind === 'date' && dateToDays(value as string) < FIRST_SAFE_DAY) {
    return ['date_from_unix_date', [{ literal: { integer: dateToDays(value as string) } }]];
  }
  if (type.kind === 'timestamp' && (value as Date).getTime() < FIRST_SAFE_DAY * MS_PER_DAY) {
    return ['timestamp_micros', [{ literal: { long: String(timestampToMicros(value as Date)) } }]];
  }
  if (isVariant(type)) return ['parse_json', [{ literal: { string: value } }]];
  if (!findType(type, ({ kind }) => /^(opaque|map|date|timestamp$|interval_|struct)/.test(kind))) return undefined;
  if (type.kind === 'array') return ['array', (value as Value[]).map((item) => encodeConstant(item, type.elementType))];
  if (type.kind === 'map') {
    const entries = [...(value as Map<Value, Value>)];
    return [
      'map',
      entries.flatMap(([key, item]) => [encodeConstant(key, type.keyType), encodeConstant(item, type.valueType)]),
    ];
  }
  if (type.kind !== 'struct') return undefined;
  return [
    'named_struct',
    type.fields.flatMap(({ name, dataType }) => [
      { literal: { string: name } },
      encodeConstant((value as Row)[name], dataType),
    ]),
  ];
}

/** A constant as an expression. A literal would lose the order of a map, so a function builds that. */
export function encodeConstant(value: Value, type: DataType): Message {
  if (value !== null && isTime(type)) return { cast: { expr: { literal: { string: value } }, type: encodeType(type) } };
  const [functionName, args] = (value !== null && constructorOf(value, type)) || [];
  const expr = args
    ? { unresolvedFunction: { functionName, arguments: args } }
    : { literal: encodeLiteral(value, type) };
  // Neither an empty collection nor an interval's number says all of its type.
  const needsType = args ? args.length === 0 && !/void/.test(type.simpleString()) : type.kind.startsWith('interval_');
  return needsType ? { cast: { expr, type: encodeType(type) } } : expr;
}
