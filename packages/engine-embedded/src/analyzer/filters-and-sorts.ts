// The steps that may name more than their input's columns: dropped ones, and above an aggregation its keys and aggregates.
import type { Expression, PlanOf, SortOrder } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { column, integer, literal } from '../resolved/build';
import { type Attribute, attributeOf, type Typed } from '../resolved/expressions';
import { hasAggregate, hasGenerator, hasWindow } from '../resolved/facts';
import type { Node } from '../resolved/relations';
import { partsIn, rewrite, slotsOf } from '../resolved/walks';
import { analyze, type Analyzed, type Environment, over, type Scope } from './context';
import { Grouping } from './grouping';
import { asCondition, invoke, resolve, sortKey } from './resolution';
import { findInLayers, scopeOf, scopeWithDropped } from './scope';
import { withSteadyOrder } from './steady-order';
import { withTimeWindows } from './time-windows';

/** Resolves above an aggregation. A column below counts only inside an aggregate or as a part of a key. */
export function resolveAbove(
  expression: Expression,
  grouping: Grouping,
  scopeWith: (below: readonly (readonly Attribute[])[]) => Scope,
): Typed {
  const { layers } = scopeOf(scopeWith([]).environment, grouping.input);
  const among = (isVisible: (attribute: Attribute) => boolean): Typed =>
    resolve(expression, scopeWith(layers.map((layer) => layer.filter(isVisible))));
  const value = among((attribute) => grouping.readsInKey(attribute));
  const isLoose = grouping.ungroupedIn(value).length > 0;
  return isLoose ? among((attribute) => grouping.isKey(column(attribute))) : value;
}

function resolveOver(expression: Expression, input: Analyzed, scope: Scope): Typed {
  const { grouping } = input;
  if (!grouping || input.isSealed) return resolve(expression, scope);
  const below = scopeOf(scope.environment, grouping.input).layers;
  return resolveAbove(expression, grouping, (keys) => ({
    ...scope,
    // Grouping sets name each key after its expression.
    layers: [...scope.layers, ...keys, grouping.hasSets ? grouping.keys : []],
    aggregateLayers: [...below, ...scope.layers],
  }));
}

/** Makes an expression computable above a relation, or says why it is not. */
export function placeAbove(value: Typed, { grouping, isSealed }: Analyzed, step: string): Typed {
  if (hasGenerator(value))
    throw analysisError('UNSUPPORTED_GENERATOR.OUTSIDE_SELECT', `Select ${value.name} first, then ${step} by it.`);
  const aggregates = hasAggregate(value) && partsIn([value], hasAggregate).some(({ kind }) => kind === 'aggregate');
  if (grouping && !(isSealed && aggregates)) return grouping.liftAbove(value);
  if (!hasAggregate(value)) return value;
  throw analysisError(
    step === 'filter' ? 'INVALID_WHERE_CONDITION' : 'UNSUPPORTED_EXPR_FOR_OPERATOR',
    `${value.name} holds an aggregate, which cannot be computed here. Select it with an alias first, then ${step} by that.`,
  );
}

export function keepRows(input: Node, condition: Typed, clause: string): Node {
  if (!hasWindow(condition)) return { kind: 'filter', input, condition: asCondition(condition, 'FILTER_NOT_BOOLEAN') };
  throw analysisError(
    'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE',
    `${clause} cannot contain a window function. Select it first, then filter.`,
  );
}

/** Spark leaves a time window that a filter or a sort calls in the result, as its first column. */
function withShownWindows(input: Analyzed, expressions: readonly Expression[], environment: Environment): Analyzed {
  const wider = input.grouping && !input.isSealed ? input : withTimeWindows(input, expressions, environment);
  const added = wider.hidden?.slice(input.hidden?.length ?? 0).filter(({ name }) => name) ?? [];
  return wider === input ? input : { ...wider, output: [...added, ...input.output], hidden: input.hidden };
}

export function filter(plan: PlanOf<'filter'>, environment: Environment): Analyzed {
  const input = withShownWindows(analyze(plan.input, environment), [plan.condition], environment);
  const condition = placeAbove(
    resolveOver(plan.condition, input, scopeWithDropped(environment, input)),
    input,
    'filter',
  );
  const isSealed =
    input.isSealed || slotsOf([condition]).some((slot) => !input.output.some((attribute) => attribute.slot === slot));
  return { ...over(input, keepRows(withSteadyOrder(input, [condition]), condition, 'WHERE')), isSealed };
}

/** The entry of a list that a whole number as a key points at. */
export function atPosition<Entry>(key: Expression, entries: readonly Entry[], clause: string): Entry | undefined {
  if (key.kind !== 'literal' || key.type.kind !== 'int' || key.value === null) return undefined;
  const entry = entries[(key.value as number) - 1];
  if (entry) return entry;
  throw analysisError(
    `${clause}_BY_POS_OUT_OF_RANGE`,
    `${clause} BY ${key.value} is not a position in the select list, which has ${entries.length} columns.`,
  );
}

/** Within an aggregate too, a sort key takes a selected key of grouping sets as it is shown: null where its set leaves it out. */
function overShownKeys(value: Typed, { grouping, output }: Analyzed, scope: Scope): Typed {
  if (!grouping?.hasSets) return value;
  const shown = grouping.plainKeys.output.filter((key) => output.some(({ id }) => id === key.id));
  return rewrite(value, (part) => {
    if (part.kind !== 'aggregate') return undefined;
    return shown.reduce<Typed>((aggregate, key) => {
      const blank = rewrite(aggregate, (inner) =>
        inner.kind === 'grouping' ? inner : attributeOf(inner)?.id === key.id ? literal(null, key.type) : undefined,
      );
      return blank === aggregate
        ? aggregate
        : invoke(scope, 'if', invoke(scope, '=', invoke(scope, 'grouping', column(key)), integer(0)), aggregate, blank);
    }, part);
  });
}

export function sortBy(input: Analyzed, order: readonly SortOrder[], environment: Environment): Analyzed {
  const scope = { ...scopeWithDropped(environment, input), lenientLayers: Infinity };
  const [{ child: first }] = order;
  const isAll =
    order.length === 1 &&
    first.kind === 'column' &&
    /^all$/i.test(first.parts.join('.')) &&
    !findInLayers(scope, first.parts);
  const resolved = isAll
    ? []
    : order.map(({ child }) => {
        const positional = atPosition(child, input.output, 'ORDER');
        return positional ? column(positional) : overShownKeys(resolveOver(child, input, scope), input, scope);
      });
  const terms = isAll
    ? input.output.map((attribute) => ({ ...order[0], value: column(attribute) }))
    : order.map((term, index) => ({ ...term, value: placeAbove(resolved[index], input, 'sort') }));
  const values = terms.map(({ value }) => value);
  const windowed = values.find(hasWindow);
  if (windowed) throw analysisError('UNSUPPORTED_EXPR_FOR_OPERATOR', `Select ${windowed.name} first, then sort by it.`);
  return over(input, {
    kind: 'sort',
    input: withSteadyOrder(input, values),
    keys: terms.map((term) => sortKey(term, term.value)),
  });
}

export function sort({ input, order }: PlanOf<'sort'>, environment: Environment): Analyzed {
  const analyzed = withShownWindows(analyze(input, environment), order, environment);
  // There is one partition here, so sorting within partitions sorts everything.
  return order.length > 0 ? sortBy(analyzed, order, environment) : analyzed;
}
