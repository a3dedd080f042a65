import { SessionError, StructType, type ActionOptions } from '@sparkly/core';
import { abortable, onAbort } from '@sparkly/core/spi';
import {
  createPlan,
  sqlParser,
  thenRun,
  viewCommand,
  type ColumnBatch,
  type Engine,
  type EngineSettings,
  type Plan,
  type PlanOf,
  type QueryResult,
  type WriteTarget,
} from '@sparkly/dataframe/spi';
import { readBatches } from './arrow/read';
import type { ExecuteResponse, Message } from './client/protocol';
import { Dispatcher } from './executor/dispatcher';
import { Encoder, type Workspace } from './plan/encoder';
import { RemoteSession, type ConnectionSettings } from './remote-session';
import { runQuery } from './results';
import { PIN_PREFIX, ServerViews } from './server-views';
import { writeBySpark, writeToSink } from './writes';

export type SparkEngineSettings = EngineSettings & ConnectionSettings;

/** One call of the engine, which both the caller and `stop` can abort. */
interface Action {
  readonly workspace: Workspace;
  readonly options: ActionOptions;
  encoder(schemaOnly?: boolean): Encoder;
  end(): void;
}

async function* withoutPins(batches: AsyncIterable<ColumnBatch>): AsyncGenerator<ColumnBatch> {
  for await (const { columns } of batches) {
    const shown = columns[0].map((_, row) => !columns.some((column) => String(column[row]).startsWith(PIN_PREFIX)));
    yield {
      length: shown.filter(Boolean).length,
      columns: columns.map((column) => column.filter((_, row) => shown[row])),
    };
  }
}

async function* noBatches(): AsyncGenerator<ColumnBatch> {}

export class SparkEngine implements Engine {
  readonly #stopped = new AbortController();
  readonly #running = new Set<AbortController>();
  #workspace?: Promise<Workspace>;

  constructor(private readonly settings: SparkEngineSettings) {}

  schema(plan: Plan, options: ActionOptions): Promise<StructType> {
    return this.#run(options, (action) => schemaOf(plan, action));
  }

  query(plan: Plan, options: ActionOptions): Promise<QueryResult> {
    return this.#stream(options, (action) => query(plan, action));
  }

  execute(statement: PlanOf<'sql'>, options: ActionOptions): Promise<QueryResult> {
    return this.#stream(options, (action) => execute(statement, action));
  }

  write(plan: Plan, target: WriteTarget, given: ActionOptions): Promise<void> {
    return this.#run(given, async (action) => {
      const { workspace, options } = action;
      const encode = (): Promise<Message> => action.encoder().encode(plan);
      if (target.kind !== 'sink') return writeBySpark(await encode(), target, workspace, options);
      return writeToSink(encode, await schemaOf(plan, action), target.sink, workspace, options);
    });
  }

  explain(plan: Plan, given: ActionOptions & { readonly extended?: boolean }): Promise<string> {
    return this.#run(given, async ({ workspace, options, encoder }) => {
      const explain = {
        plan: { root: await encoder().encode(plan) },
        explainMode: `EXPLAIN_MODE_${given.extended ? 'EXTENDED' : 'SIMPLE'}`,
      };
      return (await workspace.session.client.call('AnalyzePlan', { explain }, options.signal)).explain.explainString;
    });
  }

  checkpoint(plan: Plan, given: ActionOptions & { readonly local?: boolean }): Promise<PlanOf<'checkpoint'>> {
    return this.#run(given, async ({ workspace: { session }, options, encoder }) => {
      const [folder] = given.local ? [] : await session.getOptions('spark.checkpoint.dir');
      const checkpointCommand = { relation: await encoder().encode(plan), local: !folder, eager: true };
      const responses = await session.client.run({ command: { checkpointCommand } }, options);
      const [{ relation }] = responses.flatMap(({ checkpointCommandResult }) => checkpointCommandResult ?? []);
      const schema = await session.schemaOf({ cachedRemoteRelation: relation }, options.signal);
      return createPlan({ kind: 'checkpoint', key: relation.relationId, schema });
    });
  }

  uncache(key: number): Promise<void> {
    return this.#run({}, async ({ workspace: { persisted, session, views } }) => {
      const entry = persisted.get(key);
      persisted.delete(key);
      const { relation, pins = [] } = (await entry?.catch(() => undefined)) ?? {};
      if (relation) await session.client.call('AnalyzePlan', { unpersist: { relation } });
      await views.unpin(pins);
    });
  }

  getOption(name: string): Promise<string | undefined> {
    return this.#run({}, async ({ workspace }) => (await workspace.session.getOptions(name))[0]);
  }

  setOption(name: string, value: string | undefined): Promise<void> {
    return this.#run({}, async ({ workspace: { session } }) => {
      if (value !== undefined) await session.setOptions({ [name]: value });
      else await session.client.call('Config', { operation: { unset: { keys: [name] } } });
    });
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    for (const action of this.#running) action.abort();
    const workspace = await this.#workspace?.catch(() => undefined);
    this.#workspace = undefined;
    await workspace?.session.close();
  }

  /** A start that fails is tried again by the next action. */
  #connect(): Promise<Workspace> {
    const { settings } = this;
    if (this.#stopped.signal.aborted) throw new SessionError('This session has stopped. Create a new SparklySession.');
    if (!this.#workspace) {
      this.#workspace = RemoteSession.open(settings, this.#stopped.signal).then((session) => ({
        session,
        dispatcher: new Dispatcher(session),
        views: new ServerViews(session, settings.views),
        udfs: settings.udfs,
        persisted: new Map(),
        uploaded: new WeakMap(),
      }));
      this.#workspace.catch(() => (this.#workspace = undefined));
    }
    return this.#workspace;
  }

  async #begin({ signal, onProgress }: ActionOptions): Promise<Action> {
    const workspace = await abortable(this.#connect(), signal);
    await workspace.views.dropStale({ signal });
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress };
    const stopListening = onAbort(signal, () => controller.abort(signal?.reason));
    const encoders: Encoder[] = [];
    if (this.#stopped.signal.aborted) controller.abort();
    this.#running.add(controller);
    return {
      workspace,
      options,
      encoder: (schemaOnly) => encoders[encoders.push(new Encoder(workspace, options, schemaOnly)) - 1],
      end: () => {
        stopListening();
        this.#running.delete(controller);
        void workspace.views.unpin(encoders.flatMap(({ pins }) => pins));
      },
    };
  }

  async #run<Result>(options: ActionOptions, work: (action: Action) => Promise<Result>): Promise<Result> {
    const action = await this.#begin(options);
    return work(action).finally(action.end);
  }

  async #stream(options: ActionOptions, start: (action: Action) => Promise<QueryResult>): Promise<QueryResult> {
    const action = await this.#begin(options);
    const { schema, batches } = await start(action).catch((error) => {
      action.end();
      throw error;
    });
    return { schema, batches: thenRun(batches, action.end) };
  }
}

async function schemaOf(plan: Plan, { workspace, options, encoder }: Action): Promise<StructType> {
  return workspace.session.schemaOf(await encoder(true).encode(plan), options.signal);
}

async function query(plan: Plan, { workspace, options, encoder }: Action): Promise<QueryResult> {
  return runQuery(workspace.session.client, await encoder().encode(plan), options);
}

async function execute(statement: PlanOf<'sql'>, action: Action): Promise<QueryResult> {
  const {
    workspace: { session, views },
    options,
  } = action;
  const encoder = action.encoder();
  const changed = viewCommand(statement.text);
  encoder.isLasting = changed !== undefined || /\bCACHE\s+(LAZY\s+)?TABLE\b/i.test(statement.text);
  const command = { sqlCommand: { input: await encoder.sql(statement) } };
  const run = (): Promise<ExecuteResponse[]> => session.client.run({ command }, options);
  const lists = sqlParser().listsViews(statement.text);
  const responses = await (lists
    ? views.listing(options, run)
    : views.having(await encoder.views(statement.views), options, run));
  if (changed) views.handOver(changed.name);
  // A command comes back as its rows, and a query as it was sent, not yet run.
  const { localRelation } = responses.find(({ sqlCommandResult }) => sqlCommandResult)!.sqlCommandResult!.relation;
  if (!localRelation) return query(statement, action);
  if ([...readBatches(localRelation.data)].every(({ columns }) => columns.length === 0))
    return { schema: new StructType([]), batches: noBatches() };
  const { schema, batches } = await runQuery(session.client, { localRelation: { data: localRelation.data } }, options);
  return { schema, batches: lists ? withoutPins(batches) : batches };
}
