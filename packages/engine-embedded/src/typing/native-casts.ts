// The casts that DuckDB can do with Spark's result, for all values or for the ordinary ones.
import { type DataType, DecimalType, types } from '@sparkly/core';
import { storageType } from '../duckdb/storage';
import { onlyIf, sql } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { as, asPart, asText, matching, naming, shortcut, whole } from '../resolved/shortcuts';
import { INTEGER_BITS } from '../values/cast-value';
import { asDecimal, isExact, isFloating, isIntegral, isKind, isNumeric } from './coercion';
import { toInstant } from './local-time';
import type { Session } from './session';

/** One cast to plan. */
interface Request {
  readonly value: Typed;
  readonly to: DataType;
  readonly session: Session;
  /** The cast in JavaScript, which also raises Spark's errors. */
  readonly exact: Typed;
}

type Way = (request: Request) => Typed;

const plainCast = (value: Typed, to: DataType): Typed => sql(to, `CAST($0 AS ${storageType(to)})`, value);
const tryCast = (value: Typed, to: DataType): Typed => sql(to, `TRY_CAST($0 AS ${storageType(to)})`, value);

const native: Way = ({ value, to }) => plainCast(value, to);
const always =
  (template: string): Way =>
  ({ value, to }) =>
    sql(to, template, value);

/** JavaScript gets the values for which this gives null. */
const mostly =
  (quick: Way): Way =>
  (request) =>
    shortcut(request.exact, quick(request));

/** DuckDB's cast where the test holds and the value fits. */
const nativeIf = (holds: string, prepared = '$0'): Way =>
  mostly(({ value, to }) => sql(to, `CASE WHEN ${holds} THEN TRY_CAST(${prepared} AS ${storageType(to)}) END`, value));

const matches = (pattern: string): string => `regexp_full_match($0, '${pattern}')`;

const wholeDigits = (type: DataType): number => asDecimal(type).precision - asDecimal(type).scale;
const bitsOf = (type: DataType): number => INTEGER_BITS[type.kind as keyof typeof INTEGER_BITS];
const numbers = (): typeof import('./quick-numbers') => require('./quick-numbers');

/** Takes a wide decimal through 64 bits where it fits them. */
const narrowFirst =
  (way: Way, digits = 18, narrowWay = way): Way =>
  (request) => {
    const { value, to } = request;
    const { precision, scale } = value.type as DecimalType;
    if (precision <= digits) return narrowWay(request);
    if (scale >= digits) return way(request);
    const narrow = numbers().narrowed(value, digits);
    const quick = tryCast(isIntegral(to) ? asPart`trunc(${narrow})` : narrow, to);
    return naming(value, () => shortcut(whole(way(request)), quick));
  };

function toExact(request: Request): Typed {
  const [from, { to }] = [request.value.type, request];
  if (isIntegral(from) && isIntegral(to) && bitsOf(from) <= bitsOf(to)) return native(request);
  const rounds = asDecimal(from).scale > asDecimal(to).scale;
  const fits = to.kind === 'decimal' && wholeDigits(to) >= wholeDigits(from) + Number(rounds);
  const way = fits ? native : nativeIf('true', isIntegral(to) && rounds ? 'trunc($0)' : '$0');
  return rounds ? narrowFirst(way)(request) : way(request);
}

/** Spark rounds the digits that it would print, not the binary value. */
function floatingToDecimal({ value, to }: Request): Typed {
  const [double, { scale }] = [plainCast(value, types.double), to as DecimalType];
  const printed = as(
    to,
  )`CASE WHEN abs(${double}) BETWEEN 1e-3 AND 1e15 OR ${double} = 0 THEN ${tryCast(plainCast(double, types.string), to)} END`;
  return scale > 10 ? printed : as(to)`coalesce(${tryCast(numbers().roundedDouble(double, scale), to)}, ${printed})`;
}

const DAY = '[0-9]{4}-[0-9]{2}-[0-9]{2}';
const MINUTE = '[ T]([01][0-9]|2[0-3]):[0-5][0-9]';
const SECOND = ':[0-5][0-9](\\.[0-9]{1,9})?';
const OFFSET = '(Z|[+-](0[0-9]|1[0-7])(:?[0-5][0-9])?)';

function textToTimestamp({ value, to, session }: Request): Typed {
  const local = onlyIf(matching(value, `${DAY}(${MINUTE}(${SECOND})?)?`), tryCast(value, types.timestamp_ntz));
  if (to.kind === 'timestamp_ntz') return local;
  return as(
    to,
  )`CASE WHEN ${matching(value, DAY + MINUTE + SECOND + OFFSET)} THEN ${tryCast(value, to)} ELSE ${toInstant(local, session.zone)} END`;
}

/** TRY takes no operand that calls JavaScript, but it takes a lambda's variable. */
export const decodedIfValid = (bytes: Typed): Typed =>
  asText`list_transform([${bytes}], lambda bytes: TRY(decode(bytes)))[1]`;

const viaText: Way = ({ value, to }) => plainCast(plainCast(value, types.string), to);
const TRUTH = `CASE WHEN lower($0) IN ('true', 't', 'yes', 'y', '1') THEN true WHEN lower($0) IN ('false', 'f', 'no', 'n', '0') THEN false END`;

type Rule = readonly [from: (type: DataType) => boolean, to: (type: DataType) => boolean, Way];

/** The first that fits is used. */
const RULES: readonly Rule[] = [
  [isExact, isExact, toExact],
  [isKind('boolean'), (to) => isIntegral(to) || isFloating(to), native],
  [isNumeric, isKind('boolean'), always('$0 <> 0')],
  [(from) => isIntegral(from) || from.kind === 'float', isFloating, native],
  // DuckDB divides by a power of ten, which is exact only while the digits fit a double.
  [isKind('decimal'), isKind('double'), narrowFirst(viaText, 15, native)],
  [isKind('decimal'), isKind('float'), viaText],
  [isKind('double'), isKind('float'), nativeIf('true')],
  [isFloating, isIntegral, nativeIf('isfinite($0)', 'trunc($0)')],
  [isFloating, isKind('decimal'), mostly(floatingToDecimal)],
  [isKind('string'), isIntegral, nativeIf(matches(' *[+-]?[0-9]+ *'))],
  [
    isKind('string'),
    isKind('double'),
    nativeIf(matches(' *[+-]?[0-9]{1,30}(\\.[0-9]{1,30})?([eE][+-]?[0-9]{1,2})? *')),
  ],
  [isKind('string'), isNumeric, nativeIf(matches(' *[+-]?[0-9]{1,18}(\\.[0-9]{1,18})? *'))],
  [isKind('string'), isKind('boolean'), mostly(always(TRUTH))],
  [
    isKind('string'),
    isKind('date'),
    mostly(
      always(
        `CASE WHEN ${matches('[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}')} THEN TRY_CAST($0 AS DATE) WHEN ${matches(`${DAY}[ T].*`)} THEN TRY_CAST(left($0, 10) AS DATE) END`,
      ),
    ),
  ],
  [isKind('string'), isKind('timestamp', 'timestamp_ntz'), mostly(textToTimestamp)],
  [isKind('string'), isKind('binary'), always('encode($0)')],
  [isKind('binary'), isKind('string'), mostly(({ value }) => decodedIfValid(value))],
  [(from) => isIntegral(from) || from.kind === 'boolean', isKind('string'), native],
  [(from) => from.kind === 'decimal' && from.precision > from.scale, isKind('string'), narrowFirst(native)],
  [isFloating, isKind('string'), mostly(({ value }) => numbers().quickFloatingText(value))],
  [isKind('date'), isKind('string'), nativeIf("$0 BETWEEN DATE '0001-01-01' AND DATE '9999-12-31'")],
  [isKind('timestamp_ntz'), isKind('string'), nativeIf("$0 BETWEEN TIMESTAMP '0001-01-01' AND TIMESTAMP '9999-12-31'")],
  [isKind('date', 'timestamp_ntz'), isKind('date', 'timestamp_ntz'), native],
  [isKind('timestamp'), isKind('int', 'bigint'), nativeIf('epoch_us($0) >= 0', 'epoch_us($0) // 1000000')],
  [isKind('timestamp'), isKind('double'), mostly(always('CAST(epoch_us($0) AS DOUBLE) / 1000000'))],
  [
    isIntegral,
    isKind('timestamp'),
    mostly(
      always(
        'CASE WHEN $0 BETWEEN -100000000000 AND 100000000000 THEN make_timestamptz(CAST($0 AS BIGINT) * 1000000) END',
      ),
    ),
  ],
];

export const nativeCast = (request: Request): Typed | undefined =>
  RULES.find(([isFrom, isTo]) => isFrom(request.value.type) && isTo(request.to))?.[2](request);
