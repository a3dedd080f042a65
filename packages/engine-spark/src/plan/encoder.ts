import { UnsupportedFeatureError, type ActionOptions } from '@sparkly/core';
import { abortable } from '@sparkly/core/spi';
import {
  expressionsOf,
  inputsOf,
  nodesIn,
  sqlParser,
  tablesIn,
  type Expression,
  type Plan,
  type PlanOf,
  type UdfDefinition,
  type Views,
} from '@sparkly/dataframe/spi';
import type { Message } from '../client/protocol';
import type { Dispatcher } from '../executor/dispatcher';
import type { RemoteSession } from '../remote-session';
import type { EncodedView, ServerViews } from '../server-views';
import { readFiles } from './detected-files';
import { ExpressionEncoder } from './expressions';
import { localRelation } from './local-rows';
import { demandOnInputs, demandOnViews, EVERYTHING, scanFor, type Demand } from './pushdown';
import { sourceRelation } from './sources';
import { encodeStep, readTable } from './steps';

/** A relation that the server has been told to keep. It is found again only by the very same message. */
export interface Persisted {
  readonly relation: Message;
  readonly pins: readonly string[];
}

/** What lasts from one action of a session to the next. */
export interface Workspace {
  readonly session: RemoteSession;
  readonly dispatcher: Dispatcher;
  readonly views: ServerViews;
  readonly udfs: ReadonlyMap<string, UdfDefinition>;
  readonly persisted: Map<number, Promise<Persisted>>;
  readonly uploaded: WeakMap<object, Message>;
}

function storageLevel(name = 'MEMORY_AND_DISK'): Message {
  const useOffHeap = name === 'OFF_HEAP';
  const useMemory = useOffHeap || name.includes('MEMORY');
  const deserialized = useMemory && !useOffHeap && !name.includes('_SER');
  return {
    useDisk: useOffHeap || name.includes('DISK'),
    useMemory,
    useOffHeap,
    deserialized,
    replication: Number(/\d$/.exec(name)?.[0] ?? 1),
  };
}

/** Whether a step may call the function of a lower-case name. */
function callsOf(plan: Plan): (name: string) => boolean {
  const statement = plan.kind === 'sql' ? plan.parsed : undefined;
  const query = statement?.kind === 'query' ? statement.plan : statement && 'query' in statement && statement.query;
  const parts = expressionsOf(plan);
  const queries = [query || [], parts.flatMap((part) => (part.kind === 'subquery' ? part.plan : []))].flat();
  const inner = queries.flatMap((root) => [...nodesIn(root)].flatMap(([node]) => expressionsOf(node)));
  const known = new Set([...parts, ...inner].flatMap((part) => (part.kind === 'call' ? part.name.toLowerCase() : [])));
  const unparsed = [plan, ...parts].flatMap((node) =>
    (node.kind === 'sql' || node.kind === 'sqlExpression') && !node.parsed ? sqlParser().possibleNames(node.text) : [],
  );
  return (name) => known.has(name) || unparsed.some((mayHave) => mayHave(name));
}

/** Turns one action's plan into a relation, and gives the server whatever that relation refers to. */
export class Encoder {
  /** The views made for this action, to be dropped after it. */
  readonly pins: string[] = [];
  /** Whether the server keeps the relations, and may read their sources after this action. */
  isLasting = false;
  /** The views that subqueries in expressions name. */
  #subqueryViews = new Map<string, Plan>();

  /** With `schemaOnly`, no store is read and nothing is cached. */
  constructor(
    private readonly workspace: Workspace,
    private readonly options: ActionOptions,
    private schemaOnly = false,
  ) {}

  async encode(plan: Plan, demand = EVERYTHING): Promise<Message> {
    const outer = this.#subqueryViews;
    const views = (this.#subqueryViews = new Map());
    const relation = await this.#relation(plan, demand);
    this.#subqueryViews = outer;
    return views.size > 0 ? this.#pin(relation, views) : relation;
  }

  /** The statement as a relation, which means what it should only while the server has its views. */
  async sql(plan: PlanOf<'sql'>): Promise<Message> {
    const { text: query, parameters = [] } = plan;
    const expressions = await this.#expressionEncoder(plan);
    if (Array.isArray(parameters)) return { sql: { query, posArguments: expressions.all(parameters) } };
    const named = Object.entries(parameters).map(([name, value]) => [name, expressions.one(value)]);
    return { sql: { query, namedArguments: Object.fromEntries(named) } };
  }

  async views(views: Views, demands?: ReadonlyMap<string, Demand>): Promise<EncodedView[]> {
    const encoded = [];
    for (const [name, plan] of views)
      encoded.push({ name, plan, relation: await this.encode(plan, demands?.get(name)) });
    return encoded;
  }

  async #pin(relation: Message, views: Views, demands?: ReadonlyMap<string, Demand>): Promise<Message> {
    const name = await this.workspace.views.pin(relation, await this.views(views, demands), this.options);
    this.pins.push(name);
    return readTable([name]);
  }

  /** A view that only the server knows may read the same views again, and for other rows. */
  #demands(plan: PlanOf<'sql'>, above: Demand): ReadonlyMap<string, Demand> | undefined {
    const named = plan.parsed?.kind === 'query' ? tablesIn(plan.parsed.plan) : [];
    return named.some(([name]) => this.workspace.views.isServersOwn(name)) ? undefined : demandOnViews(plan, above);
  }

  async #relation(plan: Plan, demand: Demand): Promise<Message> {
    // A chain of thousands of steps must not exhaust the stack.
    await undefined;
    if (plan.kind === 'cached') return this.schemaOnly ? this.#relation(plan.input, EVERYTHING) : this.#persisted(plan);
    // A pivot's columns come from its input's rows.
    const { schemaOnly } = this;
    if (plan.kind === 'pivot' && !plan.values) this.schemaOnly = false;
    const inputs = [];
    for (const input of inputsOf(plan)) inputs.push(await this.#relation(input, demandOnInputs(plan, demand)));
    this.schemaOnly = schemaOnly;
    const root = { ...(await this.#body(plan, inputs, demand)), common: { planId: plan.id } };
    const references = [];
    for (const part of expressionsOf(plan)) {
      if (part.kind === 'subquery' && part.ofFrame)
        references.push({ ...(await this.#relation(part.plan, EVERYTHING)), common: { planId: part.plan.id } });
    }
    return references.length > 0 ? { withRelations: { root, references } } : root;
  }

  async #body(plan: Plan, inputs: Message[], demand: Demand): Promise<Message> {
    const { workspace } = this;
    const { session, uploaded } = workspace;
    switch (plan.kind) {
      case 'sql':
        return plan.views.size > 0
          ? this.#pin(await this.sql(plan), plan.views, this.#demands(plan, demand))
          : this.sql(plan);
      case 'localRows':
        if (!uploaded.has(plan.columns)) uploaded.set(plan.columns, await localRelation(plan.schema, [plan], session));
        return uploaded.get(plan.columns)!;
      case 'files':
        return readFiles(plan, session, this.options.signal);
      case 'source':
        if (this.schemaOnly) return localRelation(plan.source.schema, [], session);
        return sourceRelation(
          plan.source,
          { ...scanFor(plan.source.schema, demand), outlivesSource: this.isLasting, signal: this.options.signal },
          workspace,
        );
      case 'mapPartitions':
        return workspace.dispatcher.mapPartitions(inputs[0], plan.code, plan.schema);
      default:
        return encodeStep(plan, inputs, await this.#expressionEncoder(plan));
    }
  }

  async #expressionEncoder(plan: Plan): Promise<ExpressionEncoder> {
    const { dispatcher, udfs } = this.workspace;
    const functions = new Map<Expression, Message>();
    const expressions = expressionsOf(plan);
    for (const expression of expressions) {
      if (expression.kind === 'udf')
        functions.set(expression, await dispatcher.udf(expression.udf, expression.args.length));
      if (expression.kind === 'sqlExpression')
        expression.views?.forEach((view, name) => this.#noteSubqueryView(name, view));
    }
    if (udfs.size > 0) await dispatcher.register(udfs, callsOf(plan), this.options);
    return new ExpressionEncoder(functions);
  }

  #noteSubqueryView(name: string, view: Plan): void {
    const idOf = (plan: Plan): number => (plan.kind === 'cached' ? plan.input.id : plan.id);
    if (idOf(this.#subqueryViews.get(name) ?? view) !== idOf(view)) {
      throw new UnsupportedFeatureError(
        `Two subqueries of one DataFrame name different views called ${name}. Give the views different names.`,
      );
    }
    this.#subqueryViews.set(name, view);
  }

  async #persisted({ input, storageLevel: level }: PlanOf<'cached'>): Promise<Message> {
    const { persisted, session } = this.workspace;
    const persist = async (): Promise<Persisted> => {
      // Other actions wait for this too, so one action's signal must not end it.
      const encoder = new Encoder(this.workspace, {});
      encoder.isLasting = true;
      const relation = await encoder.encode(input);
      await session.client.call('AnalyzePlan', { persist: { relation, storageLevel: storageLevel(level) } });
      return { relation, pins: encoder.pins };
    };
    if (!persisted.has(input.id)) {
      persisted.set(input.id, persist());
      persisted.get(input.id)!.catch(() => persisted.delete(input.id));
    }
    return (await abortable(persisted.get(input.id)!, this.options.signal)).relation;
  }
}
