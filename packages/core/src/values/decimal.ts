const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i;

/** The digits of an exact decimal value, which has as many decimals as its scale. */
export function decimalToUnscaled(text: string): bigint {
  return BigInt(text.replace('.', ''));
}

export function decimalFromUnscaled(unscaled: bigint, scale: number): string {
  if (scale === 0) return unscaled.toString();
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** A number's text with exactly `scale` decimals. Undefined if it is no number, or if a digit would be lost. */
export function fitDecimal(text: string, precision: number, scale: number): string | undefined {
  const [, sign, whole = '', fraction = '', exponent = 0] = NUMBER.exec(text) ?? [];
  if (whole === '' && fraction === '') return undefined;
  const digits = BigInt(whole + fraction);
  const shift = scale - fraction.length + Number(exponent);
  const factor = 10n ** BigInt(Math.abs(shift));
  if (shift < 0 && digits % factor !== 0n) return undefined;
  const unscaled = shift < 0 ? digits / factor : digits * factor;
  if (unscaled >= 10n ** BigInt(precision)) return undefined;
  return decimalFromUnscaled(sign === '-' ? -unscaled : unscaled, scale);
}
