import { ArrayType, type DataType, MapType, StructField, StructType, types } from '@sparkly/core';
import { isVariant } from '@sparkly/core/spi';
import { storageType } from '../duckdb/storage';
import { lambda, literal, makeStruct, script, sql, structFields } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { canFail } from '../resolved/facts';
import { castValue } from '../values/cast-value';
import { specialDatetime } from '../values/datetime-text';
import { legacyCast } from '../values/legacy-casts';
import type { Raw } from '../values/raw';
import {
  canCast,
  isAnsiInterval,
  isDatetime,
  isExact,
  isIntegral,
  isNumeric,
  mismatch,
  sameStructure,
  typeName,
} from './coercion';
import { toInstant, toLocal } from './local-time';
import { inMode, type Mode, strict } from './mode';
import { isKind, nativeCast } from './native-casts';
import { hasVariant, isNested } from './ordering';
import type { Session } from './session';
import { variantCast } from './variant-casts';

function castInJavaScript(value: Typed, to: DataType, session: Session, mode: Mode): Typed {
  const convert = (mode === 'legacy' && legacyCast(value.type, to)) || castValue(value.type, to, session);
  const own = [value.type, to].some(isAnsiInterval) ? strict(mode) : mode;
  const label = `cast ${value.type.simpleString()} ${to.simpleString()}`;
  return script(to, inMode(own, { label, run: (raw: Raw) => convert(raw) }), value);
}

function castNested(value: Typed, to: DataType, convert: (value: Typed, to: DataType) => Typed): Typed {
  const from = value.type;
  const each = (list: Typed, type: DataType, target: DataType): Typed =>
    sql(
      to,
      'list_transform($0, $1)',
      list,
      lambda([{ type, nullable: true }], (item) => convert(item, target)),
    );
  if (from.kind === 'array' && to.kind === 'array') return each(value, from.elementType, to.elementType);
  if (from.kind === 'map' && to.kind === 'map') {
    const keys = each(sql(to, 'map_keys($0)', value), from.keyType, to.keyType);
    return sql(to, 'map($0, $1)', keys, each(sql(to, 'map_values($0)', value), from.valueType, to.valueType));
  }
  const { fields, names } = to as StructType;
  const converted = structFields(value).map((field, index) =>
    convert({ ...field, nullable: true }, fields[index].dataType),
  );
  return { ...makeStruct(names, converted, value), type: to };
}

function convert(value: Typed, to: DataType, session: Session, mode: Mode): Typed {
  const from = value.type;
  if (sameStructure(from, to)) return { ...value, type: to };
  if (from.kind === 'void' && isLiteral(value)) return literal(null, to);
  if (from.kind === 'void') return sql(to, `CASE WHEN $0 THEN CAST(NULL AS ${storageType(to)}) END`, value);
  if (isVariant(from) || isVariant(to)) return variantCast(value, to, session, mode);
  if (isNested(to) && [from, to].some(hasVariant))
    return castNested(value, to, (part, type) => convert(part, type, session, mode));
  const written = constantOf(value);
  const special =
    isDatetime(to) && typeof written === 'string' ? specialDatetime(written, to.kind, session) : undefined;
  if (special !== undefined) return convert(literal(special, types.timestamp), to, session, mode);
  const inJavaScript = castInJavaScript(value, to, session, mode);
  // Only ANSI fails a whole array for one element.
  if (isLiteral(inJavaScript) && (mode === 'ansi' || !isNested(to))) return inJavaScript;
  const hasExponent = mode === 'legacy' && from.kind === 'decimal' && from.scale > 6 && to.kind === 'string';
  if ((isLiteral(value) || hasExponent) && !isNested(to)) return inJavaScript;
  if (isNested(to)) return castNested(value, to, (part, type) => convert(part, type, session, mode));

  if (from.kind === 'timestamp' && (isDatetime(to) || to.kind === 'string')) {
    return convert(toLocal(value, session.zone), to, session, mode);
  }
  if (isDatetime(from) && to.kind === 'timestamp') {
    return toInstant(convert(value, types.timestamp_ntz, session, mode), session.zone);
  }
  return nativeCast({ value, to, zone: session.zone, exact: inJavaScript }) ?? inJavaScript;
}

/** A cast that Spark adds by itself, and leaves out of names. */
export function cast(value: Typed, to: DataType, session: Session, mode: Mode = session.mode): Typed {
  if (value.type === to) return value;
  const converted = convert(value, to, session, mode);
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
