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
import {
  fieldReader,
  isRecord,
  jsonDecoder,
  jsonParser,
  messageOf,
  parseJson,
  settleNumbers,
  TypeInference,
} from '@sparkly/core/spi';
import { textOf } from './compression';
import { keyStart, partAsJson } from './keys';
import { Link } from './link';
import type { RedisUrl } from './options';
import { firstSighting } from './repeated-keys';

type Entry = readonly [key: string, row: InputRow];
type Page = readonly [keys: string[], values: (string | Buffer | null)[]];

function rowsOf(url: RedisUrl, key: string, value: Buffer | string, parse: typeof parseJson): InputRow[] {
  try {
    const json = parse(typeof value === 'string' ? value : textOf(value));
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

/** Replies as text cost the client far less than as bytes. So values come as text until one is compressed or damaged. */
function valueFetcher(link: Link): (keys: string[]) => Promise<Page[1]> {
  let asText = true;
  return async (keys) => {
    const texts = asText ? await link.wait(link.client.mget(keys)) : [];
    asText &&= texts.every(
      (text) => text === null || ((text[0] === '{' || text[0] === '[') && !text.includes('\uFFFD')),
    );
    return asText ? texts : link.wait(link.client.mgetBuffer(keys));
  };
}

/** MGET gives nothing for a key that has just expired, but also for a list or a hash, and for a name that is not UTF-8. */
async function refuseUnlessGone(url: RedisUrl, link: Link, key: string): Promise<void> {
  if (!key.includes('\uFFFD') && ['none', 'string'].includes(await link.wait(link.client.type(key)))) return;
  throw new MalformedDataError(
    `${url}: the key "${key}" holds no string, or its name is not UTF-8. Narrow \`keyPrefix\`.`,
  );
}

/** The keys in batches, with their values. The server fetches the next batch while this one is used. */
async function* pages(link: Link, start: string): AsyncGenerator<Page> {
  const [isNew, valuesOf] = [firstSighting(), valueFetcher(link)];
  let ready: Page | undefined;
  for await (const scanned of link.scan<string>(start, 'scan')) {
    const keys = scanned.filter(isNew);
    if (keys.length === 0) continue;
    const values = valuesOf(keys);
    // Nobody awaits it after an early exit.
    values.catch(() => undefined);
    if (ready) yield ready;
    ready = [keys, await values];
  }
  if (ready) yield ready;
}

async function* entries(url: RedisUrl, parse: typeof parseJson, signal?: AbortSignal): AsyncGenerator<Entry[]> {
  const link = await Link.open(url, signal);
  try {
    for await (const [keys, values] of pages(link, keyStart(url.options))) {
      const found: Entry[] = [];
      for (let index = 0; index < keys.length; index++) {
        const value = values[index];
        if (value === null) await refuseUnlessGone(url, link, keys[index]);
        else for (const row of rowsOf(url, keys[index], value, parse)) found.push([keys[index], row]);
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
  for await (const found of entries(url, parseJson, signal))
    for (const [, row] of found) inference.add(settleNumbers(row));
  const fromKey = [url.options.keyColumn ?? [], columnsInKey(url)].flat();
  const fields = (inference.type() as StructType).fields.filter(({ name }) => !fromKey.includes(name));
  if (fields.length + fromKey.length > 0)
    return new StructType([...fromKey.map((name) => new StructField(name, types.string)), ...fields]);
  throw new InvalidOptionError(
    `${url} has no rows under "${keyStart(url.options)}" to infer a schema from. Check \`keyPrefix\`, or give a \`schema\`.`,
  );
}

/** Gives one column's value from an entry. */
function cellReader(url: RedisUrl, { name, dataType }: StructField): (entry: Entry) => unknown {
  const { keyColumn, keyDelimiter, timestampFormat } = url.options;
  const inKey = columnsInKey(url);
  if (name === keyColumn) return ([key]) => key;
  if (!inKey.includes(name)) {
    const [read, decode] = [fieldReader(name), jsonDecoder(dataType, { timestampFormat })];
    return (entry) => decode(read(entry[1]));
  }
  const start = keyStart(url.options).length;
  return ([key]) => {
    const parts = inKey.length === 1 ? [key.slice(start)] : key.slice(start).split(keyDelimiter);
    if (parts.length === inKey.length) return partAsJson(parts[inKey.indexOf(name)], dataType);
    throw new MalformedDataError(
      `${url}: the key "${key}" does not split into the columns of \`keyBy\`. Read it whole, with \`keyColumn\`.`,
    );
  };
}

export async function openSource(url: RedisUrl, request: SourceRequest): Promise<Source> {
  const schema = request.schema ?? (await inferSchema(url, request.signal));
  return {
    schema,
    async *read({ columns, signal }) {
      const fields = columns.map((name) => schema.fields[schema.names.indexOf(name)]);
      const readers = fields.map((field) => cellReader(url, field));
      for await (const found of entries(url, jsonParser(new StructType(fields)), signal)) {
        yield { arrays: found.map((entry) => readers.map((read) => read(entry))) };
      }
    },
  };
}
