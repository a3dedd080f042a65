// Casts to and from a variant.
import { type DataType, DecimalType, types } from '@sparkly/core';
import {
  decodeVariant,
  encodeVariant,
  isTime,
  isVariant,
  sortedFields,
  type Variant,
  type VariantBytes,
  variantDecimal,
  type VariantScalar,
  variantToJson,
} from '@sparkly/core/spi';
import { executionError, orNull, unsupported } from '../errors';
import { script } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { castValue, type Clock } from '../values/cast-value';
import type { Pair, Raw } from '../values/raw';
import { canCast, isIntegral } from './coercion';
import type { Mode } from './mode';

/** Makes a variant of a value. A null becomes the variant's own null. */
export function variantMaker(type: DataType): (value: Raw) => Variant {
  const make = makerOf(type);
  return (value) => (value === null ? null : make(value as never));
}

function makerOf(type: DataType): (value: never) => Variant {
  if (isVariant(type)) return (bytes: VariantBytes) => decodeVariant(bytes);
  if (isTime(type)) throw unsupported('a time inside a variant');
  if (isIntegral(type)) return (value: number) => ({ kind: 'bigint', value: BigInt(value) });
  switch (type.kind) {
    case 'string':
    case 'boolean':
      return (value) => value;
    case 'decimal':
      return (unscaled) => variantDecimal(unscaled, type.scale);
    case 'array': {
      const item = variantMaker(type.elementType);
      return (items: Raw[]) => items.map(item);
    }
    case 'map': {
      const item = variantMaker(type.valueType);
      return (pairs: Pair[]) => new Map(pairs.map(([key, value]) => [key as string, item(value)]));
    }
    case 'struct': {
      const { names } = type;
      const fields = type.fields.map(({ dataType }) => variantMaker(dataType));
      return (values: Raw[]) => {
        const object = new Map(values.map((value, index) => [names[index], fields[index](value)]));
        if (object.size === names.length) return object;
        throw executionError(
          'VARIANT_DUPLICATE_KEY',
          `A variant cannot hold ${type.simpleString()}, which repeats a name.`,
        );
      };
    }
    default:
      return (value) => ({ kind: type.kind, value }) as VariantScalar;
  }
}

/** Undefined where the variant is no value of the type. */
type Read = (variant: NonNullable<Variant>) => Raw | undefined;

function scalarReader(to: DataType, clock: Clock): Read {
  const casts = new Map<string, (value: Raw) => Raw>();
  const castFrom = (from: DataType): ((value: Raw) => Raw) =>
    canCast(from, to, 'ansi') ? orNull(castValue(from, to, clock)) : () => null;
  const convert = (value: Raw, kind: string, scale = 0): Raw | undefined => {
    const key = kind + scale;
    if (!casts.has(key))
      casts.set(key, castFrom(kind === 'decimal' ? new DecimalType(38, scale) : types[kind as 'int']));
    return casts.get(key)!(value) ?? undefined;
  };
  const json = (variant: Variant): string | undefined =>
    to.kind === 'string' ? variantToJson(variant, (instant) => clock.zone.offsetAt(instant)) : undefined;
  return (variant) => {
    if (typeof variant !== 'object') return convert(variant, typeof variant);
    if (!('kind' in variant)) return json(variant);
    if (variant.kind === 'uuid') return json(variant)?.slice(1, -1);
    return convert(variant.value, variant.kind, variant.kind === 'decimal' ? variant.scale : 0);
  };
}

function readerOf(to: DataType, clock: Clock, mode: Mode): Read {
  if (to.kind === 'array') {
    const item = variantReader(to.elementType, clock, mode);
    return (variant) => (Array.isArray(variant) ? variant.map(item) : undefined);
  }
  if (to.kind === 'map') {
    const item = variantReader(to.valueType, clock, mode);
    return (variant) =>
      variant instanceof Map ? sortedFields(variant).map(([name, value]) => [name, item(value)]) : undefined;
  }
  if (to.kind !== 'struct') return scalarReader(to, clock);
  const fields = to.fields.map(({ name, dataType }) => [name, variantReader(dataType, clock, mode)] as const);
  return (variant) =>
    variant instanceof Map
      ? fields.map(([name, read]) => (variant.has(name) ? read(variant.get(name)!) : null))
      : undefined;
}

/** Reads a variant as a type. Only `try` forgives a part that does not suit, and then just that part is null. */
export function variantReader(to: DataType, clock: Clock, mode: Mode): (variant: Variant) => Raw {
  if (isVariant(to)) return encodeVariant;
  const read = readerOf(to, clock, mode);
  return (variant) => {
    const value = variant === null ? null : read(variant);
    if (value !== undefined || mode === 'try') return value ?? null;
    throw executionError(
      'INVALID_VARIANT_CAST',
      `The variant ${variantToJson(variant).slice(0, 80)} cannot be read as ${to.simpleString()}. Use try_variant_get or try_cast to get null.`,
    );
  };
}

export function variantCast(value: Typed, to: DataType, clock: Clock, mode: Mode): Typed {
  const [make, read] = [variantMaker(value.type), variantReader(to, clock, mode)];
  const label = `${mode} cast ${value.type.simpleString()} ${to.simpleString()}`;
  return script(to, { label, run: (raw: Raw) => read(make(raw)) }, value);
}
