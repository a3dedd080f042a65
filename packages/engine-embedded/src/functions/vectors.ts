// Spark's functions of arrays of floats. They compute in doubles, and round once at the end.
import { ArrayType, types } from '@sparkly/core';
import { executionError } from '../errors';
import { literal } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import type { Raw } from '../values/raw';
import { aggregated, inRowOrder } from './aggregation';
import { type Call, compute, define, type Definition, type FunctionTable } from './definition';
import { wrongType } from './parameters';

type Vector = readonly number[];

const VECTOR = new ArrayType(types.float, false);

function checked(value: Typed, call: Call): Typed {
  if (value.type.simpleString() === VECTOR.simpleString()) return value;
  throw wrongType(call, value, 'an array of floats');
}

const isWhole = (vector: readonly Raw[] | null): vector is Vector => vector !== null && !vector.includes(null);

function requireOneLength(one: readonly Raw[], other: readonly Raw[]): void {
  if (one.length === other.length) return;
  throw executionError(
    'VECTOR_DIMENSION_MISMATCH',
    `One vector has ${one.length} elements, and another ${other.length}.`,
  );
}

const product = (one: Vector, other: Vector): number => one.reduce((sum, item, index) => sum + item * other[index], 0);

function cosine(one: Vector, other: Vector): number | null {
  const lengths = Math.sqrt(product(one, one) * product(other, other));
  return lengths === 0 ? null : product(one, other) / lengths;
}

function normOf(vector: Vector, degree: number): number {
  if (degree === 2) return Math.sqrt(product(vector, vector));
  return vector.reduce((norm, item) => (degree === 1 ? norm + Math.abs(item) : Math.max(norm, Math.abs(item))), 0);
}

const ofPair = (measure: (one: Vector, other: Vector) => number | null): Definition =>
  define('any any', (args, call) => {
    const run = (one: Raw[], other: Raw[]): Raw => {
      requireOneLength(one, other);
      const result = isWhole(one) && isWhole(other) ? measure(one, other) : null;
      return result === null ? null : Math.fround(result);
    };
    return compute(call, types.float, run, ...args.map((arg) => checked(arg, call)));
  });

const TWO = literal(2, types.float, '2.0');

const withNorm = (type: typeof VECTOR | typeof types.float, use: (vector: Vector, norm: number) => Raw): Definition =>
  define(
    'any any?',
    ([vector, given = TWO], call) => {
      checked(vector, call);
      if (given.type.kind !== 'float') throw wrongType(call, given, 'a float');
      const run = (items: Raw[], degree: number): Raw => {
        if (![1, 2, Infinity].includes(degree))
          throw executionError(
            'INVALID_VECTOR_NORM_DEGREE',
            `The degree of a norm is 1, 2 or infinity, not ${degree}.`,
          );
        return isWhole(items) ? use(items, normOf(items, degree)) : null;
      };
      return compute(call, type, run, vector, given);
    },
    { display: ([vector, degree = TWO], _, { name }) => `${name}(${vector.name}, ${degree.name})` },
  );

/** Spark keeps the running result in floats, and skips a vector that holds a null. */
const running = (step: (result: number, item: number, count: number) => number): Definition =>
  define(
    'any',
    ([value], call) => {
      const run = (given: (Raw[] | null)[]): Raw => {
        const vectors = given.filter(isWhole) as Vector[];
        if (vectors.length === 0) return null;
        return vectors.reduce((result, vector, index) => {
          requireOneLength(result, vector);
          return result.map((item, at) => Math.fround(step(item, vector[at], index + 1)));
        });
      };
      return compute(
        call,
        VECTOR,
        run,
        aggregated(call, new ArrayType(value.type), inRowOrder('list'), checked(value, call)),
      );
    },
    { kind: 'aggregate' },
  );

export const table: FunctionTable = {
  vector_inner_product: ofPair(product),
  vector_cosine_similarity: ofPair(cosine),
  vector_l2_distance: ofPair((one, other) =>
    normOf(
      one.map((item, index) => item - other[index]),
      2,
    ),
  ),
  vector_norm: withNorm(types.float, (_, norm) => Math.fround(norm)),
  vector_normalize: withNorm(VECTOR, (vector, norm) =>
    norm === 0 && vector.length > 0 ? null : vector.map((item) => Math.fround(item / norm)),
  ),
  vector_sum: running((sum, item) => sum + item),
  vector_avg: running((mean, item, count) => mean + Math.fround(Math.fround(item - mean) * Math.fround(1 / count))),
};
