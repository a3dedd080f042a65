import {
  AnalysisError,
  InvalidValueError,
  toJson,
  type DataType,
  type MapType,
  type Row,
  type StructField,
  type Value,
} from '@sparkly/core';
import { didYouMean, jsonEncoder, parseJson, parseTimestamp, showValue } from '@sparkly/core/spi';
import { dateCodec } from './dates';
import { acceptanceTest, exactnessTest, noteTest, takesKind } from './field-rules';
import { fieldAt, isDate, takesObjects, typeOf, type Field, type FieldMapping } from './mapping';
import { MAPPING_KEY } from './schema';

type Encoder = (value: Value) => string;

export interface EncoderSettings {
  readonly writeNulls: boolean;
  /**
   * What to refuse: only values that would be changed; also the columns whose type the server rejects; or also the
   * values that it rejects.
   */
  readonly refusals: 'inexact' | 'types' | 'all';
  /** The index's most `nested` objects in one document. */
  readonly nestedLimit: number;
}

/** A column, or a member of one, with what the index says about it. */
interface Place {
  readonly path: string;
  readonly field: Field | undefined;
  /** Whether a field that is not mapped would be rejected here. */
  readonly isStrict: boolean;
  readonly refusals: EncoderSettings['refusals'];
  readonly nestedLimit: number;
}

/** A read gives an object as its JSON text. Other text, such as a point's "59.9,10.7", stays text. */
function objectOrText(value: Value): string {
  try {
    if (/^\s*[[{]/.test(value as string)) return toJson(parseJson(value as string));
  } catch {
    // It only began like JSON.
  }
  return JSON.stringify(value);
}

function refuse(path: string, value: Value, mappedAs: string): never {
  throw new InvalidValueError(
    `The column \`${path}\` holds ${showValue(value)}, but the index maps it as ${mappedAs}.`,
  );
}

function mappedEncoder(path: string, type: DataType, mapping: FieldMapping): Encoder {
  if (type.kind === 'string' && takesObjects(mapping)) return objectOrText;
  const codec = mapping.format && isDate(mapping) && /^(date|timestamp)/.test(type.kind) && dateCodec(mapping.format);
  if (!codec) return jsonEncoder(type);
  const instant = (value: Value): Date => (typeof value === 'string' ? parseTimestamp(value, 'UTC') : value) as Date;
  return (value) =>
    JSON.stringify(
      codec.format(instant(value)) ?? refuse(path, value, `${mapping.format}, which would lose part of it`),
    );
}

function unmappedEncoder(type: DataType, holdsObjects: boolean): Encoder {
  if (holdsObjects && type.kind === 'string') return objectOrText;
  const encode = jsonEncoder(type);
  // The dynamic mapping would take a first value of 1 to mean whole numbers.
  return /^(float|double)$/.test(type.kind) ? (value) => encode(value).replace(/^-?\d+$/, '$&.0') : encode;
}

function leafEncoder({ path, field, refusals }: Place, type: DataType, holdsObjects: boolean): Encoder {
  const mapping = field?.mappings[0];
  const encode = mapping ? mappedEncoder(path, type, mapping) : unmappedEncoder(type, holdsObjects);
  const [note] = field?.noted.values() ?? [];
  const tests = [
    mapping ? exactnessTest(mapping, type, note) : note && noteTest(type, note),
    mapping && refusals === 'all' && acceptanceTest(mapping, type),
  ].filter((test) => typeof test === 'function');
  if (tests.length === 0) return encode;
  const mappedAs =
    note?.toLowerCase() ?? [mapping ?? {}, ...Object.values(mapping?.fields ?? {})].map(typeOf).join(' and ');
  return (value) => (tests.every((test) => test(value)) ? encode(value) : refuse(path, value, mappedAs));
}

function encoderOf(place: Place, type: DataType, holdsObjects: boolean): Encoder {
  const mapping = place.field?.mappings[0];
  let encode: Encoder;
  if (type.kind === 'array') {
    const item = encoderOf(place, type.elementType, holdsObjects);
    const most = place.refusals === 'all' && mapping?.type === 'nested' ? place.nestedLimit : Infinity;
    encode = (items) =>
      (items as Value[]).length > most
        ? refuse(place.path, items, `nested, with at most ${most} objects`)
        : `[${(items as Value[]).map(item).join(',')}]`;
  } else if (mapping && place.refusals !== 'inexact' && !takesKind(mapping, type)) {
    throw new InvalidValueError(
      `The column \`${place.path}\` is ${type.simpleString()}, but the index maps it as ${typeOf(mapping)}. Cast it, or leave it out.`,
    );
  } else if (type.kind === 'struct') encode = objectEncoder(place, type.fields, true) as Encoder;
  else if (type.kind === 'map' && listsFields(place) && place.refusals !== 'inexact') encode = mapEncoder(place, type);
  else encode = leafEncoder(place, type, holdsObjects);
  return (value) => (value === null ? 'null' : encode(value));
}

function listsFields({ field }: Place): boolean {
  const mapping = field?.mappings[0];
  return mapping !== undefined && /^(object|nested)$/.test(typeOf(mapping)) && mapping.enabled !== false;
}

function isStrictInside(place: Place): boolean {
  const dynamic = place.field?.mappings[0]?.dynamic;
  return listsFields(place) && (dynamic === undefined ? place.isStrict : dynamic === 'strict');
}

/** In an object, a map's keys are fields like any other. A dot in one leads into an inner object. */
function mapEncoder(place: Place, type: MapType): Encoder {
  const [encode, isStrict] = [leafEncoder(place, type, false), isStrictInside(place)];
  const checks = new Map<Field, Encoder>();
  return (value) => {
    const map = value as Map<Value, Value>;
    for (const [key, item] of map) {
      const steps = String(key).split('.');
      const field = fieldAt(place.field, String(key));
      if (field && !checks.has(field))
        checks.set(field, encoderOf({ ...place, path: field.path, field, isStrict }, type.valueType, false));
      if (field) checks.get(field)?.(item);
      if (field || place.refusals !== 'all') continue;
      const isInValue = steps.some((_, at) => at > 0 && map.has(steps.slice(0, at).join('.')));
      if (isStrict || steps[0].trim() === '' || (isInValue && !/^(struct|map)$/.test(type.valueType.kind)))
        refuse(place.path, value, `an object, which cannot get the field ${showValue(key)}`);
    }
    return encode(value);
  };
}

function objectEncoder(owner: Place, columns: readonly StructField[], withNulls: boolean): (row: Row) => string {
  const isStrict = isStrictInside(owner);
  const members = columns.map(({ name, dataType, metadata }) => {
    const path = owner.path ? `${owner.path}.${name}` : name;
    if (
      isStrict &&
      owner.refusals !== 'inexact' &&
      !fieldAt(owner.field, name.split('.')[0]) &&
      (withNulls || dataType.kind !== 'void')
    ) {
      throw new AnalysisError(
        `The index has no field \`${path}\`, and its mapping is strict.${didYouMean(name, owner.field?.children.keys() ?? [])} Map it, or leave it out.`,
        { condition: 'COLUMN_NOT_DEFINED_IN_TABLE' },
      );
    }
    const place = { ...owner, path, field: fieldAt(owner.field, name), isStrict };
    return { name, label: `${JSON.stringify(name)}:`, encode: encoderOf(place, dataType, MAPPING_KEY in metadata) };
  });
  return (row) => {
    const present = withNulls ? members : members.filter(({ name }) => row[name] !== null);
    return `{${present.map(({ name, label, encode }) => label + encode(row[name])).join(',')}}`;
  };
}

/** Writes rows as JSON in the forms that the index's mapping takes. It throws at once for a column that can never fit. */
export function documentEncoder(
  columns: readonly StructField[],
  root: Field,
  { writeNulls, ...settings }: EncoderSettings,
): (row: Row) => string {
  return objectEncoder({ path: '', field: root, isStrict: false, ...settings }, columns, writeNulls);
}
