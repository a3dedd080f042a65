import {
  ArrayType,
  InvalidOptionError,
  MalformedDataError,
  StructField,
  StructType,
  types,
  type DataType,
  type Source,
  type SourceRequest,
} from '@sparkly/core';
import {
  arraysOf,
  fieldReader,
  jsonDecoder,
  jsonParser,
  JsonType,
  parseJson,
  settleNumbers,
  TypeInference,
} from '@sparkly/core/spi';
import { entries, type Entry, type Share } from './entries';
import { fieldDecoder, textOrBytes } from './hashes';
import { delimiterOf, keyStart, partAsJson } from './keys';
import { Keyspace } from './keyspace';
import type { RedisUrl } from './options';

/** No key under `user.` beside some under `user:` is a wrong delimiter, and not an empty table. */
async function refuseNearMiss(url: RedisUrl, keyspace: Keyspace): Promise<void> {
  const { keyPrefix } = url.options;
  const start = keyStart(url.options);
  const rest = /[\p{L}\p{N}]$/u.test(keyPrefix) ? ':' : '';
  if (keyPrefix.includes('*') && (await keyspace.anyKey(start)) === undefined) {
    const literal = keyPrefix.slice(0, keyPrefix.indexOf('*'));
    if ((await keyspace.anyKey(literal)) !== undefined)
      throw new InvalidOptionError(
        `${url}: \`keyPrefix\` does not support wildcards. Set keyPrefix=${literal}, and filter the rows.`,
      );
  }
  if (keyPrefix === '' || (keyPrefix + rest).startsWith(start) || (await keyspace.anyKey(start)) !== undefined) return;
  const near = await keyspace.anyKey(keyPrefix + rest);
  if (near === undefined) return;
  throw new InvalidOptionError(
    `${url} has no key that starts with "${start}", but it has "${near}". To read such keys, set keyDelimiter=${rest || ' (empty)'}.`,
  );
}

function sharesOf(url: RedisUrl, signal?: AbortSignal): Promise<Share[]> {
  return Keyspace.use(url, signal, async (keyspace) => {
    await refuseNearMiss(url, keyspace);
    return keyspace.masters.map((node) => ({ node, version: keyspace.version }));
  });
}

/** A hash has no types, and none is guessed. */
function sampleOf([, row, isHash]: Entry): unknown {
  return isHash
    ? Object.fromEntries(Object.entries(row).map(([name, bytes]) => [name, textOrBytes(bytes)]))
    : settleNumbers(row);
}

/** The columns that come from the key and not from the value. */
function columnsInKey({ options }: RedisUrl): readonly string[] {
  return options.excludeKeyColumns ? (options.keyBy ?? []) : [];
}

/** The narrow type, except where it would round a number. */
function withoutRounding(narrow: DataType, exact: DataType | undefined): DataType {
  if (narrow.kind === 'array' && exact?.kind === 'array')
    return new ArrayType(withoutRounding(narrow.elementType, exact.elementType));
  if (narrow.kind === 'struct' && exact?.kind === 'struct') {
    const others = new Map(exact.fields.map(({ name, dataType }) => [name, dataType]));
    return new StructType(
      narrow.fields.map(({ name, dataType }) => new StructField(name, withoutRounding(dataType, others.get(name)))),
    );
  }
  const isNumber = /^(int|bigint|decimal|double)$/.test(narrow.kind);
  return isNumber && (exact?.kind === 'decimal' || exact?.kind === 'string') ? exact : narrow;
}

async function inferSchema(url: RedisUrl, signal?: AbortSignal): Promise<StructType> {
  const [inference, exact] = [new TypeInference().add({}), new JsonType()];
  for (const share of await sharesOf(url, signal))
    for await (const found of entries(url, share, parseJson, signal))
      for (const entry of found) {
        inference.add(sampleOf(entry));
        if (!entry[2]) exact.add(entry[1]);
      }
  const fromKey = [url.options.keyColumn ?? [], columnsInKey(url)].flat();
  const fields = (withoutRounding(inference.type(), exact.type()) as StructType).fields.filter(
    ({ name }) => !fromKey.includes(name),
  );
  if (fields.length + fromKey.length > 0)
    return new StructType([...fromKey.map((name) => new StructField(name, types.string)), ...fields]);
  throw new InvalidOptionError(
    `${url} has no rows under "${keyStart(url.options)}" to infer a schema from. Check \`keyPrefix\`, or give a \`schema\`.`,
  );
}

/** Gives one column's value from an entry. */
function cellReader(url: RedisUrl, field: StructField): (entry: Entry) => unknown {
  const { name, dataType } = field;
  const { keyColumn, timestampFormat } = url.options;
  const inKey = columnsInKey(url);
  if (name === keyColumn) return ([key]) => key;
  if (!inKey.includes(name)) {
    const [read, decode] = [fieldReader(name), jsonDecoder(dataType, { timestampFormat })];
    const decodeField = fieldDecoder(field, { timestampFormat });
    return (entry) => {
      const found = read(entry[1]);
      return entry[2] && found ? decodeField(found as Buffer) : decode(found);
    };
  }
  const start = keyStart(url.options).length;
  return ([key]) => {
    const parts = inKey.length === 1 ? [key.slice(start)] : key.slice(start).split(delimiterOf(url.options));
    if (parts.length === inKey.length) return partAsJson(parts[inKey.indexOf(name)], dataType);
    throw new MalformedDataError(
      `${url}: the key "${key}" does not split into the columns of \`keyBy\`. Read it whole, with \`keyColumn\`.`,
    );
  };
}

export async function openSource(url: RedisUrl, request: SourceRequest): Promise<Source<Share>> {
  const schema = request.schema ?? (await inferSchema(url, request.signal));
  return {
    schema,
    identify: () => Keyspace.use(url, request.signal, (keyspace) => keyspace.identify('source')),
    partitions: ({ signal }) => sharesOf(url, signal),
    async *read({ columns, partition, signal }) {
      const fields = columns.map((name) => schema.fields[schema.names.indexOf(name)]);
      const readers = fields.map((field) => cellReader(url, field));
      for await (const found of entries(url, partition, jsonParser(new StructType(fields)), signal)) {
        yield { arrays: arraysOf(found, readers) };
      }
    },
  };
}
