import { types as is } from 'node:util';
import { LongNumber } from './parse-json';

export function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function numberToJson(value: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  return Object.is(value, -0) ? '-0.0' : String(value);
}

/** JSON keys are strings, so any other key is written as the text of its JSON. */
export function asJsonKey(json: string): string {
  return json.startsWith('"') ? json : JSON.stringify(json);
}

/**
 * A row or value as JSON, with nothing lost. A `bigint` is an exact number token, a timestamp is ISO text with its
 * microseconds, bytes are base64, a `Map` is an object, and NaN and the infinities are strings.
 *
 * @example
 * toJson({ id: 9007199254740993n }); // '{"id":9007199254740993}'
 */
export function toJson(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof LongNumber) return value.text;
  if (typeof value === 'number') return numberToJson(value);
  if (typeof value !== 'object' || value === null || is.isDate(value)) return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value) || is.isSet(value)) return `[${Array.from(value, (item) => toJson(item)).join(',')}]`;
  if (is.isUint8Array(value)) return `"${toBuffer(value).toString('base64')}"`;
  const entries = is.isMap(value) ? [...value] : Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${entries.map(([key, item]) => `${asJsonKey(toJson(key))}:${toJson(item)}`).join(',')}}`;
}
