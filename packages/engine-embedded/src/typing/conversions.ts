// How each cast is computed. It is loaded with the first one that changes a value.
import { type DataType, StructType, types } from '@sparkly/core';
import { isVariant } from '@sparkly/core/spi';
import { storageType } from '../duckdb/storage';
import { lambda, literal, makeStruct, script, sql, structFields } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { castValue } from '../values/cast-value';
import { specialDatetime } from '../values/datetime-text';
import { legacyCast } from '../values/legacy-casts';
import type { Raw } from '../values/raw';
import { isAnsiInterval, isDatetime, sameStructure } from './coercion';
import { toInstant, toLocal } from './local-time';
import { inMode, type Mode, strict } from './mode';
import { nativeCast } from './native-casts';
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

export function convert(value: Typed, to: DataType, session: Session, mode: Mode): Typed {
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
  return nativeCast({ value, to, session, exact: inJavaScript }) ?? inJavaScript;
}
