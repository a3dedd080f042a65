import { ArrayType, type DataType, MapType, StructField, StructType } from '@sparkly/core';
import { isVariant } from '@sparkly/core/spi';
import { isLiteral, type Typed } from '../resolved/expressions';
import { canFail } from '../resolved/facts';
import { canCast, isExact, isIntegral, isKind, isNumeric, mismatch, sameStructure, typeName } from './coercion';
import type { Mode } from './mode';
import type { Session } from './session';

const conversions = (): typeof import('./conversions') => require('./conversions');

/** A cast that Spark adds by itself, and leaves out of names. */
export function cast(value: Typed, to: DataType, session: Session, mode: Mode = session.mode): Typed {
  if (value.type === to) return value;
  const converted = sameStructure(value.type, to)
    ? { ...value, type: to }
    : conversions().convert(value, to, session, mode);
  const mayGiveNull =
    (mode !== 'ansi' && canFail(converted)) ||
    mode === 'try' ||
    isVariant(value.type) ||
    (to.kind === 'decimal' && !isExact(value.type)) ||
    value.type.kind === 'string';
  const nullable = isLiteral(converted) ? converted.nullable : value.nullable || mayGiveNull;
  return { ...converted, nullable: nullable || value.nullable, name: value.name, alias: value.alias };
}

export function withNullableParts(type: DataType): DataType {
  if (type.kind === 'array') return new ArrayType(withNullableParts(type.elementType), true);
  if (type.kind === 'map') return new MapType(withNullableParts(type.keyType), withNullableParts(type.valueType), true);
  if (type.kind !== 'struct') return type;
  return new StructType(type.fields.map(({ name, dataType }) => new StructField(name, withNullableParts(dataType))));
}

export function explicitCast(value: Typed, to: DataType, session: Session, mode: Mode = session.mode): Typed {
  if (canCast(value.type, to, mode)) return cast(value, mode === 'try' ? withNullableParts(to) : to, session, mode);
  const hasFunction = [value.type, to].some(isNumeric) && [value.type, to].some(isKind('date'));
  const needsLegacy =
    (isIntegral(value.type) && to.kind === 'binary') ||
    ([value.type, to].some(isKind('boolean')) && [value.type, to].some(isKind('date', 'timestamp')));
  const reason = hasFunction ? 'WITH_FUNC' : needsLegacy && mode === 'ansi' ? 'WITH_CONF' : 'WITHOUT';
  throw mismatch(
    `CAST_${reason}_SUGGESTION`,
    `${value.name} cannot be cast from ${typeName(value.type)} to ${typeName(to)}.`,
  );
}
