// Which values a mapped field takes, and which it would change.
import { isIP } from 'node:net';
import { parseSchema, type DataType, type Value } from '@sparkly/core';
import {
  converterFor,
  fitDecimal,
  floatToText,
  jsonDecoder,
  parseJson,
  parseTimestamp,
  sameType,
} from '@sparkly/core/spi';
import { dateCodec, DEFAULT_FORMAT } from './dates';
import { isDate, isWhole, takesObjects, typeOf, type FieldMapping } from './mapping';

export type Test = (value: Value) => boolean;

const NUMBERS = '\\w*int|float|double|decimal';
const BITS: Readonly<Record<string, number>> = { byte: 8, short: 16, integer: 32, long: 64 };
const LARGEST: Readonly<Record<string, number>> = { half_float: 65_504, float: 3.4028235e38 };
const MAX_TERM_BYTES = 32_766;

const isFloating = (mapping: FieldMapping): boolean => /^(double|(\w+_)?float)$/.test(typeOf(mapping));
const wholeOf = (value: Value): string | undefined => fitDecimal(String(value), 400, 0);

/** The kinds of column that a field takes at all. A field that is not listed is left to the server. */
const KINDS: readonly [(mapping: FieldMapping) => boolean, RegExp][] = [
  [(mapping) => isWhole(mapping) || isFloating(mapping), new RegExp(`^(${NUMBERS}|string)$`)],
  [isDate, new RegExp(`^(${NUMBERS}|string|date|timestamp(_ntz)?)$`)],
  [(mapping) => typeOf(mapping) === 'boolean', /^(boolean|string)$/],
  [(mapping) => /^(ip|binary)$/.test(typeOf(mapping)), /^(string|binary)$/],
  [(mapping) => /^(text|keyword)$/.test(typeOf(mapping)), /^(?!struct|map)/],
  [(mapping) => mapping.enabled === false, /./],
  [
    (mapping) => takesObjects(mapping) && /^(object|nested|flat|\w+_range)/.test(typeOf(mapping)),
    /^(struct|map|string)$/,
  ],
];

export function takesKind(mapping: FieldMapping, { kind }: DataType): boolean {
  const kinds = KINDS.find(([applies]) => applies(mapping))?.[1];
  return kind === 'void' || mapping.ignore_malformed === true || (kinds?.test(kind) ?? true);
}

function fitsNoted(noted: DataType): Test {
  const [decode, convert] = [jsonDecoder(noted), converterFor(noted, '')];
  const isJson = noted.kind === 'map';
  return (value) => {
    try {
      return convert(isJson && typeof value === 'string' ? decode(parseJson(value)) : value) !== undefined;
    } catch {
      return false;
    }
  };
}

/** For values that the server would accept, and then index or give back as other values. */
export function exactnessTest(mapping: FieldMapping, type: DataType, note: string | undefined): Test | undefined {
  const noted = note === undefined ? undefined : parseSchema(note);
  if (noted && sameType(noted, type)) return undefined;
  if (noted && /^(decimal|date|map|interval.*)$/.test(noted.kind)) return fitsNoted(noted);
  if (noted?.kind === 'float' && type.kind !== 'string')
    return (value) =>
      [Math.fround(Number(value)), Number(floatToText(Math.fround(Number(value))))].includes(Number(value));
  if (isWhole(mapping) && /^(float|double|decimal|string)$/.test(type.kind))
    return (value) => wholeOf(value) !== undefined || (value !== '' && Number.isNaN(Number(value)));
  if (!isFloating(mapping) || !/^(bigint|decimal)$/.test(type.kind)) return undefined;
  const scale = type.kind === 'decimal' ? type.scale : 0;
  return (value) => fitDecimal(String(Number(value)), 400, scale) === String(value);
}

/** A field with a note and no mapping takes anything, but is read as its noted type. */
export function noteTest(type: DataType, note: string): Test | undefined {
  const noted = parseSchema(note);
  return noted.kind === 'string' || sameType(noted, type) ? undefined : fitsNoted(noted);
}

/** Nanoseconds since 1970 in 63 bits. */
const hasNanos = (instant: Date): boolean => instant.getTime() >= 0 && instant.getTime() < 9_223_372_036_854;

function dateTest(mapping: FieldMapping, { kind }: DataType): Test | undefined {
  const inRange = typeOf(mapping) === 'date_nanos' ? hasNanos : undefined;
  if (kind === 'timestamp') return inRange as Test | undefined;
  if (kind === 'date' || kind === 'timestamp_ntz')
    return inRange && ((text) => inRange(parseTimestamp(text as string, 'UTC') as Date));
  const codec = dateCodec(mapping.format ?? DEFAULT_FORMAT, true);
  if (!codec || kind !== 'string') return undefined;
  return (text) => {
    const instant = codec.parse(text);
    if (instant === undefined || (mapping.format === undefined && / /.test(`${text}`))) return false;
    return inRange?.(instant) ?? true;
  };
}

/** Text that is a geohash, WKT or JSON other than `lat` and `lon` is left to the server. */
function isOnEarth(text: string): boolean {
  const named = (name: string): string | undefined => new RegExp(`"${name}"\\s*:\\s*"?([^,"}]+)`).exec(text)?.[1];
  const [lat = 0, lon = 0] = /^[^[{(]*,/.test(text) ? text.split(',') : [named('lat'), named('lon')];
  return Math.abs(Number(lat)) <= 90 && Math.abs(Number(lon)) <= 180;
}

/** For values that the server itself would reject. An overwrite has to know that before it clears the index. */
export function acceptanceTest(mapping: FieldMapping, type: DataType): Test | undefined {
  const others = Object.values(mapping.fields ?? {}).map((other) =>
    takesKind(other, type) ? ownTest(other, type) : () => false,
  );
  const tests = [ownTest(mapping, type), ...others].filter((test) => test !== undefined);
  return tests.length > 0 ? (value) => tests.every((test) => test(value)) : undefined;
}

function ownTest(mapping: FieldMapping, type: DataType): Test | undefined {
  const name = typeOf(mapping);
  if (mapping.ignore_malformed === true) return undefined;
  if (isDate(mapping)) return dateTest(mapping, type);
  if (mapping.coerce === false && type.kind === 'string' && (isWhole(mapping) || isFloating(mapping)))
    return () => false;
  if (isWhole(mapping)) {
    return (value) => {
      const text = wholeOf(value);
      if (text === undefined) return false;
      return (
        (name in BITS ? BigInt.asIntN(BITS[name], BigInt(text)) : BigInt.asUintN(64, BigInt(text))) === BigInt(text)
      );
    };
  }
  if (isFloating(mapping)) return (value) => Math.abs(Number(value)) <= (LARGEST[name] ?? Number.MAX_VALUE);
  if (type.kind !== 'string') return undefined;
  const tests: Readonly<Record<string, ((text: string) => boolean) | false>> = {
    boolean: (text) => /^(true|false|)$/.test(text),
    geo_point: isOnEarth,
    ip: (text) => isIP(text) > 0,
    keyword: mapping.ignore_above === undefined && ((text) => Buffer.byteLength(text) <= MAX_TERM_BYTES),
    object: mapping.enabled !== false && ((text) => /^\s*[[{]/.test(text)),
  };
  return (tests[name] || undefined) as Test | undefined;
}
