import type { DataType } from '../types/data-types';
import { floatToText } from '../values/json-codec';
import type { Value } from '../values/value';

const NUMBER = /^\s*([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?\s*$/i;

/** One spelling for each number, so that equal numbers have equal text. Undefined for text that is no number. */
export function canonicalNumber(text: string): string | undefined {
  const [match, sign, whole, fraction, exponent = 0] = NUMBER.exec(text) ?? [];
  if (match === undefined) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  let length = digits.length;
  while (digits[length - 1] === '0') length--;
  if (length === 0) return '0';
  const power = Number(exponent) - fraction.length + digits.length - length;
  return `${sign === '-' ? '-' : ''}${digits.slice(0, length)}e${power}`;
}

/** Gives the number that a value stands for, as text. Undefined for a type that holds no numbers. */
export function numberText({ kind }: DataType): ((value: Value) => string) | undefined {
  if (kind === 'boolean') return (value) => String(Number(value));
  if (kind === 'string')
    return (value) =>
      (value as string)
        .trim()
        .replace(/^true$/i, '1')
        .replace(/^false$/i, '0');
  if (kind === 'decimal' || kind.endsWith('int')) return String;
  if (kind !== 'float' && kind !== 'double') return undefined;
  const shortest = kind === 'float' ? floatToText : String;
  return (value) => (Number.isInteger(value) ? String(BigInt(value as number)) : shortest(value as number));
}

/** The double, or the float, that reads back as this number. Undefined if there is none. */
export function exactFloat(text: string, isSingle: boolean): number | undefined {
  const stored = isSingle ? Math.fround(Number(text)) : Number(text);
  if (!Number.isFinite(stored)) return undefined;
  const shortest = isSingle ? floatToText(stored) : String(stored);
  if (shortest === text && !Number.isInteger(stored)) return stored;
  // Digits without a point are a whole number, which must be kept to the last one.
  const forms = /^[+-]?\d+$/.test(text) ? [String(BigInt(stored))] : [shortest, String(stored)];
  const wanted = canonicalNumber(text);
  return forms.some((form) => canonicalNumber(form) === wanted) ? stored : undefined;
}
