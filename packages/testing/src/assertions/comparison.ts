import { types as kinds } from 'node:util';
import type { PreciseDate } from '@sparkly/core';
import { matchOneToOne, type Fingerprint, type Leftovers } from './matching';

export interface ComparisonOptions {
  /** Whether the order of rows, of arrays' elements and of a struct type's fields is free. Default: true. */
  readonly ignoreOrder?: boolean;
  /** Frees the order only in this many outer levels: 1 frees rows, but not the arrays inside them. Default: all. */
  readonly ignoreOrderDepth?: number | null;
  /** Numbers are equal if `|actual - expected| <= atol + rtol * |expected|`. Default: 0. */
  readonly atol?: number;
  /** Default: 1e-7, but 0 between two whole numbers that an `int` column could hold. */
  readonly rtol?: number;
  /** Default: true. */
  readonly equalNan?: boolean;
  /** For data types. Default: true. */
  readonly ignoreNullability?: boolean;
  /** Added to the end of a failure's message. */
  readonly message?: string;
}

const DEFAULT_RTOL = 1e-7;

function keyLabel(key: unknown): string {
  if (typeof key === 'string') return key;
  if (typeof key !== 'object') return `[${leafText(key)}]`;
  const { shape, numbers } = new Comparison({}).fingerprint(key, 0);
  return `[${shape}${numbers}]`;
}

/** A row and a map with the same content are the same. Undefined for any other value. */
export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const kind = Object.prototype.toString.call(value);
  if (kind === '[object Object]') return value as Record<string, unknown>;
  return kind === '[object Map]'
    ? Object.fromEntries([...(value as Map<unknown, unknown>)].map(([key, item]) => [keyLabel(key), item]))
    : undefined;
}

/** The same text for equal values, and only for them. */
function leafText(value: unknown): string {
  if (typeof value === 'string') return `"${value.length}"${value}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (kinds.isDate(value)) return `@${value.getTime()}.${(value as PreciseDate).microseconds ?? 0}`;
  if (kinds.isUint8Array(value)) return `x${Buffer.from(value).toString('hex')}`;
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  throw new TypeError(`A ${kind} is not a value that a row can hold.${kind === 'Promise' ? ' Await it first.' : ''}`);
}

/** Equality of values under one set of options. `depth` counts the levels in which order is still free. */
export class Comparison {
  readonly depth: number;
  readonly #atol: number;
  readonly #rtol: number;

  constructor(private readonly options: ComparisonOptions) {
    this.depth = options.ignoreOrder === false ? 0 : options.ignoreOrderDepth || Infinity;
    this.#atol = options.atol ?? 0;
    this.#rtol = options.rtol ?? DEFAULT_RTOL;
  }

  equal(actual: unknown, expected: unknown, depth: number): boolean {
    if (typeof actual === 'number' && typeof expected === 'number') return this.#close(actual, expected);
    if (typeof actual !== 'object' && typeof expected !== 'object') return actual === expected;
    if (Array.isArray(actual) && Array.isArray(expected)) {
      if (actual.length !== expected.length) return false;
      const inOrder = actual.every((item, index) => this.equal(item, expected[index], depth - 1));
      return inOrder || (depth > 0 && this.leftovers(actual, expected, depth - 1).actual.length === 0);
    }
    if (Array.isArray(actual) || Array.isArray(expected)) return false;
    const [left, right] = [fieldsOf(actual), fieldsOf(expected)];
    if (!left || !right) return !left && !right && leafText(actual) === leafText(expected);
    const names = Object.keys(left);
    return (
      names.length === Object.keys(right).length &&
      names.every((name) => Object.hasOwn(right, name) && this.equal(left[name], right[name], depth))
    );
  }

  /** The positions on each side that find no partner, when as many as can be are paired. */
  leftovers(actual: readonly unknown[], expected: readonly unknown[], depth: number): Leftovers {
    return matchOneToOne({
      actual: actual.map((item) => this.fingerprint(item, depth)),
      expected: expected.map((item) => this.fingerprint(item, depth)),
      equal: (left, right) => this.equal(actual[left], expected[right], depth),
      reach: (number) =>
        this.#rtol < 1 ? ((this.#atol + this.#rtol * Math.abs(number)) / (1 - this.#rtol)) * 1.01 : Infinity,
    });
  }

  fingerprint(value: unknown, depth: number): Fingerprint {
    const numbers: number[] = [];
    const shape = this.#shape(value, depth, numbers);
    return { shape, numbers };
  }

  /** The value's text with its finite numbers taken out and added to `numbers`. */
  #shape(value: unknown, depth: number, numbers: number[]): string {
    if (Number.isFinite(value)) {
      numbers.push(value as number);
      return '#';
    }
    if (Array.isArray(value)) {
      if (depth <= 0) return `[${value.map((item) => this.#shape(item, 0, numbers))}]`;
      const inner: number[] = [];
      const shapes = value.map((item) => this.#shape(item, depth - 1, inner));
      for (const number of inner.sort((left, right) => left - right)) numbers.push(number);
      return `[${shapes.sort()}]`;
    }
    const fields = fieldsOf(value);
    if (!fields) return leafText(value);
    let text = '{';
    for (const name of Object.keys(fields).sort()) text += `${name}:${this.#shape(fields[name], depth, numbers)},`;
    return `${text}}`;
  }

  #close(actual: number, expected: number): boolean {
    if (Number.isNaN(actual) && Number.isNaN(expected)) return this.options.equalNan !== false;
    if (!Number.isFinite(actual) || !Number.isFinite(expected)) return actual === expected;
    const bothInts = (actual | 0) === actual && (expected | 0) === expected;
    const rtol = bothInts ? (this.options.rtol ?? 0) : this.#rtol;
    return Math.abs(actual - expected) <= this.#atol + rtol * Math.abs(expected);
  }
}
