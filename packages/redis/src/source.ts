import {
  InvalidOptionError,
  MalformedDataError,
  StructField,
  StructType,
  types,
  type InputRow,
  type Source,
  type SourceRequest,
} from '@sparkly/core';
import { isRecord, jsonDecoder, messageOf, parseJson, setField, settleNumbers, TypeInference } from '@sparkly/core/spi';
import { textOf } from './compression';
import { keyStart, partAsJson } from './keys';
import { Link } from './link';
import type { RedisUrl } from './options';

type Entry = readonly [key: string, row: InputRow];

/** SCAN repeats keys only when the server shrinks its table, and then only ones that it has just given. */
const REMEMBERED_KEYS = 100_000;

function rowsOf(url: RedisUrl, key: string, value: Buffer): InputRow[] {
  try {
    const json = parseJson(textOf(value));
    const rows: unknown[] = Array.isArray(json) ? json : [json];
    if (rows.every(isRecord)) return rows;
    throw new Error('it is neither an object nor an array of objects');
  } catch (cause) {
    throw new MalformedDataError(
      `${url}: the value of the key "${key}" is no JSON row: ${messageOf(cause)}. Narrow \`keyPrefix\`.`,
      { cause },
    );
  }
}

async function* entries(url: RedisUrl, signal?: AbortSignal): AsyncGenerator<Entry[]> {
  const link = await Link.open(url, signal);
  let [recent, older] = [new Set<string>(), new Set<string>()];
  try {
    for await (const scanned of link.scan(keyStart(url.options))) {
      if (recent.size > REMEMBERED_KEYS) [recent, older] = [new Set(), recent];
      const keys = scanned.filter((key) => {
        const name = key.toString('latin1');
        return !older.has(name) && recent.size < recent.add(name).size;
      });
      const values = keys.length > 0 ? await link.wait(link.client.mgetBuffer(keys)) : [];
      const found: Entry[] = [];
      for (const [index, value] of values.entries()) {
        const key = keys[index].toString();
        if (value !== null) for (const row of rowsOf(url, key, value)) found.push([key, row]);
        // MGET gives nothing both for a key that has expired meanwhile, and for a list or a hash.
        else if (!['none', 'string'].includes(await link.wait(link.client.type(keys[index])))) {
          throw new MalformedDataError(`${url}: the key "${key}" holds no string. Narrow \`keyPrefix\`.`);
        }
      }
      yield found;
    }
  } finally {
    link.close();
  }
}

/** The columns that come from the key and not from the value. */
function columnsInKey({ options }: RedisUrl): readonly string[] {
  return options.excludeKeyColumns ? (options.keyBy ?? []) : [];
}

async function inferSchema(url: RedisUrl, signal?: AbortSignal): Promise<StructType> {
  const inference = new TypeInference().add({});
  for await (const found of entries(url, signal)) for (const [, row] of found) inference.add(settleNumbers(row));
  const fromKey = [url.options.keyColumn ?? [], columnsInKey(url)].flat();
  const fields = (inference.type() as StructType).fields.filter(({ name }) => !fromKey.includes(name));
  if (fields.length + fromKey.length > 0)
    return new StructType([...fromKey.map((name) => new StructField(name, types.string)), ...fields]);
  throw new InvalidOptionError(
    `${url} has no rows under "${keyStart(url.options)}" to infer a schema from. Check \`keyPrefix\`, or give a \`schema\`.`,
  );
}

function entryDecoder(url: RedisUrl, wanted: StructType): (entry: Entry) => InputRow {
  const { keyColumn, keyDelimiter, timestampFormat } = url.options;
  const decode = jsonDecoder(wanted, { timestampFormat });
  const inKey = columnsInKey(url).map((name) => wanted.fields.find((field) => field.name === name));
  const start = keyStart(url.options).length;
  return ([key, json]) => {
    const row = decode(json) as Record<string, unknown>;
    if (keyColumn !== undefined) setField(row, keyColumn, key);
    if (inKey.length === 0) return row;
    const parts = inKey.length === 1 ? [key.slice(start)] : key.slice(start).split(keyDelimiter);
    if (parts.length !== inKey.length) {
      throw new MalformedDataError(
        `${url}: the key "${key}" does not split into the columns of \`keyBy\`. Read it whole, with \`keyColumn\`.`,
      );
    }
    inKey.forEach((field, index) => field && setField(row, field.name, partAsJson(parts[index], field.dataType)));
    return row;
  };
}

export async function openSource(url: RedisUrl, request: SourceRequest): Promise<Source> {
  const schema = request.schema ?? (await inferSchema(url, request.signal));
  return {
    schema,
    async *read({ columns, signal }) {
      const decode = entryDecoder(url, new StructType(schema.fields.filter(({ name }) => columns.includes(name))));
      for await (const found of entries(url, signal)) yield found.map(decode);
    },
  };
}
