import { isUtf8 } from 'node:buffer';
import {
  InvalidOptionError,
  InvalidValueError,
  UnsupportedFeatureError,
  type DataType,
  type Row,
  type StructField,
  type StructType,
  type Value,
} from '@sparkly/core';
import { didYouMean, floatToText, toBuffer } from '@sparkly/core/spi';
import type { Options } from './options';

export function delimiterOf({ keyPrefix, keyDelimiter }: Options): string {
  return keyDelimiter ?? (keyPrefix.endsWith(':') ? ':' : '.');
}

/** What every key of a URL starts with. */
export function keyStart({ keyPrefix, keyDelimiter }: Options): string {
  if (keyPrefix === '' || (keyDelimiter === undefined && keyPrefix.endsWith(':'))) return keyPrefix;
  return keyPrefix + (keyDelimiter ?? '.');
}

/** A number as Java prints it. */
function javaNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
  return (isPlain ? String(value) : value.toExponential()).replace(/^(-?\d+)(?=e|$)/, '$1.0').replace(/e\+?/, 'E');
}

const wallClock = (iso: string): string =>
  iso
    .replace('T', ' ')
    .replace(/(\.\d*?)0*Z?$/, '$1')
    .replace(/\.$/, '');

/** Spark's cast to string, with timestamps in UTC. */
const TO_TEXT: Partial<Record<DataType['kind'], (value: Value) => string>> = {
  ...{ string: String, boolean: String, tinyint: String, smallint: String, int: String, bigint: String },
  ...{ decimal: String, date: String },
  double: (value) => javaNumber(value as number),
  float: (value) => javaNumber(value === 0 ? value : Number(floatToText(value as number))),
  timestamp: (value) => wallClock((value as Date).toISOString()),
  timestamp_ntz: (value) => wallClock(value as string),
  binary: (value) => toBuffer(value as Uint8Array).toString(),
};

export function keyFields(schema: StructType, keyBy: readonly string[]): StructField[] {
  return keyBy.map((name) => {
    const field = schema.fields.find((candidate) => candidate.name === name);
    if (field) return field;
    throw new InvalidOptionError(
      `redis: \`keyBy\` names \`${name}\`, which is not a column.${didYouMean(name, schema.names)}`,
    );
  });
}

/** Gives the parts of a row's key, after the prefix. */
export function keyParts(fields: readonly StructField[]): (row: Row) => string[] {
  const writers = fields.map(({ name, dataType }) => {
    const toText = TO_TEXT[dataType.kind];
    if (!toText)
      throw new UnsupportedFeatureError(
        `redis: the key column \`${name}\` is ${dataType.simpleString()}. Cast it to string.`,
      );
    return (row: Row): string => {
      const value = row[name];
      if (dataType.kind === 'binary' && value !== null && !isUtf8(value as Uint8Array))
        throw new InvalidValueError(
          `redis: the key column \`${name}\` holds bytes that are not UTF-8. Use hex(${name}).`,
        );
      if (value !== null) return toText(value);
      throw new InvalidValueError(
        `redis: the key column \`${name}\` is null in a row. Filter such rows out, or fill the column.`,
      );
    };
  });
  return (row) => writers.map((write) => write(row));
}

/** The JSON value that a key's part stands for. */
export function partAsJson(part: string, { kind }: DataType): unknown {
  if (kind === 'bigint') return /^-?\d+$/.test(part) ? BigInt(part) : part;
  if (kind === 'boolean') return /^(true|false)$/.test(part) ? part === 'true' : part;
  if (kind === 'timestamp') return `${part}Z`;
  if (kind === 'binary') return Buffer.from(part);
  return /int$|float|double/.test(kind) && /^-?\d[\d.E-]*$/.test(part) ? Number(part) : part;
}
