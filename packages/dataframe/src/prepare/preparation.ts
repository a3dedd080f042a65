import type { ActionOptions } from '@sparkly/core';
import { resolveRead, type OpenedSource } from '@sparkly/core/spi';
import type { Engine } from '../engine';
import type { Expression, UserCode } from '../plan/expression';
import { createPlan, type Plan, type PlanBody, type PlanOf, type Views } from '../plan/plan';
import { expressionsOf, inputsOf, mapExpressions, withInputs } from '../plan/traverse';
import { expandAggregateNumbers, expandMultijoin } from './expansions';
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

/** The one step before either engine, for one action: opens URLs and expands what needs a schema. */
export class Preparation {
  readonly sources: OpenedSource[] = [];
  readonly #prepared = new Map<Plan, Plan>();

  constructor(
    private readonly session: Surroundings,
    private readonly engine: Engine,
    private readonly options: ActionOptions,
  ) {}

  async prepare(given: Plan): Promise<Plan> {
    const plan = originals.get(given) ?? given;
    let prepared = this.#prepared.get(plan);
    if (prepared) return prepared;
    // A chain of thousands of steps must not exhaust the stack.
    await undefined;
    const inputs = [];
    for (const input of inputsOf(plan)) inputs.push(await this.prepare(input));
    prepared = await this.#withViews(await this.#expand(withInputs(plan, inputs)));
    if (prepared.id !== plan.id) prepared = { ...prepared, id: plan.id };
    const storageLevel = this.session.cacheMarks.get(plan.id);
    if (storageLevel) prepared = createPlan({ kind: 'cached', input: prepared, storageLevel });
    if (this.session.checkCode) checkUserCode(plan, this.session.checkCode);
    if (prepared !== plan) originals.set(prepared, plan);
    this.#prepared.set(plan, prepared);
    return prepared;
  }

  /** The action's result is settled by now, and a source that fails to close cannot change it. */
  async close(): Promise<void> {
    await Promise.allSettled(this.sources.splice(0).map((source) => source.close()));
  }

  async #expand(plan: Plan): Promise<Plan> {
    const schemaOf = (input: Plan): ReturnType<Engine['schema']> =>
      this.engine.schema(input, { signal: this.options.signal });
    switch (plan.kind) {
      case 'read':
        return this.#open(plan);
      case 'sql':
        return { ...plan, views: await this.#prepareViews(this.session.views.usedBy(plan.text, plan.views)) };
      case 'multijoin':
        return expandMultijoin(plan, schemaOf);
      case 'aggregateNumbers':
        return expandAggregateNumbers(plan, schemaOf);
      default:
        return plan;
    }
  }

  async #open({ location, schema }: PlanOf<'read'>): Promise<Plan> {
    const { parallelism, ...found } = await resolveRead(location, { schema, signal: this.options.signal });
    if (found.kind === 'source') {
      this.sources.push(found.source);
      return createPlan(found as PlanBody);
    }
    if (found.kind === 'files') return capPartitions(createPlan(found), parallelism);
    const view = found.name.length === 1 ? this.session.views.get(found.name[0]) : undefined;
    const input = view ? await this.prepare(view) : createPlan(found);
    const columns = schema?.fields.map(({ name, dataType: type }): Expression => {
      return { kind: 'alias', names: [name], child: { kind: 'cast', type, child: { kind: 'column', parts: [name] } } };
    });
    return capPartitions(createPlan({ kind: 'project', input, columns: columns ?? [{ kind: 'star' }] }), parallelism);
  }

  async #prepareViews(views: Views): Promise<Views> {
    const prepared = new Map<string, Plan>();
    for (const [name, view] of views) prepared.set(name, await this.prepare(view));
    return prepared;
  }

  async #withViews(plan: Plan): Promise<Plan> {
    const prepared = new Map<Expression, Expression>();
    for (const expression of expressionsOf(plan)) {
      if (expression.kind !== 'sqlExpression' || !expression.views) continue;
      prepared.set(expression, { ...expression, views: await this.#prepareViews(expression.views) });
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
