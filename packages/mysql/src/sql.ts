import { InvalidValueError, UnsupportedFeatureError, type StructField, type Value } from '@sparkly/core';
import { dayTimeToMicros, decimalFromUnscaled, jsonEncoder, quoteIdentifier, toBuffer } from '@sparkly/core/spi';

/** MySQL quotes names as Spark does. */
export const quoteName = quoteIdentifier;

/** Text as a literal that means the same in every `sql_mode`. */
export function quoteText(text: string): string {
  if (!/[\\\0']/.test(text)) return `'${text}'`;
  return /[\\\0]/.test(text) ? `_utf8mb4 X'${Buffer.from(text).toString('hex')}'` : `'${text.replaceAll("'", "''")}'`;
}

function timeOfDuration(duration: string): string {
  const micros = dayTimeToMicros(duration);
  const size = micros < 0n ? -micros : micros;
  const minutes = size / 60_000_000n;
  return `'${micros < 0n ? '-' : ''}${minutes / 60n}:${minutes % 60n}:${decimalFromUnscaled(size % 60_000_000n, 6)}'`;
}

/** Writes a column's values, which are not null, as SQL. */
export function literalWriter({ name, dataType }: StructField): (value: Value) => string {
  const refuse = (value: Value, reason: string): never => {
    throw new InvalidValueError(`The column \`${name}\` holds ${value}, but MySQL stores ${reason}.`);
  };
  const dated = (text: string): string => (/^\d/.test(text) ? `'${text}'` : refuse(text, 'only the years 0 to 9999'));
  switch (dataType.kind) {
    case 'string':
      return (value) => quoteText(value as string);
    case 'float':
    case 'double':
      return (value) =>
        Number.isFinite(value) ? (value as number).toExponential() : refuse(value, 'only finite numbers');
    case 'binary':
      return (value) => `X'${toBuffer(value as Uint8Array).toString('hex')}'`;
    case 'date':
    case 'timestamp_ntz':
      return (value) => dated(value as string);
    case 'timestamp':
      return (value) => dated((value as Date).toISOString().slice(0, -1));
    case 'interval_day_time':
      return (value) => timeOfDuration(value as string);
    case 'array':
    case 'map':
    case 'struct': {
      const encode = jsonEncoder(dataType);
      return (value) => quoteText(encode(value));
    }
    case 'interval':
    case 'interval_year_month':
    case 'opaque':
      throw new UnsupportedFeatureError(
        `MySQL has no type for the column \`${name}\` (${dataType.simpleString()}). Cast it to string.`,
      );
    default:
      return String;
  }
}
