import { ParseError } from '@sparkly/core';
import type { CommandOf, Properties } from '@sparkly/dataframe/spi';
import type { Pairs } from './records';

const RESERVED = { table: ['provider', 'location', 'owner', 'external'], database: ['location', 'owner'] };

/** Spark hides a property whose key or value looks like a secret or a URL. */
const SENSITIVE = /secret|password|token|access[.]?key|url/i;

export function checkProperties(of: keyof typeof RESERVED, properties: Properties = new Map()): Pairs {
  const reserved = RESERVED[of].find((key) => properties.has(key));
  if (!reserved) return [...properties];
  const condition = `UNSUPPORTED_FEATURE.SET_${of === 'table' ? 'TABLE' : 'NAMESPACE'}_PROPERTY`;
  throw new ParseError(`[${condition}] The property ${reserved} is reserved. Use another key.`, { condition });
}

/** The property `comment` is the comment. */
export function changedProperties(
  before: { readonly comment?: string; readonly properties: Pairs },
  { of, set, unset }: CommandOf<'changeProperties'>,
): { comment?: string; properties: Pairs } {
  const properties = new Map([...before.properties, ...checkProperties(of === 'database' ? of : 'table', set)]);
  for (const key of [...unset, 'comment']) properties.delete(key);
  return {
    comment: unset.includes('comment') ? undefined : (set.get('comment') ?? before.comment),
    properties: [...properties],
  };
}

export const redacted = ([key, value]: Pairs[number]): [string, string] => [
  key,
  SENSITIVE.test(key) || SENSITIVE.test(value) ? '*********(redacted)' : value,
];

export const shownProperties = (properties: Pairs): [string, string][] =>
  properties.map(redacted).sort(([left], [right]) => (left < right ? -1 : 1));
