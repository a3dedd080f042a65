// JSON, CSV, XML, Avro, variants and geometries inside a column.
import type { TypeInput } from '@sparkly/core';
import { toDataType, typeToSql } from '@sparkly/core/spi';
import type { ColumnInput, Operand } from '../operands';
import { Column } from '../column';
import type { Double, Int, Maybe, Text } from '../value-types';
import { binary, call, optionMap, unary, value, type FormatOptions } from './call';

/** Whether a variant's bytes are well formed. */
export const isValidVariant = unary<boolean | null>('is_valid_variant');
/** Whether a variant holds JSON's null. A missing value gives false. */
export const isVariantNull = unary<boolean | null>('is_variant_null');
/** How many elements a JSON text's outer array has, or null if it is no array. */
export const jsonArrayLength = unary<Int | null>('json_array_length');
/** The keys of a JSON text's outer object, or null if it is no object. */
export const jsonObjectKeys = unary<(string | null)[] | null>('json_object_keys');
/** Reads JSON text as a variant. Bad text is an error: see `tryParseJson`. */
export const parseJson = unary<string | null>('parse_json');
/** The type of what one variant holds, as SQL text. */
export const schemaOfVariant = unary<Text | null>('schema_of_variant');
/** One type, as SQL text, that suits all variants of a group. */
export const schemaOfVariantAgg = unary<Text | null>('schema_of_variant_agg');
/** Reads a geography from bytes in the Well-Known Binary format. */
export const stGeogfromwkb = unary('st_geogfromwkb');
/** The id of a shape's coordinate system. */
export const stSrid = unary<Int | null>('st_srid');
/** Turns a struct, map or array into a variant. */
export const toVariantObject = unary<string | null>('to_variant_object');
/** Like `parseJson`, but bad text gives null. */
export const tryParseJson = unary<string | null>('try_parse_json');

/** Labels a shape with another coordinate system. Its coordinates are not converted. */
export const stSetsrid = binary('st_setsrid');
/** The texts of all nodes that an XPath finds in XML. Give the path with `lit`. */
export const xpath = binary<(string | null)[] | null>('xpath');
/** Whether an XPath, given with `lit`, holds or finds a node in XML. */
export const xpathBoolean = binary<boolean | null>('xpath_boolean');
/** What an XPath finds in XML, as a double. Text that is no number gives NaN. */
export const xpathDouble = binary<Double | null>('xpath_double');
/** What an XPath finds in XML, as a float. Text that is no number gives NaN. */
export const xpathFloat = binary<Double | null>('xpath_float');
/** What an XPath finds in XML, as an int. No match gives 0, not null. */
export const xpathInt = binary<Int | null>('xpath_int');
/** What an XPath finds in XML, as a bigint. No match gives 0, not null. */
export const xpathLong = binary<bigint | null>('xpath_long');
/** Another name for `xpathDouble`. */
export const xpathNumber = binary<Double | null>('xpath_number');
/** What an XPath finds in XML, as a smallint. No match gives 0, not null. */
export const xpathShort = binary<Int | null>('xpath_short');
/** The text of the first node that an XPath, given with `lit`, finds in XML. */
export const xpathString = binary<Text | null>('xpath_string');

/**
 * The part of a JSON text at a path, always as text. Bad JSON or no match gives null.
 *
 * @example
 * F.getJsonObject('body', '$.items[0].id');
 */
export const getJsonObject = (json: ColumnInput, path: Operand): Maybe<Text> =>
  call('get_json_object', json, value(path));
/** The schema that one constant line of CSV suggests, as SQL text. */
export const schemaOfCsv = (sample: Operand, options?: FormatOptions): Maybe<Text> =>
  call('schema_of_csv', value(sample), optionMap(options));
/** The schema that one constant JSON text suggests, as SQL text. */
export const schemaOfJson = (sample: Operand, options?: FormatOptions): Maybe<Text> =>
  call('schema_of_json', value(sample), optionMap(options));
/** The schema that one constant XML text suggests, as SQL text. */
export const schemaOfXml = (sample: Operand, options?: FormatOptions): Maybe<Text> =>
  call('schema_of_xml', value(sample), optionMap(options));
/** Writes a struct as one line of CSV. */
export const toCsv = (column: ColumnInput, options?: FormatOptions): Maybe<Text> =>
  call('to_csv', column, optionMap(options));
/** Writes a struct, map or array as JSON. Null fields are left out, unless `ignoreNullFields` is false. */
export const toJson = (column: ColumnInput, options?: FormatOptions): Maybe<Text> =>
  call('to_json', column, optionMap(options));
/** Writes a struct as XML. */
export const toXml = (column: ColumnInput, options?: FormatOptions): Maybe<Text> =>
  call('to_xml', column, optionMap(options));
/** Writes a shape as bytes in the Well-Known Binary format. */
export const stAsbinary = (geometry: ColumnInput, endianness?: ColumnInput): Maybe<Uint8Array> =>
  call('st_asbinary', geometry, endianness);
/** Reads a geometry from bytes in the Well-Known Binary format. */
export const stGeomfromwkb = (bytes: ColumnInput, srid?: ColumnInput): Column => call('st_geomfromwkb', bytes, srid);
/**
 * The part of a variant at a path such as `$.a[0]`, cast to a type. No match gives null, and a failed cast an error.
 */
export const variantGet = (variant: ColumnInput, path: Operand, type: Operand): Column =>
  call('variant_get', variant, value(path), value(type));
/** Like `variantGet`, but a failed cast gives null. */
export const tryVariantGet = (variant: ColumnInput, path: Operand, type: Operand): Column =>
  call('try_variant_get', variant, value(path), value(type));
/** A variant with a new field or element at a path. A field that exists is an error. */
export const variantInsert = (variant: ColumnInput, path: Operand, element: ColumnInput): Column =>
  call('variant_insert', variant, value(path), element);
/** Like `variantInsert`, but null where that would fail. */
export const tryVariantInsert = (variant: ColumnInput, path: Operand, element: ColumnInput): Column =>
  call('try_variant_insert', variant, value(path), element);
/** A variant with one more element in the array at a path. */
export const variantArrayAppend = (variant: ColumnInput, path: Operand, element: ColumnInput): Column =>
  call('variant_array_append', variant, value(path), element);
/** Like `variantArrayAppend`, but null where that would fail. */
export const tryVariantArrayAppend = (variant: ColumnInput, path: Operand, element: ColumnInput): Column =>
  call('try_variant_array_append', variant, value(path), element);
/** A variant with another value at a path. A missing one is added, unless `create` is false. */
export const variantSet = (
  variant: ColumnInput,
  path: Operand,
  element: ColumnInput,
  create: boolean | Column = true,
): Column => call('variant_set', variant, value(path), element, create);
/** Like `variantSet`, but null where that would fail. */
export const tryVariantSet = (
  variant: ColumnInput,
  path: Operand,
  element: ColumnInput,
  create: boolean | Column = true,
): Column => call('try_variant_set', variant, value(path), element, create);
/** A variant without its null fields and, if `inArrays`, its null elements. */
export const variantStripNulls = (variant: ColumnInput, inArrays: boolean | Column = true): Column =>
  call('variant_strip_nulls', variant, inArrays);
/** Takes top-level fields from a JSON text, as the text columns `c0`, `c1` and so on. */
export const jsonTuple = (json: ColumnInput, ...fields: string[]): Column =>
  call('json_tuple', json, ...fields.map(value));
/** A variant without what lies at these paths. */
export const variantDelete = (variant: ColumnInput, ...paths: Operand[]): Column =>
  call('variant_delete', variant, ...paths.map(value));

/** Decodes Avro bytes by a schema in Avro's JSON form. On Spark it needs the package `spark-avro`. */
export const fromAvro = (bytes: ColumnInput, schema: string, options: FormatOptions = {}): Column =>
  call('from_avro', bytes, value(schema), optionMap(options));
/** Encodes a value as Avro, by this schema or else by the value's type. On Spark it needs the package `spark-avro`. */
export const toAvro = (column: ColumnInput, schema?: string): Maybe<Uint8Array> =>
  call('to_avro', column, value(schema));

function parser(name: string) {
  return (column: ColumnInput, schema: TypeInput | Column, options?: FormatOptions): Column => {
    const text = typeof schema === 'string' || schema instanceof Column ? schema : typeToSql(toDataType(schema));
    return call(name, column, value(text), optionMap(options));
  };
}

/** Reads a line of CSV as a struct. What does not fit the schema becomes null, unless `mode` is `FAILFAST`. */
export const fromCsv = parser('from_csv');
/**
 * Reads JSON text by a schema. What does not fit becomes null, unless `mode` is `FAILFAST`.
 *
 * @example
 * F.fromJson('body', 'id bigint, tags array<string>');
 */
export const fromJson = parser('from_json');
/** Reads XML text as a struct. What does not fit the schema becomes null, unless `mode` is `FAILFAST`. */
export const fromXml = parser('from_xml');
