import { DecimalType, types } from '@sparkly/core';
import { MAX_PRECISION } from '@sparkly/core/spi';
import type { Expression, Literal } from '../plan/expression';
import type { Cursor } from './cursor';
import type { Token } from './lexer';
import { stringValue } from './names';
import { call, literal, text } from './nodes';

const INTEGER_SUFFIXES = { Y: ['tinyint', 8], S: ['smallint', 16], L: ['bigint', 64] } as const;
const FLOAT_MAX = 3.4028234663852886e38;

const fits = (value: bigint, bits: number): boolean => BigInt.asIntN(bits, value) === value;

function decimalLiteral(cursor: Cursor, token: Token, sign: string, digits: string): Literal {
  const [mantissa, exponent = '0'] = digits.split('E');
  const [whole, fraction = ''] = mantissa.split('.');
  const shift = fraction.length - Number(exponent);
  const significant = (whole + fraction).replace(/^0+/, '');
  const scale = Math.max(shift, 0);
  const precision = Math.max((significant.length || 1) + scale - shift, scale);
  if (precision > MAX_PRECISION) {
    const message = `This number has ${precision} digits, and a decimal holds ${MAX_PRECISION}. Add D to make it a double.`;
    throw cursor.error('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', message, token);
  }
  const unscaled = (significant && significant + '0'.repeat(scale - shift)).padStart(scale + 1, '0');
  const value = scale ? `${unscaled.slice(0, -scale)}.${unscaled.slice(-scale)}` : unscaled;
  return literal((significant && sign) + value, new DecimalType(precision, scale));
}

/** A number with its minus sign, typed by its suffix and size. */
export function numberLiteral(cursor: Cursor): Literal {
  const token = cursor.peek();
  const sign = cursor.accept('-') ? '-' : '';
  const spelt = cursor.next().text.toUpperCase();
  const suffix = /(?:BD|[YSLFD])?$/.exec(spelt.slice(-2))?.[0] ?? '';
  const digits = spelt.slice(0, spelt.length - suffix.length);
  const outOfRange = (type: string): Error =>
    cursor.error('INVALID_NUMERIC_LITERAL_RANGE', `This number is outside the range of ${type}.`, token);

  if (suffix === 'F' || suffix === 'D' || (!suffix && digits.includes('E'))) {
    const value = Number(sign + digits);
    const type = suffix === 'F' ? types.float : types.double;
    if (Math.abs(value) > (suffix === 'F' ? FLOAT_MAX : Number.MAX_VALUE)) throw outOfRange(type.kind);
    return literal(suffix === 'F' ? Math.fround(value) : value, type);
  }
  if (suffix === 'BD' || digits.includes('.')) return decimalLiteral(cursor, token, sign, digits);
  // Twenty digits are out of every integer's range, and a longer text is slow to convert.
  const value = BigInt(sign + digits.replace(/^0+(?=\d)/, '').slice(0, 20));
  if (suffix) {
    const [kind, bits] = INTEGER_SUFFIXES[suffix as keyof typeof INTEGER_SUFFIXES];
    if (!fits(value, bits)) throw outOfRange(kind);
    return literal(bits === 64 ? value : Number(value), types[kind]);
  }
  if (fits(value, 32)) return literal(Number(value), types.int);
  return fits(value, 64) ? literal(value, types.bigint) : decimalLiteral(cursor, token, sign, digits);
}

const TEMPORAL_LITERALS = ['DATE', 'TIME', 'TIMESTAMP', 'TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'];

/** A word and then a string, as in `DATE '2024-01-31'`. */
export function typedLiteral(cursor: Cursor): Expression {
  const token = cursor.next();
  const value = stringValue(cursor);
  if (TEMPORAL_LITERALS.includes(token.key)) return call('typed_literal', text(token.key.toLowerCase()), text(value));
  if (token.key !== 'X') {
    const known = [...TEMPORAL_LITERALS, 'INTERVAL', 'X'].join(', ');
    throw cursor.error('UNSUPPORTED_TYPED_LITERAL', `${token.text} is not a type of literal. Use ${known}.`, token);
  }
  if (!/^[\da-f]*$/i.test(value)) throw cursor.error('INVALID_TYPED_LITERAL', 'X needs hexadecimal digits.', token);
  return literal(new Uint8Array(Buffer.from(value.length % 2 ? `0${value}` : value, 'hex')), types.binary);
}
