import { type DataType, DecimalType, types } from '@sparkly/core';
import { storageType } from '../duckdb/storage';
import { analysisError, executionError, unsupported } from '../errors';
import { literal, rowPosition, sql } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { shortcut } from '../resolved/shortcuts';
import { cast } from '../typing/casts';
import { isAnsiInterval, isFloating, isIntegral, mismatch, widerType } from '../typing/coercion';
import { failure, type Mode, strict } from '../typing/mode';
import { DOUBLE_DIGITS, narrowed, roundedDouble } from '../typing/quick-numbers';
import { fitInteger } from '../values/cast-value';
import { type Exact, exactOf, fitDecimal, numberOf, rescale, type Rounding } from '../values/decimals';
import { wrapInteger } from '../values/legacy-casts';
import type { Raw } from '../values/raw';
import {
  all,
  at,
  type Call,
  compute,
  define,
  type Definition,
  type FunctionTable,
  javascript,
  native,
  typedSql,
} from './definition';
import { coerce, wrongType } from './parameters';

const NAN = "CAST('NaN' AS DOUBLE)";

/** Most of these are printed in capitals. */
const capitals = (args: readonly Typed[], _: Typed, { name }: Call): string =>
  `${['pow', 'ln', 'sign'].includes(name) ? name : name.toUpperCase()}(${args.map((arg) => arg.name).join(', ')})`;

const ofDouble = (template: string): Definition => native('double', 'double', template);

/** DuckDB fails outside a function's domain, where Java gives NaN. */
const within = (domain: string, template: string): Definition =>
  ofDouble(`CASE WHEN ${domain} THEN ${template} WHEN $0 IS NOT NULL THEN ${NAN} END`);

function roundedDecimalType({ precision, scale }: DecimalType, digits: number): DecimalType {
  const whole = precision - scale + 1;
  if (digits < 0) return new DecimalType(Math.min(Math.max(whole, 1 - digits), 38), 0);
  return new DecimalType(Math.min(whole + Math.min(scale, digits), 38), Math.min(scale, digits));
}

function roundInJavaScript(value: Typed, digits: number, rounding: Rounding, type: DataType, call: Call): Typed {
  const rounded = (exact: Exact): Exact =>
    digits >= exact.scale ? exact : { unscaled: rescale(exact, digits, rounding), scale: digits };
  const run = (number: number | bigint): Raw => {
    if (type.kind === 'decimal')
      return fitDecimal(rounded({ unscaled: number as bigint, scale: (value.type as DecimalType).scale }), type);
    if (isFloating(type)) {
      const result = Number.isFinite(number) ? numberOf(rounded(exactOf(number as number))) : (number as number);
      return type.kind === 'float' ? Math.fround(result) : result;
    }
    const whole = rescale(rounded({ unscaled: BigInt(number), scale: 0 }), 0);
    const result = call.mode === 'legacy' ? wrapInteger(whole, type) : fitInteger(whole, type);
    if (result === undefined)
      throw executionError('ARITHMETIC_OVERFLOW', `${number} rounds to a value too large for ${type.kind}.`);
    return result;
  };
  return compute({ ...call, mode: strict(call.mode), name: `${rounding} ${digits}` }, type, run, value);
}

function round(rounding: Rounding) {
  return ([value, places]: Typed[], call: Call): Typed => {
    const digits = constantOf(places) as number | null;
    const type = value.type.kind === 'decimal' ? roundedDecimalType(value.type, digits ?? 0) : value.type;
    if (digits === null) return literal(null, type);
    if (Math.abs(digits) > 400) throw unsupported(`rounding to ${digits} places`);
    if (isIntegral(type) && digits >= 0) return value;
    if (type.kind === 'decimal' && rounding === 'halfUp' && digits >= 0) return cast(value, type, call.session, 'ansi');
    const exact = roundInJavaScript(value, digits, rounding, type, call);
    if (Math.abs(digits) > 10 || (rounding !== 'halfUp' && rounding !== 'halfEven')) return exact;
    if (isFloating(type))
      return shortcut(
        exact,
        typedSql(type, '$0 + 0', roundedDouble(typedSql(types.double, '$0', value), digits, rounding)),
      );
    if (value.type.kind === 'decimal' && value.type.scale > DOUBLE_DIGITS) return exact;
    const number = value.type.kind === 'decimal' ? narrowed(value, DOUBLE_DIGITS) : value;
    const rounded = roundedDouble(typedSql(types.double, '$0', number), digits, rounding);
    return shortcut(exact, sql(type, `TRY_CAST($0 AS ${storageType(type)})`, rounded));
  };
}

function toWhole(name: 'ceil' | 'floor'): Definition {
  const build = ([given, places]: Typed[], call: Call): Typed => {
    if (places) {
      if (places.type.kind !== 'int' || typeof constantOf(places) !== 'number') {
        throw analysisError('NON_FOLDABLE_ARGUMENT', `The scale of ${name} must be a constant INT.`);
      }
      return round(name === 'ceil' ? 'ceiling' : 'floor')(
        [coerce(given, ['decimal'], call), literal(constantOf(places)!, types.int)],
        call,
      );
    }
    const value = coerce(given, ['double', 'decimal', 'bigint'], call);
    if (value.type.kind === 'bigint') return value;
    if (value.type.kind === 'decimal')
      return typedSql(value.type.scale === 0 ? value.type : roundedDecimalType(value.type, 0), `${name}($0)`, value);
    const overflow =
      call.mode === 'legacy'
        ? cast(value, types.bigint, call.session)
        : failure('ARITHMETIC_OVERFLOW', 'A value is too large for BIGINT. Cast it to a decimal first.');
    return typedSql(
      types.bigint,
      `CASE WHEN isnan($0) THEN 0 WHEN $0 >= ${2 ** 63}e0 OR $0 < -${2 ** 63}e0 THEN $1 ELSE CAST(${name}($0) AS BIGINT) END`,
      value,
      overflow,
    );
  };
  const display = ([value, places]: readonly Typed[], _: Typed, call: Call): string =>
    places
      ? `${call.name}(${value.name}, ${places.name})`
      : `${call.name === 'ceiling' ? 'ceiling' : name.toUpperCase()}(${value.name})`;
  return define('any any?', build, { display, folds: at(1), followsAnsi: true });
}

function widthBucket(value: number, from: number, to: number, count: bigint): Raw {
  if (
    count <= 0n ||
    count === 2n ** 63n - 1n ||
    Number.isNaN(value) ||
    from === to ||
    !Number.isFinite(from) ||
    !Number.isFinite(to)
  )
    return null;
  const [isBefore, isAfter] = from < to ? [value < from, value >= to] : [value > from, value <= to];
  if (isBefore || isAfter) return isBefore ? 0n : count + 1n;
  const position = (Number(count) * Math.abs(value - from)) / Math.abs(to - from);
  return BigInt.asIntN(64, (position >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(position || 0))) + 1n);
}

function bucket([value, from, to, count]: Typed[], call: Call): Typed {
  const odd = [from, to].find(
    ({ type }) =>
      isAnsiInterval(type) !== isAnsiInterval(value.type) || (isAnsiInterval(type) && type.kind !== value.type.kind),
  );
  if (odd) throw wrongType(call, odd, `bounds like ${value.name}`);
  const run = (...args: bigint[]): Raw => widthBucket(Number(args[0]), Number(args[1]), Number(args[2]), args[3]);
  return compute(call, types.bigint, run, value, from, to, count);
}

/** DuckDB hashes 0 to 0, which would make the first value of the seed 0 a plain 0. */
const STREAM_OFFSET = 0x9e3779b9;

/** A number from 0 up to 1. With a seed it follows from the row's position, so it is the same in each run. */
export function randomFraction(seed: Typed | undefined, stream = 0): Typed {
  if (!seed) return sql(types.double, { template: 'random()', volatile: true });
  if (!isLiteral(seed)) throw analysisError('SEED_EXPRESSION_IS_UNFOLDABLE', 'A seed must be a constant.');
  const start = literal(BigInt((constantOf(seed) as number) ?? 0), types.bigint);
  return sql(
    types.double,
    `CAST(hash(xor(hash($0), hash(xor(hash($1), CAST(${stream + STREAM_OFFSET} AS UBIGINT))))) >> 11 AS DOUBLE) / ${2 ** 53}`,
    rowPosition,
    start,
  );
}

function uniform([low, high, seed]: Typed[], call: Call): Typed {
  const decimals = [low, high].filter((bound) => bound.type.kind === 'decimal');
  const isMixed = decimals.length === 1 && [low, high].some((bound) => isIntegral(bound.type));
  const type = isMixed ? decimals[0].type : widerType(low.type, high.type, { mode: 'legacy' })!;
  if (seed && !isLiteral(seed)) throw mismatch('NON_FOLDABLE_INPUT', 'The seed of uniform must be a constant.');
  const [from, to] = [low, high].map((bound) => cast(bound, types.double, call.session));
  return cast(sql(types.double, '$0 + ($1 - $0) * $2', from, to, randomFraction(seed)), type, call.session);
}

function convertBase(mode: Mode, text: string, from: number, to: number): Raw {
  const trimmed = text.replace(/^ +| +$/g, '');
  if (from < 2 || from > 36 || Math.abs(to) < 2 || Math.abs(to) > 36 || trimmed === '') return null;
  const isNegative = trimmed.startsWith('-');
  let value = 0n;
  for (const character of trimmed.slice(Number(isNegative))) {
    const digit = parseInt(character, from);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(from) + BigInt(digit);
    if (value >> 64n && mode === 'legacy') value = 2n ** 64n - 1n;
    if (value >> 64n) throw executionError('ARITHMETIC_OVERFLOW', `${trimmed} has more than 64 bits.`);
  }
  const isLarge = value >> 63n > 0n;
  if (to > 0) return (isNegative ? BigInt.asUintN(64, isLarge ? -1n : -value) : value).toString(to).toUpperCase();
  return (isNegative || isLarge ? '-' : '') + (isLarge ? 2n ** 64n - value : value).toString(-to).toUpperCase();
}

const BUCKETED = 'double|months|duration';
const SEED = 'seed?';

export const table: FunctionTable = {
  ...all(
    { display: capitals },
    {
      sqrt: within('$0 >= 0', 'sqrt($0)'),
      sin: within('isfinite($0)', 'sin($0)'),
      cos: within('isfinite($0)', 'cos($0)'),
      tan: within('isfinite($0)', 'tan($0)'),
      cot: within('isfinite($0)', '1 / tan($0)'),
      sec: within('isfinite($0)', '1 / cos($0)'),
      csc: within('isfinite($0)', '1 / sin($0)'),
      asin: within('abs($0) <= 1', 'asin($0)'),
      acos: within('abs($0) <= 1', 'acos($0)'),
      acosh: within('$0 >= 1', 'acosh($0)'),
      atanh: within('abs($0) <= 1', 'CASE WHEN abs($0) = 1 THEN $0 / 0 ELSE atanh($0) END'),
      ...Object.fromEntries(
        'cbrt exp atan sinh cosh tanh asinh degrees radians'.split(' ').map((name) => [name, ofDouble(`${name}($0)`)]),
      ),
      ...Object.fromEntries(
        ['ln', 'log2', 'log10'].map((name) => [name, ofDouble(`CASE WHEN $0 > 0 THEN ${name}($0) END`)]),
      ),
      log1p: javascript('double', 'double', (value: number) => (value <= -1 ? null : Math.log1p(value))),
      expm1: javascript('double', 'double', Math.expm1),
      hypot: javascript('double double', 'double', Math.hypot),
      atan2: native('double double', 'double', 'atan2($0 + 0, $1 + 0)'),
      'pow power': native(
        'double double',
        'double',
        `CASE WHEN abs($0) = 1 AND NOT isfinite($1) THEN ${NAN} ELSE pow($0, $1) END`,
      ),
      'sign signum': native(
        'double|months|duration',
        'double',
        'CASE WHEN $0 = 0 OR isnan($0) THEN CAST($0 AS DOUBLE) ELSE sign($0) END',
      ),
      pi: native('', 'double', 'pi()', { nulls: 'never' }),
      e: native('', 'double', `'${Math.E}'`, { nulls: 'never' }),
    },
  ),
  log: define(
    'double double?',
    (args) =>
      sql(
        types.double,
        args.length === 1 ? 'CASE WHEN $0 > 0 THEN ln($0) END' : 'CASE WHEN $0 > 0 AND $1 > 0 THEN ln($1) / ln($0) END',
        ...args,
      ),
    { display: ([first, second]) => (second ? `LOG(${first.name}, ${second.name})` : `LOG(E(), ${first.name})`) },
  ),
  rint: ofDouble('CASE WHEN abs($0 % 1) = 0.5 THEN 2 * round($0 / 2) ELSE round($0) END'),
  round: define('numeric !int=0', round('halfUp'), { followsAnsi: true }),
  bround: define('numeric !int=0', round('halfEven'), { followsAnsi: true }),
  'ceil ceiling': toWhole('ceil'),
  floor: toWhole('floor'),
  factorial: native('int', 'bigint', 'CASE WHEN $0 BETWEEN 0 AND 20 THEN factorial($0) END'),
  width_bucket: define(`${BUCKETED} ${BUCKETED} ${BUCKETED} bigint`, bucket),
  conv: define(
    'string int int',
    (args, call) => compute(call, types.string, convertBase.bind(null, call.mode), ...args),
    { followsAnsi: true },
  ),
  'rand random': define(SEED, ([seed]) => randomFraction(seed), {
    nulls: 'never',
    folds: at(0),
    display: (args) => `rand(${args[0]?.name ?? ''})`,
  }),
  randn: define(
    SEED,
    ([seed]) =>
      sql(types.double, 'sqrt(-2 * ln(1 - $0)) * cos(2 * pi() * $1)', randomFraction(seed), randomFraction(seed, 1)),
    { nulls: 'never', folds: at(0) },
  ),
  uniform: define(`!onlyNumeric !onlyNumeric ${SEED}`, uniform, { folds: at(2) }),
};
