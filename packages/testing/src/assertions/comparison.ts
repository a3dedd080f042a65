import { Fingerprints } from './fingerprints';
import { matchOneToOne, type Fingerprint, type Leftovers } from './matching';
import { fieldsOf, sameLeaf } from './values';

export interface ComparisonOptions {
  /** Whether the order of rows, of arrays' elements and of a struct type's fields is free. Default: true. */
  readonly ignoreOrder?: boolean;
  /** Frees the order only in this many outer levels: 1 frees rows, but not the arrays inside them. Default, and with 0 or less: all. */
  readonly ignoreOrderDepth?: number | null;
  /** Numbers are equal if `|actual - expected| <= atol + rtol * |expected|`. Default: 0. */
  readonly atol?: number;
  /** Default: 1e-7, but 0 between two safe integers. */
  readonly rtol?: number;
  /** Default: true. */
  readonly equalNan?: boolean;
  /** For data types. Default: true. */
  readonly ignoreNullability?: boolean;
  /** Added to the end of a failure's message. */
  readonly message?: string;
}

export const DEFAULT_RTOL = 1e-7;

/** `every` would skip the holes of a sparse array. */
function allIndices(count: number, holds: (index: number) => boolean): boolean {
  for (let index = 0; index < count; index++) if (!holds(index)) return false;
  return true;
}

/** Equality of values under one set of options. `depth` counts the levels in which order is still free. */
export class Comparison {
  readonly depth: number;
  readonly #atol: number;
  readonly #fingerprints = new Fingerprints();

  constructor(private readonly options: ComparisonOptions) {
    this.depth = options.ignoreOrder === false ? 0 : Math.max(options.ignoreOrderDepth ?? 0, 0) || Infinity;
    this.#atol = options.atol ?? 0;
  }

  equal(actual: unknown, expected: unknown, depth: number): boolean {
    if (typeof actual === 'number' && typeof expected === 'number') return this.#close(actual, expected);
    if (typeof actual !== 'object' && typeof expected !== 'object') return actual === expected;
    if (Array.isArray(actual) && Array.isArray(expected)) {
      if (actual.length !== expected.length) return false;
      const inOrder = allIndices(actual.length, (index) => this.equal(actual[index], expected[index], depth - 1));
      return inOrder || (depth > 0 && this.leftovers(actual, expected, depth - 1).actual.length === 0);
    }
    if (Array.isArray(actual) || Array.isArray(expected)) return false;
    const left = fieldsOf(actual);
    const right = fieldsOf(expected);
    if (!left || !right) return !left && !right && sameLeaf(actual, expected);
    const names = Object.keys(left);
    if (names.length !== Object.keys(right).length) return false;
    for (const name of names) {
      if (!Object.hasOwn(right, name) || !this.equal(left[name], right[name], depth)) return false;
    }
    return true;
  }

  /** The positions on each side that find no partner, when as many as can be are paired. */
  leftovers(actual: readonly unknown[], expected: readonly unknown[], depth: number): Leftovers {
    const fingerprint = (value: unknown): Fingerprint => this.#fingerprints.of(value, depth);
    return matchOneToOne({
      actual: Array.from(actual, fingerprint),
      expected: Array.from(expected, fingerprint),
      equal: (left, right) => this.equal(actual[left], expected[right], depth),
      reach: (number, amongIntegers) => {
        const rtol = this.#relative(amongIntegers);
        return rtol < 1 ? ((this.#atol + rtol * Math.abs(number)) / (1 - rtol)) * 1.01 : Infinity;
      },
    });
  }

  #relative(betweenIntegers: boolean): number {
    return this.options.rtol ?? (betweenIntegers ? 0 : DEFAULT_RTOL);
  }

  #close(actual: number, expected: number): boolean {
    if (Number.isNaN(actual) && Number.isNaN(expected)) return this.options.equalNan !== false;
    if (!Number.isFinite(actual) || !Number.isFinite(expected)) return actual === expected;
    const rtol = this.#relative(Number.isSafeInteger(actual) && Number.isSafeInteger(expected));
    return Math.abs(actual - expected) <= this.#atol + rtol * Math.abs(expected);
  }
}
