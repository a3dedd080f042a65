function shortestDigits(value: number, isFloat: boolean): string {
  const fewest = value.toExponential();
  if (!isFloat) return fewest.includes('.') ? fewest : value.toExponential(1);
  for (let digits = 1; ; digits++) {
    const text = value.toExponential(digits);
    if (Math.fround(Number(text)) === value) return text;
  }
}

/** A float or a double as Java prints it. */
export function floatingText(value: number, isFloat = false): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const digits = shortestDigits(value, isFloat);
  if (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7) return digits.replace(/e\+?/, 'E');
  const plain = String(Number(digits));
  return plain.includes('.') ? plain : `${plain}.0`;
}
