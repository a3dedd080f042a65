// A time of day is nanoseconds since midnight.
import { executionError } from '../errors';
import { patternParser } from './datetime-parsing';
import { fieldsOf, patternFormatter, tokenize } from './datetime-patterns';
import { trimAll } from './datetime-text';
import { powerOfTen } from './decimals';
import { floorDivide, MICROS } from './calendar';

export const NANOS_OF_DAY = MICROS.day * 1000n;

/** The nanoseconds in the last digit of a time of this precision. */
export const tickOf = (precision: number): bigint => powerOfTen(9 - precision);

export const nanosOfDay = (local: bigint): bigint => (local - floorDivide(local, MICROS.day) * MICROS.day) * 1000n;

const TIME = /^(?:T|(?=\d+:))(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?)?)?\s*([AP]M)?$/i;

/** Reads text as `CAST(text AS TIME(9))` does. */
export function parseTime(text: string): bigint | undefined {
  const match = TIME.exec(trimAll(text));
  if (!match || match[0][0] === 't') return undefined;
  const [written, minute, second] = match.slice(1, 4).map((part) => Number(part ?? 0));
  const half = match[5]?.toUpperCase();
  if ((half ? written < 1 || written > 12 : written > 23) || minute > 59 || second > 59) return undefined;
  const hour = half ? (written % 12) + (half === 'PM' ? 12 : 0) : written;
  return BigInt(((hour * 60 + minute) * 60 + second) * 1e9 + Number((match[4] ?? '').slice(0, 9).padEnd(9, '0')));
}

/** Reads a time by a pattern. It gives undefined for text that does not match. */
export function timeParser(pattern?: string): (text: string) => bigint | undefined {
  if (pattern === undefined) return parseTime;
  const parse = patternParser(pattern);
  return (text) => {
    const parsed = parse(text);
    return parsed && nanosOfDay(parsed.local) + BigInt(parsed.nanos);
  };
}

export function timeFormatter(pattern: string): (nanos: bigint) => string {
  const other = fieldsOf(tokenize(pattern)).find(({ letter }) => !'ahHkKmsS'.includes(letter));
  if (other) {
    throw executionError(
      'INVALID_PARAMETER_VALUE.PATTERN',
      `A time of day has no '${other.letter}', which the pattern '${pattern}' asks for.`,
    );
  }
  const format = patternFormatter(pattern);
  return (nanos) => format(nanos / 1000n, Number(nanos % 1000n));
}
