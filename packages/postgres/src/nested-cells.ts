// How values go into arrays and composite types. Each part passes the check of its own type.
import { ArrayType, StructField, StructType, types, type Row, type Value } from '@sparkly/core';
import { isRecord, jsonDecoder, parseJson } from '@sparkly/core/spi';
import { parseRecord, quotePart } from './nested-text';
import type { Pair, Writer } from './pair';
import type { PgType } from './pg-types';
import { named } from './table';

type NestedRule = (pair: Pair, writerOf: (part: Pair) => Writer) => Writer | undefined;

const SERVER_ARRAY = /^((?:\[-?\d+:-?\d+\])+=)?(\{.*)$/s;
const RECORD_FIELD = String.raw`(?:"(?:[^"\\]|\\.|"")*"|[^",()\\]*)`;
const SERVER_RECORD = new RegExp(String.raw`^\(${RECORD_FIELD}(?:,${RECORD_FIELD})*\)$`, 's');

/** The parts of JSON text go on as text themselves. */
const asText = jsonDecoder(types.string) as (json: unknown) => string | null;

function jsonIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** Takes the server's own form, such as {1,2}, or JSON. */
const arrayFromText: NestedRule = (pair, writerOf) => {
  const { element, delimiter } = pair.into;
  const write = writerOf({ ...pair, into: element as PgType });
  const writeOwn = writerOf({ ...pair, into: element as PgType, isServerText: true });
  const elements = new RegExp(String.raw`"((?:[^"\\]|\\.)*)"|(?!\s)(?:[^{}"\\${delimiter}]|\\.)+`, 'gs');
  const checked = (whole: string, quoted = whole.trim()): string =>
    /^NULL\s*$/i.test(whole) ? whole : quotePart(writeOwn(quoted.replace(/\\(.)/gs, '$1')));
  const ofJson = (items: unknown[]): string => {
    const isDeeper = Array.isArray(items[0]) && !element?.element && !element?.name.startsWith('json');
    if (isDeeper) return writerOf({ ...pair, from: new ArrayType(new ArrayType(types.string)) })(items.map(inner));
    return `{${items.map((item) => (item === null ? 'NULL' : quotePart(write(asText(item))))).join(delimiter)}}`;
  };
  const inner = (row: unknown): Value => (Array.isArray(row) ? row.map(asText) : null);
  return (value) => {
    const [, bounds = '', braces] = SERVER_ARRAY.exec(value as string) ?? [];
    if (braces) return bounds + braces.replace(elements, checked);
    const json = jsonIn(value as string);
    return Array.isArray(json) ? ofJson(json) : pair.refuse(value, 'Write it as {1,2} or as [1,2].');
  };
};

/** Takes the server's own form, such as (1,a), or JSON. */
const compositeFromText: NestedRule = (pair, writerOf) => {
  const names = (pair.into.fields ?? []).map(({ name }) => name);
  const from = new StructType(names.map((name) => new StructField(name, types.string)));
  const [write, writeOwn] = [false, true].map((isServerText) => writerOf({ ...pair, from, isServerText }));
  const fieldsOf = (text: string): (string | null)[] | undefined => {
    if (SERVER_RECORD.test(text)) return parseRecord(text);
    const json = jsonIn(text);
    if (!isRecord(json) || Object.keys(json).some((name) => !names.includes(name))) return undefined;
    return names.map((name) => (Object.hasOwn(json, name) ? asText(json[name]) : null));
  };
  return (value) => {
    const fields = fieldsOf(value as string);
    if (fields?.length !== names.length) return pair.refuse(value, `Give JSON with the fields ${names.join(', ')}.`);
    const row = Object.fromEntries(names.map((name, index) => [name, fields[index]]));
    return (value as string).startsWith('(') ? writeOwn(row) : write(row);
  };
};

export const arrayWriter: NestedRule = (pair, writerOf) => {
  const { from, into, refuse } = pair;
  const element = into.element as PgType;
  if (from.kind === 'string') return arrayFromText(pair, writerOf);
  if (from.kind !== 'array') return undefined;
  const join = (parts: string[]): string => `{${parts.join(into.delimiter)}}`;
  if (from.elementType.kind !== 'array' || element.element || element.name.startsWith('json')) {
    const write = writerOf({ ...pair, from: from.elementType, into: element });
    return (items) => join((items as Value[]).map((item) => (item === null ? 'NULL' : quotePart(write(item)))));
  }
  const write = writerOf({ ...pair, from: from.elementType });
  return (rows) => {
    const lengths = (rows as (Value[] | null)[]).map((row) => row?.length);
    if (lengths.every((length) => length && length === lengths[0])) return join((rows as Value[]).map(write));
    return refuse(rows, 'Its inner arrays must all have one length above 0: use a jsonb column.');
  };
};

export const compositeWriter: NestedRule = (pair, writerOf) => {
  const { from, into, refuse } = pair;
  if (from.kind === 'string') return compositeFromText(pair, writerOf);
  if (from.kind !== 'struct') return undefined;
  const fields = into.fields ?? [];
  const stray = from.fields.find(({ name }) => !named(fields, name));
  if (stray) return (value) => refuse(value, `The type has no field \`${stray.name}\`.`);
  const parts = fields.map((field) => {
    const given = from.fields.find(({ name }) => named(fields, name) === field);
    if (!given) return () => '';
    const write = writerOf({ ...pair, from: given.dataType, into: field.type });
    return (row: Row) => (row[given.name] === null ? '' : quotePart(write(row[given.name])));
  });
  return (row) => `(${parts.map((part) => part(row as Row)).join(',')})`;
};
