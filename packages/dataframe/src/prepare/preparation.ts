import { AnalysisError, type ActionOptions } from '@sparkly/core';
import type { OpenedSource } from '@sparkly/core/spi';
import { blame, copySite } from '../call-sites';
import type { Engine } from '../engine';
import type { Expression, UserCode } from '../plan/expression';
import {
  createPlan,
  type Plan,
  type PlanBody,
  type PlanOf,
  type Probe,
  type StreamBinding,
  type Views,
} from '../plan/plan';
import { expressionsOf, inputsOf, mapExpressions, withInputs } from '../plan/traverse';
import { allRows } from '../results/rows';
import { expandAggregateNumbers, expandMultijoin } from './expansions';
import { blameFaultyStep } from './faulty-step';
import { Opening } from './opening';
import { parseSql, parseSqlExpression, type Uses } from './sql-text';
import type { ViewRegistry } from './views';

/** What preparing needs of a session. */
export interface Surroundings {
  readonly views: ViewRegistry;
  /** The storage level of each plan that is marked to be cached, by its id. */
  readonly cacheMarks: ReadonlyMap<number, string>;
  /** Throws if the function could not run on an executor. */
  readonly checkCode?: (code: UserCode, label: string) => void;
}

/** An engine may keep a prepared plan as a view. Its sources are closed by then, so it is prepared anew from this. */
const originals = new WeakMap<Plan, Plan>();

export function capPartitions(input: Plan, partitions: number | undefined): Plan {
  return partitions ? createPlan({ kind: 'repartition', input, partitions, by: [], shuffle: false }) : input;
}

const selectAll = (input: Plan): Plan => createPlan({ kind: 'project', input, columns: [{ kind: 'star' }] });

/** Like `Promise.all`, but it waits for all, so that nothing is still opening when a failed action closes its sources. */
async function allOf<Result>(promises: readonly Promise<Result>[]): Promise<Result[]> {
  if (promises.length > 1) await Promise.allSettled(promises);
  const results: Result[] = [];
  for (const promise of promises) results.push(await promise);
  return results;
}

/** The one step before either engine, for one action: parses SQL, opens URLs and expands what needs a schema. */
export class Preparation {
  readonly #opening: Opening;
  readonly #prepared = new Map<Plan, Promise<Plan>>();
  /** The ids of the plans that are cached for this action alone. */
  readonly #held: Set<number>;

  constructor(
    private readonly session: Surroundings,
    private readonly engine: Engine,
    private readonly options: ActionOptions,
    private readonly runs: boolean,
    private readonly streams?: StreamBinding,
    outer?: Preparation,
  ) {
    this.#opening = outer ? outer.#opening : new Opening(options.signal);
    this.#held = outer ? outer.#held : new Set();
  }

  get sources(): OpenedSource[] {
    return this.#opening.sources;
  }

  prepare(given: Plan): Promise<Plan> {
    const plan = originals.get(given) ?? given;
    if (!this.#prepared.has(plan)) {
      const prepared = this.#prepareNode(plan).catch((error) => Promise.reject(blame(error, plan)));
      this.#prepared.set(plan, prepared);
    }
    return this.#prepared.get(plan)!;
  }

  /** Puts a prepared plan to the engine. If that fails, it finds the step at fault. */
  async answer<Answer>(prepared: Plan, question: (prepared: Plan) => Promise<Answer>): Promise<Answer> {
    try {
      return await question(prepared);
    } catch (error) {
      await blameFaultyStep(error, prepared, this.engine, this.options);
      throw error;
    }
  }

  async close(): Promise<void> {
    for (const id of this.#held) await this.engine.uncache(id).catch(() => undefined);
    await this.#opening.close();
  }

  async #prepareNode(plan: Plan): Promise<Plan> {
    // A chain of thousands of steps must not exhaust the stack.
    await undefined;
    const inputs = await allOf(inputsOf(plan).map((input) => this.prepare(input)));
    let prepared = await this.#expand(await this.#withParsedExpressions(withInputs(plan, inputs)));
    if (prepared.id !== plan.id) prepared = { ...prepared, id: plan.id };
    if (this.streams) prepared = this.streams.adapt(prepared);
    copySite(plan, prepared);
    const storageLevel = this.#held.has(plan.id) ? 'MEMORY_AND_DISK' : this.session.cacheMarks.get(plan.id);
    if (storageLevel) prepared = createPlan({ kind: 'cached', input: prepared, storageLevel });
    if (this.session.checkCode) checkUserCode(plan, this.session.checkCode);
    if (prepared !== plan) originals.set(prepared, plan);
    return prepared;
  }

  async #expand(plan: Plan): Promise<Plan> {
    const schemaOf = (input: Plan): ReturnType<Engine['schema']> =>
      this.engine.schema(input, { signal: this.options.signal });
    switch (plan.kind) {
      case 'read':
        return this.#open(plan);
      case 'sql': {
        const { parsed, uses } = parseSql(plan, this.engine);
        return { ...plan, parsed, views: await this.#prepareViews(uses, plan.views) };
      }
      case 'deferred':
        // The result takes this step's id, so it must not be a step that `df.col` may name.
        return this.prepare(selectAll(await plan.expand(this.#probe())));
      case 'stream':
        return this.#rowsOf(plan);
      case 'batch':
        return selectAll(
          await new Preparation(this.session, this.engine, this.options, this.runs, plan.streams, this).prepare(
            plan.query,
          ),
        );
      case 'multijoin':
        return expandMultijoin(plan, schemaOf);
      case 'aggregateNumbers':
        return this.#withParsedExpressions(await expandAggregateNumbers(plan, schemaOf));
      default:
        return plan;
    }
  }

  #rowsOf(stream: PlanOf<'stream'>): Promise<Plan> {
    if (this.streams) return this.streams.rowsOf(stream, this.runs);
    throw new AnalysisError(
      'These rows are a stream, which has no end. Start a query with writeStream; its foreachBatch gives DataFrames that take any action. For the rows that are there now, use spark.read.',
      { condition: 'UNSUPPORTED_OPERATION_ON_STREAM' },
    );
  }

  #probe(): Probe {
    const { engine } = this;
    const { signal } = this.options;
    const ask = async <Answer>(plan: Plan, question: (prepared: Plan) => Promise<Answer>): Promise<Answer> =>
      this.answer(await this.prepare(plan), question);
    return {
      runs: this.runs,
      schema: (plan) => ask(plan, (prepared) => engine.schema(prepared, { signal })),
      rows: (plan) =>
        ask(plan, async (prepared) =>
          allRows(await engine.query(prepared, { signal, keepsAllRows: true }), { signal, rows: 'arrays' }),
        ),
      hold: (input) => {
        const held = selectAll(input);
        this.#held.add(held.id);
        return held;
      },
    };
  }

  async #open(read: PlanOf<'read'>): Promise<Plan> {
    const { parallelism, ...found } = await this.#opening.open(read);
    if (found.kind === 'source') return createPlan(found as PlanBody);
    if (found.kind === 'files') return capPartitions(createPlan(found), parallelism);
    const view = found.name.length === 1 ? this.session.views.get(found.name[0]) : undefined;
    const input = view ? await this.prepare(view) : createPlan(found);
    const columns = read.schema?.fields.map(({ name, dataType: type }): Expression => {
      return { kind: 'alias', names: [name], child: { kind: 'cast', type, child: { kind: 'column', parts: [name] } } };
    });
    return capPartitions(createPlan({ kind: 'project', input, columns: columns ?? [{ kind: 'star' }] }), parallelism);
  }

  async #prepareViews(uses: Uses, views: Views = new Map()): Promise<Views> {
    const used = [...this.session.views.usedBy(uses, views)];
    const prepared = await allOf(used.map(([, view]) => this.prepare(view)));
    return new Map(used.map(([name], index) => [name, prepared[index]]));
  }

  async #withParsedExpressions(plan: Plan): Promise<Plan> {
    const prepared = new Map<Expression, Expression>();
    for (const expression of expressionsOf(plan)) {
      if (expression.kind === 'subquery')
        prepared.set(expression, { ...expression, plan: await this.prepare(expression.plan) });
      if (expression.kind !== 'sqlExpression') continue;
      const { parsed, uses } = parseSqlExpression(expression.text, this.engine);
      prepared.set(expression, { ...expression, parsed, views: await this.#prepareViews(uses, expression.views) });
    }
    return prepared.size === 0 ? plan : mapExpressions(plan, (expression) => prepared.get(expression) ?? expression);
  }
}

function checkUserCode(plan: Plan, check: NonNullable<Surroundings['checkCode']>): void {
  if (plan.kind === 'mapPartitions') check(plan.code, 'The function of mapPartitions');
  for (const expression of expressionsOf(plan)) {
    if (expression.kind === 'udf') check(expression.udf.code, `The UDF "${expression.udf.name}"`);
  }
}
