import { isRecord } from '@sparkly/core/spi';
import type { Client } from './client';

export interface FieldMapping {
  readonly type?: string;
  readonly format?: string;
  readonly properties?: Readonly<Record<string, FieldMapping>>;
  readonly meta?: Readonly<Record<string, string>>;
  readonly [setting: string]: unknown;
}

/** One field over all the indices that are read. */
export interface Field {
  /** Dotted. */
  readonly path: string;
  /** How each index that has the field maps it. */
  readonly mappings: FieldMapping[];
  readonly children: Map<string, Field>;
  /** Whether a mapping or a sampled document shows it as an array. */
  isArray: boolean;
}

export const typeOf = (mapping: FieldMapping): string => mapping.type ?? 'object';

function addProperties(parent: Field, mapping: FieldMapping): void {
  parent.mappings.push(mapping);
  parent.isArray ||= mapping.type === 'nested' || mapping.meta?.array === 'true';
  for (const [dotted, property] of Object.entries(mapping.properties ?? {})) {
    // An alias has no value of its own in the source.
    if (property.type === 'alias') continue;
    addProperties(dotted.split('.').reduce(childOf, parent), property);
  }
}

function childOf(parent: Field, name: string): Field {
  const path = parent.path ? `${parent.path}.${name}` : name;
  const child = parent.children.get(name) ?? { path, mappings: [], children: new Map(), isArray: false };
  parent.children.set(name, child);
  return child;
}

/** The fields of all indices that a name or pattern matches. The root has one mapping for each index. */
export async function readMapping(client: Client, index: string): Promise<Field> {
  const request = { method: 'GET', path: [index, '_mapping'], query: { allow_no_indices: false } } as const;
  const indices = await client.ask<Record<string, { mappings: FieldMapping }>>(
    request,
    client.url.options.connectTimeout,
  );
  const root = { path: '', mappings: [], children: new Map(), isArray: false };
  for (const { mappings } of Object.values(indices)) addProperties(root, mappings);
  return root;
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

/** Marks the fields that hold an array in this value. */
export function noteArrays(field: Field, value: unknown): void {
  field.isArray ||= Array.isArray(value);
  for (const item of [value].flat()) {
    if (isRecord(item))
      for (const [name, child] of field.children) noteArrays(child, memberOf(item, name, child.children.size > 0));
  }
}
