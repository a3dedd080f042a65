import { types } from '@sparkly/core';
import type { Expression, PlanOf } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { isSame, keyOf } from '../resolved/equality';
import type { Typed } from '../resolved/expressions';
import { hasAggregate, hasWindow, isVolatile } from '../resolved/facts';
import { partsIn } from '../resolved/walks';
import { explicitCast } from '../typing/casts';
import { analyze, type Analyzed, type Environment, over, type Scope } from './context';
import { distinctRows } from './distinct';
import { atPosition, keepRows, placeAbove, resolveAbove, sortBy } from './filters-and-sorts';
import { Grouping } from './grouping';
import {
  inlineAliases,
  isGenerator,
  type Item,
  overGrouping,
  projectItems,
  resolveItems,
  withWindows,
} from './projection';
import { asCondition, callsAggregate, partsOf, resolve, unwrapText } from './resolution';
import { findInLayers, named, scopeOf, scopeWithDropped } from './scope';
import { TIME_FUNCTIONS, withTimeWindows } from './time-windows';

const SETS = {
  groupBy: () => undefined,
  rollup: (keys: number[]) => [...keys, 0].map((_, dropped) => keys.slice(0, keys.length - dropped)),
  cube: (keys: number[]) => keys.reduce<number[][]>((sets, key) => sets.flatMap((set) => [[...set, key], set]), [[]]),
};

export function aggregate(
  { input: plan, form, sets, groups, aggregates }: PlanOf<'aggregate'>,
  environment: Environment,
): Analyzed {
  const input = withTimeWindows(analyze(plan, environment), aggregates, environment, groups);
  const scope = scopeOf(environment, input);
  const keyItems = resolveItems(groups, scope);
  const keys = keyItems.map(({ value }) => value);
  const grouping = new Grouping(input, keys, sets ?? SETS[form]([...keys.keys()]), environment.analysis);
  const items = [...keyItems, ...resolveItems(aggregates, scope)].map((item) => ({ ...item, rank: undefined }));
  return overGrouping(grouping, items, environment.analysis);
}

const hasUngroupedColumn = (value: Typed): boolean =>
  partsIn([value], ({ kind }) => kind !== 'aggregate').some(({ kind }) => kind === 'column');

function allKeys(values: readonly Typed[]): Typed[] {
  const keys = values.filter((value) => !hasAggregate(value));
  if (keys.length > 0 || !values.some(hasUngroupedColumn)) return keys;
  throw analysisError(
    'UNRESOLVED_ALL_IN_GROUP_BY',
    'GROUP BY ALL cannot infer the grouping columns from this select list. List them explicitly.',
  );
}

function groupingOf(
  plan: PlanOf<'select'>,
  input: Analyzed,
  items: readonly Item[],
  scope: Scope,
): Grouping | undefined {
  const { analysis } = scope.environment;
  const values = items
    .flatMap(({ value }) => (value.kind === 'generator' ? (value.operands ?? []) : value))
    .map((value) => inlineAliases(value, items));
  if (!plan.grouping)
    return plan.having || values.some(hasAggregate) ? new Grouping(input, [], undefined, analysis) : undefined;
  // Of several aliases with one name, the first counts.
  const aliases = items.flatMap((item) => (isGenerator(item) ? [] : item.attributes));
  const withAliases = {
    ...scope,
    layers: [...scope.layers, aliases.filter((alias) => named(aliases, alias.name)[0] === alias)],
  };
  if (plan.grouping === 'all' && !findInLayers(withAliases, ['all']))
    return new Grouping(input, allKeys(values), undefined, analysis);
  const { keys: listed, sets } =
    plan.grouping === 'all' ? { keys: [{ kind: 'column', parts: ['all'] } as const], sets: undefined } : plan.grouping;
  const keys = listed.map((key) => {
    const positional = atPosition(unwrapText(key, scope)[0], values, 'GROUP');
    if (positional && plan.columns.some(({ kind }) => kind === 'star'))
      throw analysisError('STAR_GROUP_BY_POS', 'GROUP BY cannot take a position when the select list has a *.');
    if (positional && hasAggregate(positional))
      throw analysisError('GROUP_BY_POS_AGGREGATE', `Rows cannot be grouped by the aggregate ${positional.name}.`);
    return positional ?? inlineAliases(resolve(key, withAliases), items);
  });
  if (keys.some((key) => isVolatile(key) && !values.some((value) => isSame(value, key)))) {
    throw unsupported('grouping by a random expression that is not selected by alias or position');
  }
  return new Grouping(input, keys, sets, analysis);
}

function groupedSelect(
  { having }: PlanOf<'select'>,
  grouping: Grouping,
  items: readonly Item[],
  scope: Scope,
): Analyzed {
  const { analysis } = scope.environment;
  if (!having) return overGrouping(grouping, items, analysis);
  // Outside an aggregate, a name is a key before it is an alias.
  const aliases = items.flatMap(({ attributes }) => attributes);
  const given = resolveAbove(having, grouping, (keys) => ({
    ...scope,
    layers: [...keys, aliases],
    lenientLayers: keys.length,
    aggregateLayers: [...scope.layers, aliases],
  }));
  const value = explicitCast(inlineAliases(given, items), types.boolean, analysis.session);
  const condition = placeAbove(value, { ...grouping.plainKeys, grouping }, 'filter');
  if (items.some(isGenerator)) {
    const expanded = overGrouping(grouping, items, analysis);
    return over(expanded, keepRows(expanded.node, condition, 'HAVING'));
  }
  const result = overGrouping(grouping, items, analysis, keepRows(grouping.node, condition, 'HAVING'));
  // What the select list lacks, Spark computes beside it and drops in a further step.
  const selected = new Set(items.map((item) => keyOf(inlineAliases(item.value, items))));
  const lacking = partsIn([value], (part) => !selected.has(keyOf(part))).filter((part) => !selected.has(keyOf(part)));
  return {
    ...result,
    isSealed: result.isSealed || lacking.some(({ kind }) => kind === 'aggregate' || kind === 'column'),
  };
}

function withQualify(result: Analyzed, qualify: Expression, items: readonly Item[], scope: Scope): Analyzed {
  const { environment } = scope;
  const above = scopeWithDropped(environment, result);
  const layers = result.grouping ? [...above.layers, ...scope.layers] : [...scope.layers, ...above.layers];
  const resolved = resolve(qualify, { ...above, layers, aggregateLayers: layers.toReversed() });
  if (!hasWindow(resolved) && !items.some(({ value }) => hasWindow(value)))
    throw analysisError(
      'QUALIFY_REQUIRES_WINDOW_FUNCTION',
      'QUALIFY needs a window function, in it or in the select list.',
    );
  if (!result.grouping && hasAggregate(resolved))
    throw analysisError(
      'QUALIFY_AGGREGATE_NOT_ALLOWED',
      'QUALIFY cannot contain an aggregate. Use HAVING, or select the aggregate with an alias.',
    );
  const placed = placeAbove(asCondition(resolved, 'FILTER_NOT_BOOLEAN'), { ...result, isSealed: false }, 'filter');
  const [node, [condition]] = withWindows(result.node, [placed], environment.analysis);
  return over(result, { kind: 'filter', input: node, condition });
}

export function select(plan: PlanOf<'select'>, environment: Environment): Analyzed {
  const keys = plan.grouping === 'all' ? plan.columns.filter((given) => !callsAggregate(given)) : plan.grouping?.keys;
  // Spark adds such a window to the result.
  if (
    plan.qualify &&
    partsOf([plan.qualify]).some((part) => part.kind === 'call' && TIME_FUNCTIONS.has(part.name.toLowerCase()))
  )
    throw unsupported('a time window in QUALIFY');
  const input = withTimeWindows(
    analyze(plan.input, environment),
    [...plan.columns, ...(keys ? [] : (plan.order ?? []))],
    environment,
    keys,
  );
  const scope = scopeOf(environment, input);
  const items = resolveItems(plan.columns, scope);
  const grouping = groupingOf(plan, input, items, scope);
  let result = grouping ? groupedSelect(plan, grouping, items, scope) : projectItems(input, items, environment);
  if (plan.qualify) result = withQualify(result, plan.qualify, items, scope);
  if (plan.distinct) result = distinctRows(result, environment);
  if (plan.order) result = sortBy(result, plan.order, environment);
  return { ...result, children: undefined };
}
