import {
  AnalysisError,
  ArrayType,
  DecimalType,
  InvalidOptionError,
  MapType,
  parseSchema,
  StructField,
  StructType,
  types,
  type DataType,
} from '@sparkly/core';
import { didYouMean, sameType } from '@sparkly/core/spi';
import { dateCodec, DEFAULT_FORMAT } from './dates';
import { typeOf, type Field, type FieldMapping } from './mapping';
import type { ElasticUrl } from './options';

export const METADATA = new StructField('_metadata', new MapType(types.string, types.string));

/** Any other type is read as its text, or as its JSON. The source has all of a float's digits, so each is a double. */
const LEAF_TYPES: Readonly<Record<string, DataType>> = {
  ...{ boolean: types.boolean, byte: types.tinyint, short: types.smallint, integer: types.int, long: types.bigint },
  ...{ double: types.double, float: types.double, half_float: types.double, scaled_float: types.double },
  unsigned_long: new DecimalType(20, 0),
  binary: types.binary,
  dense_vector: types.double,
};
const BY_WIDTH = ['tinyint', 'smallint', 'int', 'bigint', 'double'];

export const isDate = (mapping: FieldMapping): boolean => /^date(_nanos)?$/.test(typeOf(mapping));

function leafType(mapping: FieldMapping): DataType {
  if (mapping.meta?.spark_type) return parseSchema(mapping.meta.spark_type);
  if (isDate(mapping)) return dateCodec(mapping.format ?? DEFAULT_FORMAT) ? types.timestamp : types.string;
  return LEAF_TYPES[typeOf(mapping)] ?? types.string;
}

/** Several indices may map a field differently. Numbers widen, and anything else must agree. */
function commonType({ path, mappings }: Field): DataType {
  return mappings.map(leafType).reduce((a, b) => {
    const [first, second] = [a, b].map(({ kind }) => BY_WIDTH.indexOf(kind));
    if (sameType(a, b) || (first >= 0 && second >= 0)) return first > second ? a : b;
    throw new AnalysisError(
      `The indices map \`${path}\` both as ${a.simpleString()} and as ${b.simpleString()}. Give a schema that reads it as string, or leave it out.`,
    );
  });
}

function matches(patterns: readonly string[], path: string): boolean {
  return patterns.some((pattern) =>
    new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}($|\\.)`).test(path),
  );
}

const pathsOf = (field: Field): string[] =>
  [...field.children.values()].flatMap((child) => [child.path, ...pathsOf(child)]);

/** The schema that the mapping, the sample and the options give. */
export function schemaOf(url: ElasticUrl, root: Field): StructType {
  const { fields: included, excludeFields = [], metadata } = url.options;
  const arrayFields = (url.options.arrayFields ?? []).map((path) => path.replace(/:1$/, ''));
  const paths = pathsOf(root);
  const unknown = [...(included ?? []), ...arrayFields].find(
    (name) => name !== METADATA.name && !paths.some((path) => matches([name], path)),
  );
  if (unknown !== undefined)
    throw new InvalidOptionError(`${url} has no field \`${unknown}\`.${didYouMean(unknown, paths)}`);

  const fieldsOf = (parent: Field): StructField[] =>
    [...parent.children].flatMap(([name, field]) => {
      const members = field.children.size > 0 ? fieldsOf(field) : undefined;
      const isWanted = members ? members.length > 0 : !included?.length || matches(included, field.path);
      if (!isWanted || matches(excludeFields, field.path)) return [];
      const type = members ? new StructType(members) : commonType(field);
      const isPoint = field.mappings.some((mapping) => typeOf(mapping) === 'geo_point');
      return new StructField(
        name,
        (field.isArray && !isPoint) || arrayFields.includes(field.path) ? new ArrayType(type) : type,
      );
    });
  const fields = fieldsOf(root);
  return new StructType(metadata ? [...fields.filter(({ name }) => name !== METADATA.name), METADATA] : fields);
}
