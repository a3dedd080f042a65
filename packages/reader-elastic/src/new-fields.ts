// Maps the columns that an index does not have yet, so that they read back as they were written.
import { AccessDeniedError, toJson, type DataType, type StructField } from '@sparkly/core';
import { messageOf, parseJson, typeToSql } from '@sparkly/core/spi';
import type { Client } from './client';
import type { Index } from './indices';
import { fieldAt, fieldsOf, isPoint, type Field, type FieldMapping, type Note } from './mapping';
import { ID, MAPPING_KEY, UNINDEXED } from './schema';

/** The same as Elasticsearch's dynamic mapping, so that both full-text and exact queries work. */
const TEXT = { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 256 } } };
const INDEX_TYPES: Partial<Record<DataType['kind'], string>> = {
  ...{ boolean: 'boolean', tinyint: 'byte', smallint: 'short', int: 'integer', bigint: 'long', binary: 'binary' },
  ...{ float: 'float', double: 'double', decimal: 'double', date: 'date', timestamp: 'date', timestamp_ntz: 'date' },
};
/** A read would give another type for these, so a note has theirs. */
const NOTED_KINDS = /^(float|decimal|date|timestamp_ntz|map|interval.*)$/;
/** Mapping a map's keys one by one would guess each one's type from its first value, and fail on the 1,001st key. */
const FLATTENED = { type: 'flattened', ignore_above: 1024 };
const DEFAULT_FIELD_LIMIT = 1000;

/** Servers differ in their types for whole objects. Each of these stands in for the one before, and the last always works. */
const STAND_INS: readonly ((mapping: FieldMapping) => FieldMapping)[] = [
  (mapping) => mapping,
  (mapping) => ({ flattened: { type: 'flat_object' }, flat_object: FLATTENED })[mapping.type ?? ''] ?? mapping,
  (mapping) => (/^(geo_point|\w+_range)$/.test(mapping.type ?? '') ? mapping : UNINDEXED),
  () => UNINDEXED,
];

interface Additions {
  readonly properties: Record<string, FieldMapping>;
  readonly notes: Record<string, Note>;
}

function unwrapped(type: DataType, depth = 0): [DataType, number] {
  return type.kind === 'array' ? unwrapped(type.elementType, depth + 1) : [type, depth];
}

/** Where a mapping has its own rules for new fields, they decide, and only notes are added. */
const hasRules = ({ dynamic = true, enabled = true, dynamic_templates: templates }: FieldMapping): boolean =>
  Boolean(templates) || String(dynamic) !== 'true' || String(enabled) !== 'true';

function additionsTo(root: Field, columns: readonly StructField[], standIn: (typeof STAND_INS)[number]): Additions {
  const { properties, notes }: Additions = { properties: {}, notes: {} };
  const add = ({ name, dataType, metadata }: StructField, prefix: string): void => {
    const [path, [type, depth]] = [prefix + name, unwrapped(dataType)];
    const steps = path.split('.');
    const field = fieldAt(root, path);
    const owners = steps.flatMap((_, at) => (at === 0 ? root : fieldAt(root, steps.slice(0, at).join('.'))) ?? []);
    const isMapped = ({ mappings, children }: Field): boolean => mappings.length > 0 && children.size === 0;
    if (type.kind === 'void' || owners.slice(1).some(isMapped) || isPoint(field)) return;
    if (depth > (field?.depth ?? 0)) notes[path] = { depth };
    if (type.kind === 'struct') return type.fields.forEach((member) => add(member, `${path}.`));
    if (field) return;
    const objects = type.kind === 'string' ? metadata[MAPPING_KEY] : undefined;
    const isLeftOpen = steps[0] === ID || owners.some(({ mappings }) => mappings.some(hasRules));
    if (!objects && (isLeftOpen || NOTED_KINDS.test(type.kind)))
      notes[path] = { ...notes[path], type: typeToSql(type) };
    if (isLeftOpen) return;
    const whole = typeof objects === 'string' ? (parseJson(objects) as FieldMapping) : type.kind === 'map' && FLATTENED;
    const leaf = whole ? standIn(whole) : type.kind in INDEX_TYPES ? { type: INDEX_TYPES[type.kind] } : TEXT;
    // The server refuses a dotted name that leads through a `nested` object, so each step is spelt out.
    let level = properties;
    for (const [at, step] of steps.slice(0, -1).entries()) {
      const ownType = fieldAt(root, steps.slice(0, at + 1).join('.'))?.mappings[0]?.type;
      level = (level[step] ??= { type: ownType, properties: {} }).properties ?? {};
    }
    level[steps[steps.length - 1]] = leaf;
  };
  for (const column of columns) add(column, '');
  return { properties, notes };
}

const fieldCount = (properties: Readonly<Record<string, FieldMapping>> = {}): number =>
  Object.values(properties).reduce((sum, it) => sum + (it === TEXT ? 2 : 1) + fieldCount(it.properties), 0);

async function put(client: Client, index: Index, { properties, notes }: Additions, isNew: boolean): Promise<void> {
  const needed = fieldCount(properties) + fieldCount(index.mappings.properties);
  const limit = 'index.mapping.total_fields.limit';
  if (isNew && needed > DEFAULT_FIELD_LIMIT && index.settings[limit] === undefined) {
    const body = toJson({ [limit]: needed + DEFAULT_FIELD_LIMIT });
    await client.ask({ method: 'PUT', path: [index.name, '_settings'], body });
  }
  const { _meta: meta } = index.mappings;
  const merged = Object.entries(notes).map(([path, note]) => [path, { ...meta?.sparkly?.[path], ...note }]);
  const sparkly = { ...meta?.sparkly, ...Object.fromEntries(merged) };
  const body = toJson({ properties, _meta: merged.length > 0 ? { ...meta, sparkly } : undefined });
  await client.ask({ method: 'PUT', path: [index.name, '_mapping'], body });
}

/** In an index that was there before, a login that may only write leaves the new fields to the dynamic mapping. */
export async function mapNewFields(
  client: Client,
  index: Index,
  columns: readonly StructField[],
  isNew: boolean,
): Promise<void> {
  const root = fieldsOf([index]);
  for (const standIn of STAND_INS) {
    const additions = additionsTo(root, columns, standIn);
    if (Object.values(additions).every((part) => Object.keys(part).length === 0)) return;
    try {
      return await put(client, index, additions, isNew);
    } catch (error) {
      if (error instanceof AccessDeniedError && !isNew) return;
      if (standIn === STAND_INS.at(-1) || !/no handler for type|does not exist/i.test(messageOf(error))) throw error;
    }
  }
}
