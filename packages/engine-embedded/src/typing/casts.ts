import { ArrayType, type DataType, MapType, StructField, StructType, types } from '@sparkly/core';
import { isVariant } from '@sparkly/core/spi';
import { storageType } from '../duckdb/storage';
import { lambda, literal, makeStruct, script, sql, structFields } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { canFail } from '../resolved/facts';
import { castValue, INTEGER_BITS } from '../values/cast-value';
import { specialDatetime } from '../values/datetime-text';
import { legacyCast } from '../values/legacy-casts';
import type { Raw } from '../values/raw';
import {
  asDecimal,
  canCast,
  isAnsiInterval,
  isDatetime,
  isExact,
  isFloating,
  isIntegral,
  isNumeric,
  mismatch,
  sameStructure,
  typeName,
} from './coercion';
import { toInstant, toLocal } from './local-time';
import { inMode, type Mode, strict } from './mode';
import { hasVariant, isNested } from './ordering';
import type { Session } from './session';
import { variantCast } from './variant-casts';

/** One cast to plan. */
interface Request {
  readonly from: DataType;
  readonly to: DataType;
  readonly storage: string;
}

/** How DuckDB does a cast of `$0`. Where a partial one gives null, JavaScript does the cast. */
interface Way {
  readonly template: string;
  readonly isPartial?: boolean;
}

const native = ({ storage }: Request): Way => ({ template: `CAST($0 AS ${storage})` });

/** DuckDB's cast where the test holds and the value fits. The rest, errors included, is left to JavaScript. */
const nativeIf = (test: string, value = '$0'): ((request: Request) => Way) => {
  return ({ storage }) => ({
    template: `CASE WHEN ${test} THEN TRY_CAST(${value} AS ${storage}) END`,
    isPartial: true,
  });
};

const matches = (pattern: string): string => `regexp_full_match($0, '${pattern}')`;
const isKind =
  (...kinds: string[]) =>
  (type: DataType): boolean =>
    kinds.includes(type.kind);
const wholeDigits = (type: DataType): number => asDecimal(type).precision - asDecimal(type).scale;
const bitsOf = (type: DataType): number => INTEGER_BITS[type.kind as keyof typeof INTEGER_BITS];

function toExact(request: Request): Way {
  const { from, to } = request;
  if (isIntegral(from) && isIntegral(to) && bitsOf(from) <= bitsOf(to)) return native(request);
  const rounds = asDecimal(from).scale > asDecimal(to).scale;
  if (to.kind === 'decimal' && wholeDigits(to) >= wholeDigits(from) + Number(rounds)) return native(request);
  return nativeIf('true', isIntegral(to) && rounds ? 'trunc($0)' : '$0')(request);
}

type Rule = readonly [from: (type: DataType) => boolean, to: (type: DataType) => boolean, (request: Request) => Way];

/** The casts that DuckDB can do with Spark's result. The first that fits is used. */
const RULES: readonly Rule[] = [
  [isExact, isExact, toExact],
  [isKind('boolean'), (to) => isIntegral(to) || isFloating(to), native],
  [isNumeric, isKind('boolean'), () => ({ template: '$0 <> 0' })],
  [(from) => isIntegral(from) || from.kind === 'float', isFloating, native],
  // DuckDB divides by a power of ten, which is exact only while the digits fit a double.
  [(from) => from.kind === 'decimal' && from.precision <= 15, isKind('double'), native],
  [isKind('decimal'), isFloating, ({ storage }) => ({ template: `CAST(CAST($0 AS VARCHAR) AS ${storage})` })],
  [isKind('double'), isKind('float'), nativeIf('true')],
  [isFloating, isIntegral, nativeIf('isfinite($0)', 'trunc($0)')],
  // Spark rounds the digits that it would print, not the binary value.
  [isFloating, isKind('decimal'), nativeIf('abs($0) BETWEEN 1e-3 AND 1e15', 'CAST(CAST($0 AS DOUBLE) AS VARCHAR)')],
  [isKind('string'), isIntegral, nativeIf(matches('-?[0-9]+'))],
  [isKind('string'), isNumeric, nativeIf(matches('-?[0-9]{1,18}(\\.[0-9]{1,18})?'))],
  [isKind('string'), isKind('date'), nativeIf(matches('[0-9]{4}-[0-9]{2}-[0-9]{2}'))],
  [isKind('string'), isKind('binary'), () => ({ template: 'encode($0)' })],
  [(from) => isIntegral(from) || from.kind === 'boolean', isKind('string'), native],
  [(from) => from.kind === 'decimal' && from.precision > from.scale, isKind('string'), native],
  [isKind('double'), isKind('string'), nativeIf('abs($0) >= 1e-3 AND abs($0) < 1e7')],
  [isKind('date'), isKind('string'), nativeIf("$0 BETWEEN DATE '0001-01-01' AND DATE '9999-12-31'")],
  [isKind('timestamp_ntz'), isKind('string'), nativeIf('year($0) BETWEEN 1 AND 9999')],
  [isKind('date', 'timestamp_ntz'), isKind('date', 'timestamp_ntz'), native],
];

const PLAIN_TIMESTAMP = matches(
  '[0-9]{4}-[0-9]{2}-[0-9]{2}([ T]([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]{1,6})?)?',
);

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
  if (from.kind === 'string' && isDatetime(to) && to.kind !== 'date') {
    const local = sql(types.timestamp_ntz, `CASE WHEN ${PLAIN_TIMESTAMP} THEN TRY_CAST($0 AS TIMESTAMP) END`, value);
    return sql(to, 'coalesce($0, $1)', convert(local, to, session, mode), inJavaScript);
  }
  const plan = RULES.find(([isFrom, isTo]) => isFrom(from) && isTo(to))?.[2]({ from, to, storage: storageType(to) });
  if (!plan) return inJavaScript;
  return plan.isPartial
    ? sql(to, `coalesce(${plan.template}, $1)`, value, inJavaScript)
    : sql(to, plan.template, value);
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
