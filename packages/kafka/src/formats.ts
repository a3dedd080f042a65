import { isUtf8 } from 'node:buffer';
import { types as is } from 'node:util';
import { InvalidOptionError, MalformedDataError, UdfError, type DataType, type Value } from '@sparkly/core';
import { jsonDecoder, jsonEncoder, jsonParser, messageOf, showValue, toBuffer } from '@sparkly/core/spi';
import type { Range } from './offsets';
import type { Options } from './options';
import type { KafkaRecord } from './record-batch';

export type Side = 'key' | 'value';

const PLAIN_FORMATS: Partial<Record<DataType['kind'], 'bytes' | 'text'>> = { binary: 'bytes', string: 'text' };
/** A zero byte, and the schema's id. */
const REGISTRY_FRAME_BYTES = 5;

function formatOf(side: Side, type: DataType, options: Options): 'bytes' | 'text' | 'json' {
  const natural = PLAIN_FORMATS[type.kind] ?? 'json';
  const format = options[`${side}Format`] ?? natural;
  if (format === 'row' || format === 'json') return 'json';
  if (natural !== 'json') return natural;
  throw new InvalidOptionError(
    `kafka: the ${side} is ${type.simpleString()}, so it cannot be ${format}. Use ${side}Format=json, or cast it.`,
  );
}

/** The user's function, which may be async, if the option is set. */
export function userFunction<Input>(
  options: Options,
  option: `${Side}${'Serializer' | 'Deserializer'}`,
): ((input: Input) => Promise<unknown>) | undefined {
  const given = options[option];
  if (given === undefined) return undefined;
  if (typeof given !== 'function')
    throw new InvalidOptionError(
      `kafka: \`${option}\` takes a function. In a URL, use \`keyFormat\` and \`valueFormat\`.`,
    );
  return async (input) => {
    try {
      return await given(input);
    } catch (cause) {
      throw new UdfError(`kafka: \`${option}\` threw: ${messageOf(cause)}`, { cause });
    }
  };
}

export function textOf(bytes: Buffer): string {
  const text = bytes.toString();
  if (text.includes('\uFFFD') && !isUtf8(bytes)) throw new Error('it is not UTF-8');
  return text;
}

function problemOf(side: Side, bytes: Buffer | null, cause: unknown): string {
  if (cause instanceof UdfError) return messageOf(cause);
  if (bytes && bytes.length >= REGISTRY_FRAME_BYTES && bytes[0] === 0) {
    return `it starts like a schema registry's frame, with the schema id ${bytes.readUInt32BE(1)}. Give a \`${side}Deserializer\`, or read the bytes and decode them from the sixth on, as in from_avro(substring(${side}, 6), schema).`;
  }
  return `${bytes?.length === 0 ? 'it is empty' : messageOf(cause).replace(/\.$/, '')}. To read such records as null, set mode=PERMISSIVE.`;
}

export function unreadable(side: Side, record: KafkaRecord, { topic, partition }: Range, cause: unknown): Error {
  const Class = cause instanceof UdfError ? UdfError : MalformedDataError;
  return new Class(
    `The ${side} at offset ${record.offset} of ${topic}, partition ${partition}, cannot be read: ${problemOf(side, record[side], cause)}`,
    { cause },
  );
}

/** For bytes that are not null. */
export function deserializer(side: Side, type: DataType, options: Options): (bytes: Buffer) => unknown {
  const format = formatOf(side, type, options);
  if (format !== 'json') return format === 'text' ? textOf : (bytes) => bytes;
  const [parse, decode] = [jsonParser(type), jsonDecoder(type, options)];
  return (bytes) => decode(parse(textOf(bytes)));
}

/** Null stays null, which as a value is a tombstone. */
export function serializer(
  side: Side,
  type: DataType,
  options: Options,
): (values: readonly Value[]) => Promise<(Buffer | null)[]> {
  const bytesOf = (encoded: unknown): Buffer | null => {
    if (typeof encoded === 'string') return Buffer.from(encoded);
    if (encoded === null || is.isUint8Array(encoded)) return encoded && toBuffer(encoded);
    throw new UdfError(`kafka: \`${side}Serializer\` must give bytes, text or null, but gave ${showValue(encoded)}.`);
  };
  const own = userFunction<Value>(options, `${side}Serializer`);
  if (own) {
    return async (values) => {
      const all = [];
      for (const value of values) all.push(value === null ? null : bytesOf(await own(value)));
      return all;
    };
  }
  const encode = type.kind !== 'void' && formatOf(side, type, options) === 'json' && jsonEncoder(type, options);
  return async (values) => values.map((value) => bytesOf(encode && value !== null ? encode(value) : value));
}
