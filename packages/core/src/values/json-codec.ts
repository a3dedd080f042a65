import { type DataType, isVariant, type MapType, type StructType } from '../types/data-types';
import { dateFromDays, dateToDays, ntzFromMicros, ntzToMicros, timestampFromMicros } from './datetime';
import { fitDecimal } from './decimal';
import { keyFromText } from './map-keys';
import { fieldReader, isRecord, setField } from './objects';
import { keepingDigits, LongNumber, parseJson } from './parse-json';
import { asJsonKey, numberToJson, toJson } from './to-json';
import type { Row, Value } from './value';

export interface JsonOptions {
  /** `epochSeconds` writes dates and timestamps as whole seconds since 1970. The default is `iso`. */
  readonly timestampFormat?: 'iso' | 'epochSeconds';
  /** Leaves out the null fields of the outermost struct. */
  readonly omitNulls?: boolean;
}

type Encoder = (value: Value) => string;
type Decoder = (json: unknown) => unknown;

const SECONDS_PER_DAY = 86_400;
const BASE64 = /^[A-Za-z0-9+/_-]*={0,2}$/;

const EPOCH_ENCODERS: Partial<Record<DataType['kind'], Encoder>> = {
  date: (value) => String(dateToDays(value as string) * SECONDS_PER_DAY),
  timestamp: (value) => String(Math.floor((value as Date).getTime() / 1000)),
  timestamp_ntz: (value) => String(ntzToMicros((value as string).replace(/\.\d+$/, '')) / 1_000_000n),
};

const EPOCH_DECODERS: Partial<Record<DataType['kind'], (seconds: number) => unknown>> = {
  date: (seconds) => (seconds % SECONDS_PER_DAY === 0 ? dateFromDays(seconds / SECONDS_PER_DAY) : seconds),
  timestamp: (seconds) => timestampFromMicros(BigInt(Math.round(seconds * 1e6))),
  timestamp_ntz: (seconds) => ntzFromMicros(BigInt(Math.round(seconds * 1e6))),
};

/** The shortest text that gives the same 32-bit float. */
export function floatToText(value: number): string {
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function structEncoder({ fields }: StructType, options: JsonOptions): Encoder {
  const members = fields.map(({ name, dataType }) => ({
    name,
    label: `${JSON.stringify(name)}:`,
    encode: jsonEncoder(dataType, { ...options, omitNulls: false }),
  }));
  return (row) => {
    let text = '';
    for (const { name, label, encode } of members) {
      const value = (row as Row)[name];
      if (value !== null || !options.omitNulls) text += (text === '' ? label : `,${label}`) + encode(value);
    }
    return `{${text}}`;
  };
}

function encoderOf(type: DataType, options: JsonOptions): Encoder {
  if (isVariant(type)) return (json) => json as string;
  switch (type.kind) {
    case 'string':
      return JSON.stringify;
    case 'decimal':
      return (value) => value as string;
    case 'float':
      return (value) => (Number.isFinite(value) && value !== 0 ? floatToText : numberToJson)(value as number);
    case 'array': {
      const encode = jsonEncoder(type.elementType, options);
      return (value) => `[${(value as Value[]).map(encode).join(',')}]`;
    }
    case 'map': {
      const [key, item] = [type.keyType, type.valueType].map((part) => jsonEncoder(part, options));
      return (map) =>
        `{${Array.from(map as Map<Value, Value>, ([k, v]) => `${asJsonKey(key(k))}:${item(v)}`).join(',')}}`;
    }
    case 'struct':
      return structEncoder(type, options);
    default:
      return (options.timestampFormat === 'epochSeconds' && EPOCH_ENCODERS[type.kind]) || toJson;
  }
}

/** Like `toJson`, for exact values of one type. Knowing the type, it writes a decimal as a number token. */
export function jsonEncoder(type: DataType, options: JsonOptions = {}): (value: Value) => string {
  const encode = encoderOf(type, options);
  return (value) => (value === null ? 'null' : encode(value));
}

function mapDecoder({ keyType, valueType }: MapType, options: JsonOptions): Decoder {
  const [key, item] = [keyType, valueType].map((part) => jsonDecoder(part, options));
  const nested = ['array', 'map', 'struct'].includes(keyType.kind);
  const keyOf = (text: string): unknown =>
    nested || (keyType.kind in EPOCH_DECODERS && /^-?\d+$/.test(text)) ? parseJson(text) : keyFromText(text, keyType);
  return (json) => (isRecord(json) ? new Map(Object.entries(json).map(([k, v]) => [key(keyOf(k)), item(v)])) : json);
}

function structDecoder({ fields }: StructType, options: JsonOptions): Decoder {
  const members = fields.map(({ name, dataType }) => ({
    name,
    read: fieldReader(name),
    decode: jsonDecoder(dataType, options),
  }));
  return (json) => {
    if (!isRecord(json)) return Array.isArray(json) ? toJson(json) : json;
    const row = {};
    for (const { name, read, decode } of members) setField(row, name, decode(read(json)));
    return row;
  };
}

function decodeFloat(json: unknown): unknown {
  if (json instanceof LongNumber) return Number(json.text);
  return json === 'NaN' || json === 'Infinity' || json === '-Infinity' ? Number(json) : json;
}

function decodeLong(json: unknown): unknown {
  const whole = json instanceof LongNumber ? fitDecimal(json.text, 38, 0) : undefined;
  return whole === undefined ? json : BigInt(whole);
}

/** As in Spark, a string column takes any other JSON as its text. */
function decodeText(json: unknown): unknown {
  if (typeof json === 'string' || json === null || json === undefined) return json;
  return toJson(json);
}

/**
 * The inverse of `jsonEncoder`, for what `parseJson` gives. Fields that the type lacks are left out. What does not
 * fit is passed on, so that the check of the column reports it with its path.
 */
export function jsonDecoder(type: DataType, options: JsonOptions = {}): (json: unknown) => unknown {
  if (isVariant(type)) return (json) => (json === null || json === undefined ? json : toJson(json));
  switch (type.kind) {
    case 'string':
      return decodeText;
    case 'bigint':
      return decodeLong;
    case 'float':
    case 'double':
      return decodeFloat;
    case 'decimal':
      return (json) => (json instanceof LongNumber ? json.text : json);
    case 'binary':
      return (json) => (typeof json === 'string' && BASE64.test(json) ? Buffer.from(json, 'base64') : json);
    case 'array': {
      const decode = jsonDecoder(type.elementType, options);
      return (json) => (Array.isArray(json) ? json.map(decode) : json);
    }
    case 'map':
      return mapDecoder(type, options);
    case 'struct':
      return structDecoder(type, options);
    default: {
      const fromEpoch = options.timestampFormat === 'epochSeconds' && EPOCH_DECODERS[type.kind];
      return (json) => (fromEpoch && typeof json === 'number' ? fromEpoch(json) : json);
    }
  }
}

const neverLoses = (): boolean => false;

/** Whether `JSON.parse` may have rounded something that the type would keep. A struct may also come as an array of them. */
function lossDetector(type: DataType): (json: unknown) => boolean {
  const isText = (json: unknown): boolean => typeof json === 'string' || json === null || json === undefined;
  if (type.kind === 'bigint') return (json) => !Number.isSafeInteger(json) && !isText(json);
  if (type.kind === 'string' || type.kind === 'decimal' || type.kind === 'map' || isVariant(type))
    return (json) => !isText(json);
  if (type.kind === 'array') {
    const detect = lossDetector(type.elementType);
    return (json) => Array.isArray(json) && json.some(detect);
  }
  if (type.kind !== 'struct') return neverLoses;
  const members = type.fields
    .map(({ name, dataType }) => ({ name, detect: lossDetector(dataType) }))
    .filter(({ detect }) => detect !== neverLoses);
  const inRow = (json: unknown): boolean =>
    Array.isArray(json)
      ? json.some(inRow)
      : json !== null && members.some(({ name, detect }) => detect((json as Row | undefined)?.[name]));
  return inRow;
}

/** `parseJson` for values of one type. It is faster, since it looks for long numbers only where the type could keep one. */
export function jsonParser(type: DataType): (text: string) => unknown {
  const mayHaveLost = lossDetector(type);
  return (text) => {
    const json: unknown = JSON.parse(text);
    return mayHaveLost(json) ? keepingDigits(text, json) : json;
  };
}
