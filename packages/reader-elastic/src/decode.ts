import { InvalidValueError, toJson, type DataType, type StructField } from '@sparkly/core';
import {
  fitDecimal,
  isRecord,
  jsonDecoder,
  LongNumber,
  ntzFromMicros,
  parseJson,
  setField,
  showValue,
  timestampToMicros,
} from '@sparkly/core/spi';
import { dateCodec, DEFAULT_FORMAT } from './dates';
import { fieldAt, isDate, isPoint, isWhole, memberOf, typeOf, type Field } from './mapping';

type Decoder = (json: unknown) => unknown;

const FROM_INSTANT: Partial<Record<DataType['kind'], (date: Date) => unknown>> = {
  timestamp: (date) => date,
  timestamp_ntz: (date) => ntzFromMicros(timestampToMicros(date)),
  date: (date) =>
    timestampToMicros(date) % 86_400_000_000n === 0n ? date.toISOString().split('T')[0] : date.toISOString(),
};

function dateDecoder(path: string, type: DataType, field: Field | undefined): Decoder {
  const formats = new Set(field?.mappings.filter(isDate).map(({ format }) => format ?? DEFAULT_FORMAT));
  // A `date` has milliseconds, so more digits in its source are no part of its value. Those of a `date_nanos` are.
  const hasNanos = field?.mappings.some((mapping) => typeOf(mapping) === 'date_nanos');
  const codecs = (formats.size > 0 ? [...formats] : [DEFAULT_FORMAT]).map((format) => dateCodec(format, !hasNanos));
  const finish = FROM_INSTANT[type.kind] as (date: Date) => unknown;
  return (json) => {
    // Indices with different formats must not give one text two meanings.
    const [date, ...others] = codecs.flatMap((codec) => codec?.parse(json) ?? []);
    if (date && others.every((other) => other.toISOString() === date.toISOString())) return finish(date);
    throw new InvalidValueError(
      `The field \`${path}\` holds ${showValue(json)}, which does not fit exactly in ${type.kind}. Give a schema that reads it as string.`,
    );
  };
}

/** The server accepts a number or a boolean as text, and keeps it so in the source. */
function coerced(type: DataType, text: string): unknown {
  if (type.kind === 'boolean') return text === 'true' || (text === 'false' || text === '' ? false : text);
  if (text === '') return null;
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return text;
  return type.kind === 'bigint' || type.kind === 'decimal' ? new LongNumber(text) : Number(text);
}

/** Reads one member of an object. */
export function memberDecoder(
  parent: Field | undefined,
  { name, dataType }: StructField,
  path = name,
): (object: Record<string, unknown>) => unknown {
  const field = fieldAt(parent, name);
  const decode = decoderOf(path, dataType, field);
  const mayBeDotted = ['struct', 'map', 'array'].includes(dataType.kind) || (field?.children.size ?? 0) > 0;
  if (!name.includes('.')) return (object) => decode(memberOf(object, name, mayBeDotted));
  const descend = (value: unknown, step: string): unknown =>
    Array.isArray(value)
      ? value.flatMap((item) => descend(item, step) ?? [])
      : isRecord(value)
        ? memberOf(value, step, true)
        : undefined;
  return (object) => decode(name.split('.').reduce(descend, object));
}

function singleDecoder(path: string, type: DataType, field: Field | undefined): Decoder {
  if (type.kind in FROM_INSTANT) return dateDecoder(path, type, field);
  if (type.kind === 'struct') {
    const members = type.fields.map((member) => ({
      name: member.name,
      decode: memberDecoder(field, member, `${path}.${member.name}`),
    }));
    return (json) => {
      if (!isRecord(json)) return json;
      const row = {};
      for (const { name, decode } of members) setField(row, name, decode(json));
      return row;
    };
  }
  const decode = jsonDecoder(type);
  const isCoerced = /int$|^(float|double|decimal|boolean)$/.test(type.kind);
  if (!isCoerced) return decode;
  const check = field?.mappings.some(isWhole) ? wholeFieldCheck(path, type) : undefined;
  return (json) => {
    const value = typeof json === 'string' ? coerced(type, json) : json;
    if (check && !Number.isSafeInteger(value)) check(value);
    return decode(value);
  };
}

/** The source of a field for whole numbers may hold fractions too, and no one type is sure to hold both. */
function wholeFieldCheck(path: string, { kind }: DataType): (value: unknown) => void {
  return (value) => {
    if (typeof value !== 'number' && !(value instanceof LongNumber)) return;
    const text = toJson(value);
    const whole = fitDecimal(text, 400, 0);
    const isRounded = kind === 'double' && whole !== undefined && BigInt(Number(whole)) !== BigInt(whole);
    if (!isRounded && !(whole === undefined && kind.endsWith('int'))) return;
    throw new InvalidValueError(
      `The field \`${path}\` holds ${text}, which does not fit exactly in ${kind}. Give a schema that reads it as ${isRounded ? '' : 'double, '}decimal or string.`,
    );
  };
}

/** Reads a document's id, which is the text of the value that it was made from. */
export function idDecoder(type: DataType): (id: string) => unknown {
  const decode = decoderOf('_id', type, undefined);
  return ['array', 'map', 'struct'].includes(type.kind) ? (id) => decode(parseJson(id)) : decode;
}

/** Any field may hold one value or several, so one value is taken for an array of one, and the other way round. */
function decoderOf(path: string, type: DataType, field: Field | undefined): Decoder {
  if (type.kind === 'array') {
    const decode = decoderOf(path, type.elementType, field);
    return (json) => (json === null || json === undefined ? null : (Array.isArray(json) ? json : [json]).map(decode));
  }
  const decode = singleDecoder(path, type, field);
  const isOneValue = isPoint(field);
  return (json) => {
    if (!Array.isArray(json) || isOneValue) return json === null || json === undefined ? null : decode(json);
    if (json.length <= 1) return json[0] === null || json[0] === undefined ? null : decode(json[0]);
    throw new InvalidValueError(
      `The field \`${path}\` holds ${json.length} values in one document. Add it to \`arrayFields\`, or make it an array in the schema.`,
    );
  };
}
