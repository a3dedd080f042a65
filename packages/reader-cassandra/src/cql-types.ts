import {
  ArrayType,
  DecimalType,
  InvalidValueError,
  MapType,
  StructField,
  StructType,
  types,
  UnsupportedFeatureError,
  type DataType,
} from '@sparkly/core';
import { dateFromDays, decimalFromUnscaled, fitDecimal, intervalFromParts, setField } from '@sparkly/core/spi';
import type { metadata, types as cql } from 'cassandra-driver';
import { driver } from './session';

/** A column's type as the driver describes it. */
export interface CqlType {
  readonly code: number;
  readonly info?: unknown;
  readonly customTypeName?: string;
}

/** The CQL name of a type without its parameters, such as `list`. */
export function cqlName({ code, customTypeName, info }: CqlType): string {
  if (typeof info === 'string' && info.endsWith('DurationType')) return 'duration';
  return (
    customTypeName ?? Object.entries(driver().types.dataTypes).find(([, value]) => value === code)?.[0] ?? 'custom'
  );
}

/** The driver's types lack this property. */
export const isStatic = (column: metadata.ColumnInfo): boolean => (column as { isStatic?: boolean }).isStatic === true;

/** A list's, set's or vector's element. */
export const elementOf = ({ info }: CqlType): CqlType => (Array.isArray(info) ? info[0] : (info as CqlType));

/** The fields of a user type, or those of a tuple, which are named by position. */
export function membersOf({ info }: CqlType): { name: string; type: CqlType }[] {
  if (Array.isArray(info)) return info.map((type, index) => ({ name: String(index), type }));
  return (info as { fields: { name: string; type: CqlType }[] }).fields;
}

export interface Reading {
  readonly type: DataType;
  /** Turns what the driver gives, if not null, into a value of the type. */
  readonly decode?: (raw: never) => unknown;
}

const AS_TEXT: Reading = { type: types.string, decode: String };
const PLAIN: Readonly<Record<string, Reading>> = {
  ...Object.fromEntries(
    (['boolean', 'tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'timestamp'] as const).map((name) => [
      name,
      { type: types[name] },
    ]),
  ),
  ...{ ascii: AS_TEXT, text: AS_TEXT, varchar: AS_TEXT, uuid: AS_TEXT, timeuuid: AS_TEXT, inet: AS_TEXT },
  counter: { type: types.bigint },
  blob: { type: types.binary },
  date: {
    type: types.date,
    decode: (day: cql.LocalDate) =>
      dateFromDays((day as unknown as { toBuffer(): Buffer }).toBuffer().readUInt32BE() - 2 ** 31),
  },
  time: { type: types.bigint, decode: (time: cql.LocalTime) => BigInt(time.getTotalNanoseconds().toString()) },
};

const orNull =
  ({ decode }: Reading) =>
  (raw: unknown): unknown =>
    raw === null || raw === undefined ? null : decode ? decode(raw as never) : raw;

/** The driver's own `toString` drops the zeros of a decimal with a negative scale: 1.5e3 would be 15. */
function numberText(raw: bigint | cql.BigDecimal): string {
  if (typeof raw === 'bigint') return String(raw);
  const bytes = (driver().types.BigDecimal as unknown as { toBuffer(value: object): Buffer }).toBuffer(raw);
  const [scale, digits] = [bytes.readInt32BE(), bytes.subarray(4)];
  const unscaled = BigInt.asIntN(digits.length * 8, BigInt(`0x0${digits.toString('hex')}`));
  return scale < 0 ? `${unscaled}e${-scale}` : decimalFromUnscaled(unscaled, scale);
}

/** Numbers of any size. The user's schema may ask for text, or for another precision and scale. */
function unbounded(column: string, fallback: DecimalType, wanted: DataType | undefined): Reading {
  if (wanted?.kind === 'string') return { type: types.string, decode: numberText };
  const type = wanted?.kind === 'decimal' ? wanted : fallback;
  const decode = (raw: bigint | cql.BigDecimal): string => {
    const fitted = fitDecimal(numberText(raw), type.precision, type.scale);
    if (fitted !== undefined) return fitted;
    throw new InvalidValueError(
      `The column \`${column}\` holds ${numberText(raw)}, which ${type.simpleString()} cannot hold. Give a schema that reads it as string.`,
    );
  };
  return { type, decode };
}

function duration(column: string, wanted: DataType | undefined): Reading {
  const decode = (raw: { months: number; days: number; nanoseconds: object }): string => {
    const nanos = BigInt(String(raw.nanoseconds));
    if (nanos % 1000n === 0n) return intervalFromParts({ months: raw.months, days: raw.days, micros: nanos / 1000n });
    throw new InvalidValueError(
      `The column \`${column}\` holds ${raw}, which has nanoseconds. Give a schema that reads it as string.`,
    );
  };
  return wanted?.kind === 'string' ? AS_TEXT : { type: types.interval, decode };
}

function struct(column: string, type: CqlType, wanted: DataType | undefined): Reading {
  const members = membersOf(type).map(({ name, type: member }) => {
    const reading = readingOf(
      column,
      member,
      wanted?.kind === 'struct' ? wanted.fields.find((field) => field.name === name)?.dataType : undefined,
    );
    return { field: new StructField(name, reading.type), decode: orNull(reading) };
  });
  const isTuple = Array.isArray(type.info);
  const decode = (raw: Record<string, unknown>): object => {
    const row = {};
    for (const { field, decode: member } of members)
      setField(row, field.name, member((isTuple ? (raw.elements as typeof raw) : raw)[field.name]));
    return row;
  };
  return { type: new StructType(members.map(({ field }) => field)), decode };
}

export function readingOf(column: string, type: CqlType, wanted?: DataType): Reading {
  const name = cqlName(type);
  switch (name) {
    case 'decimal':
    case 'varint':
      return unbounded(column, new DecimalType(38, name === 'decimal' ? 18 : 0), wanted);
    case 'duration':
      return duration(column, wanted);
    case 'list':
    case 'set':
    case 'vector': {
      const element = readingOf(column, elementOf(type), wanted?.kind === 'array' ? wanted.elementType : undefined);
      return {
        type: new ArrayType(element.type),
        decode: (items: Iterable<unknown>) => Array.from(items, orNull(element)),
      };
    }
    case 'map': {
      const parts = wanted?.kind === 'map' ? [wanted.keyType, wanted.valueType] : [];
      const [key, item] = (type.info as CqlType[]).map((part, index) => readingOf(column, part, parts[index]));
      const [keyOf, itemOf] = [orNull(key), orNull(item)];
      return {
        type: new MapType(key.type, item.type),
        decode: (map: Map<unknown, unknown>) => new Map(Array.from(map, ([k, v]) => [keyOf(k), itemOf(v)])),
      };
    }
    case 'tuple':
    case 'udt':
      return struct(column, type, wanted);
    default:
      if (Object.hasOwn(PLAIN, name)) return PLAIN[name];
      throw new UnsupportedFeatureError(
        `The column \`${column}\` has the custom type ${type.info}. Give a schema that leaves it out.`,
      );
  }
}
