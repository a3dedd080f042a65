import {
  AnalysisError,
  ArrayType,
  DecimalType,
  InvalidOptionError,
  MapType,
  parseSchema,
  StructField,
  StructType,
  toJson,
  types,
  type DataType,
  type Metadata,
} from '@sparkly/core';
import { didYouMean, sameType } from '@sparkly/core/spi';
import { dateCodec, DEFAULT_FORMAT } from './dates';
import {
  descendantsOf,
  isDate,
  isWhole,
  matches,
  takesObjects,
  typeOf,
  type Field,
  type FieldMapping,
} from './mapping';
import type { ElasticUrl, Options } from './options';
import type { Sample, ValueKind } from './sample';

export const METADATA = new StructField('_metadata', new MapType(types.string, types.string));
export const ID = '_id';
/** In the metadata of a column of JSON text: the mapping, as JSON, under which a new index takes it as objects again. */
export const MAPPING_KEY = 'elastic.mapping';
export const UNINDEXED: FieldMapping = { type: 'object', enabled: false };

/** Any other type is read as its text, or as its JSON. The source has all of a float's digits, so each is a double. */
const LEAF_TYPES: Readonly<Record<string, DataType>> = {
  ...{ boolean: types.boolean, byte: types.tinyint, short: types.smallint, integer: types.int, long: types.bigint },
  ...{ double: types.double, float: types.double, half_float: types.double, scaled_float: types.double },
  unsigned_long: new DecimalType(20, 0),
  binary: types.binary,
  ...{ dense_vector: types.double, knn_vector: types.double },
};
const BY_WIDTH = ['tinyint', 'smallint', 'int', 'bigint', 'double'];

/** For a field without a mapping: the first type that holds every kind of value in the sample. Text holds them all. */
const SAMPLED_TYPES: readonly [DataType, ValueKind[]][] = [
  [types.string, ['text']],
  [types.boolean, ['boolean']],
  [types.bigint, ['whole', 'long']],
  [types.double, ['whole', 'fraction']],
  [new DecimalType(38, 0), ['whole', 'long', 'huge']],
];

function mappedType(mapping: FieldMapping, seen: ReadonlySet<ValueKind>): DataType {
  if (isDate(mapping))
    return dateCodec(mapping.format ?? DEFAULT_FORMAT) && !seen.has('nanoseconds') ? types.timestamp : types.string;
  // The server indexes the whole part of a fraction, and keeps all of it in the source.
  if (isWhole(mapping) && seen.has('fraction')) return types.double;
  return LEAF_TYPES[typeOf(mapping)] ?? types.string;
}

/** Several indices may map a field differently. Numbers widen, and anything else must agree. */
function leafType({ path, mappings, noted }: Field, seen: ReadonlySet<ValueKind>): DataType {
  const known = [
    ...[...noted.values()].map((text) => parseSchema(text)),
    ...mappings.filter((mapping) => !noted.has(mapping)).map((mapping) => mappedType(mapping, seen)),
  ];
  if (known.length === 0)
    return SAMPLED_TYPES.find(([, kinds]) => [...seen].every((kind) => kinds.includes(kind)))?.[0] ?? types.string;
  return known.reduce((a, b) => {
    const [first, second] = [a, b].map(({ kind }) => BY_WIDTH.indexOf(kind));
    if (sameType(a, b) || (first >= 0 && second >= 0)) return first > second ? a : b;
    throw new AnalysisError(
      `The indices map \`${path}\` both as ${a.simpleString()} and as ${b.simpleString()}. Give a schema that reads it as string, or leave it out.`,
    );
  });
}

function metadataOf({ mappings, noted }: Field, seen: ReadonlySet<ValueKind>): Metadata {
  const mapping = mappings.find(takesObjects);
  if (noted.size > 0 || !(mapping ?? seen.has('object'))) return {};
  return { [MAPPING_KEY]: toJson(mapping && !/^(object|nested)$/.test(typeOf(mapping)) ? mapping : UNINDEXED) };
}

/** Whether the options `fields` and `excludeFields` let a field through. */
export const isWanted = ({ fields, excludeFields = [] }: Options, path: string): boolean =>
  (!fields?.length || matches(fields, path)) && !matches(excludeFields, path);

function refuseUnknown(url: ElasticUrl, root: Field, names: readonly string[]): void {
  const paths = descendantsOf(root).map(({ path }) => path);
  const unknown = names.find((name) => name !== METADATA.name && !paths.some((path) => matches([name], path)));
  if (unknown !== undefined)
    throw new InvalidOptionError(`${url} has no field \`${unknown}\`.${didYouMean(unknown, paths)}`);
}

/** The schema that the mapping, the sample and the options give. */
export function schemaOf(url: ElasticUrl, root: Field, sample: Sample): StructType {
  const { options } = url;
  const arrayFields = (options.arrayFields ?? []).map((path) => path.replace(/:1$/, ''));
  refuseUnknown(url, root, [...(options.fields ?? []), ...arrayFields]);

  const columnsOf = (parent: Field): StructField[] =>
    [...parent.children].flatMap(([name, field]) => {
      const seen = sample.kindsOf(field);
      const isMixed = field.mappings.length === 0 && seen.size > 1;
      const members = field.children.size > 0 && field.noted.size === 0 && !isMixed ? columnsOf(field) : undefined;
      if (members ? members.length === 0 : !isWanted(options, field.path)) return [];
      let type = members ? new StructType(members) : leafType(field, seen);
      const depth = field.depth || Number(arrayFields.includes(field.path));
      for (let level = 0; level < depth; level++) type = new ArrayType(type);
      return new StructField(name, type, true, members ? {} : metadataOf(field, seen));
    });
  const columns = columnsOf(root);
  return new StructType(
    options.metadata ? [...columns.filter(({ name }) => name !== METADATA.name), METADATA] : columns,
  );
}
