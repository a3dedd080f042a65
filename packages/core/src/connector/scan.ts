import { throwIfAborted } from '../action';
import { AnalysisError, ReadError, UnsupportedFeatureError } from '../errors';
import { toStructType, type SchemaInput } from '../schema/schema-input';
import { didYouMean } from '../text/suggest';
import { StructField, StructType } from '../types/data-types';
import { typeFromJson } from '../types/type-from-json';
import { sameType } from '../types/type-text';
import { DataLocation } from '../url/data-location';
import { splitScheme } from '../url/parse-url';
import { batchConverter, converterFor } from '../values/convert';
import { jsonDecoder } from '../values/json-codec';
import { isRecord, showValue, type ColumnBatch } from '../values/objects';
import { parseJson } from '../values/parse-json';
import { toJson } from '../values/to-json';
import type { Json, Value } from '../values/value';
import type {
  Batch,
  DataIdentity,
  Filter,
  PositionRange,
  PositionRequest,
  ScanRequest,
  Sink,
  Source,
  SourceRequest,
} from './connector';
import { connectors } from './registry';
import { Store, type RemoteStore } from './store';
import { abortable, DEFAULT_PARALLELISM, mergeStreams } from './streams';

function fieldNamed(schema: StructType, name: string, description: string): StructField {
  const field =
    schema.fields.find((candidate) => candidate.name === name) ??
    schema.fields.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
  if (field) return field;
  throw new AnalysisError(`${description} has no column \`${name}\`.${didYouMean(name, schema.names)}`, {
    condition: 'UNRESOLVED_COLUMN.WITH_SUGGESTION',
  });
}

function rowsOf(batch: Batch): readonly unknown[] {
  if (Array.isArray(batch) && !Array.isArray(batch[0])) return batch;
  if (isRecord(batch) && Array.isArray(batch.arrays)) return batch.arrays;
  throw new TypeError(`read() must yield arrays of objects, not ${showValue(batch)}.`);
}

function covers(whole: DataIdentity, part: DataIdentity): boolean {
  return whole.server === part.server && (whole.isPrefix ? part.name.startsWith(whole.name) : part.name === whole.name);
}

interface StreamPart {
  readonly range: PositionRange;
  /** Hears of the rows that are read in this process. */
  readonly onRows?: (count: number) => void;
}

export interface Positions {
  readonly schemaIsInferred: boolean;
  /** The user's `maxRowsPerTrigger`. */
  readonly limit?: number;
  origin(signal?: AbortSignal): Promise<string>;
  first(signal?: AbortSignal): Promise<Json>;
  latest(request: PositionRequest): Promise<Json>;
}

/** A connector's source, open for one action. Whoever opened it closes it. */
export class OpenedSource {
  /** The user's schema if there is one, else the source's own. */
  readonly schema: StructType;
  /** It holds no secret. */
  readonly description: string;
  readonly parallelism?: number;
  readonly #store: Store;
  readonly #part?: StreamPart;
  readonly #source: Source;
  /** For each column of `schema`, the source's own field. */
  readonly #stored: ReadonlyMap<string, StructField>;

  constructor(store: Store, source: Source, wanted?: StructType, part?: StreamPart) {
    const own = toStructType(source.schema);
    this.schema = source.schemaIsFinal ? own : (wanted ?? own);
    this.description = store.description;
    this.parallelism = store.parallelism;
    this.#store = store;
    this.#source = source;
    this.#part = part;
    this.#stored = new Map(this.schema.names.map((name) => [name, fieldNamed(own, name, store.description)]));
  }

  /** Undefined if rows must pass through the client. */
  get remote(): RemoteStore | undefined {
    const remote = this.#store.remote(this.schema.toJSON());
    return remote && this.#part ? { ...remote, range: this.#part.range } : remote;
  }

  /** The same open source, for one batch of a stream. Only one of the two is to be closed. */
  between(range: PositionRange, onRows?: StreamPart['onRows']): OpenedSource {
    return new OpenedSource(this.#store, this.#source, this.schema, { range, onRows });
  }

  /** The members that make it a stream, with their defaults. Undefined if it is none. */
  get positions(): Positions | undefined {
    const source = this.#source;
    if (!source.latestPosition) return undefined;
    const ask = async <Answer>(question: () => Answer | Promise<Answer>, signal?: AbortSignal): Promise<Answer> => {
      try {
        return await abortable(question(), signal);
      } catch (error) {
        throw this.#store.failure(error, ReadError, signal);
      }
    };
    return {
      schemaIsInferred: source.schemaIsInferred === true,
      limit: this.#store.maxRowsPerTrigger,
      origin: (signal) => ask(() => source.origin?.({ signal }) ?? this.description, signal),
      first: (signal) => ask(() => source.firstPosition?.({ signal }) ?? null, signal),
      latest: (request) => ask(() => source.latestPosition!(request), request.signal),
    };
  }

  /** Whether a sink that clears `target` removes what this source reads. */
  async isErasedBy(target: Store, sink: Sink): Promise<boolean> {
    if (target.connector !== this.#store.connector) return false;
    const byUrl = sink.overlaps?.(this.#store.url);
    if (byUrl || !sink.identify || !this.#source.identify) return byUrl ?? target.description === this.description;
    const read = await this.#source.identify().catch((error: unknown) => {
      throw this.#store.failure(error, ReadError);
    });
    return (await sink.identify()).some((written) =>
      read.some((data) => covers(written, data) || covers(data, written)),
    );
  }

  async partitions(scan: ScanRequest): Promise<Json[]> {
    try {
      throwIfAborted(scan.signal);
      if (!this.#source.partitions) return [null];
      return [...(await abortable(this.#source.partitions(this.#inStoredTerms(scan)), scan.signal))];
    } catch (error) {
      throw this.#store.failure(error, ReadError, scan.signal);
    }
  }

  async *read(scan: ScanRequest, partition: Json): AsyncGenerator<ColumnBatch> {
    try {
      const convert = this.#converter(scan.columns);
      const request = {
        ...this.#inStoredTerms(scan),
        partition: (this.#source.partitions ? partition : undefined) as Json,
      };
      for await (const batch of this.#source.read(request)) {
        throwIfAborted(scan.signal);
        const rows = rowsOf(batch);
        this.#part?.onRows?.(rows.length);
        if (rows.length > 0) yield { length: rows.length, columns: convert(rows) };
      }
      // A source may answer the signal by ending quietly, which must not look like a complete read.
      throwIfAborted(scan.signal);
    } catch (error) {
      throw this.#store.failure(error, ReadError, scan.signal);
    }
  }

  async close(): Promise<void> {
    try {
      await this.#source.close?.();
    } catch (error) {
      throw this.#store.failure(error, ReadError);
    }
  }

  #fields(name: string): { wanted: StructField; stored: StructField } {
    const wanted = fieldNamed(this.schema, name, this.description);
    return { wanted, stored: this.#stored.get(wanted.name) as StructField };
  }

  /** A filter is kept only where the user's schema leaves the column's type as the store has it. */
  #inStoredTerms(scan: ScanRequest): ScanRequest {
    const filters = scan.filters.flatMap((filter) => {
      const { wanted, stored } = this.#fields(filter.column);
      return sameType(wanted.dataType, stored.dataType) ? [{ ...filter, column: stored.name }] : [];
    });
    const columns = [...new Set(scan.columns.map((name) => this.#fields(name).stored.name))];
    const limit = scan.filters.length > 0 ? undefined : scan.limit;
    const more = {
      ...(this.#part && { range: this.#part.range }),
      ...(scan.outlivesSource && { outlivesSource: true }),
    };
    return { columns, filters, limit, signal: scan.signal, ...more };
  }

  #converter(columns: readonly string[]): (rows: readonly unknown[]) => Value[][] {
    const fields = columns.map((name) => this.#fields(name));
    const stored = [...new Set(fields.map((field) => field.stored))];
    const check = batchConverter(new StructType(stored), { allowExtra: true });
    const shapers = fields.map(({ wanted, stored: field }) => {
      const position = stored.indexOf(field);
      if (toJson(wanted.toJSON()) === toJson(field.toJSON())) return (values: Value[][]) => values[position];
      const cast = converterFor(wanted.dataType, wanted.name, wanted);
      return (values: Value[][]) => values[position].map(cast);
    });
    return (rows) => {
      const values = check(rows);
      return shapers.map((shape) => shape(values));
    };
  }
}

export async function openSource(
  store: Store,
  { schema: wanted, streaming, signal }: Pick<SourceRequest, 'schema' | 'streaming' | 'signal'>,
): Promise<OpenedSource> {
  const { connector, url, description, parallelism, mode } = store;
  if (!connector.openSource) throw new UnsupportedFeatureError(`${description} can be written, but not read.`);
  const schema = wanted ?? (store.schema === undefined ? undefined : toStructType(store.schema as SchemaInput));
  let opening: Promise<Source> | undefined;
  try {
    throwIfAborted(signal);
    opening = Promise.resolve(connector.openSource(url, { schema, parallelism, mode, streaming, signal }));
    return new OpenedSource(store, await abortable(opening, signal), schema);
  } catch (error) {
    opening?.then((source) => source.close?.()).catch(() => undefined);
    throw store.failure(error, ReadError, signal);
  }
}

/** On an executor, after the connector's module is loaded. */
export function remoteStore({ url, options }: RemoteStore): Store {
  return new Store(connectors.get(splitScheme(url).scheme), new DataLocation(url, options));
}

export async function reopenSource(remote: RemoteStore): Promise<OpenedSource> {
  const { range } = remote;
  const schema = typeFromJson(remote.schema) as StructType;
  const source = await openSource(remoteStore(remote), { schema, streaming: range && true });
  return range ? source.between(range) : source;
}

/** The partitions of a scan. A source without partitions has one, which is null. */
export function planScan(source: OpenedSource, scan: ScanRequest): Promise<Json[]> {
  return source.partitions(scan);
}

/** One partition's checked values, with an array for each of `scan.columns`. */
export function scanPartition(source: OpenedSource, scan: ScanRequest, partition: Json): AsyncIterable<ColumnBatch> {
  return source.read(scan, partition);
}

/** Reads all partitions, several at once. With a limit it stops early, but may give more rows than that. */
export async function* scanSource(source: OpenedSource, scan: ScanRequest): AsyncGenerator<ColumnBatch> {
  const partitions = await source.partitions(scan);
  const streams = partitions.map((partition) => (signal: AbortSignal) => source.read({ ...scan, signal }, partition));
  let wanted = scan.filters.length === 0 ? (scan.limit ?? Infinity) : Infinity;
  // A limit takes the first partition's rows first, as Spark does.
  const width = wanted === Infinity ? (source.parallelism ?? DEFAULT_PARALLELISM) : 1;
  for await (const batch of mergeStreams(streams, width, scan.signal)) {
    yield batch;
    if ((wanted -= batch.length) <= 0) return;
  }
}

/** A scan as JSON, for an executor. */
export function scanToJson(_source: OpenedSource, { columns, filters, limit }: ScanRequest): Json {
  return { columns, limit, filters: toJson(filters) };
}

export function scanFromJson(source: OpenedSource, json: Json): ScanRequest {
  const { columns, limit, filters } = json as { columns: string[]; limit?: number; filters: string };
  const restore = (filter: Filter): Filter => {
    const { dataType } = fieldNamed(source.schema, filter.column, source.description);
    const exact = (value: unknown): Value => converterFor(dataType, filter.column)(jsonDecoder(dataType)(value));
    if (filter.op === 'in') return { ...filter, values: filter.values.map(exact) };
    return 'value' in filter ? { ...filter, value: exact(filter.value) } : filter;
  };
  return { columns, limit, filters: (parseJson(filters) as Filter[]).map(restore) };
}
