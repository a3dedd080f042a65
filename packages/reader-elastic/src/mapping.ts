import { isRecord } from '@sparkly/core/spi';
import type { Index } from './indices';

export interface FieldMapping {
  readonly type?: string;
  readonly format?: string;
  readonly properties?: Readonly<Record<string, FieldMapping>>;
  /** Other ways in which the same value is indexed. */
  readonly fields?: Readonly<Record<string, FieldMapping>>;
  /** Indices that earlier releases wrote have their notes here, as `spark_type` and `array`. */
  readonly meta?: Readonly<Record<string, string>>;
  readonly _meta?: { readonly sparkly?: Readonly<Record<string, Note>> };
  readonly _source?: { readonly enabled?: boolean; readonly includes?: string[]; readonly excludes?: string[] };
  readonly [setting: string]: unknown;
}

/** What a mapping cannot say about a field that we wrote. An index keeps these in its `_meta`, by dotted path. */
export interface Note {
  /** The Spark type of a single value. */
  readonly type?: string;
  /** How many arrays are around a value. */
  readonly depth?: number;
}

/** One field over all the indices that are read. */
export interface Field {
  /** Dotted. */
  readonly path: string;
  /** How each index that has the field maps it. */
  readonly mappings: FieldMapping[];
  /** The Spark types that are noted for it, by mapping. An index that notes it without a mapping has an empty key. */
  readonly noted: Map<FieldMapping, string>;
  readonly children: Map<string, Field>;
  /** How many arrays a mapping, a note or a sampled document shows around a value. */
  depth: number;
}

const OBJECT_VALUED =
  /^(object|nested|flattened|flat_object|\w+_range|(geo_|xy_)?(point|shape)|join|completion|percolator|histogram|rank_features|sparse_vector|aggregate_metric_double)$/;

export const typeOf = (mapping: FieldMapping): string => mapping.type ?? 'object';
export const isDate = (mapping: FieldMapping): boolean => /^date(_nanos)?$/.test(typeOf(mapping));
export const isWhole = (mapping: FieldMapping): boolean =>
  /^(byte|short|integer|(unsigned_)?long)$/.test(typeOf(mapping));
export const takesObjects = (mapping: FieldMapping): boolean => OBJECT_VALUED.test(typeOf(mapping));

/** A point may be written as an array, so an array does not show that there are several. */
export const isPoint = (field: Field | undefined): boolean =>
  field?.mappings.some((mapping) => /^(geo_|xy_)?point$/.test(typeOf(mapping))) ?? false;

/** Whether documents may hold fields that this object's mapping does not list. */
export const isOpen = ({ dynamic, enabled }: FieldMapping): boolean =>
  /^(false|runtime)/.test(String(dynamic)) || String(enabled) === 'false';

export const newField = (path: string): Field => ({
  path,
  mappings: [],
  noted: new Map(),
  children: new Map(),
  depth: 0,
});

export function childOf(parent: Field, name: string): Field {
  const child = parent.children.get(name) ?? newField(parent.path ? `${parent.path}.${name}` : name);
  parent.children.set(name, child);
  return child;
}

export const fieldAt = (parent: Field | undefined, dotted: string): Field | undefined =>
  dotted.split('.').reduce((owner, step) => owner?.children.get(step), parent);

export const descendantsOf = (field: Field): Field[] =>
  [...field.children.values()].flatMap((child) => [child, ...descendantsOf(child)]);

function addIndex(root: Field, { mappings }: Index): void {
  const mapped = new Map<Field, FieldMapping>();
  const add = (field: Field, mapping: FieldMapping): void => {
    mapped.set(field, mapping);
    field.mappings.push(mapping);
    if (mapping.type === 'nested' || mapping.meta?.array === 'true') field.depth ||= 1;
    if (mapping.meta?.spark_type) field.noted.set(mapping, mapping.meta.spark_type);
    for (const [dotted, property] of Object.entries(mapping.properties ?? {})) {
      // An alias has no value of its own in the source.
      if (property.type !== 'alias') add(dotted.split('.').reduce(childOf, field), property);
    }
  };
  add(root, mappings);
  for (const [path, { type, depth = 0 }] of Object.entries(mappings._meta?.sparkly ?? {})) {
    const field = path.split('.').reduce(childOf, root);
    field.depth = Math.max(field.depth, depth);
    if (type) field.noted.set(mapped.get(field) ?? {}, type);
  }
}

/** The fields of all the indices. The root has one mapping for each index. */
export function fieldsOf(indices: readonly Index[]): Field {
  const root = newField('');
  for (const index of indices) addIndex(root, index);
  return root;
}

/** Whether a pattern, in which `*` is any text, names the field or an object around it. */
export function matches(patterns: readonly string[], path: string): boolean {
  return patterns.some((pattern) =>
    new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}($|\\.)`).test(path),
  );
}

/** A field's value in a document, where `{"a.b": 1}` means the same as `{"a": {"b": 1}}`. */
export function memberOf(document: Readonly<Record<string, unknown>>, name: string, mayBeDotted: boolean): unknown {
  const direct = Object.hasOwn(document, name) ? document[name] : undefined;
  if (!mayBeDotted) return direct;
  const dotted = Object.keys(document).filter((key) => key.startsWith(`${name}.`));
  if (dotted.length === 0) return direct;
  const rest = Object.fromEntries(dotted.map((key) => [key.slice(name.length + 1), document[key]]));
  return direct === undefined || direct === null || isRecord(direct) ? { ...direct, ...rest } : [direct, rest].flat();
}
