// Which columns a read gives.
import { InvalidOptionError, schemaOf, StructField, types, type StructType } from '@sparkly/core';
import { sameType } from '@sparkly/core/spi';
import type { Side } from './formats';
import type { Options } from './options';

export interface Columns {
  /** Those that come from the key and the value. */
  readonly data: readonly StructField[];
  /** Those that describe the record. */
  readonly meta: readonly StructField[];
}

const META = schemaOf('topic string, partition int, offset bigint, timestamp timestamp, timestampType int').fields;
export const HEADERS = schemaOf('headers array<struct<key:string,value:binary>>').fields[0];
export const SIDES = ['key', 'value'] as const;
/** A schema may have this column, for the text of each value that could not be read. */
export const CORRUPT_RECORD = '_corrupt_record';

function sideField(side: Side, options: Options, given: readonly StructField[]): StructField {
  const field = given.find(({ name }) => name === side);
  const format = options[`${side}Format`];
  if (field) return field;
  if (format !== 'json' && options[`${side}Deserializer`] === undefined)
    return new StructField(side, format === 'text' ? types.string : types.binary);
  throw new InvalidOptionError(
    `kafka: decoding the ${side} needs a \`schema\` with a field \`${side}\`, such as '${side} struct<id:bigint>'.`,
  );
}

function rowColumns(given: readonly StructField[], asked: readonly StructField[]): Columns {
  // An executor is given the whole result's schema, which ends in the added columns.
  const tail = given.slice(given.length - asked.length);
  const hasTail = given.length >= asked.length && tail.every((field, index) => field.name === asked[index].name);
  const data = hasTail ? given.slice(0, given.length - tail.length) : given;
  refuseClash(data, asked);
  return { data, meta: asked };
}

export function refuseClash(data: readonly StructField[], meta: readonly StructField[]): void {
  const clash = data.find((field) => meta.some(({ name }) => name === field.name));
  if (clash) {
    throw new InvalidOptionError(
      `kafka: the row's column \`${clash.name}\` clashes with one of Kafka's own columns. Read the value as a struct.`,
    );
  }
}

export const askedColumns = (options: Options): StructField[] => [
  ...(options.includeMetaCols ? META : []),
  ...(options.includeHeaders ? [HEADERS] : []),
];

export function columnsOf(options: Options, schema: StructType | undefined): Columns {
  const [given, asked] = [schema?.fields ?? [], askedColumns(options)];
  if (options.valueFormat === 'row') {
    if (!schema) throw new InvalidOptionError("kafka: these rows need a `schema`, such as 'id bigint, name string'.");
    return rowColumns(given, asked);
  }
  const own = [...META, HEADERS];
  const corrupt = given.filter(({ name }) => name === CORRUPT_RECORD);
  const stray = given.find(
    ({ name, dataType }) =>
      ![...SIDES, CORRUPT_RECORD].includes(name) &&
      !own.some((field) => field.name === name && sameType(field.dataType, dataType)),
  );
  if (stray) {
    throw new InvalidOptionError(
      `kafka: a record has no column \`${stray.name}\` of that type. Describe its \`key\` and \`value\`, or set valueFormat=row to spread a JSON value into columns.`,
    );
  }
  const meta = own.filter((field) => asked.includes(field) || schema?.names.includes(field.name));
  return { data: [...SIDES.map((side) => sideField(side, options, given)), ...corrupt], meta };
}
