import { type DataType, DecimalType } from '@sparkly/core';
import { MAX_PRECISION } from '@sparkly/core/spi';
import { storageType } from '../duckdb/storage';
import { executionError } from '../errors';
import { script, sql } from '../resolved/build';
import { isLiteral, type Typed } from '../resolved/expressions';
import { shortcut } from '../resolved/shortcuts';
import { cast } from '../typing/casts';
import { adjustedDecimal } from '../typing/coercion';
import { badValue, inMode, type Mode } from '../typing/mode';
import { QUICK_DIGITS, quickQuotient } from '../typing/quick-numbers';
import { divide, type Exact, fitDecimal, powerOfTen, rescale } from '../values/decimals';
import { type Call, typedSql } from './definition';

export type Operator = '+' | '-' | '*' | '/' | '%';

export const commuting = (operator: Operator, type: DataType): string | undefined =>
  operator === '+' || operator === '*' ? `${operator} ${type.simpleString()}` : undefined;

const wholeDigits = ({ precision, scale }: DecimalType): number => precision - scale;

/** The precision and scale of an exact result, before they are cut to 38 digits. */
const EXACT_TYPES: Record<Operator, (left: DecimalType, right: DecimalType) => [number, number]> = {
  '+': (left, right) => {
    const scale = Math.max(left.scale, right.scale);
    return [Math.max(wholeDigits(left), wholeDigits(right)) + scale + 1, scale];
  },
  '-': (left, right) => EXACT_TYPES['+'](left, right),
  '*': (left, right) => [left.precision + right.precision + 1, left.scale + right.scale],
  '/': (left, right) => {
    const scale = Math.max(6, left.scale + right.precision + 1);
    return [wholeDigits(left) + right.scale + scale, scale];
  },
  '%': (left, right) => {
    const scale = Math.max(left.scale, right.scale);
    return [Math.min(wholeDigits(left), wholeDigits(right)) + scale, scale];
  },
};

export const ZERO_DIVISORS = {
  '/': ['DIVIDE_BY_ZERO', 'Division by zero. Use try_divide to get null.'],
  '%': ['REMAINDER_BY_ZERO', 'Remainder by zero. Use try_mod to get null.'],
} as const;

function exactResult(operator: Operator, left: Exact, right: Exact, resultScale: number): Exact {
  if (operator === '*') return { unscaled: left.unscaled * right.unscaled, scale: left.scale + right.scale };
  const scale = Math.max(left.scale, right.scale);
  const [one, other] = [rescale(left, scale), rescale(right, scale)];
  if (operator === '+' || operator === '-') return { unscaled: operator === '+' ? one + other : one - other, scale };
  if (other === 0n) throw executionError(ZERO_DIVISORS[operator][0], ZERO_DIVISORS[operator][1]);
  return operator === '%'
    ? { unscaled: one % other, scale }
    : { unscaled: divide(one * powerOfTen(resultScale), other), scale: resultScale };
}

function inJavaScript(operator: Operator, [left, right]: readonly Typed[], type: DecimalType, mode: Mode): Typed {
  const [leftScale, rightScale] = [left, right].map((side) => (side.type as DecimalType).scale);
  const run = (one: bigint, other: bigint): bigint =>
    fitDecimal(
      exactResult(operator, { unscaled: one, scale: leftScale }, { unscaled: other, scale: rightScale }, type.scale),
      type,
    );
  return script(
    type,
    inMode(mode, { label: `${operator} ${type.simpleString()}`, run, commutes: commuting(operator, type) }),
    left,
    right,
  );
}

/** Divides into a given type, rounding half up. DuckDB's own division gives a double. */
export const divideDecimals = (left: Typed, right: Typed, type: DecimalType, mode: Mode): Typed =>
  shortcut(inJavaScript('/', [left, right], type, mode), quickQuotient(left, right, type));

/** A sum, difference or product in the given precisions, or in DuckDB's own if no value overflows them. */
function exactly(
  operator: Operator,
  sides: readonly Typed[],
  operands: readonly DecimalType[],
  type: DecimalType,
): Typed {
  const template = operands.map((operand, index) => `CAST($${index} AS ${storageType(operand)})`).join(` ${operator} `);
  const mayFit = type.precision > QUICK_DIGITS && type.scale < QUICK_DIGITS / 2;
  const operation = {
    template: `CAST(${template} AS ${storageType(type)})`,
    optimistic: mayFit ? `$0 ${operator} $1` : undefined,
    commutes: commuting(operator, type),
  };
  return sql(type, operation, ...sides);
}

export function decimalOperation(operator: Operator, left: Typed, right: Typed, call: Call): Typed {
  const { mode } = call;
  const [precision, scale] = EXACT_TYPES[operator](left.type as DecimalType, right.type as DecimalType);
  const type = adjustedDecimal(precision, scale);
  if (operator === '/') return divideDecimals(left, right, type, mode);
  const mayOverflow = precision > MAX_PRECISION;
  const isNative =
    type.scale === scale &&
    scale < MAX_PRECISION &&
    !(mode !== 'ansi' && mayOverflow) &&
    !(isLiteral(left) && isLiteral(right));
  if (isNative && operator === '*') {
    const sides = [left.type, right.type] as DecimalType[];
    const widened =
      type.precision > QUICK_DIGITS ? sides.map((side) => new DecimalType(MAX_PRECISION, side.scale)) : sides;
    return exactly(operator, [left, right], widened, type);
  }
  const digits = Math.max(...[left, right].map((side) => wholeDigits(side.type as DecimalType))) + scale;
  if (!isNative || digits > MAX_PRECISION) return inJavaScript(operator, [left, right], type, mode);
  const operands = new DecimalType(Math.max(digits, type.precision), scale);
  if (operator !== '%') return exactly(operator, [left, right], [operands, operands], type);
  const [one, other] = [left, right].map((side) => cast(side, operands, call.session));
  const byZero = badValue(mode, ...ZERO_DIVISORS['%']);
  return typedSql(type, 'CASE WHEN $1 = 0 AND $0 IS NOT NULL THEN $2 ELSE $0 % $1 END', one, other, byZero);
}
