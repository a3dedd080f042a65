// The operators after `|>` that have no rule of an ordinary clause.
import type { PlanOf } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { column } from '../resolved/build';
import { attributeOf } from '../resolved/expressions';
import { hasAggregate } from '../resolved/facts';
import { analyze, type Analyzed, type Environment, type Scope } from './context';
import { atPosition } from './filters-and-sorts';
import { Grouping } from './grouping';
import { type Item, itemOf, overGrouping, projectItems, resolveItems } from './projection';
import { findIn, scopeOf, unresolved } from './scope';
import { withTimeWindows } from './time-windows';

/** Table names still reach the columns that a pipe has replaced or dropped. */
function changed(input: Analyzed, items: readonly Item[], operator: string, environment: Environment): Analyzed {
  const aggregate = items.find(({ value }) => hasAggregate(value));
  if (aggregate)
    throw analysisError(
      'PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION',
      `${operator.toUpperCase()} cannot hold ${aggregate.value.name}. Use AGGREGATE.`,
    );
  const result = projectItems(input, items, environment);
  const gone = input.output.filter(
    ({ id, qualifier }) => qualifier.length > 0 && !result.output.some((kept) => kept.id === id),
  );
  return {
    ...result,
    hidden: [...gone.map((attribute) => ({ ...attribute, needsQualifier: true })), ...(result.hidden ?? [])],
  };
}

function set(input: Analyzed, [item]: readonly Item[], scope: Scope): Item[] {
  const parts = [item.attributes[0].name];
  const target = findIn(scope, input.output, parts);
  if (!target) throw unresolved(parts, input.output);
  return input.output.map((attribute) =>
    attribute.id === attributeOf(target)!.id ? item : itemOf(column(attribute), scope.environment.analysis),
  );
}

function aggregate({ columns, groups = [] }: PlanOf<'pipe'>, input: Analyzed, scope: Scope): Analyzed {
  const { analysis } = scope.environment;
  const keys = groups.flatMap((key) => {
    const positional = atPosition(key, input.output, 'GROUP');
    return positional ? itemOf(column(positional), analysis) : resolveItems([key], scope);
  });
  const items = resolveItems(columns, scope);
  const plain = items.find(({ value }) => !hasAggregate(value));
  if (plain)
    throw analysisError(
      'PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION',
      `${plain.value.name} is not an aggregate. Move it to GROUP BY.`,
    );
  const grouping = new Grouping(
    input,
    keys.map(({ value }) => value),
    undefined,
    analysis,
  );
  return overGrouping(
    grouping,
    [...keys, ...items].map((item) => ({ ...item, rank: undefined })),
    analysis,
  );
}

export function pipe(plan: PlanOf<'pipe'>, environment: Environment): Analyzed {
  const { operator, columns, groups } = plan;
  const input = withTimeWindows(analyze(plan.input, environment), columns, environment, groups);
  const scope = scopeOf(environment, input);
  switch (operator) {
    case 'end':
      return { node: input.node, output: input.output, hidden: input.hidden };
    case 'aggregate':
      return aggregate(plan, input, scope);
    case 'drop':
      return changed(input, resolveItems(columns, scope), operator, environment);
    case 'set':
      return changed(input, set(input, resolveItems(columns, scope), scope), operator, environment);
    case 'extend':
      if (columns.some(({ kind }) => kind === 'star'))
        throw analysisError('INVALID_USAGE_OF_STAR_OR_REGEX', 'EXTEND cannot hold a *.');
      return changed(input, resolveItems([{ kind: 'star' }, ...columns], scope), operator, environment);
  }
}
