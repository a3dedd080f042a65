// Finds the index that a write goes to, and what would make the write fail whatever its rows are.
import {
  InvalidOptionError,
  NotFoundError,
  UnsupportedFeatureError,
  WriteError,
  type SinkRequest,
} from '@sparkly/core';
import { messageOf } from '@sparkly/core/spi';
import type { Client } from './client';
import { readIndices, type Index } from './indices';
import type { ElasticUrl } from './options';

export interface Target {
  /** All that the name stands for. */
  readonly indices: readonly Index[];
  /** The one that takes new documents. */
  readonly written: Index;
  readonly isDataStream: boolean;
}

export const TIME_FIELD = '@timestamp';
const WRITE_BLOCKS = ['write', 'read_only', 'read_only_allow_delete'].map((block) => `index.blocks.${block}`);

const createdAt = ({ settings }: Index): number => Number(settings['index.creation_date'] ?? 0);

/** An ingest pipeline may turn a row into anything, so the mapping does not say what a row must hold. */
export const hasPipeline = ({ settings }: Index): boolean =>
  ['default', 'final'].some((kind) => (settings[`index.${kind}_pipeline`] ?? '_none') !== '_none');

function writeIndexOf(indices: readonly Index[], alias: string): Index | undefined {
  // A login that may not see aliases leaves this to the server.
  if (indices.some(({ aliases }) => !aliases)) return indices.at(-1);
  const isChosen = ({ aliases }: Index): boolean => aliases?.[alias]?.is_write_index ?? indices.length === 1;
  return indices.find(isChosen);
}

export async function readTarget(client: Client, name: string): Promise<Target> {
  const indices = await readIndices(client, name);
  const isDataStream = indices.some((index) => index.data_stream !== undefined && index.name !== name);
  const written = isDataStream
    ? indices.reduce((newest, index) => (createdAt(index) >= createdAt(newest) ? index : newest))
    : writeIndexOf(indices, name);
  if (written) return { indices, written, isDataStream };
  throw new WriteError(
    `${client.url} is an alias with no write index. Write to one of its indices, or mark one with \`is_write_index\`.`,
  );
}

/** Undefined if nothing has that name. */
export function findTarget(client: Client, name: string): Promise<Target | undefined> {
  return readTarget(client, name).catch((error: unknown) =>
    error instanceof NotFoundError ? undefined : Promise.reject(error),
  );
}

/** It is made bare, so that its templates decide. */
export async function createTarget(client: Client, name: string): Promise<Target> {
  try {
    await client.send({ method: 'PUT', path: [name] });
  } catch (error) {
    const message = messageOf(error);
    if (message.includes('creates data streams only'))
      await client.send({ method: 'PUT', path: ['_data_stream', name] });
    else if (!message.startsWith('resource_already_exists')) throw error;
  }
  return readTarget(client, name);
}

function checkDataStream(url: ElasticUrl, { mode, schema }: SinkRequest, hasIds: boolean, target: Target): void {
  const { operation } = url.options;
  if (operation !== 'create' && (operation !== 'index' || hasIds || mode === 'overwrite')) {
    throw new UnsupportedFeatureError(
      `${url} is a data stream, which only takes new documents. ${mode === 'overwrite' ? 'To delete its documents and add these' : 'To add these'}, set operation=create.`,
    );
  }
  if (!hasPipeline(target.written) && !schema.names.includes(TIME_FIELD))
    throw new InvalidOptionError(`${url} is a data stream, so the rows need a column \`${TIME_FIELD}\`.`);
}

export function checkTarget(url: ElasticUrl, request: SinkRequest, hasIds: boolean, target: Target): void {
  const { indices, written } = target;
  if (target.isDataStream) checkDataStream(url, request, hasIds, target);
  else if (written.data_stream !== undefined && request.mode === 'overwrite')
    throw new UnsupportedFeatureError(
      `${url} takes no new documents. Write to its data stream, ${written.data_stream}.`,
    );
  const isRouted = url.options.routingColumn !== undefined || written.aliases?.[url.path[0]]?.index_routing;
  if ((written.mappings._routing as { required?: boolean } | undefined)?.required && !isRouted)
    throw new InvalidOptionError(`${url} requires a routing for each document. Set \`routingColumn\`.`);
  if (request.mode !== 'overwrite') return;
  for (const { name, settings } of indices) {
    const block = WRITE_BLOCKS.find((setting) => settings[setting] === 'true');
    if (block) throw new WriteError(`${url} cannot be overwritten, since ${name} has the setting ${block}.`);
  }
}
