// Where a copy must treat a store in its own way to do what its user expects.
import type { StructType } from '@sparkly/core';

export interface StoreTraits {
  /** A read of it does not tell what its columns take. */
  readonly isSchemaless?: boolean;
  /** Any of its fields may hold one value or several. */
  readonly takesArraysAnywhere?: boolean;
  /** A column that a read adds, unless this option is false. */
  readonly addedColumn?: { readonly name: string; readonly option: RegExp };
  /** The options that a write of such rows needs, beyond those in its URL. */
  writeOptions?(this: void, schema: StructType, url: string): object;
}

const RECORD_COLUMNS = ['key', 'value', 'headers', 'partition'];
const RECORD_METADATA = ['topic', 'partition', 'offset', 'timestamp', 'timestampType'];

export const optionOf = (url: string, name: RegExp): string | undefined =>
  [...new URLSearchParams(/\?(.*)/s.exec(url)?.[1])].find(([key]) => name.test(key))?.[1];

/** Kafka's own default keeps only `key` and `value`, so it is used only for rows that are records already. */
function kafkaOptions({ names }: StructType, url: string): object {
  const metadata = RECORD_METADATA.every((name) => names.includes(name)) ? RECORD_METADATA : [];
  const known = [...RECORD_COLUMNS, ...metadata, optionOf(url, /^keyColumn$/i)];
  const isRecords = names.includes('value') && names.every((name) => known.includes(name));
  return isRecords || optionOf(url, /^valueFormat$/i) ? {} : { valueFormat: 'row' };
}

const TRAITS: readonly [scheme: RegExp, StoreTraits][] = [
  [/^kafka:/i, { isSchemaless: true, writeOptions: kafkaOptions }],
  [/^rediss?:/i, { isSchemaless: true }],
  [/^elastic:/i, { takesArraysAnywhere: true, addedColumn: { name: '_metadata', option: /^(es\.read\.)?metadata$/i } }],
];

export const traitsOf = (url: string): StoreTraits => TRAITS.find(([scheme]) => scheme.test(url))?.[1] ?? {};
