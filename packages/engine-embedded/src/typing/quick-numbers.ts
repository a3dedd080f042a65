// Shortcuts for numbers. DuckDB divides its 128-bit decimals a bit at a time, which takes a microsecond, so they stay in 64 bits.
import { DecimalType, types } from '@sparkly/core';
import { storageType } from '../duckdb/storage';
import { literal, onlyIf, sql } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { as, asDouble, asLong, asPart, asTest, asText, naming } from '../resolved/shortcuts';
import { powerOfTen } from '../values/decimals';

/** DuckDB's decimals of up to this many digits are 64-bit. */
export const QUICK_DIGITS = 18;
/** A double holds this many digits, with room for a few roundings. */
export const DOUBLE_DIGITS = 14;

export const doubleOf = (value: number): Typed => literal(value, types.double);

/** Moves the point. A negative power of ten is no exact double, so that way is a division. */
const shifted = (value: Typed, places: number): Typed =>
  places < 0 ? asDouble`${value} / ${doubleOf(10 ** -places)}` : asDouble`${value} * ${doubleOf(10 ** places)}`;

/** The same decimal in at most so many digits, or null if it has more. */
export function narrowed(value: Typed, digits = QUICK_DIGITS): Typed {
  const { precision, scale } = value.type as DecimalType;
  if (precision <= digits) return value;
  const type = new DecimalType(QUICK_DIGITS, scale);
  const [least, most] = [1n - powerOfTen(digits), powerOfTen(digits) - 1n].map((bound) => literal(bound, type));
  return sql(type, `CASE WHEN $0 BETWEEN $1 AND $2 THEN CAST($0 AS ${storageType(type)}) END`, value, least, most);
}

/**
 * A double in whole units of its last kept digit, as a double, or null if that is unsure. Spark rounds the digits that it
 * would print. Away from a tie the binary value gives the same answer, and a tie prints with just one more digit.
 */
function roundedUnits(value: Typed, digits: number, rounding: 'halfUp' | 'halfEven' = 'halfUp'): Typed {
  const [scaled, finer] = [digits, digits + 1].map((places) => shifted(value, places));
  const atTie =
    rounding === 'halfUp' ? asDouble`round(round(${finer}) / 10)` : asDouble`2 * round(round(${finer}) / 20)`;
  return asDouble`CASE WHEN abs(${digits < 0 ? value : scaled}) >= 1e13 THEN NULL
    WHEN 0.5 - abs(${scaled} - round(${scaled})) > abs(${scaled}) * 1e-15 THEN round(${scaled})
    WHEN ${shifted(asDouble`round(${finer})`, -digits - 1)} = ${value} THEN ${atTie} END`;
}

/** The same, as the double nearest to the rounded number. A negative one that rounds to zero keeps its sign. */
export const roundedDouble = (...[value, digits, rounding]: Parameters<typeof roundedUnits>): Typed =>
  shifted(roundedUnits(value, digits, rounding), -digits);

/** A float or a double as Java prints it. DuckDB has the same digits, but uses an exponent at other sizes. */
export function quickFloatingText(value: Typed): Typed {
  const [least, most] = value.type.kind === 'float' ? [1e-30, 1e30] : [1e-300, 1e300];
  const size = asDouble`abs(CAST(${value} AS DOUBLE))`;
  const withExponent = naming(asText`CAST(abs(${value}) AS VARCHAR)`, (shown) => {
    const digits = asText`trim(replace(split_part(${shown}, 'e', 1), '.', ''), '0')`;
    const exponent = asLong`CASE WHEN contains(${shown}, 'e') THEN CAST(split_part(${shown}, 'e', 2) AS BIGINT)
      WHEN ${size} < 1 THEN strlen(ltrim(${shown}, '0.')) - strlen(${shown}) + 1 ELSE instr(${shown}, '.') - 2 END`;
    return naming(
      digits,
      () => asText`concat(CASE WHEN ${value} < 0 THEN '-' END, ${digits}[1], '.',
      CASE WHEN strlen(${digits}) = 1 THEN '0' ELSE ${digits}[2:] END, 'E', ${exponent})`,
    );
  });
  const shown = asText`CASE WHEN ${size} >= 1e-3 AND ${size} < 1e7 OR ${value} = 0 THEN CAST(${value} AS VARCHAR)
    WHEN ${size} BETWEEN ${doubleOf(least)} AND ${doubleOf(most)} THEN ${withExponent} END`;
  if (value.type.kind === 'double') return shown;
  // Where its quick method gives up on a float, DuckDB prints the digits of the double.
  const own = asText`CAST(${value} AS VARCHAR)`;
  return onlyIf(
    naming(own, () => asTest`strlen(${own}) < 8 OR ${own} <> CAST(CAST(${value} AS DOUBLE) AS VARCHAR)`),
    shown,
  );
}

/** A whole number of units of 10 to the given power, as a decimal. */
function inUnits(count: Typed, exponent: number): Typed {
  const scale = Math.max(-exponent, 0);
  const unit = literal(powerOfTen(exponent + scale), new DecimalType(exponent > 0 ? 38 : scale + 1, scale));
  return asPart`CAST(${count} AS DECIMAL(18,0)) * ${unit}`;
}

/** One step of a long division brings down this many digits, so a divisor may have as many. */
const STEP_DIGITS = 9;

/** A quotient rounded half up, by long division in 64 bits. It is null for a large operand or a zero divisor. */
export function quickQuotient(left: Typed, right: Typed, type: DecimalType): Typed | undefined {
  const [from, by] = [left.type, right.type] as DecimalType[];
  const shift = type.scale - from.scale + by.scale;
  if (shift < 0 || from.scale > DOUBLE_DIGITS || by.scale > STEP_DIGITS || type.scale > 36) return undefined;
  const unscaled = (value: Typed, digits: number): Typed =>
    asLong`CAST(CAST(${narrowed(value, digits)} AS DOUBLE) * ${doubleOf(10 ** (value.type as DecimalType).scale)} AS BIGINT)`;
  const [dividend, divisor] = [unscaled(left, DOUBLE_DIGITS), asLong`nullif(${unscaled(right, STEP_DIGITS)}, 0)`];
  const fitted = (value: Typed): Typed => sql(type, `TRY_CAST($0 AS ${storageType(type)})`, value);
  const lastStep = (rest: Typed, digits: number): Typed =>
    asLong`(${rest} * ${2n * powerOfTen(digits)} + sign(${rest}) * abs(${divisor})) // (2 * ${divisor})`;

  let total = fitted(inUnits(asLong`${dividend} // ${divisor}`, shift - type.scale));
  let rest = asLong`${dividend} % ${divisor}`;
  let places = shift;
  for (; places > STEP_DIGITS; places -= STEP_DIGITS) {
    const brought = asLong`${rest} * ${powerOfTen(STEP_DIGITS)}`;
    total = asPart`${total} + ${fitted(inUnits(asLong`${brought} // ${divisor}`, places - STEP_DIGITS - type.scale))}`;
    rest = asLong`${brought} % ${divisor}`;
  }
  const inSteps = fitted(asPart`${total} + ${fitted(inUnits(lastStep(rest, places), -type.scale))}`);
  const quotient =
    shift >= QUICK_DIGITS
      ? inSteps
      : as(
          type,
        )`CASE WHEN abs(${dividend}) < ${powerOfTen(QUICK_DIGITS - shift)} THEN ${fitted(inUnits(lastStep(dividend, shift), -type.scale))} ELSE ${inSteps} END`;
  return naming(dividend, () => naming(divisor, () => quotient));
}
