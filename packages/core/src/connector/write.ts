import { throwIfAborted, type ActionOptions } from '../action';
import { AnalysisError, UnsupportedFeatureError, WriteError } from '../errors';
import type { StructType } from '../types/data-types';
import { typeFromJson } from '../types/type-from-json';
import type { Json, Row } from '../values/value';
import type { SaveMode, Sink, SinkRequest, StreamBatch, WriteTask } from './connector';
import { remoteStore, type OpenedSource } from './scan';
import { Spool } from './spool';
import type { RemoteStore, Store } from './store';
import { abortable, DEFAULT_PARALLELISM, mergeStreams, settle } from './streams';

/** A store to write to. Nothing is open yet. */
export interface SinkTarget {
  /** It holds no secret. */
  readonly description: string;
  readonly mode: SaveMode;
  readonly parallelism?: number;
  readonly store: Store;
  /** The sources of the job that writes. */
  readonly reads: readonly OpenedSource[];
  readonly batch?: StreamBatch;
}

/** What an executor needs to write one partition. */
export interface RemoteWrite extends RemoteStore {
  readonly mode: SaveMode;
  readonly state: Json;
  readonly batch?: StreamBatch;
  /** If true, the rows are checked and nothing is written. */
  readonly onlyChecks?: boolean;
}

/** A write that has begun, and wants its rows. */
export interface WriteJob {
  /** Rows that are equal in these columns must be in one partition, next to each other. */
  readonly clusterBy: readonly string[];
  readonly parallelism?: number;
  /** Whether the first rows clear the store, or change what the job reads. It is safest to compute them all first. */
  readonly endangersData: boolean;
  /** Undefined if rows must pass through the client. */
  readonly remote?: RemoteWrite;
  /** If given, executors must pass every row through this before `startRemote`. */
  readonly remoteCheck?: RemoteWrite;
  /** Writes in this process. The rows must have exact values. */
  writePartitions(partitions: readonly AsyncIterable<Row[]>[]): Promise<Json[]>;
  /** To be awaited before executors write. */
  startRemote(): Promise<void>;
}

/** Marks a failure of the rows' producer, which reaches the caller as it is and not as the store's. */
class UpstreamFailure {
  constructor(readonly error: unknown) {}
}

async function openSink(store: Store, request: SinkRequest): Promise<Sink> {
  const { schema, signal } = request;
  if (!store.connector.openSink)
    throw new UnsupportedFeatureError(`${store.description} can be read, but not written.`);
  const twice = schema.names.find((name, index, names) => names.indexOf(name) !== index);
  if (twice !== undefined) {
    throw new AnalysisError(
      `The rows for ${store.description} have two columns named \`${twice}\`. Rename or drop one.`,
      {
        condition: 'COLUMN_ALREADY_EXISTS',
      },
    );
  }
  throwIfAborted(signal);
  return store.connector.openSink(store.url, request);
}

/** Opens a sink, uses it and closes it. Every failure comes out typed and without secrets. */
async function withSink<Result>(
  store: Store,
  request: SinkRequest,
  use: (sink: Sink) => Promise<Result>,
): Promise<Result> {
  let sink: Sink | undefined;
  try {
    sink = await openSink(store, request);
    const result = await use(sink);
    const finished = sink;
    sink = undefined;
    await finished.close?.();
    return result;
  } catch (error) {
    await settle([(async () => sink?.close?.())()]);
    throw error instanceof UpstreamFailure ? error.error : store.failure(error, WriteError, request.signal);
  }
}

interface PartitionHooks {
  /** Runs when the first rows are there, or when it is known that there are none. */
  readonly ready?: () => Promise<void>;
  readonly onRows?: (count: number) => void;
}

/** Guards against a sink that returns before it has taken every row, or that swallows the producer's failure. */
async function writePartition(
  sink: Sink,
  rows: AsyncIterable<Row[]>,
  task: WriteTask,
  hooks: PartitionHooks,
): Promise<Json> {
  const iterator = rows[Symbol.asyncIterator]();
  let upstream: UpstreamFailure | undefined;
  const pull = async (): Promise<IteratorResult<Row[]>> => {
    try {
      return await iterator.next();
    } catch (error) {
      upstream = new UpstreamFailure(error);
      throw error;
    }
  };
  let next: IteratorResult<Row[]> | undefined;
  async function* batches(): AsyncGenerator<Row[]> {
    for (; next && !next.done; next = await pull()) {
      throwIfAborted(task.signal);
      if (next.value.length === 0) continue;
      yield next.value;
      hooks.onRows?.(next.value.length);
    }
  }
  try {
    next = await pull();
    throwIfAborted(task.signal);
    await hooks.ready?.();
    const result = await sink.write(batches(), task);
    if (!next.done) throw new Error("the connector's write() returned before it had taken every row.");
    return result ?? null;
  } catch (error) {
    throw upstream ?? error;
  } finally {
    if (!next?.done) await settle([iterator.return?.()]);
  }
}

/** A sink that passes its rows through the check of another, and then to `keep`. */
function checking(sink: Sink, keep?: (rows: Row[]) => Promise<void>): Sink {
  return {
    async write(batches, { state }) {
      for await (const rows of batches) {
        await sink.checkBeforeClear?.(rows, state);
        await keep?.(rows);
      }
    },
  };
}

/** A sink after its `begin`. */
interface Begun {
  readonly sink: Sink;
  readonly state: Json;
  readonly changesItsSource: boolean;
}

function createJob(target: SinkTarget, schema: StructType, begun: Begun, options: ActionOptions): WriteJob {
  const { store, mode, parallelism, batch } = target;
  const { sink, state } = begun;
  const clears = mode === 'overwrite' && sink.clear !== undefined;
  const checksFirst = clears && sink.checkBeforeClear !== undefined;
  const remote = store.remote(schema.toJSON());
  let clearing: Promise<void> | undefined;
  let rows = 0;
  const ready = (): Promise<void> =>
    (clearing ??= Promise.resolve(mode === 'overwrite' ? sink.clear?.(state) : undefined));
  const onRows = (count: number): void => options.onProgress?.({ rows: (rows += count) });
  const reported = (error: unknown): never => {
    throw error instanceof UpstreamFailure ? error.error : store.failure(error, WriteError, options.signal);
  };
  async function runPartitions(
    partitions: readonly AsyncIterable<Row[]>[],
    sinkOf: (partition: number) => Sink,
    hooks: PartitionHooks,
  ): Promise<Json[]> {
    const results: Json[] = [];
    const writes = partitions.map(
      (batches, partition) =>
        async function* (signal: AbortSignal): AsyncGenerator<number> {
          const task = { state, partition, attempt: 0, signal };
          results[partition] = await writePartition(sinkOf(partition), batches, task, hooks);
          yield partition;
        },
    );
    for await (const partition of mergeStreams(writes, parallelism ?? DEFAULT_PARALLELISM, options.signal))
      void partition;
    return results;
  }
  async function write(partitions: readonly AsyncIterable<Row[]>[]): Promise<Json[]> {
    const results = await runPartitions(partitions, () => sink, { ready, onRows });
    await ready();
    return results;
  }
  async function checkThenWrite(partitions: readonly AsyncIterable<Row[]>[]): Promise<Json[]> {
    const spools: Spool[] = [];
    try {
      while (spools.length < partitions.length) spools.push(await Spool.open(schema));
      await runPartitions(partitions, (partition) => checking(sink, (rows) => spools[partition].add(rows)), {});
      return await write(spools.map((spool) => spool.batches()));
    } finally {
      await Promise.all(spools.map((spool) => spool.close()));
    }
  }
  return {
    clusterBy: sink.clusterBy ?? [],
    // Rows that are checked first are also computed first.
    endangersData: !checksFirst && (clears || begun.changesItsSource),
    parallelism,
    remote: remote && { ...remote, mode, state, batch },
    remoteCheck: remote && checksFirst ? { ...remote, mode, state, onlyChecks: true } : undefined,
    startRemote: () => ready().catch(reported),
    writePartitions: (partitions) => (checksFirst ? checkThenWrite : write)(partitions).catch(reported),
  };
}

async function changesASource({ reads, store }: SinkTarget, sink: Sink): Promise<boolean> {
  for (const source of reads) if (await source.isErasedBy(store, sink)) return true;
  return false;
}

/**
 * One whole write: begin, then `produce` unless the mode skips the write, then commit, or abort on any failure.
 * `produce` writes the rows through the job, and gives the partitions' results.
 */
export function runWrite(
  target: SinkTarget,
  schema: StructType,
  options: ActionOptions,
  produce: (job: WriteJob) => Promise<readonly Json[]>,
): Promise<void> {
  const { store, mode, description, batch } = target;
  return withSink(store, { schema, mode, batch, signal: options.signal }, async (sink) => {
    const changesItsSource = await abortable(changesASource(target, sink), options.signal);
    if (mode === 'overwrite' && sink.clear && changesItsSource) {
      throw new UnsupportedFeatureError(
        `This job reads ${description} and overwrites it, but the store removes its old data first. Write to another location, or call checkpoint() on the rows first.`,
        { condition: 'UNSUPPORTED_OVERWRITE.TABLE' },
      );
    }
    const { state = null, skip = false } = (await sink.begin?.({ readsTarget: changesItsSource })) ?? {};
    if (skip) return;
    try {
      const results = await produce(createJob(target, schema, { sink, state, changesItsSource }, options)).catch(
        (error: unknown) => {
          throw new UpstreamFailure(error);
        },
      );
      throwIfAborted(options.signal);
      await sink.commit?.(results, state);
    } catch (error) {
      // The first failure is the one to report, even if cleaning up fails too.
      await Promise.allSettled([(async () => sink.abort?.(state))()]);
      throw error;
    }
  });
}

/** On an executor, after the connector's module is loaded. */
export function writeRemotePartition(
  remote: RemoteWrite,
  batches: AsyncIterable<Row[]>,
  task: Omit<WriteTask, 'state'>,
): Promise<Json> {
  const { mode, batch } = remote;
  const request = { schema: typeFromJson(remote.schema) as StructType, mode, batch, signal: task.signal };
  return withSink(remoteStore(remote), request, (sink) =>
    abortable(
      writePartition(remote.onlyChecks ? checking(sink) : sink, batches, { ...task, state: remote.state }, {}),
      task.signal,
    ),
  );
}
