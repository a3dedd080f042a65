import { types as is } from 'node:util';
import { InvalidValueError } from '../errors';
import { quoteIfNeeded } from '../text/names';
import { didYouMean } from '../text/suggest';
import type { ArrayType, DataType, MapType, StructType } from '../types/data-types';
import { atomicRule, type Rule } from './atomic-rules';
import { keyFromText } from './map-keys';
import { fieldReader, isRecord, setField, showValue } from './objects';
import { toJson } from './to-json';
import type { InputRow, Row, Value } from './value';

export interface ConvertOptions {
  /** True unless given. */
  readonly nullable?: boolean;
  /** The zone of timestamp text that names none. The process's zone unless given. */
  readonly timeZone?: string;
}

/** Checks a value, which may have a looser form, and gives its exact form. */
export type Converter = (value: unknown) => Value;

/** A value's fault. Each container on the way out adds its step to the path. */
class Misfit {
  path = '';
  constructor(readonly problem: string) {}
}

function under(step: string, error: unknown): unknown {
  if (error instanceof Misfit) error.path = step + error.path;
  return error;
}

function explain(error: unknown, place: string, row?: number): unknown {
  if (!(error instanceof Misfit)) return error;
  const path = (place + error.path).replace(/^\./, '');
  const subject = [path && `\`${path.replaceAll('`', '')}\``, row !== undefined && `row ${row}`].filter(Boolean);
  return new InvalidValueError(`${subject.join(' in ').replace(/^r/, 'R') || 'The row'} ${error.problem}`, {
    parameters: { path },
  });
}

function arrayRule(type: ArrayType, timeZone?: string): Rule {
  const convert = build(type.elementType, type.containsNull, timeZone);
  return {
    takes: 'an array',
    fit(value) {
      const items = Array.isArray(value) ? value : is.isSet(value) || is.isTypedArray(value) ? [...value] : undefined;
      if (!items) return undefined;
      const result = new Array<Value>(items.length);
      let index = 0;
      try {
        for (; index < items.length; index++) result[index] = convert(items[index]);
      } catch (error) {
        throw under(`[${index}]`, error);
      }
      return result;
    },
  };
}

function mapRule(type: MapType, timeZone?: string): Rule {
  const convertKey = build(type.keyType, false, timeZone);
  const convertValue = build(type.valueType, type.valueContainsNull, timeZone);
  const entriesOf = (value: InputRow): [unknown, unknown][] =>
    Object.entries(value).map(([key, item]) => [keyFromText(key, type.keyType), item]);
  return {
    takes: 'a Map or an object',
    fit(value) {
      const entries = is.isMap(value) ? value : isRecord(value) ? entriesOf(value) : undefined;
      if (!entries) return undefined;
      const result = new Map<Value, Value>();
      const seen = new Set<unknown>();
      for (const [key, item] of entries) {
        try {
          const exact = convertKey(key);
          const identity = typeof exact === 'object' ? toJson(exact) : exact;
          if (seen.has(identity)) throw new Misfit('is a key that the map has twice.');
          seen.add(identity);
          result.set(exact, convertValue(item));
        } catch (error) {
          throw under(`[${showValue(key)}]`, error);
        }
      }
      return result;
    },
  };
}

function refuseUnknownFields(row: InputRow, names: ReadonlySet<string>): void {
  for (const key in row) {
    if (names.has(key) || row[key] === undefined) continue;
    throw new Misfit(`has the field \`${key}\`, which the schema lacks.${didYouMean(key, names)}`);
  }
}

/** Checks that a row is an object with known fields, or an array of the right length. */
function shapeChecker(type: StructType, allowExtra: boolean): (row: unknown) => void {
  const names = new Set(type.names);
  const count = type.fields.length;
  return (row) => {
    if (Array.isArray(row)) {
      if (row.length !== count) throw new Misfit(`has ${row.length} values, but the schema has ${count} fields.`);
    } else if (!isRecord(row)) throw new Misfit(`cannot be ${showValue(row)}. It takes an object.`);
    else if (!allowExtra) refuseUnknownFields(row, names);
  };
}

function structRule(type: StructType, timeZone?: string): Rule {
  const checkShape = shapeChecker(type, false);
  const { names } = type;
  const readers = names.map(fieldReader);
  const converters = type.fields.map((field) => build(field.dataType, field.nullable, timeZone));
  return {
    takes: 'an object',
    fit(value) {
      checkShape(value);
      const result: Row = {};
      let index = 0;
      try {
        for (; index < names.length; index++) {
          const item = Array.isArray(value) ? value[index] : readers[index](value as InputRow);
          setField(result, names[index], converters[index](item));
        }
      } catch (error) {
        throw under(`.${quoteIfNeeded(names[index])}`, error);
      }
      return result;
    },
  };
}

function ruleFor(type: DataType, timeZone?: string): Rule {
  if (type.kind === 'array') return arrayRule(type, timeZone);
  if (type.kind === 'map') return mapRule(type, timeZone);
  return type.kind === 'struct' ? structRule(type, timeZone) : atomicRule(type, timeZone);
}

function build(type: DataType, nullable: boolean, timeZone?: string): Converter {
  const { fit, takes } = ruleFor(type, timeZone);
  return (value) => {
    if (value === null || value === undefined) {
      if (nullable) return null;
      throw new Misfit('cannot be null: it is declared as not nullable.');
    }
    const exact = fit(value);
    if (exact !== undefined) return exact;
    throw new Misfit(`cannot be ${showValue(value)}. As ${type.simpleString()}, it takes ${takes}.`);
  };
}

/** Build it once and call it for each value. `place` names the column in errors. */
export function converterFor(type: DataType, place: string, options: ConvertOptions = {}): Converter {
  const convert = build(type, options.nullable ?? true, options.timeZone);
  return (value) => {
    try {
      return convert(value);
    } catch (error) {
      throw explain(error, place);
    }
  };
}

export function checkValue(value: unknown, type: DataType, place: string): Value {
  return converterFor(type, place)(value);
}

export interface RowsOptions extends Pick<ConvertOptions, 'timeZone'> {
  /** Whether a row may have fields that the schema lacks. Otherwise they are an error, since they would be lost. */
  readonly allowExtra?: boolean;
  /** The number of the first row, for errors. */
  readonly firstRow?: number;
}

/** Whether a value of one of the commonest types has its exact form already. V8 inlines this, unlike a `Converter`. */
function isExact(kind: string, value: unknown): value is Value {
  if (typeof value === 'string') return kind === 'string';
  if (typeof value !== 'number') return false;
  // Zero may be -0, which an int does not keep.
  return kind === 'double' || (kind === 'int' && value !== 0 && (value | 0) === value);
}

/** Like `rowsToColumns`, built once for many batches. It counts the rows on from one batch to the next. */
export function batchConverter(schema: StructType, options: RowsOptions = {}): (rows: readonly unknown[]) => Value[][] {
  const checkShape = shapeChecker(schema, options.allowExtra ?? false);
  const fields = schema.fields.map(({ name, dataType, nullable }) => ({
    name,
    kind: dataType.kind,
    read: fieldReader(name),
    convert: build(dataType, nullable, options.timeZone),
  }));
  let firstRow = options.firstRow ?? 1;
  return (rows) => {
    let index = 0;
    let place = '';
    try {
      for (; index < rows.length; index++) checkShape(rows[index]);
      const columns = fields.map(({ name, kind, read, convert }, position) => {
        const column = new Array<Value>(rows.length);
        place = name;
        for (index = 0; index < rows.length; index++) {
          const row = rows[index];
          const value: unknown = Array.isArray(row) ? row[position] : read(row as InputRow);
          column[index] = isExact(kind, value) ? value : convert(value);
        }
        return column;
      });
      firstRow += rows.length;
      return columns;
    } catch (error) {
      throw explain(error, place, firstRow + index);
    }
  };
}

/** Checks rows, which are objects or arrays, and gives one array of exact values for each field. */
export function rowsToColumns(rows: readonly unknown[], schema: StructType, options?: RowsOptions): Value[][] {
  return batchConverter(schema, options)(rows);
}
