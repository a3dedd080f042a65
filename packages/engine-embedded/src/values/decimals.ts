import type { DecimalType } from '@sparkly/core';
import { decimalFromUnscaled } from '@sparkly/core/spi';
import { unsupported, executionError } from '../errors';

/** `unscaled / 10 ** scale`. The scale may be negative. */
export interface Exact {
  readonly unscaled: bigint;
  readonly scale: number;
}

export type Rounding = 'halfUp' | 'halfEven' | 'floor' | 'ceiling' | 'down';

const powers: bigint[] = [];
export const powerOfTen = (exponent: number): bigint => (powers[exponent] ??= 10n ** BigInt(exponent));

export const absolute = (value: bigint): bigint => (value < 0n ? -value : value);

export function divide(dividend: bigint, divisor: bigint, rounding: Rounding = 'halfUp'): bigint {
  const quotient = dividend / divisor;
  const twiceRest = absolute(dividend % divisor) * 2n;
  if (twiceRest === 0n) return quotient;
  const isNegative = dividend < 0n !== divisor < 0n;
  const size = absolute(divisor);
  const movesAway =
    rounding === 'halfUp'
      ? twiceRest >= size
      : rounding === 'halfEven'
        ? twiceRest > size || (twiceRest === size && quotient % 2n !== 0n)
        : rounding === (isNegative ? 'floor' : 'ceiling');
  return movesAway ? quotient + (isNegative ? -1n : 1n) : quotient;
}

/** The unscaled value at another scale. */
export function rescale({ unscaled, scale }: Exact, to: number, rounding?: Rounding): bigint {
  if (to >= scale) return unscaled === 0n ? 0n : unscaled * powerOfTen(to - scale);
  // Past the number's own digits, a larger divisor rounds the same way.
  const dropped = scale - to > 400 ? Math.min(scale - to, String(unscaled).length + 1) : scale - to;
  return divide(unscaled, powerOfTen(dropped), rounding);
}

export function fitDecimal(value: Exact, type: DecimalType, rounding?: Rounding): bigint {
  const unscaled = rescale(value, type.scale, rounding);
  if (absolute(unscaled) < powerOfTen(type.precision)) return unscaled;
  throw executionError(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION',
    `${formatDecimal(value.unscaled, value.scale)} does not fit ${type.simpleString()}. Use a wider type, or try_cast.`,
  );
}

export const formatDecimal = (unscaled: bigint, scale: number): string =>
  scale < 0 ? String(unscaled * powerOfTen(-scale)) : decimalFromUnscaled(unscaled, scale);

/** Java reads the digits of every script. */
export function refuseOtherDigits(text: string): void {
  if (/(?![0-9])\p{Nd}/u.test(text)) throw unsupported('decimals written in digits other than 0 to 9');
}

export function parseExact(text: string): Exact | undefined {
  refuseOtherDigits(text);
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,9}))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  return { unscaled: BigInt(`${sign}${whole}${fraction}`), scale: fraction.length - Number(exponent) };
}

/** A finite number as the digits that it prints as. */
export const exactOf = (value: number): Exact => parseExact(String(value))!;

export const numberOf = ({ unscaled, scale }: Exact): number => Number(`${unscaled}e${-scale}`);

/** Java prints a decimal below a millionth with an exponent. */
export function javaDecimal(unscaled: bigint, scale: number): string {
  const digits = String(absolute(unscaled)).length;
  const exponent = digits - 1 - scale;
  return exponent < -6 ? `${formatDecimal(unscaled, digits - 1)}E${exponent}` : formatDecimal(unscaled, scale);
}
