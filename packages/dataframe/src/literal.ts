import { InvalidArgumentError, types, type DataType } from '@sparkly/core';
import { checkValue, inferType } from '@sparkly/core/spi';
import type { Literal } from './plan/expression';

const MAX_INT = 2 ** 31 - 1;

export function literal(value: unknown, type: DataType = inferType(value)): Literal {
  return { kind: 'literal', value: checkValue(value, type, 'literal'), type };
}

export function wholeNumber(value: number, what: string, least: number): number {
  if (Number.isInteger(value) && value >= least && value <= MAX_INT) return value;
  throw new InvalidArgumentError(`${what} must be a whole number from ${least} to ${MAX_INT}, but it is ${value}.`);
}

export function countLiteral(count: number): Literal {
  return literal(wholeNumber(count, 'The number of rows', 0), types.int);
}
