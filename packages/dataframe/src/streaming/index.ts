import { AlreadyExistsError, AnalysisError, StructType, type ActionOptions } from '@sparkly/core';
import type { ColumnBatch, QueryResult } from '../engine';
import { createPlan, type Plan, type PlanOf, type StreamBinding } from '../plan/plan';
import { parseSql } from '../prepare/sql-text';
import type { Runner } from '../runner';
import { streamsIn } from './finding';
import { Queries } from './manager';
import { DataStreamReader } from './reader';
import { openStream } from './sources';
import { DataStreamWriter } from './writer';

const ABOUT_VIEWS = ['createView', 'drop', 'describeTable', 'describeQuery', 'showColumns'];

async function* noBatches(): AsyncGenerator<ColumnBatch> {}

/** A session's side of streaming. Nothing in this folder is loaded before a session uses it. */
export class Streaming {
  readonly queries = new Queries();

  constructor(private readonly runner: Runner) {}

  reader(): DataStreamReader {
    return new DataStreamReader(this.runner);
  }

  writer<Rows>(plan: Plan): DataStreamWriter<Rows> {
    if (this.isStreaming(plan)) return new DataStreamWriter(this.runner, plan, this.queries);
    throw new AnalysisError('writeStream is for a DataFrame of readStream. For this one, use write.', {
      condition: 'WRITE_STREAM_NOT_ALLOWED',
    });
  }

  isStreaming(plan: Plan): boolean {
    return streamsIn(plan, this.runner).length > 0;
  }

  /** For an action that asks only about columns. */
  withoutRows({ signal }: ActionOptions): StreamBinding {
    return {
      adapt: (prepared) => prepared,
      rowsOf: async (stream) => {
        const source = await openStream(stream, { runner: this.runner, signal, schema: stream.schema });
        return source.noRows().finally(() => source.close());
      },
    };
  }

  /** Such a statement may name a view of a stream, or of a batch that is over. */
  readsNoRows(statement: PlanOf<'sql'>): boolean {
    return statement.views.size > 0 && ABOUT_VIEWS.includes(parseSql(statement, this.runner.engine).parsed?.kind ?? '');
  }

  /** Keeps a temporary view of a stream in this process, where its steps can be checked. Other statements give nothing. */
  async defineView(statement: PlanOf<'sql'>, options: ActionOptions): Promise<QueryResult | undefined> {
    if (!this.#namesStream(statement)) return undefined;
    const { views, engine } = this.runner;
    const { parsed } = parseSql(statement, engine);
    if (parsed?.kind !== 'createView' || !parsed.temporary || parsed.name.length > 1) return undefined;
    const input = createPlan({ kind: 'sql', text: parsed.text, views: statement.views });
    if (!this.isStreaming(input)) return undefined;
    const [name] = parsed.name;
    if (!parsed.replace && (views.get(name) || views.isDefinedInSql(name))) {
      throw new AlreadyExistsError(`The temporary view ${name} exists. Use CREATE OR REPLACE, or another name.`, {
        condition: 'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS',
      });
    }
    const view = parsed.columns ? createPlan({ kind: 'toDF', input, names: parsed.columns }) : input;
    await this.runner.schema(view, options);
    views.set(name, view);
    return { schema: new StructType([]), batches: noBatches() };
  }

  stop(): Promise<void> {
    return this.queries.abortAll();
  }

  #namesStream({ views }: PlanOf<'sql'>): boolean {
    return [...views.values()].some((view) => this.isStreaming(view));
  }
}
