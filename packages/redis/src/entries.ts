import { MalformedDataError, type InputRow } from '@sparkly/core';
import { isRecord, messageOf } from '@sparkly/core/spi';
import { textOf } from './compression';
import type { Hash } from './hashes';
import { keyStart } from './keys';
import { Keyspace } from './keyspace';
import type { Command, Link, Node } from './link';
import type { RedisUrl } from './options';
import { firstSighting } from './repeated-keys';

export type Entry =
  readonly [key: string, row: InputRow, isHash?: false] | readonly [key: string, row: Hash, isHash: true];
/** One master's keys, in the cluster as it was when the read was planned. */
export type Share = { readonly node: Node | null; readonly version: string };

type Parse = (text: string) => unknown;
type Values = (string | Buffer | null)[];

function rowsOf(url: RedisUrl, key: string, value: Buffer | string, parse: Parse): InputRow[] {
  try {
    const json = parse(typeof value === 'string' ? value : textOf(value));
    const rows: unknown[] = Array.isArray(json) ? json : [json];
    if (rows.every(isRecord)) return rows;
    throw new Error('it is neither an object nor an array of objects');
  } catch (cause) {
    throw new MalformedDataError(
      `${url}: the value of the key "${key}" is not a JSON row: ${messageOf(cause)}. Narrow \`keyPrefix\`.`,
      { cause },
    );
  }
}

/** Replies as text cost the client far less than as bytes. So values come as text until one is compressed or damaged. */
function valueFetcher(link: Link, isCluster: boolean): (keys: string[]) => Promise<Values> {
  let asText = true;
  // In a cluster one command may name the keys of only one slot.
  const fetch = async (method: string, keys: string[]): Promise<Values> => {
    if (!isCluster) return link.wait(link.client[method as 'mget'](keys));
    return (await link.pipeline(keys.map((key): Command => [method, key]))).flat() as Values;
  };
  return async (keys) => {
    const texts = asText ? ((await fetch('mget', keys)) as (string | null)[]) : [];
    asText &&= texts.every(
      (text) => text === null || ((text[0] === '{' || text[0] === '[') && !text.includes('\uFFFD')),
    );
    return asText ? texts : fetch('mgetBuffer', keys);
  };
}

/** The keys in batches, with their values. The server fetches the next batch while this one is used. */
async function* pages(link: Link, start: string, isCluster: boolean): AsyncGenerator<readonly [string[], Values]> {
  const [isNew, valuesOf] = [firstSighting(), valueFetcher(link, isCluster)];
  let ready: readonly [string[], Values] | undefined;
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

/** MGET gives nothing for a hash, but also for a key that has just expired, a list, and a name that is not UTF-8. */
async function hashesAmong(url: RedisUrl, link: Link, keys: readonly string[]): Promise<Entry[]> {
  const replies = await link.pipeline(
    keys.map((key) => ['hgetallBuffer', key]),
    /^WRONGTYPE/,
  );
  const entries: Entry[] = [];
  for (const [index, key] of keys.entries()) {
    const hash = replies[index] as Hash | undefined;
    if (hash && Object.keys(hash).length > 0) entries.push([key, hash, true]);
    else if (key.includes('\uFFFD') || (!hash && !['none', 'string'].includes(await link.call('TYPE', key)))) {
      throw new MalformedDataError(
        `${url}: the key "${key}" holds neither a string nor a hash, or its name is not UTF-8. Narrow \`keyPrefix\`.`,
      );
    }
  }
  return entries;
}

export async function* entries(
  url: RedisUrl,
  share: Share,
  parse: Parse,
  signal?: AbortSignal,
): AsyncGenerator<Entry[]> {
  const { node, version } = share;
  const keyspace = await Keyspace.open(url, signal);
  try {
    const link = await keyspace.linkTo(node);
    await keyspace.requireSteady(node, version);
    for await (const [keys, values] of pages(link, keyStart(url.options), node !== null)) {
      const [found, others]: [Entry[], string[]] = [[], []];
      for (let index = 0; index < keys.length; index++) {
        const value = values[index];
        if (value === null) others.push(keys[index]);
        else for (const row of rowsOf(url, keys[index], value, parse)) found.push([keys[index], row]);
      }
      yield others.length > 0 ? found.concat(await hashesAmong(url, link, others)) : found;
    }
    await keyspace.requireSteady(node, version);
  } finally {
    keyspace.close();
  }
}
