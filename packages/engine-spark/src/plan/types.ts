import {
  ArrayType,
  DayTimeIntervalType,
  DecimalType,
  MapType,
  OpaqueType,
  StructField,
  StructType,
  YearMonthIntervalType,
  types,
  type DataType,
} from '@sparkly/core';
import { type AtomicKind, isVariant, timePrecision, timeType } from '@sparkly/core/spi';
import type { Message, WireType } from '../client/protocol';

/** The field that holds each simple type, in the messages for types and for literals alike. */
export const WIRE_NAMES: Readonly<Record<AtomicKind, string>> = {
  void: 'null',
  boolean: 'boolean',
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  float: 'float',
  double: 'double',
  string: 'string',
  binary: 'binary',
  date: 'date',
  timestamp: 'timestamp',
  timestamp_ntz: 'timestampNtz',
  interval: 'calendarInterval',
};

const SIMPLE_TYPES = new Map<string, DataType>([
  ...Object.entries(WIRE_NAMES).map(([kind, name]) => [name, types[kind as AtomicKind]] as const),
  ['char', types.string],
  ['varChar', types.string],
]);

const YEAR_MONTH_UNITS = ['year', 'month'] as const;
const DAY_TIME_UNITS = ['day', 'hour', 'minute', 'second'] as const;

export function encodeType(type: DataType): Message {
  switch (type.kind) {
    case 'decimal':
      return { decimal: { precision: type.precision, scale: type.scale } };
    case 'interval_year_month':
      return {
        yearMonthInterval: {
          startField: YEAR_MONTH_UNITS.indexOf(type.start),
          endField: YEAR_MONTH_UNITS.indexOf(type.end),
        },
      };
    case 'interval_day_time':
      return {
        dayTimeInterval: { startField: DAY_TIME_UNITS.indexOf(type.start), endField: DAY_TIME_UNITS.indexOf(type.end) },
      };
    case 'array':
      return { array: { elementType: encodeType(type.elementType), containsNull: type.containsNull } };
    case 'map':
      return {
        map: {
          keyType: encodeType(type.keyType),
          valueType: encodeType(type.valueType),
          valueContainsNull: type.valueContainsNull,
        },
      };
    case 'struct':
      return { struct: { fields: type.fields.map(encodeField) } };
    case 'opaque':
      return isVariant(type) ? { variant: {} } : { time: { precision: timePrecision(type) } };
    default:
      return { [WIRE_NAMES[type.kind]]: {} };
  }
}

function encodeField({ name, dataType, nullable, metadata }: StructField): Message {
  return {
    name,
    dataType: encodeType(dataType),
    nullable,
    metadata: Object.keys(metadata).length > 0 ? JSON.stringify(metadata) : undefined,
  };
}

export function decodeType(wire: WireType): DataType {
  switch (wire.kind) {
    case 'decimal':
      return new DecimalType(wire.decimal.precision, wire.decimal.scale);
    case 'yearMonthInterval':
      return new YearMonthIntervalType(
        YEAR_MONTH_UNITS[wire.yearMonthInterval.startField],
        YEAR_MONTH_UNITS[wire.yearMonthInterval.endField],
      );
    case 'dayTimeInterval':
      return new DayTimeIntervalType(
        DAY_TIME_UNITS[wire.dayTimeInterval.startField],
        DAY_TIME_UNITS[wire.dayTimeInterval.endField],
      );
    case 'array':
      return new ArrayType(decodeType(wire.array.elementType), wire.array.containsNull);
    case 'map':
      return new MapType(decodeType(wire.map.keyType), decodeType(wire.map.valueType), wire.map.valueContainsNull);
    case 'struct':
      return decodeSchema(wire);
    case 'time':
      return timeType(wire.time.precision);
    default:
      return SIMPLE_TYPES.get(wire.kind!) ?? new OpaqueType(wire.kind ?? 'unknown');
  }
}

export function decodeSchema({ struct }: WireType): StructType {
  return new StructType(
    struct.fields.map(
      ({ name, dataType, nullable, metadata }) =>
        new StructField(name, decodeType(dataType), nullable, JSON.parse(metadata || '{}')),
    ),
  );
}

/** The first type within this one that passes the test. */
export function findType(type: DataType, test: (type: DataType) => boolean): DataType | undefined {
  if (test(type)) return type;
  if (type.kind === 'array') return findType(type.elementType, test);
  if (type.kind === 'map') return findType(type.keyType, test) ?? findType(type.valueType, test);
  return type.kind === 'struct' ? type.fields.map((field) => findType(field.dataType, test)).find(Boolean) : undefined;
}
