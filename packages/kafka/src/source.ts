import {
  InvalidOptionError,
  MalformedDataError,
  schemaOf,
  StructField,
  StructType,
  types,
  UdfError,
  type InputRow,
  type Source,
  type SourceRequest,
} from '@sparkly/core';
import { isRecord, messageOf, sameType } from '@sparkly/core/spi';
import { Client } from './client';
import { readRange } from './fetch';
import { deserializer, type Side } from './formats';
import { planRanges, type Range } from './offsets';
import type { KafkaUrl, Options } from './options';
import type { KafkaRecord } from './record-batch';

const META = schemaOf('topic string, partition int, offset bigint, timestamp timestamp, timestampType int').fields;
export const HEADERS = schemaOf('headers array<struct<key:string,value:binary>>').fields[0];
const SIDES = ['key', 'value'] as const;

type Getter = (record: KafkaRecord, range: Range) => unknown;

const GETTERS: Readonly<Record<string, Getter>> = {
  topic: (_, range) => range.topic,
  partition: (_, range) => range.partition,
  offset: (record) => record.offset,
  timestamp: (record) => new Date(record.timestamp),
  timestampType: (record) => record.timestampType,
  headers: (record) => (record.headers.length > 0 ? record.headers : null),
};

function sideField(side: Side, options: Options, given: StructType | undefined): StructField {
  const field = given?.fields.find(({ name }) => name === side);
  const format = options[`${side}Format`];
  if (field) return field;
  if (format !== 'json' && options[`${side}Deserializer`] === undefined)
    return new StructField(side, format === 'text' ? types.string : types.binary);
  throw new InvalidOptionError(
    `kafka: decoding the ${side} needs a \`schema\` with a field \`${side}\`, such as '${side} struct<id:bigint>'.`,
  );
}

/** The columns that come from the key and the value, and those that describe the record. */
function columnsOf(options: Options, given: StructType | undefined): { data: StructField[]; meta: StructField[] } {
  const asked = [...(options.includeMetaCols ? META : []), ...(options.includeHeaders ? [HEADERS] : [])];
  if (options.valueFormat === 'row') {
    if (!given)
      throw new InvalidOptionError("kafka: valueFormat=row needs a `schema`, such as 'id bigint, name string'.");
    const isAsked = (field: StructField): boolean => asked.some(({ name }) => name === field.name);
    // An executor is given the whole result's schema, which ends in the added columns.
    const tail = given.fields.slice(given.fields.length - asked.length);
    const data = tail.every((field, index) => field.name === asked[index].name)
      ? given.fields.slice(0, given.fields.length - tail.length)
      : [...given.fields];
    const clash = data.find(isAsked);
    if (clash)
      throw new InvalidOptionError(
        `kafka: the row's column \`${clash.name}\` has the name of one of the record's own. Read the value as a struct.`,
      );
    return { data, meta: asked };
  }
  const own = [...META, HEADERS];
  const stray = given?.fields.find(
    ({ name, dataType }) =>
      !SIDES.includes(name as Side) && !own.some((field) => field.name === name && sameType(field.dataType, dataType)),
  );
  if (stray) {
    throw new InvalidOptionError(
      `kafka: a record has no column \`${stray.name}\` of that type. Describe its \`key\` and \`value\`, or set valueFormat=row to spread a JSON value into columns.`,
    );
  }
  const meta = own.filter((field) => asked.includes(field) || given?.names.includes(field.name));
  return { data: SIDES.map((side) => sideField(side, options, given)), meta };
}

function decoder(url: KafkaUrl, side: Side, type: StructField['dataType']): Getter {
  const decode = deserializer(side, type, url.options);
  return (record, { topic, partition }) => {
    try {
      const bytes = record[side];
      const value = bytes && decode(bytes);
      if (url.options.valueFormat === 'row' && value !== null && !isRecord(value))
        throw new Error('it is no JSON object');
      return value;
    } catch (cause) {
      const Class = cause instanceof UdfError ? UdfError : MalformedDataError;
      throw new Class(
        `The ${side} at offset ${record.offset} of ${topic}, partition ${partition}, cannot be read: ${messageOf(cause)}`,
        { cause },
      );
    }
  };
}

/** Gives a record's values in the order of `columns`. What is not asked for is not decoded. */
function recordReader(
  url: KafkaUrl,
  data: readonly StructField[],
  columns: readonly string[],
): (record: KafkaRecord, range: Range) => unknown[] {
  const used = data.filter(({ name }) => columns.includes(name));
  const fields = columns.map((column) => used.find(({ name }) => name === column));
  if (url.options.valueFormat !== 'row') {
    const getters = fields.map((field, index) =>
      field ? decoder(url, field.name as Side, field.dataType) : GETTERS[columns[index]],
    );
    return (record, range) => getters.map((get) => get(record, range));
  }
  const decode = used.length > 0 ? decoder(url, 'value', new StructType(used)) : () => null;
  return (record, range) => {
    const row = decode(record, range) as InputRow | null;
    return columns.map((name, index) => (fields[index] ? row?.[name] : GETTERS[name](record, range)));
  };
}

export function openSource(url: KafkaUrl, request: SourceRequest): Source<Range> {
  const { data, meta } = columnsOf(url.options, request.schema);
  let ranges: Promise<Range[]> | undefined;
  return {
    schema: new StructType([...data, ...meta]),
    schemaIsFinal: true,
    // Planned once, so that two scans in one job see the same records.
    async partitions({ filters, signal }) {
      const all = await (ranges ??= Client.use(url, signal, planRanges));
      const pushed = filters.filter(
        ({ column }) => /^(topic|partition)$/.test(column) && meta.some(({ name }) => name === column),
      );
      return all.filter((range) =>
        pushed.every((filter) => {
          const value = range[filter.column as 'topic' | 'partition'];
          return filter.op === 'in' ? filter.values.includes(value) : filter.op !== '=' || filter.value === value;
        }),
      );
    },
    async *read({ columns, partition: range, signal }) {
      const read = recordReader(url, data, columns);
      const client = new Client(url, signal);
      try {
        for await (const records of readRange(client, range))
          yield { arrays: records.map((record) => read(record, range)) };
      } finally {
        client.close();
      }
    },
  };
}
