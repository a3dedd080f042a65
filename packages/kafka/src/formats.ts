import { isUtf8 } from 'node:buffer';
import { types as is } from 'node:util';
import { InvalidOptionError, UdfError, type DataType, type Value } from '@sparkly/core';
import { jsonDecoder, jsonEncoder, jsonParser, messageOf, showValue, toBuffer } from '@sparkly/core/spi';
import type { Options } from './options';

export type Side = 'key' | 'value';

const PLAIN_FORMATS: Partial<Record<DataType['kind'], 'bytes' | 'text'>> = { binary: 'bytes', string: 'text' };

function formatOf(side: Side, type: DataType, options: Options): 'bytes' | 'text' | 'json' {
  const natural = PLAIN_FORMATS[type.kind] ?? 'json';
  const format = options[`${side}Format`] ?? natural;
  if (format === 'row' || format === 'json') return 'json';
  if (natural !== 'json') return natural;
  throw new InvalidOptionError(
    `kafka: the ${side} is ${type.simpleString()}, so it cannot be ${format}. Use ${side}Format=json, or cast it.`,
  );
}

function userFunction<Input>(option: string, given: unknown): (input: Input) => unknown {
  if (typeof given !== 'function')
    throw new InvalidOptionError(
      `kafka: \`${option}\` takes a function. In a URL, use \`keyFormat\` and \`valueFormat\`.`,
    );
  return (input) => {
    try {
      return given(input);
    } catch (cause) {
      throw new UdfError(`kafka: \`${option}\` threw: ${messageOf(cause)}`, { cause });
    }
  };
}

function textOf(bytes: Buffer): string {
  const text = bytes.toString();
  if (text.includes('\uFFFD') && !isUtf8(bytes)) throw new Error('it is not UTF-8');
  return text;
}

/** For bytes that are not null. */
export function deserializer(side: Side, type: DataType, options: Options): (bytes: Buffer) => unknown {
  const own = options[`${side}Deserializer`];
  if (own !== undefined) return userFunction(`${side}Deserializer`, own);
  const format = formatOf(side, type, options);
  if (format !== 'json') return format === 'text' ? textOf : (bytes) => bytes;
  const [parse, decode] = [jsonParser(type), jsonDecoder(type, options)];
  return (bytes) => decode(parse(textOf(bytes)));
}

/** Null stays null, which as a value is a tombstone. */
export function serializer(side: Side, type: DataType, options: Options): (value: Value) => Buffer | null {
  const option = `${side}Serializer` as const;
  const own = options[option] === undefined ? undefined : userFunction<Value>(option, options[option]);
  const encode =
    own ?? (type.kind !== 'void' && formatOf(side, type, options) === 'json' ? jsonEncoder(type, options) : undefined);
  return (value) => {
    const encoded = encode && value !== null ? encode(value) : value;
    if (typeof encoded === 'string') return Buffer.from(encoded);
    if (encoded === null || is.isUint8Array(encoded)) return encoded && toBuffer(encoded);
    throw new UdfError(`kafka: \`${option}\` must give bytes, text or null, but gave ${showValue(encoded)}.`);
  };
}
