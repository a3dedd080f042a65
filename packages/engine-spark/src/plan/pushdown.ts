import type { ScanRequest, StructType } from '@sparkly/core';
import { expressionsOf, inputsOf, nodesIn, type Expression, type Plan, type PlanOf } from '@sparkly/dataframe/spi';
import { dependsOnSettings, filtersOf, testsOf, type Test } from './conditions';

/** What the steps above a node need of it. Spark applies them all the same, so this only has to be enough. */
export interface Demand {
  /** In lower case, every name in those steps that may be a column's. */
  readonly mentions: ReadonlySet<string>;
  /** Whether the columns that they do not mention are unused. */
  readonly closed: boolean;
  /** Every row that they keep passes these. */
  readonly tests: readonly Test[];
  readonly limit?: number;
}

export const EVERYTHING: Demand = { mentions: new Set(), closed: false, tests: [] };

/** Steps that drop the columns that they do not name, and steps that hand them on under the same names. */
const CLOSING: readonly Plan['kind'][] = ['project', 'aggregate', 'select'];
const PASSING: readonly Plan['kind'][] = [
  ...(['filter', 'sort', 'limit', 'offset', 'tail', 'alias', 'withColumns', 'hint'] as const),
  ...(['repartition', 'join', 'drop', 'with', 'lateralView'] as const),
];

function namesOf(part: Expression, readsStrings: boolean): readonly string[] {
  if (part.kind === 'column') return part.parts;
  if (part.kind === 'star') return part.except?.flat() ?? [];
  return readsStrings && part.kind === 'literal' && typeof part.value === 'string' ? [part.value] : [];
}

const ownNames = (plan: Plan, readsStrings: boolean): string[] => [
  ...expressionsOf(plan).flatMap((part) => namesOf(part, readsStrings)),
  ...((plan.kind === 'join' && plan.using) || []),
];

/** The nodes of the queries inside a step, which may name the columns of its input. */
function innerNodes(plan: Plan, parts: readonly Expression[]): Plan[] {
  const queries = parts.flatMap((part) => (part.kind === 'subquery' ? part.plan : []));
  if (plan.kind === 'join' && plan.lateral) queries.push(plan.right);
  return queries.flatMap((query) => [...nodesIn(query)].map(([node]) => node));
}

/** Whether a step may read columns without naming them. Only `count(*)` has a star that reads none. */
function readsUnnamed(parts: readonly Expression[], inner: readonly Plan[]): boolean {
  const counted = parts.flatMap((part) =>
    part.kind === 'call' && part.name === 'count' && !part.distinct ? part.args : [],
  );
  return (
    parts.some(
      (part) => (part.kind === 'star' && !counted.includes(part)) || (part.kind === 'sqlExpression' && !part.parsed),
    ) || inner.flatMap(expressionsOf).some((part) => part.kind === 'star' && part.target)
  );
}

const isPlain = (column: Expression): boolean =>
  column.kind === 'star' ? !column.target && !column.except : column.kind === 'column' && column.parts.length === 1;

/** Whether a step gives its input's rows as they are, and only picks columns. */
function picksColumns(plan: Plan): boolean {
  if (plan.kind === 'select' && (plan.distinct || plan.grouping || plan.having || plan.qualify)) return false;
  return (plan.kind === 'select' || plan.kind === 'project') && plan.columns.every(isPlain);
}

function belowAlias(test: Test, alias: string): Test[] {
  const [first, ...rest] = test.column.parts;
  if (rest.length === 0) return [test];
  return rest.length === 1 && first.toLowerCase() === alias.toLowerCase()
    ? [{ ...test, column: { ...test.column, parts: rest } }]
    : [];
}

function testsBelow(plan: Plan, above: readonly Test[]): readonly Test[] {
  if (plan.kind === 'filter') return [...above, ...testsOf(plan.condition)];
  if (plan.kind === 'alias') return above.flatMap((test) => belowAlias(test, plan.name));
  if (plan.kind === 'with' || picksColumns(plan)) return above;
  // A name that both sides have is an error, unless `df.col` says which is meant.
  const isPlainJoin = plan.kind === 'join' && ['inner', 'cross'].includes(plan.how) && !plan.using && !plan.lateral;
  return isPlainJoin ? above.filter(({ column }) => column.planId === undefined) : [];
}

function limitBelow(plan: Plan, above: number | undefined): number | undefined {
  if (plan.kind === 'limit') return plan.count.kind === 'literal' ? Number(plan.count.value) : undefined;
  const keepsOrder = !(plan.kind === 'select' && plan.order);
  return plan.kind === 'alias' || plan.kind === 'with' || (picksColumns(plan) && keepsOrder) ? above : undefined;
}

/** With `readsStrings`, a string may be a column's name in double quotes. */
export function demandOnInputs(plan: Plan, above: Demand, readsStrings = false): Demand {
  const closing = CLOSING.includes(plan.kind) || (plan.kind === 'pivot' && plan.groups !== undefined);
  if ((!closing && !PASSING.includes(plan.kind)) || (plan.kind === 'join' && plan.natural)) return EVERYTHING;
  const parts = expressionsOf(plan);
  const inner = innerNodes(plan, parts);
  const strings = readsStrings || parts.some((part) => part.kind === 'sqlExpression' && dependsOnSettings(part.text));
  const names = [plan, ...inner].flatMap((node) => ownNames(node, strings)).map((name) => name.toLowerCase());
  // A lone `*` hands the columns on, so the steps above decide, unless this one counts or compares whole rows.
  const isStar =
    picksColumns(plan) && parts.some(({ kind }) => kind === 'star') && !(plan.kind === 'select' && plan.order);
  return {
    mentions: names.every((name) => above.mentions.has(name)) ? above.mentions : new Set([...above.mentions, ...names]),
    closed: isStar ? above.closed : (closing || above.closed) && !readsUnnamed(parts, inner),
    tests: readsStrings ? [] : testsBelow(plan, above.tests),
    limit: limitBelow(plan, above.limit),
  };
}

const either = (one: Demand, other: Demand): Demand => ({
  mentions: new Set([...one.mentions, ...other.mentions]),
  closed: one.closed && other.closed,
  tests: [],
});

/** What a query needs of each name that it reads. Spark has one view for a name, however often it is used. */
export function demandOnViews({ text, parsed }: PlanOf<'sql'>, above: Demand): ReadonlyMap<string, Demand> {
  const demands = new Map<string, Demand>();
  const waiting: [Plan, Demand][] = parsed?.kind === 'query' ? [[parsed.plan, above]] : [];
  for (const [plan, demand] of waiting) {
    if (plan.kind === 'table' && plan.name.length === 1) {
      const name = plan.name[0].toLowerCase();
      const own = { ...demand, tests: demand.tests.flatMap((test) => belowAlias(test, name)) };
      demands.set(name, demands.has(name) ? either(demands.get(name)!, own) : own);
    }
    const below = demandOnInputs(plan, demand, dependsOnSettings(text));
    for (const input of inputsOf(plan)) waiting.push([input, below]);
    for (const table of plan.kind === 'with' ? plan.tables : []) waiting.push([table.plan, EVERYTHING]);
    for (const part of expressionsOf(plan)) if (part.kind === 'subquery') waiting.push([part.plan, EVERYTHING]);
  }
  return demands;
}

export function scanFor(schema: StructType, { mentions, closed, tests, limit }: Demand): ScanRequest {
  return {
    columns: schema.names.filter((name) => !closed || mentions.has(name.toLowerCase())),
    filters: tests.flatMap((test) => filtersOf(test, schema)),
    limit,
  };
}
