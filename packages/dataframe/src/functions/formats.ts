// JSON, CSV, XML, Avro, variants and geometries inside a column.
import type { TypeInput } from '@sparkly/core';
import { toDataType, typeToSql } from '@sparkly/core/spi';
import type { ColumnInput, Operand } from '../operands';
import { Column } from '../column';
import { binary, call, optionMap, unary, type FormatOptions, value } from './call';

export const isValidVariant = unary('is_valid_variant');
export const isVariantNull = unary('is_variant_null');
export const jsonArrayLength = unary('json_array_length');
export const jsonObjectKeys = unary('json_object_keys');
export const parseJson = unary('parse_json');
export const schemaOfVariant = unary('schema_of_variant');
export const schemaOfVariantAgg = unary('schema_of_variant_agg');
export const stGeogfromwkb = unary('st_geogfromwkb');
export const stSrid = unary('st_srid');
export const toVariantObject = unary('to_variant_object');
export const tryParseJson = unary('try_parse_json');

export const stSetsrid = binary('st_setsrid');
export const xpath = binary('xpath');
export const xpathBoolean = binary('xpath_boolean');
export const xpathDouble = binary('xpath_double');
export const xpathFloat = binary('xpath_float');
export const xpathInt = binary('xpath_int');
export const xpathLong = binary('xpath_long');
export const xpathNumber = binary('xpath_number');
export const xpathShort = binary('xpath_short');
export const xpathString = binary('xpath_string');

export const getJsonObject = (json: ColumnInput, path: Operand): Column => call('get_json_object', json, value(path));
export const schemaOfCsv = (sample: Operand, options?: FormatOptions): Column =>
  call('schema_of_csv', value(sample), optionMap(options));
export const schemaOfJson = (sample: Operand, options?: FormatOptions): Column =>
  call('schema_of_json', value(sample), optionMap(options));
export const schemaOfXml = (sample: Operand, options?: FormatOptions): Column =>
  call('schema_of_xml', value(sample), optionMap(options));
export const toCsv = (column: ColumnInput, options?: FormatOptions): Column =>
  call('to_csv', column, optionMap(options));
export const toJson = (column: ColumnInput, options?: FormatOptions): Column =>
  call('to_json', column, optionMap(options));
export const toXml = (column: ColumnInput, options?: FormatOptions): Column =>
  call('to_xml', column, optionMap(options));
export const stAsbinary = (geometry: ColumnInput, endianness?: ColumnInput): Column =>
  call('st_asbinary', geometry, endianness);
export const stGeomfromwkb = (bytes: ColumnInput, srid?: ColumnInput): Column => call('st_geomfromwkb', bytes, srid);
export const variantGet = (variant: ColumnInput, path: Operand, type: Operand): Column =>
  call('variant_get', variant, value(path), value(type));
export const tryVariantGet = (variant: ColumnInput, path: Operand, type: Operand): Column =>
  call('try_variant_get', variant, value(path), value(type));
export const variantInsert = (variant: ColumnInput, path: Operand, element: ColumnInput): Column =>
  call('variant_insert', variant, value(path), element);
export const tryVariantInsert = (variant: ColumnInput, path: Operand, element: ColumnInput): Column =>
  call('try_variant_insert', variant, value(path), element);
export const variantArrayAppend = (variant: ColumnInput, path: Operand, element: ColumnInput): Column =>
  call('variant_array_append', variant, value(path), element);
export const tryVariantArrayAppend = (variant: ColumnInput, path: Operand, element: ColumnInput): Column =>
  call('try_variant_array_append', variant, value(path), element);
export const variantSet = (
  variant: ColumnInput,
  path: Operand,
  element: ColumnInput,
  create: boolean | Column = true,
): Column => call('variant_set', variant, value(path), element, create);
export const tryVariantSet = (
  variant: ColumnInput,
  path: Operand,
  element: ColumnInput,
  create: boolean | Column = true,
): Column => call('try_variant_set', variant, value(path), element, create);
export const variantStripNulls = (variant: ColumnInput, inArrays: boolean | Column = true): Column =>
  call('variant_strip_nulls', variant, inArrays);
export const jsonTuple = (json: ColumnInput, ...fields: string[]): Column =>
  call('json_tuple', json, ...fields.map(value));
export const variantDelete = (variant: ColumnInput, ...paths: Operand[]): Column =>
  call('variant_delete', variant, ...paths.map(value));

/** Decodes Avro bytes by a schema in Avro's JSON form. On Spark it needs the package `spark-avro`. */
export const fromAvro = (bytes: ColumnInput, schema: string, options: FormatOptions = {}): Column =>
  call('from_avro', bytes, value(schema), optionMap(options));
/** Encodes a value as Avro, by this schema or else by the value's type. On Spark it needs the package `spark-avro`. */
export const toAvro = (column: ColumnInput, schema?: string): Column => call('to_avro', column, value(schema));

function parser(name: string) {
  return (column: ColumnInput, schema: TypeInput | Column, options?: FormatOptions): Column => {
    const text = typeof schema === 'string' || schema instanceof Column ? schema : typeToSql(toDataType(schema));
    return call(name, column, value(text), optionMap(options));
  };
}

export const fromCsv = parser('from_csv');
export const fromJson = parser('from_json');
export const fromXml = parser('from_xml');
