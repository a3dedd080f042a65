// From Avro's values to Spark's.
import { ArrayType, MapType, parseSchema, StructField, StructType, types, type DataType } from '@sparkly/core';
import type { AvroValue } from './avro-binary';
import type { AvroSchema, Primitive } from './avro-schema';
import type { Raw } from './raw';

export interface AvroReading {
  readonly type: DataType;
  readonly nullable: boolean;
  /** It throws for a value that the schema does not allow. */
  read(this: void, value: never): Raw;
}

function malformed(problem: string): never {
  throw new Error(problem);
}

const same = (value: Raw): Raw => value;
const int = (value: number): Raw => ((value | 0) === value ? value : malformed('an int has more than 32 bits'));
const fromMillis = (millis: bigint): Raw =>
  BigInt.asIntN(64, millis * 1000n) === millis * 1000n ? millis * 1000n : malformed('a timestamp is out of range');

/** By the logical type, or else the plain one. */
const PRIMITIVES: Readonly<Record<string, [DataType, AvroReading['read']]>> = {
  null: [types.void, same],
  boolean: [types.boolean, same],
  int: [types.int, int],
  long: [types.bigint, same],
  float: [types.float, same],
  double: [types.double, same],
  string: [types.string, same],
  bytes: [types.binary, same],
  fixed: [types.binary, same],
  date: [types.date, int],
  'timestamp-millis': [types.timestamp, fromMillis],
  'timestamp-micros': [types.timestamp, same],
  'local-timestamp-millis': [types.timestamp_ntz, fromMillis],
  'local-timestamp-micros': [types.timestamp_ntz, same],
};

function primitive({ kind, logical }: Primitive): AvroReading {
  const type = logical?.startsWith('decimal') ? parseSchema(logical) : undefined;
  if (type?.kind !== 'decimal') {
    const [plain, read] = PRIMITIVES[logical ?? kind];
    return { type: plain, nullable: kind === 'null', read };
  }
  const limit = 10n ** BigInt(type.precision);
  const read = (bytes: Buffer): Raw => {
    const unscaled = BigInt.asIntN(bytes.length * 8, BigInt(`0x${bytes.toString('hex')}`));
    return unscaled < limit && unscaled > -limit ? unscaled : malformed('a decimal has too many digits');
  };
  return { type, nullable: false, read };
}

/** The one type that Spark gives a union of these two. */
export const WIDENED: Readonly<Record<string, DataType>> = { 'int long': types.bigint, 'double float': types.double };
export const kindsOf = (branches: readonly AvroSchema[]): string =>
  branches
    .map(({ kind }) => kind)
    .sort()
    .join(' ');

function union(branches: readonly AvroSchema[]): AvroReading {
  const present = branches.filter(({ kind }) => kind !== 'null');
  const nullable = present.length < branches.length;
  const readings = branches.map(avroReading);
  const members = readings.filter((_, at) => branches[at].kind !== 'null');
  const value = ([at, item]: [number, never]): Raw => readings[at].read(item);
  if (members.length <= 1) return { type: members[0]?.type ?? types.void, nullable, read: value };
  const widened = WIDENED[kindsOf(present)] as DataType | undefined;
  if (widened) {
    const widen = (item: AvroValue): Raw =>
      typeof item === 'number' && widened.kind === 'bigint' ? BigInt(item) : item;
    return { type: widened, nullable, read: ([, item]: [number, AvroValue]) => widen(item) };
  }
  return {
    type: new StructType(members.map(({ type }, at) => new StructField(`member${at}`, type))),
    nullable,
    read: (pair: [number, never]) =>
      branches[pair[0]].kind === 'null'
        ? null
        : members.map((member) => (member === readings[pair[0]] ? value(pair) : null)),
  };
}

export function avroReading(schema: AvroSchema): AvroReading {
  const always = (type: DataType, read: AvroReading['read']): AvroReading => ({ type, nullable: false, read });
  switch (schema.kind) {
    case 'enum':
      return always(types.string, (at: number) => schema.symbols[at] ?? malformed(`an enum has no symbol ${at}`));
    case 'array': {
      const { type, nullable, read } = avroReading(schema.items);
      return always(new ArrayType(type, nullable), (items: never[]) => items.map(read));
    }
    case 'map': {
      const { type, nullable, read } = avroReading(schema.items);
      return always(new MapType(types.string, type, nullable), (pairs: [string, never][]) =>
        Array.from(new Map(pairs), ([key, item]) => [key, read(item)]),
      );
    }
    case 'record': {
      const members = schema.fields.map((field) => ({ name: field.name, ...avroReading(field.schema) }));
      const fields = members.map(({ name, type, nullable }) => new StructField(name, type, nullable));
      return always(new StructType(fields), (values: never[]) => members.map(({ read }, at) => read(values[at])));
    }
    case 'union':
      return union(schema.branches);
    default:
      return primitive(schema);
  }
}
