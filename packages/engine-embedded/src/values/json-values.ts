import { type DataType, type StructType, types } from '@sparkly/core';
import { toBuffer } from '@sparkly/core/spi';
import { orNull, unsupported } from '../errors';
import { daysOfMicros, MICROS } from './calendar';
import { type Clock, fitInteger, parseInstant } from './cast-value';
import { patternParser } from './datetime-parsing';
import { patternFormatter } from './datetime-patterns';
import { parseDate, parseTimestamp } from './datetime-text';
import { fitDecimal, formatDecimal, parseExact } from './decimals';
import { digitsOf, floatingJson, isWhole, type JsonNode, membersOf, quoteJson, writeJson } from './json-text';
import type { Pair, Raw } from './raw';
import { toText } from './to-text';

export interface JsonOptions extends Clock {
  readonly dateformat?: string;
  readonly timestampformat?: string;
  readonly timestampntzformat?: string;
  readonly ignorenullfields?: string;
}

/** It gives undefined for a value that does not suit the type. */
type Decode = (node: NonNullable<JsonNode>) => Raw | undefined;

const NON_NUMBERS = /^(NaN|[+-]?Infinity|[+-]INF)$/;

function textDecoder(type: DataType, options: JsonOptions): (text: string) => Raw | undefined {
  const pattern = options[`${type.kind.replace('_', '')}format` as 'dateformat'];
  if (pattern === undefined) {
    return type.kind === 'date'
      ? parseDate
      : type.kind === 'timestamp'
        ? (text) => parseInstant(text, options)
        : (text) => parseTimestamp(text)?.local;
  }
  const parse = patternParser(pattern);
  return (text) => {
    const parsed = parse(text);
    if (!parsed || type.kind === 'timestamp_ntz') return parsed?.local;
    return type.kind === 'date' ? daysOfMicros(parsed.local) : (parsed.zone ?? options.zone).toInstant(parsed.local);
  };
}

/** Reads JSON as a type. A struct's field that does not suit becomes null, and `onMismatch` hears of it. */
export function jsonDecoder(
  type: DataType,
  options: JsonOptions,
  onMismatch: () => void,
): (node: JsonNode) => Raw | undefined {
  const decode = decoderOf(type, options, onMismatch);
  return (node) => (node === null ? null : decode(node));
}

function structDecoder({ fields, names }: StructType, options: JsonOptions, onMismatch: () => void): Decode {
  const decoders = fields.map(({ dataType }) => jsonDecoder(dataType, options, onMismatch));
  return (node) => {
    const members = membersOf(node);
    const row: Raw[] = fields.map(() => null);
    for (const [name, member] of members ?? []) {
      const index = names.lastIndexOf(name);
      const value = index < 0 ? null : decoders[index](member);
      if (value === undefined) onMismatch();
      else if (index >= 0) row[index] = value;
    }
    return members && row;
  };
}

function decoderOf(type: DataType, options: JsonOptions, onMismatch: () => void): Decode {
  const complete = (parts?: (Raw | undefined)[]): Raw | undefined =>
    parts?.includes(undefined) ? undefined : (parts as Raw[] | undefined);
  switch (type.kind) {
    case 'struct':
      return structDecoder(type, options, onMismatch);
    case 'array': {
      const item = jsonDecoder(type.elementType, options, onMismatch);
      return (node) => (Array.isArray(node) ? complete(node.map(item)) : undefined);
    }
    case 'map': {
      if (type.keyType.kind !== 'string') throw unsupported('JSON for a map whose keys are not strings');
      const item = jsonDecoder(type.valueType, options, onMismatch);
      return (node) => {
        const members = membersOf(node);
        if (members && new Set(members.map(([key]) => key)).size < members.length)
          throw unsupported('JSON with a repeated key as a map');
        return complete(members?.map(([key, member]) => complete([key, item(member)])));
      };
    }
    case 'string':
      return (node) => (typeof node === 'string' ? node : writeJson(node));
    case 'boolean':
      return (node) => (typeof node === 'boolean' ? node : undefined);
    case 'binary':
      return (node) =>
        typeof node === 'string' && Buffer.from(node, 'base64').toString('base64') === node
          ? Buffer.from(node, 'base64')
          : undefined;
    case 'float':
    case 'double':
      return (node) => {
        const digits = digitsOf(node) ?? (typeof node === 'string' && NON_NUMBERS.test(node) ? node : undefined);
        const number = Number(digits?.replace('INF', 'Infinity'));
        return digits === undefined ? undefined : type.kind === 'float' ? Math.fround(number) : number;
      };
    case 'decimal':
      return (node) => {
        const exact = parseExact(digitsOf(node) ?? (typeof node === 'string' ? node.replaceAll(',', '') : ''));
        return (exact && orNull(fitDecimal)(exact, type)) ?? undefined;
      };
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz': {
      const parse = textDecoder(type, options);
      return (node) =>
        typeof node === 'string'
          ? parse(node)
          : type.kind === 'timestamp' && isWhole(digitsOf(node) ?? '')
            ? fitInteger(BigInt(digitsOf(node)!) * MICROS.second, types.bigint)
            : undefined;
    }
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (node) => (isWhole(digitsOf(node) ?? '') ? fitInteger(BigInt(digitsOf(node)!), type) : undefined);
    default:
      throw unsupported(`reading ${type.simpleString()} from JSON`);
  }
}

type Encode = (value: Raw) => string;

export function jsonEncoder(type: DataType, options: JsonOptions): Encode {
  const encode = encoderOf(type, options);
  return (value) => (value === null ? 'null' : encode(value));
}

function encoderOf(type: DataType, options: JsonOptions): Encode {
  const formatted =
    (format: (micros: bigint) => string, unit = 1n): Encode =>
    (value) =>
      quoteJson(format(BigInt(value as number) * unit));
  switch (type.kind) {
    case 'struct': {
      const fields = type.fields.map(
        ({ name, dataType }) => [`${quoteJson(name)}:`, jsonEncoder(dataType, options)] as const,
      );
      const keepsNulls = options.ignorenullfields?.toLowerCase() === 'false';
      return (row) =>
        `{${(row as Raw[]).flatMap((value, index) => (value !== null || keepsNulls ? fields[index][0] + fields[index][1](value) : [])).join(',')}}`;
    }
    case 'array': {
      const item = jsonEncoder(type.elementType, options);
      return (items) => `[${(items as Raw[]).map(item).join(',')}]`;
    }
    case 'map': {
      if (!/^(string|boolean|\w*int|double|float)$/.test(type.keyType.kind))
        throw unsupported(`JSON for a map with keys of ${type.keyType.simpleString()}`);
      const [key, item] = [toText(type.keyType, options), jsonEncoder(type.valueType, options)];
      return (pairs) =>
        `{${(pairs as readonly Pair[]).map((pair) => `${quoteJson(key(pair[0]))}:${item(pair[1])}`).join(',')}}`;
    }
    case 'float':
    case 'double':
      return (value) => floatingJson(value as number, type.kind === 'float');
    case 'decimal':
      return (value) => {
        // Java prints a decimal below a millionth with an exponent.
        const digits = String(value).replace('-', '');
        const exponent = digits.length - 1 - type.scale;
        return exponent < -6
          ? `${formatDecimal(value as bigint, digits.length - 1)}E${exponent}`
          : formatDecimal(value as bigint, type.scale);
      };
    case 'binary':
      return (value) => `"${toBuffer(value as Uint8Array).toString('base64')}"`;
    case 'date':
      return formatted(patternFormatter(options.dateformat ?? 'yyyy-MM-dd'), MICROS.day);
    case 'timestamp':
      return formatted(patternFormatter(options.timestampformat ?? "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX", options.zone));
    case 'timestamp_ntz':
      return formatted(patternFormatter(options.timestampntzformat ?? "yyyy-MM-dd'T'HH:mm:ss.SSS"));
    default: {
      const show = toText(type, options);
      return type.kind === 'string' || type.kind.startsWith('interval') ? (value) => quoteJson(show(value)) : show;
    }
  }
}
