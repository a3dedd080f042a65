import {
  ArrayType,
  DecimalType,
  MapType,
  MAX_PRECISION,
  OpaqueType,
  StructField,
  StructType,
  types,
  VARIANT,
  type DataType,
} from '../../types/data-types';
import type { ThriftStruct } from './thrift';

/** A way of storing values that needs more than a cast. */
export type StoredForm = 'int96' | 'nanos' | 'uuid' | 'halfFloat' | 'timeMillis' | 'timeMicros' | 'timeNanos';

export interface StoredLeaf {
  readonly kind: 'leaf';
  readonly type: DataType;
  readonly form?: StoredForm;
  /** What a column of only nulls is stored as. */
  readonly placeholder?: DataType;
  /** The columns in which a variant is stored. */
  readonly parts?: StoredStruct;
}

export interface StoredStruct {
  readonly kind: 'struct';
  readonly names: readonly string[];
  readonly fields: readonly StoredType[];
  /** The group is itself the element of a list, as older writers made it. */
  readonly isRepeated: boolean;
}

/** A column as a Parquet file holds it. */
export type StoredType =
  | StoredLeaf
  | StoredStruct
  | { readonly kind: 'array'; readonly element: StoredType }
  | { readonly kind: 'map'; readonly key: StoredType; readonly value: StoredType };

/** The ids of a schema element's fields, and the values of its enums, in parquet.thrift. */
const FIELD = { physical: 1, repetition: 3, name: 4, children: 5, converted: 6, scale: 7, precision: 8, logical: 10 };
const REPEATED = 2;
const PHYSICAL = ['BOOLEAN', 'INT32', 'INT64', 'INT96', 'FLOAT', 'DOUBLE', 'BYTES', 'BYTES'];
const CONVERTED =
  `STRING MAP MAP LIST STRING DECIMAL DATE TIME_MILLIS TIME_MICROS INSTANT INSTANT UINT8 UINT16 UINT32 UINT64
  INT8 INT16 INT32 INT64 STRING BYTES INTERVAL`.split(/\s+/);
const LOGICAL =
  `- STRING MAP LIST STRING DECIMAL DATE TIME TIMESTAMP - INTEGER NULL STRING BYTES UUID FLOAT16 VARIANT`.split(' ');
const UNITS = ['-', 'MILLIS', 'MICROS', 'NANOS'];

const LEAVES: Readonly<Record<string, readonly [DataType, StoredForm?]>> = {
  BOOLEAN: [types.boolean],
  INT8: [types.tinyint],
  INT16: [types.smallint],
  INT32: [types.int],
  INT64: [types.bigint],
  UINT8: [types.smallint],
  UINT16: [types.int],
  UINT32: [types.bigint],
  UINT64: [new DecimalType(20, 0)],
  FLOAT16: [types.float, 'halfFloat'],
  FLOAT: [types.float],
  DOUBLE: [types.double],
  STRING: [types.string],
  BYTES: [types.binary],
  UUID: [types.string, 'uuid'],
  DATE: [types.date],
  INT96: [types.timestamp, 'int96'],
  INSTANT: [types.timestamp],
  INSTANT_NANOS: [types.timestamp, 'nanos'],
  LOCAL: [types.timestamp_ntz],
  LOCAL_NANOS: [types.timestamp_ntz, 'nanos'],
  TIME_MILLIS: [types.string, 'timeMillis'],
  TIME_MICROS: [types.string, 'timeMicros'],
  TIME_NANOS: [types.string, 'timeNanos'],
};

/** A union has one field. This gives its name, and its value. */
function choice(union: unknown, names: readonly string[]): [string | undefined, ThriftStruct] {
  const [id, value] = Object.entries(union ?? {}).find(([key]) => key !== 'start') ?? [];
  return [names[Number(id)], value];
}

/** One name for what the new annotation, the old one or else the physical type says. */
function meaningOf(element: ThriftStruct): string | undefined {
  const [logical, details] = choice(element[FIELD.logical], LOGICAL);
  if (logical === 'INTEGER') return `${details[2] ? '' : 'U'}INT${details[1]}`;
  if (logical === 'TIME' || logical === 'TIMESTAMP') {
    const [unit] = choice(details[2], UNITS);
    if (logical === 'TIME') return `TIME_${unit}`;
    return `${details[1] ? 'INSTANT' : 'LOCAL'}${unit === 'NANOS' ? '_NANOS' : ''}`;
  }
  return logical ?? CONVERTED[element[FIELD.converted] as number] ?? PHYSICAL[element[FIELD.physical] as number];
}

/** Where the footer says of nanoseconds that they are in UTC. */
export function utcFlagsOfNanos(elements: readonly ThriftStruct[]): number[] {
  return elements.flatMap((element) => {
    const [, details] = choice(element[FIELD.logical], LOGICAL);
    return meaningOf(element)?.endsWith('_NANOS') && details[1] ? [details.start] : [];
  });
}

/** Where the footer says of a group that it is a variant: the byte with the annotation's id. */
export function variantMarksOf(elements: readonly ThriftStruct[]): number[] {
  return elements.flatMap((element) => {
    const [meaning, details] = choice(element[FIELD.logical], LOGICAL);
    return meaning === 'VARIANT' ? [details.start - 1] : [];
  });
}

function leafOf(element: ThriftStruct, meaning = 'an empty group'): StoredLeaf {
  if (meaning === 'DECIMAL') {
    const [, details] = choice(element[FIELD.logical], LOGICAL);
    const precision = Number(details?.[2] ?? element[FIELD.precision]);
    const scale = Number(details?.[1] ?? element[FIELD.scale] ?? 0);
    const fits = precision <= MAX_PRECISION;
    return {
      kind: 'leaf',
      type: fits ? new DecimalType(precision, scale) : new OpaqueType(`decimal(${precision},${scale})`),
    };
  }
  if (meaning === 'NULL')
    return { kind: 'leaf', type: types.void, placeholder: LEAVES[PHYSICAL[Number(element[FIELD.physical])]][0] };
  const [type, form] = LEAVES[meaning] ?? [new OpaqueType(`${meaning} of Parquet`)];
  return { kind: 'leaf', type, form };
}

interface Node {
  readonly element: ThriftStruct;
  readonly name: string;
  readonly isRepeated: boolean;
  readonly children: readonly Node[];
}

function tree(elements: Iterator<ThriftStruct, undefined>): Node {
  const { value: element } = elements.next();
  if (!element) throw new RangeError('The schema ends early.');
  const children: Node[] = [];
  while (children.length < Number(element[FIELD.children] ?? 0)) children.push(tree(elements));
  return { element, name: String(element[FIELD.name]), isRepeated: element[FIELD.repetition] === REPEATED, children };
}

const structOf = ({ children, isRepeated }: Node): StoredStruct => ({
  kind: 'struct',
  names: children.map(({ name }) => name),
  fields: children.map(fieldType),
  isRepeated,
});

function valueType(node: Node): StoredType {
  const [meaning, [inner]] = [meaningOf(node.element), node.children];
  if (inner && meaning === 'VARIANT') return { kind: 'leaf', type: VARIANT, parts: structOf(node) };
  if (!inner) return leafOf(node.element, meaning);
  if (meaning === 'MAP' && inner.children.length === 2) {
    return { kind: 'map', key: fieldType(inner.children[0]), value: fieldType(inner.children[1]) };
  }
  if (meaning !== 'LIST') return structOf(node);
  // Before the standard form, which has a level between a list and its element, the repeated node was the element.
  const isElement =
    inner.children.length !== 1 || inner.children[0].isRepeated || ['array', `${node.name}_tuple`].includes(inner.name);
  return { kind: 'array', element: isElement ? valueType(inner) : fieldType(inner.children[0]) };
}

function fieldType(node: Node): StoredType {
  return node.isRepeated ? { kind: 'array', element: valueType(node) } : valueType(node);
}

/** The columns that a footer's flat list of schema elements describes. */
export const storedColumns = (elements: readonly ThriftStruct[]): StoredStruct => ({
  ...structOf(tree(elements.values())),
  isRepeated: false,
});

/** The type that a stored one is read as, unless a schema says otherwise. */
export function typeOfStored(stored: StoredType, leaf = ({ type }: StoredLeaf): DataType => type): DataType {
  const inner = (part: StoredType): DataType => typeOfStored(part, leaf);
  if (stored.kind === 'leaf') return leaf(stored);
  if (stored.kind === 'array') return new ArrayType(inner(stored.element));
  if (stored.kind === 'map') return new MapType(inner(stored.key), inner(stored.value));
  return new StructType(stored.fields.map((field, index) => new StructField(stored.names[index], inner(field))));
}

export function leavesOf(stored: StoredType): StoredLeaf[] {
  if (stored.kind === 'leaf') return [stored];
  if (stored.kind === 'array') return leavesOf(stored.element);
  return (stored.kind === 'map' ? [stored.key, stored.value] : stored.fields).flatMap(leavesOf);
}

const positions = new WeakMap<object, ReadonlyMap<string, number>>();

/** The position of a name, or else of one that differs only in case, or -1. */
export function positionIn(struct: { readonly names: readonly string[] }, name: string): number {
  const keys = (text: string): string[] => [`=${text}`, `~${text.toLowerCase()}`];
  const known =
    positions.get(struct) ??
    new Map(struct.names.flatMap((other, index) => keys(other).map((key) => [key, index] as const)).reverse());
  positions.set(struct, known);
  const [exact, anyCase] = keys(name);
  return known.get(exact) ?? known.get(anyCase) ?? -1;
}
