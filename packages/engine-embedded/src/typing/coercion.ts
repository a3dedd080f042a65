import {
  type AnalysisError,
  ArrayType,
  type DataType,
  DayTimeIntervalType,
  DecimalType,
  MapType,
  StructField,
  StructType,
  types,
  YearMonthIntervalType,
} from '@sparkly/core';
import { isTime, isVariant, MAX_PRECISION, timePrecision } from '@sparkly/core/spi';
import { analysisError } from '../errors';
import type { Mode } from './mode';

export type Kind = DataType['kind'];

const NUMERIC_ORDER: readonly Kind[] = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const DATETIME_ORDER: readonly Kind[] = ['date', 'timestamp_ntz', 'timestamp'];
const UNIT_ORDER = ['year', 'month', 'day', 'hour', 'minute', 'second'];
const INTEGER_DIGITS: Partial<Record<Kind, number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };

export const isIntegral = ({ kind }: DataType): boolean => kind in INTEGER_DIGITS;
export const isFloating = ({ kind }: DataType): boolean => kind === 'float' || kind === 'double';
export const isNumeric = (type: DataType): boolean => type.kind === 'decimal' || NUMERIC_ORDER.includes(type.kind);
export const isDatetime = ({ kind }: DataType): boolean => DATETIME_ORDER.includes(kind);
export const isAnsiInterval = ({ kind }: DataType): boolean => kind.startsWith('interval_');
export const isAtomic = ({ kind }: DataType): boolean => !['array', 'map', 'struct', 'void', 'interval'].includes(kind);

export const DAY_TIME = new DayTimeIntervalType('day', 'second');
export const YEAR_MONTH = new YearMonthIntervalType('year', 'month');

export function mismatch(subCondition: string, message: string): AnalysisError {
  return analysisError(`DATATYPE_MISMATCH.${subCondition}`, message);
}

/** A type as Spark writes it in SQL. */
export function typeName(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${typeName(type.elementType)}>`;
  if (type.kind === 'map') return `MAP<${typeName(type.keyType)}, ${typeName(type.valueType)}>`;
  if (type.kind !== 'struct') return type.simpleString().toUpperCase();
  const fields = type.fields.map(({ name, dataType, nullable }) => {
    const shown = /^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
    return `${shown}: ${typeName(dataType)}${nullable ? '' : ' NOT NULL'}`;
  });
  return `STRUCT<${fields.join(', ')}>`;
}

/** As Spark compares types when it coerces: the case of a field's name does not count. */
export const sameType = (left: DataType, right: DataType): boolean =>
  left === right || left.simpleString().toLowerCase() === right.simpleString().toLowerCase();

/** The decimal type that holds every value of an integer or decimal type. */
export const asDecimal = (type: DataType): DecimalType =>
  type.kind === 'decimal' ? type : new DecimalType(INTEGER_DIGITS[type.kind] ?? MAX_PRECISION, 0);

export const boundedDecimal = (precision: number, scale: number): DecimalType =>
  new DecimalType(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));

/** The type of an arithmetic result. Past 38 digits the fraction gives way, down to 6 digits. */
export function adjustedDecimal(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION) return new DecimalType(precision, scale);
  return new DecimalType(MAX_PRECISION, Math.max(MAX_PRECISION - (precision - scale), Math.min(scale, 6)));
}

function widerDecimal(left: DecimalType, right: DecimalType): DecimalType {
  const whole = Math.max(left.precision - left.scale, right.precision - right.scale);
  const scale = Math.min(Math.max(left.scale, right.scale), MAX_PRECISION - whole);
  return new DecimalType(whole + scale, scale);
}

function widerNumber(left: DataType, right: DataType, mode: Mode): DataType {
  if (mode === 'legacy' && [left, right].some(isIntegral) && [left, right].some(({ kind }) => kind === 'float'))
    return types.float;
  if (isFloating(left) || isFloating(right)) return types.double;
  if (left.kind === 'decimal' || right.kind === 'decimal') return widerDecimal(asDecimal(left), asDecimal(right));
  return NUMERIC_ORDER.indexOf(left.kind) > NUMERIC_ORDER.indexOf(right.kind) ? left : right;
}

function widerThanString(other: DataType, mode: Mode): DataType | undefined {
  if (mode === 'legacy')
    return isAtomic(other) && !['boolean', 'binary'].includes(other.kind) ? types.string : undefined;
  if (isNumeric(other)) return isIntegral(other) ? types.bigint : types.double;
  return isAtomic(other) && !isAnsiInterval(other) ? other : undefined;
}

type Widen = (left: DataType, right: DataType) => DataType | undefined;

function widerNested(left: DataType, right: DataType, widen: Widen): DataType | undefined {
  if (left.kind === 'array' && right.kind === 'array') {
    const element = widen(left.elementType, right.elementType);
    return element && new ArrayType(element, left.containsNull || right.containsNull);
  }
  if (left.kind === 'map' && right.kind === 'map') {
    const [key, value] = [widen(left.keyType, right.keyType), widen(left.valueType, right.valueType)];
    return key && value && new MapType(key, value, left.valueContainsNull || right.valueContainsNull);
  }
  if (left.kind !== 'struct' || right.kind !== 'struct' || left.fields.length !== right.fields.length) return undefined;
  const fields = left.fields.flatMap((field, index) => {
    const other = right.fields[index];
    const type = field.name.toLowerCase() === other.name.toLowerCase() && widen(field.dataType, other.dataType);
    return type ? new StructField(field.name, type, field.nullable || other.nullable) : [];
  });
  return fields.length === left.fields.length ? new StructType(fields) : undefined;
}

function widerInterval<Interval extends DayTimeIntervalType | YearMonthIntervalType>(
  left: Interval,
  right: Interval,
): DataType {
  const units = [left.start, left.end, right.start, right.end].sort(
    (one, other) => UNIT_ORDER.indexOf(one) - UNIT_ORDER.indexOf(other),
  );
  return new (left.constructor as new (start: string, end: string) => Interval)(units[0], units[3]);
}

function widenWith(parsesStrings: boolean, mode: Mode): Widen {
  const widen: Widen = (left, right) => {
    if (left.kind === 'void' || right.kind === 'void') return left.kind === 'void' ? right : left;
    if (isAtomic(left) && sameType(left, right)) return left;
    if (isNumeric(left) && isNumeric(right)) return widerNumber(left, right, mode);
    if (isDatetime(left) && isDatetime(right)) {
      return DATETIME_ORDER.indexOf(left.kind) > DATETIME_ORDER.indexOf(right.kind) ? left : right;
    }
    if (isTime(left) && isTime(right)) return timePrecision(left) > timePrecision(right) ? left : right;
    if (left.kind === right.kind && 'start' in left && 'start' in right) return widerInterval(left, right);
    if (left.kind === 'interval' && right.kind === 'interval') return left;
    if (parsesStrings && (left.kind === 'string' || right.kind === 'string')) {
      return widerThanString(left.kind === 'string' ? right : left, mode);
    }
    return widerNested(left, right, widen);
  };
  return widen;
}

type Rules = { readonly mode: Mode };

/** The type to which Spark converts two values that meet, if there is one. */
export const widerType = (left: DataType, right: DataType, { mode }: Rules): DataType | undefined =>
  widenWith(true, mode)(left, right);

/** The same, where Spark does not mix strings with other types. */
export const widerTypeWithoutStrings: typeof widerType = (left, right, { mode }) => widenWith(false, mode)(left, right);

export function commonType(all: readonly DataType[], rules: Rules, widen = widerType): DataType | undefined {
  // With ANSI off, a string lets types meet that could not by themselves.
  const first = rules.mode === 'legacy' ? all.filter(({ kind }) => kind === 'string') : [];
  return [...first, ...all].reduce<DataType | undefined>(
    (common, type) => common && widen(common, type, rules),
    types.void,
  );
}

/** The type in which two values are compared. With ANSI off, a string is read as the other's type. */
export function comparedType(left: DataType, right: DataType, rules: Rules): DataType | undefined {
  if (rules.mode !== 'legacy') return widerType(left, right, rules);
  const other = left.kind === 'string' ? right : right.kind === 'string' ? left : undefined;
  if (other && isAtomic(other) && !isAnsiInterval(other)) return other.kind === 'decimal' ? types.double : other;
  return widerTypeWithoutStrings(left, right, rules);
}

/** Applies a rule for simple types to the parts of two nested ones. */
function partsPass(from: DataType, to: DataType, passes: (from: DataType, to: DataType) => boolean): boolean {
  if (from.kind === 'array' && to.kind === 'array') return passes(from.elementType, to.elementType);
  if (from.kind === 'map' && to.kind === 'map') {
    return passes(from.keyType, to.keyType) && passes(from.valueType, to.valueType);
  }
  return (
    from.kind === 'struct' &&
    to.kind === 'struct' &&
    from.fields.length === to.fields.length &&
    from.fields.every((field, index) => passes(field.dataType, to.fields[index].dataType))
  );
}

/** Equal but for the names of struct fields. */
export function sameStructure(left: DataType, right: DataType): boolean {
  return sameType(left, right) || partsPass(left, right, sameStructure);
}

/** Whether Spark converts a value by itself when it is stored in a column, or passed to a function. */
export function canAssign(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (to.kind === 'string') return isAtomic(from) || from.kind === 'interval';
  if (isTime(from) && isTime(to)) return timePrecision(from) <= timePrecision(to);
  const inOneFamily = [isNumeric, isDatetime].some((family) => family(from) && family(to));
  return inOneFamily || (isAnsiInterval(from) && from.kind === to.kind) || partsPass(from, to, canAssign);
}

export const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';

function isOldCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'date') return isNumeric(to) || to.kind === 'boolean';
  return isIntegral(from) ? to.kind === 'binary' : [from.kind, to.kind].sort().join() === 'boolean,timestamp';
}

/** Whether a variant can hold a type's values. A cast makes no variant of a struct or a map, which would lose their order. */
export function fitsVariant(type: DataType, withObjects = true): boolean {
  if (type.kind === 'array') return fitsVariant(type.elementType, withObjects);
  if (type.kind === 'map') return withObjects && type.keyType.kind === 'string' && fitsVariant(type.valueType);
  if (type.kind === 'struct') return withObjects && type.fields.every(({ dataType }) => fitsVariant(dataType));
  return !/^(interval|void)/.test(type.kind);
}

/** Whether `CAST` is allowed. */
export function canCast(from: DataType, to: DataType, mode: Mode): boolean {
  if (isVariant(from) || isVariant(to)) return from.kind === 'void' || (fitsVariant(to) && fitsVariant(from, false));
  if (to.kind === 'string' || (from.kind === 'string' && (isAtomic(to) || to.kind === 'interval'))) return true;
  const eitherWay = (one: (type: DataType) => boolean, other: (type: DataType) => boolean): boolean =>
    (one(from) && other(to)) || (other(from) && one(to));
  return (
    eitherWay(isNumeric, ({ kind }) => kind === 'boolean' || kind === 'timestamp') ||
    eitherWay(isExact, isAnsiInterval) ||
    eitherWay(isTime, (type) => isTime(type) || type.kind.startsWith('timestamp')) ||
    (isTime(from) && isExact(to)) ||
    (mode === 'legacy' && isOldCast(from, to)) ||
    partsPass(from, to, (part, target) => canCast(part, target, mode)) ||
    (isAtomic(to) || from.kind === 'void' || sameType(from, to) ? canAssign(from, to) : false)
  );
}

export const isKind =
  (...kinds: string[]) =>
  (type: DataType): boolean =>
    kinds.includes(type.kind);
