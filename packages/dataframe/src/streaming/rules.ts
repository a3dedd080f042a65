// Which steps give the same rows batch by batch as they would on the whole stream.
import { createHash } from 'node:crypto';
import { types, UnsupportedFeatureError } from '@sparkly/core';
import { literal } from '../literal';
import type { Call, Expression } from '../plan/expression';
import type { JoinType, Plan, PlanOf, Views } from '../plan/plan';
import { expressionsOf, inputsOf, mapExpressions } from '../plan/traverse';

const AGGREGATE = new RegExp(
  `^(${`any any_value approx_count_distinct approx_percentile approx_top_k(_accumulate|_combine)? avg bit_(and|or|xor)
    bool_(and|or) collect_(list|set|union) corr count count_if count_min_sketch covar_(pop|samp) every first first_value
    histogram_numeric kurtosis last last_value listagg max max_by mean measure median min min_by mode
    percentile(_approx|_cont|_disc)? product regr_\\w+ skewness some std stddev(_pop|_samp)? sum try_avg try_sum
    var_(pop|samp) variance vector_(avg|sum) \\w+_agg(_(bigint|double|float|integer))?`
    .split(/\s+/)
    .join('|')})$`,
);

/** The position of each random function's seed. */
const SEEDS = new Map(Object.entries({ rand: 0, randn: 0, random: 0, uuid: 0, shuffle: 1, randstr: 1, uniform: 2 }));

const ROW_BY_ROW: readonly Plan['kind'][] = [
  ...(['project', 'withColumns', 'rename', 'toDF', 'drop', 'filter', 'alias', 'unpivot', 'lateralView'] as const),
  ...(['fillNa', 'dropNa', 'replace', 'repartition', 'hint', 'mapPartitions'] as const),
];

const STEP_NAMES: Partial<Record<Plan['kind'], string>> = {
  aggregate: 'an aggregate',
  pivot: 'a pivot',
  deduplicate: 'distinct or dropDuplicates',
  cached: 'cache, persist or observe',
  limit: 'a limit',
  offset: 'an offset',
  sample: 'a sample',
};

/** The joins that treat each row of that side by itself. */
const JOINS: Record<'left' | 'right', readonly JoinType[]> = {
  left: ['inner', 'cross', 'left', 'semi', 'anti'],
  right: ['inner', 'cross', 'right'],
};

function refuse(
  what: string,
  cure = 'Do it in writeStream.foreachBatch, where it applies to each batch by itself',
): never {
  throw new UnsupportedFeatureError(`A stream keeps no state between batches, so it cannot take ${what}. ${cure}.`, {
    condition: 'UNSUPPORTED_OPERATION_ON_STREAM',
  });
}

/** What makes a step depend on the other rows of its input, if anything does. */
function statefulPart(plan: Plan, streaming: readonly boolean[]): string | false | undefined {
  const [left, right] = streaming;
  switch (plan.kind) {
    case 'join': {
      if (left && right) return 'a join with another stream';
      const side = left ? 'left' : 'right';
      return !JOINS[side].includes(plan.how) && `the ${side} side of a ${plan.how} join`;
    }
    case 'setOperation':
      if (plan.operation !== 'union') return plan.operation;
      if (!plan.all) return 'UNION without ALL';
      return !(left && right) && 'a union with rows that are no stream, which each batch would repeat';
    case 'sort':
      return plan.global && 'a sort';
    case 'select':
      if (plan.grouping || plan.having) return STEP_NAMES.aggregate;
      return (plan.distinct && 'DISTINCT') || (plan.qualify && 'QUALIFY') || (plan.order?.length ? 'a sort' : false);
    case 'pipe':
      return plan.operator === 'aggregate' && STEP_NAMES.aggregate;
    default:
      return !ROW_BY_ROW.includes(plan.kind) && (STEP_NAMES[plan.kind] ?? plan.kind);
  }
}

const seedOf = ({ name, args }: Call): Expression | undefined => args[SEEDS.get(name) ?? -1];

function checkExpression(part: Expression, isText: boolean): void {
  if (part.kind === 'window') refuse('a window function');
  if (part.kind === 'sqlExpression' && !part.parsed) refuse('SQL that only Spark can parse');
  if (part.kind !== 'call') return;
  if (AGGREGATE.test(part.name)) refuse(`the aggregate ${part.name}`);
  if (part.name === 'monotonically_increasing_id') refuse(`${part.name}, whose numbers each batch would repeat`);
  const seed = SEEDS.has(part.name) && (seedOf(part) ?? part.args.find(({ kind }) => kind === 'namedArgument'));
  if (seed && (isText || seed.kind !== 'literal'))
    refuse(`this seed of ${part.name}, with which each batch would draw the same values`, 'Leave the seed out');
}

/** Within SQL text: whether each name of a view or of `WITH` is a stream. */
type Names = (name: string) => boolean;

/** Checks the prepared steps of one batch. */
export class StreamRules {
  readonly #known = new WeakMap<Plan, boolean>();

  constructor(
    private readonly streamIds: ReadonlySet<number>,
    private readonly batchId: number,
  ) {}

  /** Throws if the step is wrong for a stream. Otherwise it gives it back, with this batch's own random seeds. */
  adapt(plan: Plan): Plan {
    if (!this.#check(plan)) return plan;
    const adapted = mapExpressions(plan, (part) => (part.kind === 'call' ? this.#reseeded(part) : part));
    this.#known.set(adapted, true);
    return adapted;
  }

  #reseeded(call: Call): Call {
    const seed = seedOf(call);
    if (seed?.kind !== 'literal') return call;
    const own = createHash('sha256').update(`${seed.value} ${this.batchId}`).digest().readUInt32BE() >>> 1;
    return { ...call, args: call.args.with(call.args.indexOf(seed), literal(own, types.int)) };
  }

  /** Whether the plan is a stream. `names` is given within SQL text. */
  #check(plan: Plan, names?: Names): boolean {
    if (names) return this.#checkStep(plan, names);
    if (!this.#known.has(plan)) this.#known.set(plan, this.streamIds.has(plan.id) || this.#checkStep(plan));
    return this.#known.get(plan)!;
  }

  #checkStep(plan: Plan, names?: Names): boolean {
    if (plan.kind === 'table') return plan.name.length === 1 && (names?.(plan.name[0].toLowerCase()) ?? false);
    if (plan.kind === 'with') return this.#checkWith(plan, names!);
    if (plan.kind === 'sql') {
      const { parsed } = plan;
      return this.#inText(plan.views, (views) => parsed?.kind === 'query' && this.#check(parsed.plan, views));
    }
    const inputs = inputsOf(plan).map((input) => this.#check(input, names));
    const isStream = inputs.includes(true);
    const stateful = isStream && statefulPart(plan, inputs);
    if (stateful) refuse(stateful);
    this.#checkExpressions(plan, isStream, names);
    return isStream;
  }

  #checkExpressions(plan: Plan, isStream: boolean, names?: Names): void {
    for (const part of expressionsOf(plan)) {
      if (isStream) checkExpression(part, names !== undefined);
      if (part.kind === 'subquery' && this.#check(part.plan, names)) refuse('the place of a subquery');
      if (part.kind !== 'sqlExpression') continue;
      this.#inText(part.views ?? new Map(), (views) => {
        if (part.parsed) this.#checkExpressions({ kind: 'values', id: 0, rows: [[part.parsed]] }, isStream, views);
        return false;
      });
    }
  }

  #checkWith({ tables, input, recursive }: PlanOf<'with'>, outer: Names): boolean {
    let names = outer;
    for (const { name, plan } of tables) {
      const [before, isStream] = [names, this.#check(plan, names)];
      if (isStream && recursive) refuse('WITH RECURSIVE');
      names = (other) => (other === name.toLowerCase() ? isStream : before(other));
    }
    return this.#check(input, names);
  }

  /** A streaming view that the parsed text does not name is used in a way that cannot be checked. */
  #inText(views: Views, check: (names: Names) => boolean): boolean {
    const streams = new Set([...views].filter(([, view]) => this.#check(view)).map(([name]) => name));
    const unseen = new Set(streams);
    const isStream = check((name) => {
      unseen.delete(name);
      return streams.has(name);
    });
    if (unseen.size > 0) refuse(`SQL in which only Spark can tell how the view ${[...unseen][0]} is used`);
    return isStream;
  }
}
