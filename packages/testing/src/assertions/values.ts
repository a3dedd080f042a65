// How a comparison sees a value: as a list, as named fields, or as a leaf.
import { inspect, types as kinds } from 'node:util';
import { InvalidArgumentError, type PreciseDate } from '@sparkly/core';

type Fields = Readonly<Record<string, unknown>>;

/** Starts the name of a map's key that is not a string, so that the key `1` is not the key `'[1]'`. */
export const KEY_MARK = '\0key';

/** The value of an integer column, to which no tolerance applies. */
export class ExactNumber {
  readonly [Symbol.toStringTag] = 'ExactNumber';

  constructor(readonly value: number) {}

  [inspect.custom](): number {
    return this.value;
  }
}

export function refuseValue(kind: string): never {
  const cure = kind === 'Promise' ? 'Await it first.' : 'Compare arrays, plain objects, Maps or their values.';
  throw new InvalidArgumentError(`A ${kind} is not a value that a row can hold. ${cure}`);
}

export const microsOf = (date: Date): number => (date as PreciseDate).microseconds ?? 0;

/** The same text for equal values, and only for them. */
export function leafText(value: unknown): string {
  if (typeof value === 'string') return `"${value.length}"${value}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') refuseValue(typeof value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (kinds.isDate(value)) return `@${value.getTime()}.${microsOf(value)}`;
  if (kinds.isUint8Array(value)) return `x${Buffer.from(value).toString('hex')}`;
  if (value instanceof ExactNumber) return `=${value.value}`;
  return refuseValue(Object.prototype.toString.call(value).slice(8, -1));
}

export function sameLeaf(left: unknown, right: unknown): boolean {
  if (!kinds.isDate(left) || !kinds.isDate(right)) return leafText(left) === leafText(right);
  return left.getTime() === right.getTime() && microsOf(left) === microsOf(right);
}

function keyText(key: unknown): string {
  if (Array.isArray(key)) return `[${key.map(keyText)}]`;
  const fields = fieldsOf(key);
  if (!fields) return leafText(key);
  return `{${Object.keys(fields)
    .sort()
    .map((name) => `${JSON.stringify(name)}:${keyText(fields[name])}`)}}`;
}

function fieldsOfMap(map: ReadonlyMap<unknown, unknown>): Fields {
  const fields: Record<string, unknown> = Object.create(null);
  for (const [key, item] of map) {
    const name = typeof key === 'string' ? key : `${KEY_MARK}${keyText(key)}`;
    if (name in fields) throw new InvalidArgumentError(`A map has the key ${inspect(key)} twice.`);
    fields[name] = item;
  }
  return fields;
}

/** A row and a map with the same content are the same. Undefined for any other value. */
export function fieldsOf(value: unknown): Fields | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const prototype: object | null = Object.getPrototypeOf(value);
  // Jest gives each file an Object.prototype of its own.
  if (prototype === null || prototype === Object.prototype || Object.getPrototypeOf(prototype) === null)
    return value as Fields;
  if (kinds.isMap(value)) return fieldsOfMap(value);
  if (Object.prototype.toString.call(value) !== '[object Object]') return undefined;
  // An instance whose state is all private would equal any other.
  return Object.keys(value).length > 0 ? (value as Fields) : refuseValue(value.constructor.name);
}
