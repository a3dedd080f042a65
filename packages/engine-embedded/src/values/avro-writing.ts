// From Spark's values to Avro's.
import type { DataType, StructType } from '@sparkly/core';
import { toBuffer } from '@sparkly/core/spi';
import { analysisError, executionError } from '../errors';
import type { AvroValue } from './avro-binary';
import { kindsOf, WIDENED } from './avro-reading';
import type { AvroSchema, Primitive } from './avro-schema';
import type { Pair, Raw } from './raw';

type Writer = (value: never) => AvroValue;

const same = (value: AvroValue): AvroValue => value;
const toMillis = (micros: bigint): bigint => (micros - (((micros % 1000n) + 1000n) % 1000n)) / 1000n;
const subject = (path: string): string => (path ? `The field \`${path}\`` : 'The value');

function incompatible(path: string, problem: string): never {
  throw analysisError('INCOMPATIBLE_AVRO_SCHEMA', `${subject(path)} does not suit the Avro schema: ${problem}.`);
}

function misfit(path: string, problem: string): never {
  throw executionError('CANNOT_WRITE_AVRO', `${subject(path)} ${problem}.`);
}

/** By the Spark type, and the Avro type with its logical one. */
const PRIMITIVES: readonly [RegExp, Writer][] = [
  [/^(void null|boolean boolean|float float|double double|string string)$/, same],
  [/^((tiny|small)?int|date) int|^bigint long/, same],
  [/^(timestamp long timestamp|timestamp_ntz long local-timestamp)-micros$/, same],
  [/^(timestamp long( timestamp-millis)?|timestamp_ntz long( local-timestamp-millis)?)$/, toMillis],
  [/^binary bytes/, toBuffer],
];

/** In two's complement, and in the fewest bytes unless their number is fixed. */
function decimalBytes(unscaled: bigint, size?: number): Buffer {
  const magnitude = unscaled < 0n ? ~unscaled : unscaled;
  const length = size ?? (magnitude.toString(2).length >> 3) + 1;
  return Buffer.from(
    BigInt.asUintN(length * 8, unscaled)
      .toString(16)
      .padStart(length * 2, '0'),
    'hex',
  );
}

function primitive(type: DataType, { kind, logical, size }: Primitive, path: string): Writer | undefined {
  if (type.kind === 'decimal')
    return logical === type.simpleString() ? (unscaled: bigint) => decimalBytes(unscaled, size) : undefined;
  if (type.kind === 'binary' && kind === 'fixed')
    return (bytes: Uint8Array) => (bytes.length === size ? toBuffer(bytes) : misfit(path, `must have ${size} bytes`));
  return PRIMITIVES.find(([pair]) => pair.test(`${type.kind} ${kind} ${logical ?? ''}`.trim()))?.[1];
}

function record({ fields }: StructType, schema: Extract<AvroSchema, { kind: 'record' }>, path: string): Writer {
  const within = (name: string): string => (path ? `${path}.${name}` : name);
  const sources = schema.fields.map(({ name }) =>
    fields.findIndex((it) => it.name.toLowerCase() === name.toLowerCase()),
  );
  const extra = fields.find((_, at) => !sources.includes(at));
  if (extra) incompatible(within(extra.name), 'the record has no such field');
  const members = schema.fields.map(({ name, schema: member }, at): ((values: Raw[]) => AvroValue) => {
    const source = sources[at];
    if (source >= 0) {
      const write = avroWriter(fields[source].dataType, member, within(name));
      return (values) => write(values[source]);
    }
    const nothing = nullOf(member);
    return nothing === undefined ? incompatible(within(name), 'it is required, and missing') : () => nothing;
  });
  return (values: Raw[]) => members.map((write) => write(values));
}

function union(type: DataType, branches: readonly AvroSchema[], path: string): Writer | undefined {
  const present = branches.filter(({ kind }) => kind !== 'null');
  const into = (branch: AvroSchema, from: DataType): ((value: Raw) => AvroValue) => {
    const [at, write] = [branches.indexOf(branch), avroWriter(from, branch, path)];
    return (value) => [at, write(value)];
  };
  if (present.length === 1) return into(present[0], type);
  if (WIDENED[kindsOf(present)]?.kind === type.kind)
    return into(present.find(({ kind }) => kind === 'long' || kind === 'double') as AvroSchema, type);
  // Spark takes a struct for a union only inside a record.
  if (!path || type.kind !== 'struct' || type.names.join() !== present.map((_, at) => `member${at}`).join())
    return undefined;
  const members = present.map((branch, at) => into(branch, type.fields[at].dataType));
  const nothing = nullOf({ kind: 'union', branches });
  return (values: Raw[]) => {
    const at = values.findIndex((value) => value !== null);
    return at >= 0 ? members[at](values[at]) : (nothing ?? misfit(path, 'has no member that is set'));
  };
}

/** Undefined if the schema has no null. */
function nullOf(schema: AvroSchema): AvroValue | undefined {
  if (schema.kind !== 'union') return schema.kind === 'null' ? null : undefined;
  const at = schema.branches.findIndex(({ kind }) => kind === 'null');
  return at < 0 ? undefined : [at, null];
}

function writerOf(type: DataType, schema: AvroSchema, path: string): Writer | undefined {
  switch (schema.kind) {
    case 'enum': {
      if (type.kind !== 'string') return undefined;
      const { symbols } = schema;
      return (text: string) =>
        symbols.includes(text) ? symbols.indexOf(text) : misfit(path, `must be one of ${symbols.join(', ')}`);
    }
    case 'array': {
      const write = type.kind === 'array' ? avroWriter(type.elementType, schema.items, path) : undefined;
      return write && ((items: Raw[]) => items.map(write));
    }
    case 'map': {
      if (type.kind !== 'map' || type.keyType.kind !== 'string') return undefined;
      const write = avroWriter(type.valueType, schema.items, path);
      return (pairs: Pair[]) => pairs.map(([key, item]) => [key as string, write(item)]);
    }
    case 'record':
      return type.kind === 'struct' ? record(type, schema, path) : undefined;
    case 'union':
      return union(type, schema.branches, path);
    default:
      return primitive(type, schema, path);
  }
}

export function avroWriter(type: DataType, schema: AvroSchema, path = ''): (value: Raw) => AvroValue {
  const write =
    writerOf(type, schema, path) ?? incompatible(path, `${type.simpleString()} cannot be its ${schema.kind}`);
  const nothing = nullOf(schema);
  return (value) => {
    if (value !== null) return write(value as never);
    return nothing === undefined ? misfit(path, 'is null, which its Avro type does not allow') : nothing;
  };
}
