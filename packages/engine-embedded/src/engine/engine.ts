import { type ActionOptions, type Row, SessionError, StructType } from '@sparkly/core';
import { runWrite, type SinkTarget, throwIfAborted } from '@sparkly/core/spi';
import type {
  ColumnBatch,
  Command,
  CommandOf,
  Engine,
  EngineSettings,
  Plan,
  PlanOf,
  QueryOptions,
  QueryResult,
  Settings,
  SqlDialect,
  Views,
  WriteTarget,
} from '@sparkly/dataframe/spi';
import { createPlan } from '@sparkly/dataframe/spi';
import { Database } from '../duckdb/database';
import { analysisError, unsupported } from '../errors';
import type { Action, Prepared } from '../sources/action';
import { rowBatches } from '../sources/batches';
import type { Warehouse } from '../sources/warehouse';
import type { Report } from '../sources/warehouse/reports';
import type { Variable } from '../typing/session';
import { Cache } from './cache';
import type { RunningAction } from './running-action';
import { checkSetting, defaultSetting, dialectOf } from './settings';
import type { EngineState } from './state';

const variables = (): typeof import('./variables') => require('./variables');

const SLICE_VALUES = 100_000;

async function* rowsInSlices({ slices }: Prepared): AsyncGenerator<Row[]> {
  for await (const { action, relation } of slices(SLICE_VALUES)) yield* rowBatches(action, relation);
}

function writeToSink(action: Action, sink: SinkTarget, prepared: Prepared): Promise<void> {
  const { schema, open } = prepared;
  const options = { signal: action.signal, onProgress: action.report.bind(action) };
  return runWrite(sink, schema, options, async (job) => {
    if (job.clusterBy.length === 0 && !job.endangersData) return job.writePartitions([rowsInSlices(prepared)]);
    const { sql } = await open();
    const keys = job.clusterBy.map((name) => `c${schema.names.indexOf(name)}`);
    // Numbering the rows keeps their order within a key.
    const clustered =
      keys.length > 0
        ? `FROM (SELECT *, row_number() OVER () AS place FROM (${sql})) ORDER BY ${keys.join(', ')}, place`
        : sql;
    return job.writePartitions([rowBatches(action, { schema, sql: clustered })]);
  });
}

export class EmbeddedEngine implements Engine, EngineState {
  readonly variables = new Map<string, Variable>();
  readonly options: Map<string, string>;
  readonly cache = new Cache(async (table) => {
    if (!this.isStopped) await this.act({}, (action) => action.run(`DROP TABLE ${table}`));
  });
  private readonly actions = new Set<RunningAction>();
  private database?: Promise<Database>;
  private tables?: Warehouse;
  private isStopped = false;

  constructor(readonly settings: EngineSettings) {
    this.options = new Map(Object.entries(settings.options));
    for (const [name, value] of this.options) checkSetting(name, value);
  }

  get warehouse(): Warehouse {
    return (this.tables ??= new (require('../sources/warehouse') as typeof import('../sources/warehouse')).Warehouse(
      this.settings,
      this.variables,
    ));
  }

  sqlDialect(settings: Settings = new Map()): SqlDialect {
    return dialectOf(new Map([...this.options, ...settings]));
  }

  schema(plan: Plan, options: ActionOptions): Promise<StructType> {
    return this.act(options, async (action) => (await action.prepare(plan)).schema);
  }

  explain(plan: Plan, options: ActionOptions & { readonly extended?: boolean }): Promise<string> {
    return this.act(options, (action) => action.planner.explain(plan, options.extended));
  }

  async query(plan: Plan, options: QueryOptions, views?: Views): Promise<QueryResult> {
    const action = await this.begin(options);
    try {
      const prepared = await action.prepare(plan, views);
      return { schema: prepared.schema, batches: this.results(action, prepared, options) };
    } catch (error) {
      await this.end(action);
      throw error;
    }
  }

  write(plan: Plan, target: WriteTarget, options: ActionOptions): Promise<void> {
    return this.act(options, async (action) => {
      if (target.kind === 'jvmSink') throw unsupported(`the format "${target.format}", which only Spark can write`);
      if (target.kind === 'table') return this.warehouse.write(action, target, plan);
      const prepared = await action.prepare(plan);
      if (target.kind === 'sink') return writeToSink(action, target.sink, prepared);
      return (require('../sources/files') as typeof import('../sources/files')).writeFiles(
        action,
        target,
        prepared.schema,
        prepared.openToWrite,
      );
    });
  }

  async execute({ parsed, views }: PlanOf<'sql'>, options: QueryOptions): Promise<QueryResult> {
    let statement = parsed!;
    while (statement.kind === 'executeImmediate') {
      const outer: CommandOf<'executeImmediate'> = statement;
      statement = await this.act(options, (action) => variables().immediateStatement(action, outer));
    }
    const command = statement;
    if (command.kind === 'query') return this.query(command.plan, options, views);
    const { schema, rows } = await this.act(options, (action) => this.run(action, command, views));
    const batches = async function* (): AsyncGenerator<ColumnBatch> {
      if (rows.length > 0)
        yield { length: rows.length, columns: schema.fields.map((_, index) => rows.map((row) => row[index])) };
    };
    return { schema, batches: batches() };
  }

  checkpoint(plan: Plan, options: ActionOptions): Promise<PlanOf<'checkpoint'>> {
    const input = createPlan({ kind: 'hint', input: plan, name: 'checkpoint', parameters: [] });
    return this.act(options, async (action) => {
      const { schema, open } = await action.prepare(createPlan({ kind: 'cached', input }));
      await open();
      return createPlan({ kind: 'checkpoint', key: String(input.id), schema });
    });
  }

  /** DuckDB's cache speeds up repeated scans, but keeps parts of every file, and so would grow with each batch. */
  async expectStream(): Promise<void> {
    await this.act({}, (action) => action.run('SET GLOBAL enable_external_file_cache = false'));
  }

  uncache(key: number): Promise<void> {
    return this.cache.release(key);
  }

  async getOption(name: string): Promise<string | undefined> {
    return this.options.get(name) ?? defaultSetting(name);
  }

  async setOption(name: string, value: string | undefined): Promise<void> {
    if (value === undefined) return void this.options.delete(name);
    checkSetting(name, value);
    this.options.set(name, value);
  }

  async stop(): Promise<void> {
    if (this.isStopped) return;
    this.isStopped = true;
    const database = await this.database?.catch(() => undefined);
    for (const action of this.actions) action.abort(new SessionError('The session has stopped.'));
    await Promise.all([...this.actions].map((action) => this.end(action)));
    database?.close();
  }

  private async run(
    action: RunningAction,
    command: Exclude<Command, { kind: 'executeImmediate' }>,
    views: Views,
  ): Promise<Report> {
    if (command.kind === 'set' && command.value !== undefined && this.variables.has(command.key.toLowerCase()))
      throw analysisError(
        'UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET',
        `${command.key} is a variable. Use SET VARIABLE.`,
      );
    if (command.kind !== 'declare' && command.kind !== 'setVariables' && command.kind !== 'dropVariable')
      return this.warehouse.execute(action, command, views);
    await variables().changeVariables(action, command, this.variables, views);
    return { schema: new StructType([]), rows: [] };
  }

  private async *results(
    action: RunningAction,
    { open }: Prepared,
    { keepsAllRows }: QueryOptions,
  ): AsyncGenerator<ColumnBatch> {
    try {
      const relation = await open();
      let rows = 0;
      for await (const batch of keepsAllRows ? action.readAll(relation) : action.read(relation)) {
        action.report({ rows: (rows += batch.length) });
        yield batch;
      }
    } catch (error) {
      throw action.failure ? action.failure.error : error;
    } finally {
      await this.end(action);
    }
  }

  private async begin(options: ActionOptions): Promise<RunningAction> {
    throwIfAborted(options.signal);
    const opening = this.isStopped ? undefined : (this.database ??= Database.open(this.options));
    // The analyzer loads while DuckDB opens on another thread.
    const { RunningAction } = require('./running-action') as typeof import('./running-action');
    const database = await opening;
    if (!database || this.isStopped) throw new SessionError('The session has stopped. Create a new SparklySession.');
    const action = new RunningAction(this, database, options);
    this.actions.add(action);
    return action;
  }

  private async end(action: RunningAction): Promise<void> {
    await action.end();
    this.actions.delete(action);
  }

  private async act<Outcome>(
    options: ActionOptions,
    work: (action: RunningAction) => Promise<Outcome>,
  ): Promise<Outcome> {
    const action = await this.begin(options);
    try {
      return await work(action);
    } catch (error) {
      throw action.failure ? action.failure.error : error;
    } finally {
      await this.end(action);
    }
  }
}
