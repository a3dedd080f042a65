import { InvalidValueError, toJson, type DataType, type Row, type StructField, type Value } from '@sparkly/core';
import { jsonEncoder, parseTimestamp } from '@sparkly/core/spi';
import { dateCodec } from './dates';
import { typeOf, type Field, type FieldMapping } from './mapping';
import { isDate } from './schema';

type Encoder = (value: Value) => string;

/** The same as Elasticsearch's dynamic mapping, so that both full-text and exact queries work. */
const TEXT = { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 256 } } };
const INDEX_TYPES: Partial<Record<DataType['kind'], string>> = {
  ...{ boolean: 'boolean', tinyint: 'byte', smallint: 'short', int: 'integer', bigint: 'long', binary: 'binary' },
  ...{ float: 'float', double: 'double', decimal: 'double', date: 'date', timestamp: 'date', timestamp_ntz: 'date' },
};
/** A read would give another type for these, so the field's `meta` notes theirs. */
const NOTED_KINDS = /^(float|decimal|date|timestamp_ntz|interval.*)$/;

/** The `properties` of a new index. A map's keys are left to the dynamic mapping. */
export function propertiesOf(fields: readonly StructField[]): Record<string, FieldMapping> {
  const mappingOf = (type: DataType, meta: Record<string, string>): FieldMapping | undefined => {
    if (type.kind === 'array') return mappingOf(type.elementType, { array: 'true' });
    if (type.kind === 'struct') return { properties: propertiesOf(type.fields) };
    if (type.kind === 'map' || type.kind === 'void') return undefined;
    const notes = NOTED_KINDS.test(type.kind) ? { ...meta, spark_type: type.simpleString() } : meta;
    return {
      ...(type.kind in INDEX_TYPES ? { type: INDEX_TYPES[type.kind] } : TEXT),
      meta: Object.keys(notes).length > 0 ? notes : undefined,
    };
  };
  return Object.fromEntries(
    fields.map(({ name, dataType }) => [name, mappingOf(dataType, {})]).filter(([, mapping]) => mapping),
  );
}

function leafEncoder(path: string, type: DataType, mapping: FieldMapping | undefined): Encoder {
  const refuse = (value: Value, reason: string): never => {
    throw new InvalidValueError(`The column \`${path}\` holds ${toJson(value)}, but the index maps it ${reason}.`);
  };
  const encode = jsonEncoder(type);
  const codec =
    mapping?.format && isDate(mapping) && /^(date|timestamp)/.test(type.kind) ? dateCodec(mapping.format) : undefined;
  if (codec) {
    const instant = (value: Value): Date => (typeof value === 'string' ? parseTimestamp(value, 'UTC') : value) as Date;
    return (value) =>
      JSON.stringify(
        codec.format(instant(value)) ?? refuse(value, `as ${mapping?.format}, which would lose part of it`),
      );
  }
  // The server would index the whole part, and say nothing.
  const isCut =
    mapping && /^(byte|short|integer|long)$/.test(typeOf(mapping)) && /^(float|double|decimal)$/.test(type.kind);
  return isCut ? (value) => (Number(value) % 1 === 0 ? encode(value) : refuse(value, `as ${typeOf(mapping)}`)) : encode;
}

function encoderOf(path: string, type: DataType, field: Field | undefined): Encoder {
  let encode: Encoder;
  if (type.kind === 'struct') encode = documentEncoder(type.fields, field, true, `${path}.`) as Encoder;
  else if (type.kind !== 'array') encode = leafEncoder(path, type, field?.mappings[0]);
  else {
    const item = encoderOf(path, type.elementType, field);
    encode = (items) => `[${(items as Value[]).map(item).join(',')}]`;
  }
  return (value) => (value === null ? 'null' : encode(value));
}

/** Writes rows as JSON in the forms that the index's mapping takes. */
export function documentEncoder(
  fields: readonly StructField[],
  parent: Field | undefined,
  withNulls: boolean,
  prefix = '',
): (row: Row) => string {
  const members = fields.map(({ name, dataType }) => {
    const field = name.split('.').reduce((owner, step) => owner?.children.get(step), parent);
    return { name, label: `${JSON.stringify(name)}:`, encode: encoderOf(prefix + name, dataType, field) };
  });
  return (row) => {
    const present = withNulls ? members : members.filter(({ name }) => row[name] !== null);
    return `{${present.map(({ name, label, encode }) => label + encode(row[name])).join(',')}}`;
  };
}
