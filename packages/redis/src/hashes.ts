// A row as a hash: a field for each column that is not null. Text and bytes are stored as they are, and the rest as JSON
// without its outer quotes.
import { isUtf8 } from 'node:buffer';
import { InvalidValueError, type Row, type StructField, type Value } from '@sparkly/core';
import { jsonDecoder, jsonEncoder, parseJson, toBuffer, type JsonOptions } from '@sparkly/core/spi';
import type { Command } from './link';

export type Hash = Readonly<Record<string, Buffer>>;

/** Redis has no command that sets a whole hash only if it is missing. */
const SET_IF_MISSING = `if redis.call('EXISTS', KEYS[1]) == 1 then return end
for i = 2, #ARGV, 2 do redis.call('HSET', KEYS[1], ARGV[i], ARGV[i + 1]) end
if ARGV[1] ~= '0' then redis.call('EXPIRE', KEYS[1], ARGV[1]) end`;

function fieldEncoder({ dataType }: StructField, options: JsonOptions): (value: Value) => string | Buffer {
  if (dataType.kind === 'string') return String;
  if (dataType.kind === 'binary') return (value) => toBuffer(value as Uint8Array);
  const encode = jsonEncoder(dataType, options);
  return (value) => encode(value).replace(/^"(.*)"$/, '$1');
}

/** Gives the commands that replace a key with a row, in one step. */
export function hashWriter(
  fields: readonly StructField[],
  settings: JsonOptions & { readonly expire?: number; readonly onlyIfMissing: boolean },
): (key: string, row: Row) => Command[] {
  const { expire, onlyIfMissing } = settings;
  const columns = fields.map((field) => ({ name: field.name, encode: fieldEncoder(field, settings) }));
  return (key, row) => {
    const pairs = columns.flatMap(({ name, encode }) => (row[name] === null ? [] : [name, encode(row[name])]));
    if (pairs.length === 0) {
      throw new InvalidValueError(
        `redis: the row for "${key}" has only nulls to store, and a hash cannot be empty. Leave out \`excludeKeyColumns\`.`,
      );
    }
    if (onlyIfMissing) return [['eval', SET_IF_MISSING, 1, key, expire ?? 0, ...pairs]];
    const expiry: Command[] = expire ? [['expire', key, expire]] : [];
    return [['call', 'MULTI'], ['unlink', key], ['hset', key, ...pairs], ...expiry, ['call', 'EXEC']];
  };
}

export const textOrBytes = (bytes: Buffer): string | Buffer => (isUtf8(bytes) ? bytes.toString() : bytes);

/** What does not fit is passed on, so that the check of the column reports it. */
export function fieldDecoder({ dataType }: StructField, options: JsonOptions): (bytes: Buffer) => unknown {
  if (dataType.kind === 'binary') return (bytes) => bytes;
  if (dataType.kind === 'string') return textOrBytes;
  if (dataType.kind === 'boolean') {
    const flags = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));
    return (bytes) => flags.get(bytes.toString().toLowerCase()) ?? bytes.toString();
  }
  const decode = jsonDecoder(dataType, options);
  return (bytes) => {
    const text = bytes.toString();
    if (/^\d{4}-/.test(text)) return text;
    try {
      return decode(parseJson(text));
    } catch {
      return decode(text);
    }
  };
}
