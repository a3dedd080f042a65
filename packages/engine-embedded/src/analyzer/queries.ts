import type { Expression, PlanOf, SortOrder } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { column } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { hasAggregate, hasGenerator, hasWindow, isVolatile } from '../resolved/facts';
import type { Node } from '../resolved/relations';
import { partsIn } from '../resolved/walks';
import { analyze, type Analyzed, type Environment, over, type Scope } from './context';
import { distinctRows } from './distinct';
import { Grouping } from './grouping';
import { expandRows } from './leaves';
import { computeItems, inlineAliases, type Item, projectItems, resolveItems, withWindows } from './projection';
import { resolve, resolveCondition, sortKey, unwrapText } from './resolution';
import { scopeOf, scopeWithDropped } from './scope';

/** The scope of a step above a relation. Above an aggregation it has the keys, and aggregates see the rows below. */
function scopeAbove(input: Analyzed, environment: Environment): Scope {
  const scope = scopeWithDropped(environment, input);
  if (!input.grouping) return scope;
  const below = scopeOf(environment, input.grouping.input).layers;
  const layers = [...scope.layers, ...below];
  return { ...scope, layers, aggregateLayers: [...below, ...scope.layers] };
}

/** Makes an expression computable above a relation, or says why it is not. */
function placeAbove(value: Typed, { grouping }: Analyzed, step: string): Typed {
  if (hasGenerator(value))
    throw analysisError('UNSUPPORTED_GENERATOR.OUTSIDE_SELECT', `Select ${value.name} first, then ${step} by it.`);
  if (grouping) return grouping.liftAbove(value);
  if (!hasAggregate(value)) return value;
  throw analysisError(
    step === 'filter' ? 'INVALID_WHERE_CONDITION' : 'UNSUPPORTED_EXPR_FOR_OPERATOR',
    `${value.name} holds an aggregate, but the rows are not grouped. Aggregate first, then ${step}.`,
  );
}

function keepRows(input: Node, condition: Typed, clause: string): Node {
  if (hasWindow(condition)) {
    throw analysisError(
      'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE',
      `${clause} cannot hold a window function. Select it first, then filter.`,
    );
  }
  return { kind: 'filter', input, condition };
}

export function filter(plan: PlanOf<'filter'>, environment: Environment): Analyzed {
  const input = analyze(plan.input, environment);
  const condition = resolveCondition(plan.condition, scopeAbove(input, environment), 'FILTER_NOT_BOOLEAN');
  return over(input, keepRows(input.node, placeAbove(condition, input, 'filter'), 'WHERE'));
}

/** The entry of a list that a whole number as a key points at. */
function atPosition<Entry>(key: Expression, entries: readonly Entry[], clause: string): Entry | undefined {
  if (key.kind !== 'literal' || key.type.kind !== 'int' || key.value === null) return undefined;
  const entry = entries[(key.value as number) - 1];
  if (entry) return entry;
  throw analysisError(
    `${clause}_BY_POS_OUT_OF_RANGE`,
    `${clause} BY ${key.value} is outside the select list, which has ${entries.length} columns.`,
  );
}

function sortBy(input: Analyzed, order: readonly SortOrder[], environment: Environment): Analyzed {
  const scope = scopeAbove(input, environment);
  const [{ child: first }] = order;
  const isAll = order.length === 1 && first.kind === 'column' && /^all$/i.test(first.parts.join('.'));
  const terms =
    isAll && !input.output.some(({ name }) => /^all$/i.test(name))
      ? input.output.map((attribute) => ({ ...order[0], value: column(attribute) }))
      : order.map((term) => {
          const positional = atPosition(term.child, input.output, 'ORDER');
          return {
            ...term,
            value: positional ? column(positional) : placeAbove(resolve(term.child, scope), input, 'sort'),
          };
        });
  const windowed = terms.find(({ value }) => hasWindow(value));
  if (windowed)
    throw analysisError('UNSUPPORTED_EXPR_FOR_OPERATOR', `Select ${windowed.value.name} first, then sort by it.`);
  return over(input, { kind: 'sort', input: input.node, keys: terms.map((term) => sortKey(term, term.value)) });
}

export function sort({ input, order }: PlanOf<'sort'>, environment: Environment): Analyzed {
  const analyzed = analyze(input, environment);
  // There is one partition here, so sorting within partitions sorts everything.
  return order.length > 0 ? sortBy(analyzed, order, environment) : analyzed;
}

/** Grouping by `window(...)` first gives each row its windows, as the column `window`. */
function withTimeWindow(
  input: Analyzed,
  keys: readonly Expression[],
  environment: Environment,
): [Analyzed, Expression[]] {
  let expanded = input;
  const replaced = (given: Expression): Expression => {
    const [key] = unwrapText(given, scopeOf(environment));
    if (key.kind === 'alias') return { ...key, child: replaced(key.child) };
    if (key.kind !== 'call' || !/^(session_)?window$/i.test(key.name)) return given;
    if (expanded !== input) throw unsupported('two time windows in one aggregation');
    expanded = expandRows(input, { generator: key, outer: false, names: [] }, environment);
    return { kind: 'column', parts: ['window'] };
  };
  const plainKeys = keys.map(replaced);
  return [expanded, plainKeys];
}

const SETS = {
  groupBy: () => undefined,
  rollup: (keys: number[]) => [...keys, 0].map((_, dropped) => keys.slice(0, keys.length - dropped)),
  cube: (keys: number[]) => keys.reduce<number[][]>((sets, key) => sets.flatMap((set) => [[...set, key], set]), [[]]),
};

export function aggregate(
  { input: plan, form, groups, aggregates }: PlanOf<'aggregate'>,
  environment: Environment,
): Analyzed {
  const [input, plainGroups] = withTimeWindow(analyze(plan, environment), groups, environment);
  const scope = scopeOf(environment, input);
  const keyItems = resolveItems(plainGroups, scope);
  const keys = keyItems.map(({ value }) => value);
  const grouping = new Grouping(input, keys, SETS[form]([...keys.keys()]), environment.analysis);
  const items = [...keyItems, ...resolveItems(aggregates, scope)];
  return { ...computeItems(grouping.node, items, environment.analysis, grouping), grouping, children: [input] };
}

function groupingOf(
  plan: PlanOf<'select'>,
  input: Analyzed,
  items: readonly Item[],
  scope: Scope,
): Grouping | undefined {
  const { analysis } = scope.environment;
  const values = items.map(({ value }) => inlineAliases(value, items));
  if (plan.grouping === 'all') {
    const keys = values.filter((value) => !hasAggregate(value));
    if (keys.length === 0 && values.some(hasUngroupedColumn)) {
      throw analysisError(
        'UNRESOLVED_ALL_IN_GROUP_BY',
        'GROUP BY ALL finds no key in this select list. List the keys.',
      );
    }
    return new Grouping(input, keys, undefined, analysis);
  }
  if (!plan.grouping)
    return plan.having || values.some(hasAggregate) ? new Grouping(input, [], undefined, analysis) : undefined;
  const withAliases = { ...scope, layers: [...scope.layers, items.flatMap(({ attributes }) => attributes)] };
  const keys = plan.grouping.keys.map((key) => {
    const positional = atPosition(unwrapText(key, scope)[0], values, 'GROUP');
    if (positional && hasAggregate(positional)) {
      throw analysisError('GROUP_BY_POS_AGGREGATE', `Rows cannot be grouped by the aggregate ${positional.name}.`);
    }
    return positional ?? inlineAliases(resolve(key, withAliases), items);
  });
  if (keys.some(isVolatile) && items.length > 0 && !keys.every((key) => !isVolatile(key) || values.includes(key))) {
    throw unsupported('grouping by a random expression that is not selected by alias or position');
  }
  return new Grouping(input, keys, plan.grouping.sets, analysis);
}

const hasUngroupedColumn = (value: Typed): boolean =>
  partsIn([value], ({ kind }) => kind !== 'aggregate').some(({ kind }) => kind === 'column');

function having(plan: PlanOf<'select'>, grouping: Grouping, items: readonly Item[], scope: Scope): Node {
  if (!plan.having) return grouping.node;
  // Outside an aggregate, a name is a key before it is an alias.
  const keys = scope.layers.flat().filter((attribute) => grouping.isKey(column(attribute)));
  const aliases = items.flatMap(({ attributes }) => attributes);
  const layers = [keys, aliases, ...scope.layers];
  const condition = resolveCondition(
    plan.having,
    { ...scope, layers, aggregateLayers: [...scope.layers, aliases] },
    'FILTER_NOT_BOOLEAN',
  );
  return keepRows(grouping.node, grouping.liftAbove(inlineAliases(condition, items)), 'HAVING');
}

export function select(given: PlanOf<'select'>, environment: Environment): Analyzed {
  const { analysis } = environment;
  const listed = given.grouping === 'all' ? undefined : given.grouping;
  const [input, keys] = withTimeWindow(analyze(given.input, environment), listed?.keys ?? [], environment);
  const plan = listed ? { ...given, grouping: { ...listed, keys } } : given;

  const scope = scopeOf(environment, input);
  const items = resolveItems(plan.columns, scope);
  if (input.output.at(-1)?.name === 'window' && listed && items.some(({ value }) => hasGenerator(value))) {
    throw unsupported('repeating window(...) in a select list, in place of its column `window`');
  }
  const grouping = groupingOf(plan, input, items, scope);
  let result: Analyzed = grouping
    ? { ...computeItems(having(plan, grouping, items, scope), items, analysis, grouping), grouping, children: [input] }
    : projectItems(input, items, environment);

  if (plan.qualify) {
    const above = scopeAbove(result, environment);
    const resolved = resolveCondition(
      plan.qualify,
      { ...above, layers: grouping ? above.layers : [...scope.layers, ...above.layers] },
      'FILTER_NOT_BOOLEAN',
    );
    const [node, [condition]] = withWindows(result.node, [placeAbove(resolved, result, 'filter')], analysis);
    result = over(result, { kind: 'filter', input: node, condition });
  }
  if (plan.distinct) result = distinctRows(result, environment);
  if (plan.order) result = sortBy(result, plan.order, environment);
  return { node: result.node, output: result.output };
}
