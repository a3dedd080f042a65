import { InvalidArgumentError, type ActionOptions, type SqlRunner, type StructType } from '@sparkly/core';
import { throwIfAborted, type OpenedSource } from '@sparkly/core/spi';
import type { ArrowCodec } from './arrow';
import { traced } from './call-sites';
import type { DataFrame } from './data-frame';
import type { Engine, QueryOptions, QueryResult, WriteTarget } from './engine';
import type { Plan, PlanOf } from './plan/plan';
import { capPartitions, Preparation, type Surroundings } from './prepare/preparation';
import { parseSql } from './prepare/sql-text';
import { ViewRegistry } from './prepare/views';
import type { DataFrameReader } from './reader';
import { thenRun } from './results/batches';
import type { SqlArguments } from './sources';
import type { Streaming } from './streaming';

/** What a DataFrame knows of its session. */
export interface SessionOfFrame extends SqlRunner {
  readonly read: DataFrameReader;
  sql(text: string, parameters?: SqlArguments): DataFrame;
  table(name: string): DataFrame;
  range(end: number | bigint): DataFrame;
  createDataFrame(rows: Iterable<object>, schema?: string | StructType | readonly string[]): DataFrame;
}

/** What a session gives its DataFrames. */
export interface RunnerHost extends Pick<Surroundings, 'checkCode'> {
  /** Starts the engine if need be. Throws once the session has stopped. */
  engine(): Engine;
  arrow(): ArrowCodec;
  readonly session: SessionOfFrame;
  /** The engine, if it is running. */
  runningEngine(): Engine | undefined;
}

type TargetOf = (reads: readonly OpenedSource[]) => Promise<WriteTarget & { readonly parallelism?: number }>;

/** Takes a session's plans to its engine, and closes what each action opened. */
export class Runner implements Surroundings {
  readonly views = new ViewRegistry();
  readonly cacheMarks = new Map<number, string>();
  readonly checkCode: Surroundings['checkCode'];
  /** The Spark settings that were declared, or set through `conf`. */
  readonly options = new Map<string, string>();
  /** The zone in which local rows' timestamps are read, if they name none. */
  timeZone?: string;
  /** Awaited before anything that may change the catalog, with text that holds the names it uses. */
  beforeCommand?: (names: string) => Promise<void>;
  /** Undefined until the session first uses streams. */
  loadedStreaming?: Streaming;

  constructor(private readonly host: RunnerHost) {
    this.checkCode = host.checkCode;
  }

  get engine(): Engine {
    return this.host.engine();
  }

  get arrow(): ArrowCodec {
    return this.host.arrow();
  }

  get session(): SessionOfFrame {
    return this.host.session;
  }

  get streaming(): Streaming {
    return (this.loadedStreaming ??= new (require('./streaming') as typeof import('./streaming')).Streaming(this));
  }

  planOf(frame: { readonly runner: Runner; readonly plan: Plan }): Plan {
    if (frame?.runner === this) return frame.plan;
    throw new InvalidArgumentError(
      frame?.runner
        ? 'These DataFrames belong to different sessions. Create them from the same SparklySession.'
        : 'A DataFrame was expected here.',
    );
  }

  schema(plan: Plan, options: ActionOptions): Promise<StructType> {
    return this.#run(plan, options, (prepared) => this.engine.schema(prepared, options), false);
  }

  explain(plan: Plan, options: Parameters<Engine['explain']>[1]): Promise<string> {
    return this.#run(plan, options, (prepared) => this.engine.explain(prepared, options), false);
  }

  /** Like `schema`, but the plan is prepared as if it ran. */
  rehearse(plan: Plan, options: ActionOptions): Promise<StructType> {
    return this.#run(plan, options, (prepared) => this.engine.schema(prepared, options));
  }

  checkpoint(plan: Plan, options: Parameters<Engine['checkpoint']>[1]): Promise<Plan> {
    return this.#run(plan, options, (prepared) => this.engine.checkpoint(prepared, options));
  }

  write(plan: Plan, targetOf: TargetOf, options: ActionOptions): Promise<void> {
    return this.#run(plan, options, async (prepared, sources) => {
      const target = await targetOf(sources);
      if (target.kind === 'table') await this.beforeCommand?.(target.name.join(' '));
      return this.engine.write(
        capPartitions(prepared, target.kind === 'sink' ? undefined : target.parallelism),
        target,
        options,
      );
    });
  }

  /** The caller must iterate the batches. */
  query(plan: Plan, options: QueryOptions): Promise<QueryResult> {
    return this.#stream(plan, options, (prepared) => this.engine.query(prepared, options));
  }

  async execute(statement: PlanOf<'sql'>, options: QueryOptions): Promise<QueryResult> {
    const { loadedStreaming: streaming } = this;
    const answer = await streaming?.defineView(statement, options);
    if (answer) return answer;
    const values = Object.values(statement.parameters ?? {}).map((value) =>
      value.kind === 'literal' ? value.value : '',
    );
    await this.beforeCommand?.([statement.text, ...values].join(' '));
    const start = (prepared: Plan): Promise<QueryResult> => this.engine.execute(prepared as PlanOf<'sql'>, options);
    const result = await this.#stream(statement, options, start, !streaming?.readsNoRows(statement));
    this.views.noteStatement(statement.text, () => parseSql(statement, this.engine).uses);
    return result;
  }

  async uncache(id: number): Promise<void> {
    if (this.cacheMarks.delete(id)) await this.host.runningEngine()?.uncache(id);
  }

  #begin(options: ActionOptions, runs = true): Preparation {
    throwIfAborted(options.signal);
    const streams = runs ? undefined : this.loadedStreaming?.withoutRows(options);
    return new Preparation(this, this.engine, options, runs, streams);
  }

  #run<Result>(
    plan: Plan,
    options: ActionOptions,
    act: (prepared: Plan, sources: OpenedSource[]) => Promise<Result>,
    runs = true,
  ): Promise<Result> {
    return traced(async () => {
      const preparation = this.#begin(options, runs);
      try {
        const prepared = await preparation.prepare(plan);
        return await preparation.answer(prepared, () => act(prepared, preparation.sources));
      } finally {
        await preparation.close();
      }
    });
  }

  async #stream(
    plan: Plan,
    options: ActionOptions,
    start: (prepared: Plan) => Promise<QueryResult>,
    runs = true,
  ): Promise<QueryResult> {
    const preparation = this.#begin(options, runs);
    try {
      const { schema, batches } = await preparation.answer(await preparation.prepare(plan), start);
      return { schema, batches: thenRun(batches, () => preparation.close()) };
    } catch (error) {
      await preparation.close();
      throw error;
    }
  }
}
