import { isDeepStrictEqual } from 'node:util';
import {
  InvalidOptionError,
  InvalidValueError,
  SparklyError,
  typeFromJson,
  UnsupportedFeatureError,
  type ActionOptions,
  type Json,
  type StructType,
} from '@sparkly/core';
import { CHECKPOINT_BEHIND, isTransient, messageOf, throwIfAborted, wholePath } from '@sparkly/core/spi';
import { createPlan, type Plan, type StreamBinding } from '../plan/plan';
import type { Runner } from '../runner';
import type { Checkpoint } from './checkpoint';
import { streamsIn, type Stream } from './finding';
import { StreamRules } from './rules';
import type { Schedule } from './settings';
import type { StreamSink } from './sinks';
import { openStream, type StreamSource } from './sources';

export interface Job {
  readonly runner: Runner;
  readonly plan: Plan;
  readonly sink: StreamSink;
  readonly schedule: Schedule;
  /** The checkpoint's. */
  readonly folder?: string;
  readonly sourceMoved: boolean;
}

export interface SourceProgress {
  readonly description: string;
  readonly startOffset: Json;
  readonly endOffset: Json;
  /** The rows that a connector gave in this process. It is undefined for files, and on Spark's executors. */
  readonly numInputRows?: number;
}

export interface FinishedBatch {
  readonly batchId: number;
  readonly sources: readonly SourceProgress[];
}

const structOf = (stored?: Json): StructType | undefined =>
  stored === undefined ? undefined : (typeFromJson(stored) as StructType);

/** Refuses what JSON would turn into another value without a word, such as NaN, a Date or a Map. */
function unchanged(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (typeof given === 'number' && !Number.isFinite(given)) throw new TypeError(`it holds ${given}.`);
  const kind = Object.prototype.toString.call(given).slice('[object '.length, -1);
  if (typeof given === 'object' && !['Object', 'Array', 'Null'].includes(kind))
    throw new TypeError(`it holds a ${kind}.`);
  return value;
}

/** A position as it will be read back, so that a restart changes nothing. */
function plain(position: Json, { description }: StreamSource): Json {
  try {
    return JSON.parse(JSON.stringify(position, unchanged));
  } catch (cause) {
    throw new InvalidValueError(`${description} gave a position that is not plain JSON: ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** Plans and runs one query's batches. Each call may be made again after a failure. */
export class Batches {
  readonly #streams: readonly Stream[];
  /** Each source's columns, which stay the same when it is opened again. */
  readonly #schemas: StructType[] = [];
  #sources: StreamSource[] = [];
  #hasOpened = false;
  #sinkExists = false;
  /** For a query that ends: where each source with a limit stops, and which sources have got there. */
  readonly #goals = new Map<number, Json>();
  readonly #drained = new Set<number>();

  constructor(
    private readonly job: Job,
    private readonly checkpoint: Checkpoint,
    private readonly options: ActionOptions & { readonly signal: AbortSignal },
  ) {
    this.#streams = streamsIn(job.plan, job.runner);
    if (job.sink.path !== undefined && job.folder !== undefined && wholePath(job.sink.path) === wholePath(job.folder))
      throw new InvalidOptionError(`${job.folder} gets the query's rows. A checkpoint needs a folder of its own.`);
  }

  /** Opens the sources. The first time, it also checks the steps and completes a new checkpoint. */
  async open(): Promise<void> {
    if (this.#sources.length > 0) return;
    const { checkpoint, job } = this;
    const { signal } = this.options;
    const stored = checkpoint.sources;
    const own = { queryId: checkpoint.queryId, checkpoint: job.folder, sink: job.sink.path };
    for (const [at, stream] of this.#streams.entries()) {
      const [inferred, partitions] = [structOf(stored?.[at]?.schema), structOf(stored?.[at]?.partitions)];
      const schema = this.#schemas[at] ?? stream.schema;
      const request = { runner: job.runner, signal, schema, own };
      const source = await openStream(stream, { ...request, inferred, partitions }).catch(async (error: unknown) => {
        // The kept columns may not fit because this is another source, which is then the fault to name.
        const other = inferred && !isTransient(error) && (await openStream(stream, request).catch(() => undefined));
        if (other) {
          const origin = await other.origin().finally(other.close);
          checkpoint.checkOrigins(
            stored!.map((record, place) => (place === at ? origin : record.origin)),
            job.sourceMoved,
          );
        }
        throw error;
      });
      this.#sources.push(source);
      this.#schemas[at] = source.schema;
    }
    const origins = await Promise.all(this.#sources.map((source) => source.origin()));
    checkpoint.checkOrigins(origins, job.sourceMoved && !this.#hasOpened);
    if (this.#hasOpened) return;
    await job.runner.rehearse(this.#withoutRows(), { signal });
    await job.runner.engine.expectStream?.();
    if (!stored) {
      const from = await Promise.all(this.#sources.map(async (source) => plain(await source.first(), source)));
      await checkpoint.save({ batchId: 0, from });
    }
    await checkpoint.saveSources(
      this.#sources.map(({ schema, schemaIsInferred, partitions }, at) => {
        const isKept = schemaIsInferred || (!this.#streams[at].schema && stored?.[at].schema !== undefined);
        return {
          origin: origins[at],
          schema: isKept ? schema.toJSON() : undefined,
          partitions: isKept ? undefined : partitions?.toJSON(),
        };
      }),
    );
    this.#hasOpened = true;
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.#sources.splice(0).map((source) => source.close()));
  }

  /** Runs the unfinished batch, or else a new one. It gives nothing if no source has new rows. */
  async runNext(onBegin: () => void): Promise<FinishedBatch | undefined> {
    await this.open();
    const { checkpoint } = this;
    const { batchId, from, to: begun } = checkpoint.progress;
    const to = begun ?? (await this.#poll(from));
    const isEmpty = !begun && isDeepStrictEqual(from, to);
    // Spark adds a batch's files only to a folder that this process has seen.
    if (!this.#sinkExists && (this.job.sink.path !== undefined || (isEmpty && batchId === 0)))
      await this.job.sink.create?.(this.#withoutRows(), { signal: this.options.signal });
    this.#sinkExists = true;
    if (isEmpty) return undefined;
    throwIfAborted(this.options.signal);
    onBegin();
    if (!begun) {
      await checkpoint.save({ batchId, from, to });
      this.#noteDrained(from, to);
    }
    const sources = await this.#write(batchId, from, to, begun !== undefined).catch(async (error: unknown) => {
      // Left as begun, the next start would take the sink's batch for this one, and skip it.
      if (!begun && error instanceof SparklyError && error.condition === CHECKPOINT_BEHIND)
        await checkpoint.save({ batchId, from });
      throw error;
    });
    await checkpoint.save({ batchId: batchId + 1, from: to });
    return { batchId, sources };
  }

  #poll(from: readonly Json[]): Promise<Json[]> {
    const { schedule } = this.job;
    const { signal } = this.options;
    return Promise.all(
      this.#sources.map(async (source, at) => {
        if (this.#drained.has(at)) return from[at];
        const limit = schedule === 'once' ? undefined : source.limit;
        if (limit && schedule === 'availableNow' && !this.#goals.has(at))
          this.#goals.set(at, plain(await source.latest({ from: from[at], signal }), source));
        const until = this.#goals.get(at);
        if (until !== undefined && isDeepStrictEqual(until, from[at])) return from[at];
        const latest = await source.latest({ from: from[at], limit, until, signal });
        return latest === from[at] ? latest : plain(latest, source);
      }),
    );
  }

  #noteDrained(from: readonly Json[], to: readonly Json[]): void {
    if (typeof this.job.schedule === 'object') return;
    for (const at of to.keys()) if (!this.#goals.has(at) || isDeepStrictEqual(from[at], to[at])) this.#drained.add(at);
  }

  async #write(
    batchId: number,
    from: readonly Json[],
    to: readonly Json[],
    isRepeat: boolean,
  ): Promise<SourceProgress[]> {
    const counts: (number | undefined)[] = [];
    let isOver = false;
    const plan = this.#bound(batchId, async (source, at, areNeeded) => {
      if (isOver) {
        if (!areNeeded) return source.noRows();
        throw new UnsupportedFeatureError(
          `Batch ${batchId} is over. Await its actions within foreachBatch, or keep its rows with await batch.checkpoint().`,
        );
      }
      if (isDeepStrictEqual(from[at], to[at])) return source.noRows();
      // Each action of a foreachBatch reads the rows again.
      let rows = 0;
      return source.rows(
        { from: from[at], to: to[at] },
        (count) => (counts[at] = Math.max(counts[at] ?? 0, (rows += count))),
      );
    });
    try {
      await this.job.sink.write(plan, { queryId: this.checkpoint.queryId, batchId, isRepeat }, this.options);
    } finally {
      isOver = true;
    }
    return this.#sources.map(({ description, shown = (position) => position }, at) => ({
      ...{ description, startOffset: shown(from[at]), endOffset: shown(to[at]) },
      numInputRows: isDeepStrictEqual(from[at], to[at]) ? 0 : counts[at],
    }));
  }

  #withoutRows(): Plan {
    return this.#bound(0, (source) => source.noRows());
  }

  #bound(batchId: number, rowsOf: (source: StreamSource, at: number, areNeeded: boolean) => Promise<Plan>): Plan {
    const ids = this.#streams.map(({ id }) => id);
    const rules = new StreamRules(new Set(ids), batchId);
    const sources = [...this.#sources];
    const streams: StreamBinding = {
      adapt: (prepared) => rules.adapt(prepared),
      async rowsOf({ id }, areNeeded) {
        const at = ids.indexOf(id);
        if (at >= 0) return rowsOf(sources[at], at, areNeeded);
        throw new UnsupportedFeatureError('A table:// URL cannot name a view of a stream. Use spark.table().');
      },
    };
    // One more step, so that the rules also see a cache of the last.
    const query = createPlan({ kind: 'project', input: this.job.plan, columns: [{ kind: 'star' }] });
    return createPlan({ kind: 'batch', query, streams });
  }
}
