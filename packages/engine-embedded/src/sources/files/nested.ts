import type { DataType, StructType } from '@sparkly/core';
import { storageType, storedField } from '../../duckdb/storage';

/** The values below use lambdas whose parameters are named by their depth, so an inner one hides no outer one. */
export function mapList(list: string, depth: number, convert: (item: string) => string): string {
  const item = `item${depth}`;
  const converted = convert(item);
  return converted === item ? list : `list_transform(${list}, lambda ${item}: ${converted})`;
}

export function mapEntries(
  map: string,
  depth: number,
  key: (sql: string) => string,
  value: (sql: string) => string,
): string {
  const entries = mapList(`map_entries(${map})`, depth, (entry) => {
    return `{k: ${key(`struct_extract(${entry}, 'key')`)}, v: ${value(`struct_extract(${entry}, 'value')`)}}`;
  });
  return `map_from_entries(${entries})`;
}

/** A struct of these fields, or null where `source` is. */
export function packStruct(source: string, fields: readonly (readonly [quotedName: string, sql: string])[]): string {
  return `CASE WHEN ${source} IS NOT NULL THEN {${fields.map(([name, sql]) => `${name}: ${sql}`).join(', ')}} END`;
}

/** A struct in its storage form. */
export function storedStruct(
  source: string,
  type: StructType,
  field: (index: number, type: DataType) => string,
): string {
  const fields = type.fields.map(({ dataType }, index) => [storedField(index), field(index, dataType)] as const);
  return packStruct(source, fields.length ? fields : [[storedField(0), 'CAST(NULL AS BOOLEAN)']]);
}

export const fieldAt = (struct: string, index: number): string => `struct_extract_at(${struct}, ${index + 1})`;

const LONG_CHAIN = /^(?:struct_extract_at\(){6}/;
let bindings = 0;

/** Each use of a field repeats the way to it, so a long way is given a name, by a lambda over a list of one. */
export function withShortName(struct: string, use: (struct: string) => string): string {
  if (!LONG_CHAIN.test(struct)) return use(struct);
  const name = `struct${++bindings}`;
  return `list_transform([${struct}], lambda ${name}: ${use(name)})[1]`;
}

export const nullOf = (type: DataType): string => `CAST(NULL AS ${storageType(type)})`;

/** A type and all the types inside it. */
export function typesIn(type: DataType): DataType[] {
  if (type.kind === 'array') return [type, ...typesIn(type.elementType)];
  if (type.kind === 'map') return [type, ...typesIn(type.keyType), ...typesIn(type.valueType)];
  return type.kind === 'struct' ? [type, ...type.fields.flatMap(({ dataType }) => typesIn(dataType))] : [type];
}

/** The first name that two fields of a struct share, whatever its case. */
export function repeatedName({ names }: StructType): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name.toLowerCase()).size);
}

/** Rebuilding a value level by level costs DuckDB's planner the cube of its depth, so deeper types go another way. */
export const SHALLOW = 10;

export function depthOf(type: DataType): number {
  if (type.kind === 'array') return 1 + depthOf(type.elementType);
  if (type.kind === 'map') return 1 + Math.max(depthOf(type.keyType), depthOf(type.valueType));
  return type.kind === 'struct' ? 1 + Math.max(0, ...type.fields.map(({ dataType }) => depthOf(dataType))) : 0;
}
