// Avro schemas, and the one that Spark chooses for a type.
import type { DataType } from '@sparkly/core';
import { isRecord } from '@sparkly/core/spi';
import { analysisError, unsupported } from '../errors';

const PRIMITIVES = ['null', 'boolean', 'int', 'long', 'float', 'double', 'bytes', 'string'] as const;

export interface Primitive {
  readonly kind: (typeof PRIMITIVES)[number] | 'fixed';
  /** Of a `fixed`. */
  readonly size?: number;
  /** Such as `date` or `decimal(5,2)`. */
  readonly logical?: string;
}

/** With every name resolved. */
export type AvroSchema =
  | Primitive
  | { readonly kind: 'enum'; readonly symbols: readonly string[] }
  | { readonly kind: 'array' | 'map'; readonly items: AvroSchema }
  | { readonly kind: 'record'; readonly fields: readonly { readonly name: string; readonly schema: AvroSchema }[] }
  | { readonly kind: 'union'; readonly branches: readonly AvroSchema[] };

/** By the type that each may annotate. Avro ignores an annotation on any other. */
const LOGICAL: Readonly<Record<string, RegExp>> = { int: /^date$/, long: /^(local-)?timestamp-(milli|micro)s$/ };

function invalid(problem: string): never {
  throw analysisError('INVALID_SCHEMA.PARSE_ERROR', `The Avro schema is not valid: ${problem}.`);
}

/** The fewest bytes that hold so many digits and a sign. */
const decimalBytes = (precision: number): number => Math.ceil((precision * Math.log2(10) + 1) / 8);

function logicalOf(
  kind: string,
  { logicalType, precision, scale = 0, size }: Record<string, unknown>,
): string | undefined {
  if (/^(time-micros|.*-nanos)$/.test(String(logicalType))) throw unsupported(`the Avro type ${logicalType}`);
  if (logicalType !== 'decimal') return LOGICAL[kind]?.test(String(logicalType)) ? String(logicalType) : undefined;
  const hasRoom = kind === 'bytes' || (kind === 'fixed' && decimalBytes(Number(precision)) <= Number(size));
  const isValid = Number(precision) > 0 && Number(scale) >= 0 && Number(scale) <= Number(precision);
  return hasRoom && isValid ? `decimal(${precision},${scale})` : undefined;
}

class SchemaParser {
  /** Undefined while a record's own fields are parsed. */
  private readonly named = new Map<string, AvroSchema | undefined>();

  parse(json: unknown, namespace: string): AvroSchema {
    if (Array.isArray(json)) return { kind: 'union', branches: json.map((branch) => this.parse(branch, namespace)) };
    if (typeof json === 'string') return this.parse({ type: json }, namespace);
    if (!isRecord(json) || typeof json.type !== 'string') return invalid(`${JSON.stringify(json)} names no type`);
    if ('spark.sql.catalyst.type' in json) throw unsupported("Spark's own annotations in an Avro schema");
    const { type } = json;
    const kind = PRIMITIVES.find((primitive) => primitive === type);
    if (kind) return { kind, logical: logicalOf(kind, json) };
    if (type === 'array' || type === 'map')
      return { kind: type, items: this.parse(type === 'map' ? json.values : json.items, namespace) };
    if (/^(record|error|enum|fixed)$/.test(type)) return this.define(json, namespace);
    const name = [`${namespace}.${type}`, type, `.${type}`].find((candidate) => this.named.has(candidate));
    if (name === undefined) return invalid(`there is no type \`${type}\``);
    const found = this.named.get(name);
    if (!found) throw unsupported(`the recursive Avro record ${type}`);
    return found;
  }

  private define(json: Record<string, unknown>, outer: string): AvroSchema {
    if (typeof json.name !== 'string') return invalid(`a ${json.type} has no name`);
    const name = json.name.includes('.') ? json.name : `${json.namespace ?? outer}.${json.name}`;
    if (this.named.has(name)) return invalid(`\`${json.name}\` is defined twice`);
    this.named.set(name, undefined);
    const schema = this.bodyOf(json, name.slice(0, name.lastIndexOf('.')));
    this.named.set(name, schema);
    return schema;
  }

  private bodyOf(json: Record<string, unknown>, namespace: string): AvroSchema {
    const { type, size, symbols, fields } = json;
    if (type === 'fixed' && Number.isInteger(size))
      return { kind: type, size: Number(size), logical: logicalOf(type, json) };
    if (type === 'enum' && Array.isArray(symbols)) return { kind: type, symbols: symbols.map(String) };
    if (!Array.isArray(fields) || !fields.every((field) => typeof field?.name === 'string'))
      return invalid(`\`${json.name}\` lacks its size, symbols or named fields`);
    return {
      kind: 'record',
      fields: fields.map(({ name, type: own }) => ({ name, schema: this.parse(own, namespace) })),
    };
  }
}

export function parseAvroSchema(text: string): AvroSchema {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    invalid('it is not JSON');
  }
  return new SchemaParser().parse(json, '');
}

const NATURAL: Partial<Record<DataType['kind'], Primitive>> = {
  void: { kind: 'null' },
  boolean: { kind: 'boolean' },
  tinyint: { kind: 'int' },
  smallint: { kind: 'int' },
  int: { kind: 'int' },
  bigint: { kind: 'long' },
  float: { kind: 'float' },
  double: { kind: 'double' },
  string: { kind: 'string' },
  binary: { kind: 'bytes' },
  date: { kind: 'int', logical: 'date' },
  timestamp: { kind: 'long', logical: 'timestamp-micros' },
  timestamp_ntz: { kind: 'long', logical: 'local-timestamp-micros' },
};

export function avroSchemaOf(type: DataType, nullable: boolean): AvroSchema {
  if (nullable && type.kind !== 'void')
    return { kind: 'union', branches: [avroSchemaOf(type, false), { kind: 'null' }] };
  if (type.kind === 'decimal')
    return { kind: 'fixed', size: decimalBytes(type.precision), logical: type.simpleString() };
  if (type.kind === 'array') return { kind: 'array', items: avroSchemaOf(type.elementType, type.containsNull) };
  if (type.kind === 'map') return { kind: 'map', items: avroSchemaOf(type.valueType, type.valueContainsNull) };
  if (type.kind === 'struct') {
    const fields = type.fields.map((field) => ({
      name: field.name,
      schema: avroSchemaOf(field.dataType, field.nullable),
    }));
    return { kind: 'record', fields };
  }
  const natural = NATURAL[type.kind];
  if (!natural) throw unsupported(`${type.simpleString()} in Avro`);
  return natural;
}
