import type { Expression, PlanOf, SortOrder } from '@sparkly/dataframe/spi';
import type { Node } from '../compiler/nodes';
import { analysisError, unsupported } from '../errors';
import { analyze, over, type Analyzed, type Environment } from './context';
import { distinctRows } from './distinct';
import { resolve, resolveCondition, sortKey, unwrapText } from './expressions';
import { Grouping } from './grouping';
import { computeItems, inlineAliases, projectItems, resolveItems, withWindows, type Item } from './projection';
import { scopeOf, scopeWithDropped, type Scope } from './scope';
import {
  column,
  columnsOf,
  hasAggregate,
  hasGenerator,
  hasWindow,
  isVolatile,
  keyOf,
  rewrite,
  type Attribute,
  type Typed,
} from './typed';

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

function sortBy(
  input: Analyzed,
  order: readonly SortOrder[],
  environment: Environment,
  adapt = (value: Typed): Typed => value,
): Analyzed {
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
            value: positional ? column(positional) : placeAbove(adapt(resolve(term.child, scope)), input, 'sort'),
          };
        });
  const [node, values] = withWindows(
    input.node,
    terms.map(({ value }) => value),
    environment.analysis,
  );
  return over(input, { kind: 'sort', input: node, keys: terms.map((term, index) => sortKey(term, values[index])) });
}

export function sort({ input, order }: PlanOf<'sort'>, environment: Environment): Analyzed {
  const analyzed = analyze(input, environment);
  // There is one partition here, so sorting within partitions sorts everything.
  return order.length > 0 ? sortBy(analyzed, order, environment) : analyzed;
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
  const input = analyze(plan, environment);
  const scope = scopeOf(environment, input);
  const keyItems = resolveItems(groups, scope);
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
  value.role !== 'aggregate' && (value.attribute !== undefined || value.args.some(hasUngroupedColumn));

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

/** Lets `ORDER BY` after `DISTINCT` repeat an expression of the select list. */
function bySelected(items: readonly Item[], output: readonly Attribute[]): (value: Typed) => Typed {
  const selected = new Map(items.map(({ value }, index) => [keyOf(value), output[index]]));
  return (value) => {
    const adapted = rewrite(value, (part) => selected.get(keyOf(part)) && column(selected.get(keyOf(part))!));
    const missing = columnsOf(adapted).find(({ attribute }) => !output.some(({ slot }) => slot === attribute!.slot));
    if (!missing) return adapted;
    throw analysisError(
      'UNRESOLVED_COLUMN.WITH_SUGGESTION',
      `SELECT DISTINCT cannot be sorted by \`${missing.name}\`, which it does not select.`,
    );
  };
}

export function select(plan: PlanOf<'select'>, environment: Environment): Analyzed {
  const { analysis } = environment;
  const input = analyze(plan.input, environment);
  const scope = scopeOf(environment, input);
  const items = resolveItems(plan.columns, scope);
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
  if (plan.distinct) {
    const distinct = distinctRows(result, environment);
    if (!plan.order) return distinct;
    const visible = { ...distinct, fallback: input };
    result = sortBy(visible, plan.order, environment, bySelected(items, distinct.output));
  } else if (plan.order) {
    result = sortBy(result, plan.order, environment);
  }
  return { node: result.node, output: result.output };
}
