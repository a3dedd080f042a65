import {
  DataLocation,
  UnsupportedFeatureError,
  type Json,
  type PositionRange,
  type PositionRequest,
  type StructType,
} from '@sparkly/core';
import { resolveRead, type OpenedSource } from '@sparkly/core/spi';
import { createPlan, type Plan } from '../plan/plan';
import type { Runner } from '../runner';
import type { Stream } from './finding';
import { openFolder } from './folder-source';

/** A connector's source or a folder, open for a query. */
export interface StreamSource {
  readonly description: string;
  readonly schema: StructType;
  readonly schemaIsInferred: boolean;
  /** The columns that a folder's partitions add to the given schema. */
  readonly partitions?: StructType;
  /** The most rows or files in a batch. */
  readonly limit?: number;
  origin(): Promise<string>;
  first(): Promise<Json>;
  latest(request: PositionRequest): Promise<Json>;
  /** A prepared plan. */
  rows(range: PositionRange, onRows: (count: number) => void): Promise<Plan>;
  noRows(): Promise<Plan>;
  /** What progress tells of a position, if not all of it. */
  shown?(position: Json): Json;
  close(): Promise<void>;
}

export interface StreamRequest {
  readonly runner: Runner;
  readonly schema?: StructType;
  /** What was inferred at the query's first start. It holds unless the user gives a schema. */
  readonly inferred?: StructType;
  /** The source's `partitions` at the query's last start. */
  readonly partitions?: StructType;
  /** The query's own files, which are no input. */
  readonly own?: { readonly queryId: string; readonly checkpoint?: string; readonly sink?: string };
  readonly signal?: AbortSignal;
}

async function connectorStream(source: OpenedSource, signal?: AbortSignal): Promise<StreamSource> {
  const { positions, schema, description } = source;
  if (!positions) {
    await source.close();
    throw new UnsupportedFeatureError(
      `${description} cannot be read as a stream, since its connector has no position to go on from. Use spark.read.`,
    );
  }
  const columns = schema.fields.map(() => []);
  return {
    ...{ description, schema, schemaIsInferred: positions.schemaIsInferred, limit: positions.limit },
    origin: () => positions.origin(signal),
    first: () => positions.first(signal),
    latest: positions.latest,
    rows: async (range, onRows) => createPlan({ kind: 'source', source: source.between(range, onRows) }),
    noRows: async () => createPlan({ kind: 'localRows', schema, length: 0, columns }),
    close: () => source.close(),
  };
}

export async function openStream({ location }: Stream, request: StreamRequest): Promise<StreamSource> {
  const { signal, inferred } = request;
  const namesSchema =
    location instanceof DataLocation && (/[?&]schema=/i.test(location.url) || 'schema' in location.options);
  const schema = request.schema ?? (namesSchema ? undefined : inferred);
  if (!(location instanceof DataLocation)) return openFolder(location, { ...request, schema });
  const found = await resolveRead(location, { schema, signal, streaming: true });
  if (found.kind === 'source') return connectorStream(found.source, signal);
  if (found.kind === 'files') return openFolder(found.files, { ...request, schema: found.schema }, found.parallelism);
  throw new UnsupportedFeatureError(
    `table://${found.name.join('.')} cannot be read as a stream. Stream from its source, or from a folder of files.`,
  );
}
