import type { DataType, StructField } from '../types/data-types';
import type { Json } from '../values/value';
import { toDataType, type TypeInput } from './schema-input';

const INDENT = '    ';
const CLASS_NAMES: Partial<Record<DataType['kind'], string>> = {
  void: 'Null',
  tinyint: 'Byte',
  smallint: 'Short',
  int: 'Integer',
  bigint: 'Long',
  timestamp_ntz: 'TimestampNTZ',
  interval: 'CalendarInterval',
  interval_year_month: 'YearMonthInterval',
  interval_day_time: 'DayTimeInterval',
};

/** A value as Python prints it. */
function literal(value: Json | undefined): string {
  if (typeof value === 'string')
    return `'${JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number') return String(value);
  if (value === null || value === undefined) return 'None';
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return `{${Object.entries(value)
    .map(([key, item]) => `${literal(key)}: ${literal(item)}`)
    .join(', ')}}`;
}

function prettyField({ name, dataType, nullable, metadata }: StructField, indent: string): string {
  const inner = indent + INDENT;
  const parts = [literal(name), prettyType(dataType, inner), literal(nullable)];
  if (Object.keys(metadata).length > 0) parts.push(literal(metadata));
  const nested = ['array', 'map', 'struct'].includes(dataType.kind);
  return `${indent}StructField(${parts.join(nested ? `, \n${inner}` : ', ')})`;
}

function argumentsOf(type: DataType, indent: string): (string | number)[] {
  switch (type.kind) {
    case 'struct':
      return [`[${type.fields.map((field) => `\n${prettyField(field, indent + INDENT)}`).join(', ')}]`];
    case 'array':
      return [prettyType(type.elementType, indent), literal(type.containsNull)];
    case 'map':
      return [prettyType(type.keyType, indent), prettyType(type.valueType, indent), literal(type.valueContainsNull)];
    case 'decimal':
      return [`${type.precision},${type.scale}`];
    case 'interval_year_month':
    case 'interval_day_time':
      return [literal(type.start), literal(type.end)];
    default:
      return type.kind === 'opaque' ? [literal(type.name)] : [];
  }
}

function prettyType(type: DataType, indent: string): string {
  const name = CLASS_NAMES[type.kind] ?? type.kind[0].toUpperCase() + type.kind.slice(1);
  return `${name}Type(${argumentsOf(type, indent).join(', ')})`;
}

/** A schema with one field to a line, in the spelling of PySpark's constructors. */
export function prettySchema(schema: TypeInput): string {
  return prettyType(toDataType(schema), '');
}
