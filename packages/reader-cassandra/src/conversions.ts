// Exact conversions from the types that other stores give to those that Cassandra's columns are read as.
import type { DataType, Value } from '@sparkly/core';
import { dayTimeToMicros, fitDecimal, floatToText } from '@sparkly/core/spi';

/** Gives a value that the column's own check then takes, or undefined if none is equal to this one. */
type Conversion = (value: never) => unknown;

const wholeOf = (text: string): bigint | undefined => {
  const whole = fitDecimal(text, 38, 0);
  return whole === undefined ? undefined : BigInt(whole);
};

/** A number is kept if the binary one is equal to it, or prints as it. */
function nearest(round: (value: number) => number, print: (value: number) => string): Conversion {
  return (value: number | bigint | string) => {
    const near = round(Number(value));
    if (typeof value === 'number') return Object.is(near, value) || Number(print(near)) === value ? near : undefined;
    if (!Number.isFinite(near)) return undefined;
    if (typeof value === 'bigint') return BigInt(near) === value ? near : undefined;
    return fitDecimal(print(near), 400, 38) === fitDecimal(value, 400, 38) ? near : undefined;
  };
}

const uuidOf = (bytes: Uint8Array): string =>
  Buffer.from(bytes)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

const WHOLE = /^(tinyint|smallint|int|bigint|counter)$/;

/** By the CQL type and the Spark type. A time without a zone needs none: its text is taken as UTC. */
const CONVERSIONS: readonly [target: RegExp, source: RegExp, Conversion][] = [
  [WHOLE, /^decimal$/, wholeOf],
  [WHOLE, /^boolean$/, Number],
  [/^boolean$/, WHOLE, (value: number | bigint) => [false, true][Number(value)]],
  [/^float$/, /^(int|bigint|double|decimal)$/, nearest(Math.fround, floatToText)],
  [/^double$/, /^decimal$/, nearest(Number, String)],
  [/^date$/, /^timestamp_ntz$/, (text: string) => /^(.*)T00:00:00$/.exec(text)?.[1]],
  [/^time$/, /^interval_day_time$/, (text: string) => dayTimeToMicros(text) * 1000n],
  [/^(time)?uuid$/, /^binary$/, uuidOf],
];

export function conversionOf(cqlType: string, { kind }: DataType): ((value: Value) => unknown) | undefined {
  const found = CONVERSIONS.find(([target, source]) => target.test(cqlType) && source.test(kind));
  return found?.[2] as ((value: Value) => unknown) | undefined;
}
