import { type DataType, type StructType, types } from '@sparkly/core';
import {
  decodeVariant,
  encodeVariant,
  isVariant,
  toBuffer,
  type Variant,
  type VariantBytes,
  variantNumber,
  variantToJson,
} from '@sparkly/core/spi';
import { orNull, unsupported } from '../errors';
import { MICROS } from './calendar';
import { castValue, fitInteger } from './cast-value';
import { fitDecimal, javaDecimal, parseExact } from './decimals';
import { digitsOf, floatingJson, isWhole, type JsonNode, membersOf, quoteJson, writeJson } from './json-text';
import type { Pair, Raw } from './raw';
import { isTemporal, temporalFormatter, temporalParser, type TextOptions } from './text-options';
import { toText } from './to-text';

/** It gives undefined for a value that does not suit the type. */
type Decode = (node: NonNullable<JsonNode>) => Raw | undefined;

const NON_NUMBERS = /^(NaN|[+-]?Infinity|[+-]INF)$/;

/** Undefined if an object repeats a key. */
function variantOf(node: JsonNode): Variant | undefined {
  if (typeof node !== 'object' || node === null) return node;
  if ('digits' in node) return variantNumber(node.digits.replace('INF', 'Infinity'));
  const items = (Array.isArray(node) ? node : node.members.map(([, member]) => member)).map(variantOf);
  if (items.includes(undefined)) return undefined;
  if (Array.isArray(node)) return items as Variant[];
  const object = new Map(node.members.map(([name], index) => [name, items[index] as Variant]));
  return object.size === items.length ? object : undefined;
}

/** Reads JSON as a type. A struct's field that does not suit becomes null, and `onMismatch` hears of it. */
export function jsonDecoder(
  type: DataType,
  options: TextOptions,
  onMismatch: () => void,
): (node: JsonNode) => Raw | undefined {
  if (isVariant(type)) {
    return (node) => {
      const variant = variantOf(node);
      if (variant === undefined) throw unsupported('JSON with a repeated key as a variant in from_json');
      return encodeVariant(variant);
    };
  }
  const decode = decoderOf(type, options, onMismatch);
  return (node) => (node === null ? null : decode(node));
}

function structDecoder({ fields, names }: StructType, options: TextOptions, onMismatch: () => void): Decode {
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

function decoderOf(type: DataType, options: TextOptions, onMismatch: () => void): Decode {
  const complete = (parts?: (Raw | undefined)[]): Raw | undefined =>
    parts?.includes(undefined) ? undefined : (parts as Raw[] | undefined);
  if (isTemporal(type)) {
    const parse = temporalParser(type, options);
    return (node) => {
      if (typeof node === 'string') return parse(node);
      const isSeconds = type.kind === 'timestamp' && isWhole(digitsOf(node) ?? '');
      return isSeconds ? fitInteger(BigInt(digitsOf(node)!) * MICROS.second, types.bigint) : undefined;
    };
  }
  switch (type.kind) {
    case 'struct':
      return structDecoder(type, options, onMismatch);
    case 'array': {
      const item = jsonDecoder(type.elementType, options, onMismatch);
      return (node) => (Array.isArray(node) ? complete(node.map(item)) : undefined);
    }
    case 'map': {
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
        const digits =
          digitsOf(node) ??
          (typeof node === 'string' && options.flag('allowNonNumericNumbers', true) && NON_NUMBERS.test(node)
            ? node
            : undefined);
        const number = digits === '-0' ? 0 : Number(digits?.replace('INF', 'Infinity'));
        return digits === undefined ? undefined : type.kind === 'float' ? Math.fround(number) : number;
      };
    case 'decimal':
      return (node) => {
        const exact = parseExact(digitsOf(node) ?? (typeof node === 'string' ? node.replaceAll(',', '') : ''));
        return (exact && orNull(fitDecimal)(exact, type)) ?? undefined;
      };
    case 'interval':
    case 'interval_year_month':
    case 'interval_day_time': {
      const parse = orNull(castValue(types.string, type, options));
      return (node) => (typeof node === 'string' ? (parse(node) ?? undefined) : undefined);
    }
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (node) => {
        if (!isWhole(digitsOf(node) ?? '')) return undefined;
        const whole = BigInt(digitsOf(node)!);
        // Spark's parser takes a byte with or without a sign.
        return fitInteger(type.kind === 'tinyint' && whole > 127n && whole < 256n ? whole - 256n : whole, type);
      };
    default:
      throw unsupported(`reading ${type.simpleString()} from JSON`);
  }
}

type Encode = (value: Raw) => string;

export function jsonEncoder(type: DataType, options: TextOptions): Encode {
  const encode = encoderOf(type, options);
  return (value) => (value === null ? 'null' : encode(value));
}

/** Spark names a map's entry by its key as it holds it: a date by its days, a struct as a list. */
function keyText(type: DataType, options: TextOptions): Encode {
  if (isTemporal(type) || /^(interval_|void)/.test(type.kind)) return String;
  if (type.kind === 'decimal') return (value) => javaDecimal(value as bigint, type.scale);
  if (/^(string|boolean|\w*int|double|float)$/.test(type.kind)) return toText(type, options);
  if (type.kind !== 'struct') throw unsupported(`JSON for a map with keys of ${type.simpleString()}`);
  const fields = type.fields.map(({ dataType }) => keyText(dataType, options));
  return (row) =>
    `[${(row as Raw[]).map((value, index) => (value === null ? 'null' : fields[index](value))).join(',')}]`;
}

function encoderOf(type: DataType, options: TextOptions): Encode {
  if (isVariant(type))
    return (bytes) => variantToJson(decodeVariant(bytes as VariantBytes), (instant) => options.zone.offsetAt(instant));
  if (isTemporal(type)) {
    const format = temporalFormatter(type, options);
    return (value) => quoteJson(format(value as never));
  }
  switch (type.kind) {
    case 'struct': {
      const fields = type.fields.map(
        ({ name, dataType }) => [`${quoteJson(name)}:`, jsonEncoder(dataType, options)] as const,
      );
      const keepsNulls = !options.flag('ignoreNullFields', true);
      return (row) =>
        `{${(row as Raw[]).flatMap((value, index) => (value !== null || keepsNulls ? fields[index][0] + fields[index][1](value) : [])).join(',')}}`;
    }
    case 'array': {
      const item = jsonEncoder(type.elementType, options);
      return (items) => `[${(items as Raw[]).map(item).join(',')}]`;
    }
    case 'map': {
      const [key, item] = [keyText(type.keyType, options), jsonEncoder(type.valueType, options)];
      return (pairs) =>
        `{${(pairs as readonly Pair[]).map((pair) => `${quoteJson(key(pair[0]))}:${item(pair[1])}`).join(',')}}`;
    }
    case 'float':
    case 'double':
      return (value) => floatingJson(value as number, type.kind === 'float');
    case 'decimal':
      return (value) => javaDecimal(value as bigint, type.scale);
    case 'binary':
      return (value) => `"${toBuffer(value as Uint8Array).toString('base64')}"`;
    default: {
      const show = toText(type, options);
      return type.kind === 'string' || type.kind.startsWith('interval') ? (value) => quoteJson(show(value)) : show;
    }
  }
}
