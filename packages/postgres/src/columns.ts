// How a column of each PostgreSQL type is read.
import { isUtf8 } from 'node:buffer';
import {
  ArrayType,
  DecimalType,
  InvalidValueError,
  StructField,
  StructType,
  types,
  type DataType,
} from '@sparkly/core';
import { exactFloat, isUtc, zoneOf } from '@sparkly/core/relational';
import {
  decimalFromUnscaled,
  fitDecimal,
  isTime,
  isVariant,
  jsonDecoder,
  MAX_PRECISION,
  parseJson,
  parseTimestamp,
  setField,
} from '@sparkly/core/spi';
import { parseArray, parseRecord, type Elements } from './nested-text';
import type { Options } from './options';
import { numericSizes, type PgType } from './pg-types';
import { named } from './table';
import { parseInstant, toIso } from './times';

/** Spark's own choice of decimals where a column does not say. */
export const USUAL_SCALE = 18;

/** Turns the server's text of a value that is not null into a value. */
export type Decoder = (text: string) => unknown;

interface Reading {
  readonly type: DataType;
  /** Whether the server compares its values as Spark does. Text needs more care, which the conditions take. */
  readonly comparable?: boolean;
  /** Whether a value that the server has may be read as null. */
  readonly gainsNulls?: boolean;
  readonly decode?: Decoder;
}

export interface Column extends Reading {
  readonly name: string;
  readonly stored: PgType;
}

interface Request {
  readonly stored: PgType;
  /** It settles the cases that have several readings. */
  readonly wanted: DataType | undefined;
  readonly options: Options;
  readonly dimensions: number;
  refuse(text: string, fault: string, cure?: string): never;
}

type Rule = (request: Request) => Reading;

const NESTED = ['array', 'map', 'struct'];
const NO_VALUE = 'for which Spark has no value';

const plain =
  (type: DataType, decode: Decoder): Rule =>
  () => ({ type, decode, comparable: true });

/** Undefined for a `numeric` that may hold more digits than Spark's decimal. */
export function declaredDecimal(stored: PgType): DecimalType | undefined {
  const sizes = numericSizes(stored);
  if (!sizes) return undefined;
  const scale = Math.max(sizes.scale, 0);
  const precision = Math.max(sizes.precision - sizes.scale, 0) + scale;
  return precision <= MAX_PRECISION ? new DecimalType(precision, scale) : undefined;
}

const numeric: Rule = ({ stored, wanted, refuse }) => {
  if (wanted?.kind === 'double') {
    const decode = (text: string): number =>
      /\d/.test(text) ? (exactFloat(text, false) ?? refuse(text, 'which is no double')) : Number(text);
    return { type: wanted, decode };
  }
  const declared = declaredDecimal(stored);
  const type = declared ?? (wanted?.kind === 'decimal' ? wanted : new DecimalType(MAX_PRECISION, USUAL_SCALE));
  const misfit = (text: string): never => refuse(text, `which does not fit ${type.simpleString()}`);
  const decode: Decoder = declared
    ? (text) => (text === 'NaN' ? misfit(text) : text)
    : (text) => fitDecimal(text, type.precision, type.scale) ?? misfit(text);
  return { type, decode, comparable: true };
};

const money: Rule = ({ wanted, stored: { money: { scale } = { scale: 2 } } }) => ({
  type: wanted?.kind === 'string' ? wanted : new DecimalType(19, scale),
  decode: (text) => decimalFromUnscaled(BigInt(text.replace(/\D/g, '')) * (/[-(]/.test(text) ? -1n : 1n), scale),
});

const bytea: Rule = ({ wanted, refuse }) => {
  const bytesOf = (hex: string): Buffer => Buffer.from(hex.slice(2), 'hex');
  if (wanted?.kind !== 'string') return { type: types.binary, decode: (hex) => new Uint8Array(bytesOf(hex)) };
  const decode = (hex: string): string => {
    const bytes = bytesOf(hex);
    return isUtf8(bytes) ? bytes.toString() : refuse(hex, 'which is not UTF-8', 'Read it as binary.');
  };
  return { type: wanted, decode };
};

const withoutInfinity = ({ refuse }: Request, parse: Decoder): Decoder => {
  const cure =
    "Leave such values out in a `query`, as in nullif(column, 'infinity'), or give a `schema` in which it is a string.";
  return (text) => parse(text) ?? refuse(text, NO_VALUE, cure);
};

const timestamp: Rule = (request) => {
  const { wanted, options } = request;
  if (wanted ? wanted.kind !== 'timestamp' : options.preferTimestampNTZ)
    return { type: types.timestamp_ntz, decode: withoutInfinity(request, toIso), comparable: true };
  const zone = zoneOf(options);
  const decode = withoutInfinity(request, (text) => parseTimestamp(toIso(text) ?? '', zone));
  return { type: types.timestamp, decode, comparable: isUtc(options) };
};

/** Text that a schema may ask for as another type, whose own check then takes it. */
const textOr =
  (takes: (wanted: DataType) => boolean): Rule =>
  ({ wanted }) => ({
    type: wanted && takes(wanted) ? wanted : types.string,
  });

const text: Rule = ({ wanted, refuse }) => {
  if (wanted && isVariant(wanted)) return { type: wanted };
  if (!wanted || !NESTED.includes(wanted.kind)) return { type: types.string };
  const fromJson = jsonDecoder(wanted);
  const parse = (json: string): unknown => {
    try {
      return parseJson(json);
    } catch {
      return refuse(json, 'which is not JSON');
    }
  };
  return { type: wanted, gainsNulls: true, decode: (json) => fromJson(parse(json)) };
};

const array: Rule = (request) => {
  const { stored, wanted, refuse } = request;
  const element = stored.element as PgType;
  let [depth, inner] = [0, wanted];
  // The elements of a domain over an array are arrays themselves.
  for (; inner?.kind === 'array' && (depth === 0 || !element.element); depth++) inner = inner.elementType;
  if (depth === 0) [depth, inner] = [Math.max(request.dimensions, 1), undefined];
  const { type: elementType, decode = String } = readingOf({
    ...request,
    stored: element,
    wanted: inner,
    dimensions: 0,
  });
  const type = Array.from({ length: depth }).reduce<DataType>((inside) => new ArrayType(inside), elementType);
  const cure = 'Give a `schema` with that many levels of array, or one in which it is a string.';
  const decodeAll = (elements: Elements, levels: number, whole: string): unknown[] =>
    elements.map((item) => {
      if (Array.isArray(item) !== levels > 1)
        refuse(whole, `whose dimensions are not those of ${type.simpleString()}`, cure);
      return Array.isArray(item) ? decodeAll(item, levels - 1, whole) : item === null ? null : decode(item);
    });
  const parse = (whole: string): Elements =>
    parseArray(whole, stored.delimiter ?? ',') ?? refuse(whole, 'whose indexes do not start at 1');
  return { type, decode: (whole) => decodeAll(parse(whole), depth, whole) };
};

const composite: Rule = (request) => {
  const asked = request.wanted?.kind === 'struct' ? request.wanted.fields : [];
  const fields = (request.stored.fields ?? []).map(({ name, type: stored }) => ({
    name,
    ...readingOf({ ...request, stored, wanted: named(asked, name)?.dataType, dimensions: 0 }),
  }));
  const decode = (whole: string): unknown => {
    const row = {};
    parseRecord(whole).forEach((field, index) => {
      const { name, decode: decodeField = String } = fields[index];
      setField(row, name, field === null ? null : decodeField(field));
    });
    return row;
  };
  return { type: new StructType(fields.map(({ name, type }) => new StructField(name, type))), decode };
};

const RULES: Readonly<Record<string, Rule | undefined>> = {
  bool: plain(types.boolean, (flag) => flag === 't'),
  int2: plain(types.smallint, Number),
  int4: plain(types.int, Number),
  int8: plain(types.bigint, BigInt),
  oid: () => ({ type: types.bigint, decode: BigInt }),
  float4: plain(types.float, Number),
  float8: plain(types.double, Number),
  numeric,
  money,
  bytea,
  date: (request) => ({ type: types.date, decode: withoutInfinity(request, toIso), comparable: true }),
  timestamp,
  timestamptz: (request) => ({
    type: types.timestamp,
    decode: withoutInfinity(request, parseInstant),
    comparable: true,
  }),
  time: textOr(isTime),
  interval: textOr(({ kind }) => kind.startsWith('interval')),
  array,
  composite,
};

/** Any column can be read as a string. That is the server's own text, except for bytes and money. */
function readingOf(request: Request): Reading {
  const rule = RULES[request.stored.name] ?? text;
  return (request.wanted?.kind !== 'string' || rule === bytea || rule === money ? rule : text)(request);
}

export function columnOf(
  { name, type: stored, dimensions = 0 }: { name: string; type: PgType; dimensions?: number },
  options: Options,
  wanted: DataType | undefined,
): Column {
  const refuse = (shown: string, fault: string, cure = 'Give a `schema` in which it is a string.'): never => {
    throw new InvalidValueError(`The column \`${name}\` holds ${shown.slice(0, 100)}, ${fault}. ${cure}`);
  };
  return { name, stored, ...readingOf({ stored, wanted, options, dimensions, refuse }) };
}
