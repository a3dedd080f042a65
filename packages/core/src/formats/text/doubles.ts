/** No double needs more significant digits to be told from its neighbours. */
export const DOUBLE_DIGITS = 17;

const significantDigits = (number: string): string => number.replace(/[eE].*|\D/g, '').replace(/^0+|0+$/g, '');

/**
 * Whether a double keeps all that a number says: printed again, in its shortest form or to as many digits, it has the
 * same ones. So `0.30000000000000004` is a double, and `1.000000000000000001` is not.
 */
export function survivesAsDouble(number: string): boolean {
  if (number.length < 16) return true;
  const [digits, value] = [significantDigits(number), Number(number)];
  // Java does not always print the nearest last digit, but only a float is written with an exponent.
  if (digits.length < 16 || (digits.length <= DOUBLE_DIGITS && /e/i.test(number))) return true;
  if (significantDigits(String(value)) === digits) return true;
  return digits.length <= 100 && significantDigits(value.toExponential(digits.length - 1)) === digits;
}
