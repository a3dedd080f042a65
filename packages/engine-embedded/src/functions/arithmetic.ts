import { type DataType, DecimalType, types } from '@sparkly/core';
import { storageType } from '../duckdb/storage';
import { executionError } from '../errors';
import { literal, sql } from '../resolved/build';
import { constantOf, type Operation, type Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import {
  asDecimal,
  comparedType,
  isAnsiInterval,
  isFloating,
  isIntegral,
  isNumeric,
  mismatch,
  sameStructure,
  typeName,
  widerType,
  widerTypeWithoutStrings,
} from '../typing/coercion';
import { badValue, failure, type Mode, refusal } from '../typing/mode';
import { fitInteger, INTEGER_BITS } from '../values/cast-value';
import { absolute, fitDecimal, formatDecimal, powerOfTen, rescale } from '../values/decimals';
import { datetimeOperation } from './datetime-arithmetic';
import { commuting, decimalOperation, type Operator, ZERO_DIVISORS } from './decimal-arithmetic';
import {
  all,
  asBuilt,
  type Call,
  compute,
  define,
  type Definition,
  type FunctionTable,
  native,
  typedSql,
} from './definition';
import { converted } from './parameters';

/** Next to a decimal, a whole literal counts with only its own digits. */
function narrowed(value: Typed, other: Typed, call: Call): Typed {
  if (other.type.kind !== 'decimal' || !isIntegral(value.type)) return value;
  const number = value.isWritten && value.type.kind !== 'tinyint' ? constantOf(value) : null;
  return cast(
    value,
    number === null ? asDecimal(value.type) : new DecimalType(String(absolute(BigInt(number as number))).length, 0),
    call.session,
  );
}

function meeting(args: readonly Typed[], call: Call, widen: typeof widerType, keepsDecimals = false): [Typed, Typed] {
  const [left, right] = [narrowed(args[0], args[1], call), narrowed(args[1], args[0], call)];
  if (keepsDecimals && left.type.kind === 'decimal' && right.type.kind === 'decimal') return [left, right];
  const type = sameStructure(left.type, right.type) ? left.type : widen(left.type, right.type, call.session);
  if (type) return [converted(left, type, call), converted(right, type, call)];
  throw mismatch(
    'BINARY_OP_DIFF_TYPES',
    `${call.name} cannot combine ${left.name}, which is ${typeName(left.type)}, with ${right.name}, which is ${typeName(right.type)}. Cast one of them.`,
  );
}

/** Converts an operator's two sides to one type. Two decimals may keep their own. With ANSI off, text is a double. */
export function operands(args: readonly Typed[], call: Call, keepsDecimals = false): [Typed, Typed] {
  if (call.session.mode !== 'legacy') return meeting(args, call, widerType, keepsDecimals);
  const read = args.map((arg) => (arg.type.kind === 'string' ? converted(arg, types.double, call) : arg));
  return meeting(read, call, widerTypeWithoutStrings, keepsDecimals);
}

/** Converts the two sides of a comparison to one type. */
export const compared = (args: readonly Typed[], call: Call): [Typed, Typed] => meeting(args, call, comparedType);

/** Integer arithmetic that wraps around, as Java's does. DuckDB's own is tried first, and fails on overflow. */
function wrapping(type: DataType, wide: string, plain: string, commutes?: string): Operation {
  const half = `CAST('${2n ** BigInt(INTEGER_BITS[type.kind as 'int'] - 1)}' AS HUGEINT)`;
  const template = `CAST((((${wide}) + ${half}) & (2 * ${half} - 1)) - ${half} AS ${storageType(type)})`;
  return { template, optimistic: plain, commutes };
}

export function wrongOperands({ name }: Call, { type }: Typed): Error {
  return mismatch('BINARY_OP_WRONG_TYPE', `${name} does not work on ${typeName(type)}. Cast the operands.`);
}

function numbers(args: readonly Typed[], call: Call): [Typed, Typed] {
  const both = args.every(({ type }) => type.kind === 'void')
    ? args.map((arg) => cast(arg, types.double, call.session))
    : args;
  const [left, right] = operands(both, call, true);
  if (!isNumeric(left.type)) throw wrongOperands(call, left);
  return [left, right];
}

function unlessZero(operator: '/' | '%', template: string, [left, right]: readonly Typed[], mode: Mode): Typed {
  const divisor = constantOf(right) ?? 0;
  if (Number(divisor) !== 0) return typedSql(left.type, template, left, right);
  const byZero = badValue(mode, ZERO_DIVISORS[operator][0], ZERO_DIVISORS[operator][1]);
  return typedSql(
    left.type,
    `CASE WHEN $1 <> 0 THEN ${template} WHEN $1 IS NULL THEN NULL WHEN $0 IS NOT NULL THEN $2 END`,
    left,
    right,
    byZero,
  );
}

/** DuckDB takes the smallest integer modulo -1 for an overflow. */
const remainder = ({ type }: Typed): string =>
  isIntegral(type) ? 'CASE WHEN $1 = -1 THEN $0 * 0 ELSE $0 % $1 END' : '$0 % $1';

function numberOperation(operator: Operator, args: readonly Typed[], call: Call): Typed {
  const { mode } = call;
  const [left, right] = numbers(args, call);
  const { type } = left;
  if (type.kind === 'decimal') return decimalOperation(operator, left, right, call);
  if (operator === '/')
    return unlessZero(
      '/',
      '$0 / $1',
      [left, right].map((side) => cast(side, types.double, call.session)),
      mode,
    );
  if (operator === '%') return unlessZero('%', remainder(left), [left, right], mode);
  if (mode === 'try' && !isFloating(type))
    return sql(type, `TRY_CAST(CAST($0 AS HUGEINT) ${operator} $1 AS ${storageType(type)})`, left, right);
  if (mode === 'legacy' && !isFloating(type))
    return sql(
      type,
      wrapping(type, `CAST($0 AS HUGEINT) ${operator} $1`, `$0 ${operator} $1`, commuting(operator, type)),
      left,
      right,
    );
  return sql(
    type,
    { template: `$0 ${operator} $1`, stopsAtNull: true, commutes: commuting(operator, type) },
    left,
    right,
  );
}

function operation(operator: Operator): Definition {
  const build = (args: Typed[], call: Call): Typed => {
    const special = operator === '%' ? undefined : datetimeOperation(operator, args, call);
    const result = special ?? numberOperation(operator, args, call);
    const mayBeNull =
      call.mode === 'try' ||
      (call.mode === 'legacy' && (result.type.kind === 'decimal' || args.some(({ type }) => type.kind === 'string'))) ||
      (!special && (operator === '/' || operator === '%' || args.some(({ type }) => type.kind === 'string')));
    return {
      ...result,
      nullable: mayBeNull || args.some((arg) => arg.nullable),
      name: special?.name || `(${args[0].name} ${operator} ${args[1].name})`,
    };
  };
  return define('any any', build, { nulls: 'built', display: asBuilt, followsAnsi: true });
}

function wholeDivision(args: Typed[], call: Call): Typed {
  const wide = args.map((arg) =>
    isIntegral(arg.type) || arg.type.kind === 'void' ? cast(arg, types.bigint, call.session) : arg,
  );
  const [left, right] = operands(wide, call, true);
  if (left.type.kind === 'bigint') {
    // The one quotient that overflows wraps around to its dividend.
    const wrapped = `CASE WHEN $1 = -1 AND $0 < ${1n - 2n ** 63n} THEN $0 ELSE $0 // $1 END`;
    return unlessZero('/', call.mode === 'legacy' ? wrapped : '$0 // $1', [left, right], call.mode);
  }
  if (left.type.kind !== 'decimal' && !isAnsiInterval(left.type)) throw wrongOperands(call, left);
  const scales = [left, right].map(({ type }) => (type.kind === 'decimal' ? type.scale : 0));
  const run = (...sides: (bigint | number)[]): bigint => {
    const [one, other] = sides.map((side, index) =>
      rescale({ unscaled: BigInt(side), scale: scales[index] }, Math.max(...scales)),
    );
    if (other === 0n) throw executionError(...ZERO_DIVISORS['/']);
    if (left.type.kind === 'decimal')
      return BigInt.asIntN(64, fitDecimal({ unscaled: one / other, scale: 0 }, new DecimalType(38, 0)));
    if (call.mode === 'legacy') return BigInt.asIntN(64, one / other);
    if (fitInteger(one / other, left.type) !== undefined) return one / other;
    throw executionError('ARITHMETIC_OVERFLOW', 'The quotient is too large.');
  };
  return compute(call, types.bigint, run, left, right);
}

function positiveModulo(args: Typed[], call: Call): Typed {
  const [left, right] = numbers(args, call);
  const rest = numberOperation('%', [left, right], call);
  const { type } = rest;
  if (isFloating(type)) return sql(type, 'CASE WHEN $0 < 0 THEN ($0 + $1) % $1 ELSE $0 END', rest, right);
  if (type.kind === 'decimal') {
    const { scale } = right.type as DecimalType;
    const run = (value: bigint, by: bigint): bigint => {
      const divisor = rescale({ unscaled: by, scale }, type.scale);
      return fitDecimal({ unscaled: value < 0n ? (value + divisor) % divisor : value, scale: type.scale }, type);
    };
    return compute(call, type, run, rest, right);
  }
  // Java adds the divisor in at least 32 bits, and lets the sum wrap around.
  const half = type.kind === 'bigint' ? 2n ** 63n : 2n ** 31n;
  const sum = '(CAST($0 AS HUGEINT) + $1)';
  const wrapped = `CASE WHEN ${sum} < -${half} THEN ${sum} + ${2n * half} ELSE ${sum} END`;
  return typedSql(type, `CASE WHEN $0 < 0 THEN (${wrapped}) % $1 ELSE $0 END`, rest, right);
}

/** Spark rounds a decimal to 34 digits when it negates it, which would be a silently wrong answer here. */
function negatable(value: Typed): Typed {
  const { type } = value;
  if (type.kind !== 'decimal' || type.precision <= 34) return value;
  return sql(
    type,
    `CASE WHEN abs($0) >= CAST('${formatDecimal(powerOfTen(34), type.scale)}' AS ${storageType(type)}) THEN $1 ELSE $0 END`,
    value,
    refusal('negating a decimal of over 34 digits, which Spark rounds'),
  );
}

/** The one integer or interval whose negation does not fit. */
function signChange(template: string, value: Typed, { mode }: Call): Typed {
  const { type } = value;
  if (isIntegral(type) && mode === 'legacy')
    return sql(type, wrapping(type, template.replace('$0', 'CAST($0 AS HUGEINT)'), template), value);
  if (!isAnsiInterval(type)) return sql(type, template, value);
  const tooLarge = failure('INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION', 'The interval is too large.');
  const least = -(2n ** BigInt(INTEGER_BITS[type.kind as 'int'] - 1));
  return sql(type, `CASE WHEN $0 = ${least} THEN $1 ELSE ${template} END`, value, tooLarge);
}

function negative([value]: Typed[], call: Call): Typed {
  const number = constantOf(value);
  const isSafe = isFloating(value.type) || (value.type.kind === 'decimal' && value.type.precision <= 34);
  return number && isSafe ? literal(-(number as number), value.type) : signChange('- $0', negatable(value), call);
}

function absoluteValue([value]: Typed[], call: Call): Typed {
  const isWide = value.type.kind === 'decimal' && value.type.precision > 34;
  return isWide
    ? sql(value.type, 'CASE WHEN $0 < 0 THEN - $1 ELSE $0 END', value, negatable(value))
    : signChange('abs($0)', value, call);
}

export const table: FunctionTable = {
  '+': operation('+'),
  '-': operation('-'),
  '*': operation('*'),
  '/': operation('/'),
  '%': operation('%'),
  'mod try_mod': { ...operation('%'), display: undefined },
  try_add: { ...operation('+'), display: undefined },
  try_subtract: { ...operation('-'), display: undefined },
  try_multiply: { ...operation('*'), display: undefined },
  try_divide: { ...operation('/'), display: undefined },
  div: define('any any', wholeDivision, { display: '($0 div $1)', followsAnsi: true }),
  pmod: define('any any', positiveModulo, { followsAnsi: true }),
  ...all(
    { nulls: 'given', followsAnsi: true },
    {
      negative: define('numeric|months|duration|interval', negative),
      '-x': define('numeric|months|duration|interval', negative, { display: '(- $0)' }),
      positive: native('numeric|months|duration|interval', '$0', '$0', { display: '(+ $0)' }),
      abs: define('numeric|months|duration', absoluteValue),
    },
  ),
};
