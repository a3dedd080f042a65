import { AccessDeniedError, NotFoundError, type DataIdentity } from '@sparkly/core';
import type { Client } from './client';
import type { FieldMapping } from './mapping';
import type { ElasticUrl } from './options';

/** One concrete index, as the server describes it. */
export interface Index {
  readonly name: string;
  readonly mappings: FieldMapping;
  /** By their dotted names. Empty if the login may see only the mapping. */
  readonly settings: Readonly<Record<string, string | undefined>>;
  readonly aliases?: Readonly<Record<string, { readonly is_write_index?: boolean; readonly index_routing?: string }>>;
  readonly data_stream?: string;
}

/** The indices behind a name, an alias, a data stream or a list of patterns. At least one pattern must match. */
export async function readIndices(client: Client, name: string): Promise<Index[]> {
  const get = (path: string[], query?: Record<string, boolean>): Promise<Record<string, Partial<Index>>> =>
    client.ask({ method: 'GET', path, query }, client.url.options.connectTimeout);
  const found = await get([name], { flat_settings: true }).catch((error: unknown) => {
    if (error instanceof AccessDeniedError) return get([name, '_mapping']);
    throw error;
  });
  const indices = Object.entries(found).map(([own, index]) => ({ mappings: {}, settings: {}, ...index, name: own }));
  if (indices.length === 0) throw new NotFoundError(`No index matches ${client.url}.`);
  return indices;
}

/** An index's UUID is its own in the world. A login that may not see it leaves the host's name to go by. */
export const identityOf = ({ host, port = 9200 }: ElasticUrl, indices: readonly Index[]): DataIdentity[] =>
  indices.map(({ name, settings }) => ({ server: settings['index.uuid'] ?? `${host}:${port}`, name }));

export const shardCount = (indices: readonly Index[]): number =>
  Math.max(...indices.map(({ settings }) => Number(settings['index.number_of_shards'] ?? 1)));

/** The server refuses a page that is larger than an index's result window. */
export const pageSize = (indices: readonly Index[], wanted: number): number =>
  Math.min(wanted, ...indices.map(({ settings }) => Number(settings['index.max_result_window'] ?? 10_000)));

/** From 9.2 on, Elasticsearch leaves vectors out of a search's `_source` unless asked. Older servers refuse that request. */
export async function hidesVectors(client: Client, name: string): Promise<boolean> {
  const setting = 'index.mapping.exclude_source_vectors';
  const query = { flat_settings: true, include_defaults: true };
  const found = await client
    .ask<Record<string, Record<string, object>>>({ method: 'GET', path: [name, '_settings', setting], query })
    .catch((error: unknown) => (error instanceof AccessDeniedError ? {} : Promise.reject(error)));
  return Object.values(found).some((index) => Object.values(index).some((settings) => setting in settings));
}
