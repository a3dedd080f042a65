import { AnalysisError } from '@sparkly/core';
import type { ColumnReference, Expression, Plan, PlanOf } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { column } from '../resolved/build';
import { type Attribute, attributeOf } from '../resolved/expressions';
import { hasAggregate } from '../resolved/facts';
import { analyze, type Analyzed, type Environment } from './context';
import { stillHidden } from './hidden-columns';
import { computeItems, type Item, projectItems, resolveItems } from './projection';
import { partsOf, resolve } from './resolution';
import { named, quoted, sameName, scopeOf } from './scope';
import { withSteadyOrder } from './steady-order';
import { withTimeWindows } from './time-windows';

const withOutput = (input: Analyzed, output: readonly Attribute[]): Analyzed => ({
  node: input.node,
  output,
  hidden: stillHidden(input),
  fallback: input,
  children: [input],
});

export function projectColumns(
  { input: plan, columns, ofStoredView }: PlanOf<'project'>,
  environment: Environment,
): Analyzed {
  const input = withTimeWindows(analyze(plan, environment), columns, environment);
  const lost =
    ofStoredView &&
    partsOf(columns).find((part) => part.kind === 'column' && named(input.output, part.parts[0]).length !== 1);
  if (lost)
    throw analysisError(
      'INCOMPATIBLE_VIEW_SCHEMA_CHANGE',
      `A view's query no longer gives one column ${quoted(...(lost as ColumnReference).parts)}. Recreate the view.`,
    );
  return projectItems(input, resolveItems(columns, scopeOf(environment, input)), environment);
}

export function withColumns({ input: plan, columns }: PlanOf<'withColumns'>, environment: Environment): Analyzed {
  const input = withTimeWindows(
    analyze(plan, environment),
    columns.map(({ value }) => value),
    environment,
  );
  const repeated = columns.find(
    ({ name }, index) => columns.findIndex((other) => sameName(other.name, name)) !== index,
  );
  if (repeated) throw analysisError('COLUMN_ALREADY_EXISTS', `${quoted(repeated.name)} is set twice. Set it once.`);
  const aliases = columns.map(({ name, value }): Expression =>
    value.kind === 'alias' && value.names.length === 1
      ? { ...value, names: [name] }
      : { kind: 'alias', child: value, names: [name] },
  );
  const items = resolveItems(aliases, scopeOf(environment, input));
  const place = <Entry>(own: (attribute: Attribute) => Entry, added: readonly Entry[]): Entry[] => {
    const replaced = new Map(
      columns.flatMap(({ name }, index) => named(input.output, name).map((old) => [old, index] as const)),
    );
    const kept = input.output.map((attribute) =>
      replaced.has(attribute) ? added[replaced.get(attribute)!] : own(attribute),
    );
    return [...kept, ...added.filter((_, index) => ![...replaced.values()].includes(index))];
  };
  if (items.some(({ value }) => hasAggregate(value))) {
    return projectItems(
      input,
      place<Item>((attribute) => ({ value: column(attribute), attributes: [attribute] }), items),
      environment,
    );
  }
  // Only the new columns are looked at, so a long chain of these steps stays quick.
  const { node, output } = computeItems(
    withSteadyOrder(
      input,
      items.map(({ value }) => value),
    ),
    items,
    environment.analysis,
  );
  return {
    ...withOutput(
      input,
      place((attribute) => attribute, output),
    ),
    node,
  };
}

export function rename({ input: plan, renames }: PlanOf<'rename'>, environment: Environment): Analyzed {
  const input = analyze(plan, environment);
  const output = input.output.map((attribute) =>
    renames.reduce(
      (current, { from, to }) => (sameName(current.name, from) ? environment.analysis.renamed(current, to) : current),
      attribute,
    ),
  );
  return withOutput(input, output);
}

const ARITY_CONDITIONS: Partial<Record<Plan['kind'], string>> = {
  values: 'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH',
  tableFunction: 'NUM_TABLE_VALUE_ALIASES_MISMATCH',
};

export function toDF({ input: plan, names }: PlanOf<'toDF'>, environment: Environment): Analyzed {
  const input = analyze(plan, environment);
  if (names.length !== input.output.length) {
    throw analysisError(
      ARITY_CONDITIONS[plan.kind] ?? 'ASSIGNMENT_ARITY_MISMATCH',
      `There are ${names.length} names for ${input.output.length} columns.`,
    );
  }
  return withOutput(
    input,
    input.output.map((attribute, index) => environment.analysis.renamed(attribute, names[index])),
  );
}

export function drop({ input: plan, names, columns }: PlanOf<'drop'>, environment: Environment): Analyzed {
  const input = analyze(plan, environment);
  const ids = columns.map((expression) => {
    try {
      return attributeOf(resolve(expression, scopeOf(environment, input)))?.id;
    } catch (error) {
      // Spark ignores a column that is not there.
      if (error instanceof AnalysisError && /^(UNRESOLVED_COLUMN|CANNOT_RESOLVE_DATAFRAME)/.test(error.condition ?? ''))
        return undefined;
      throw error;
    }
  });
  const kept = input.output.filter(
    ({ id, name }) => !ids.includes(id) && !names.some((other) => sameName(other, name)),
  );
  return withOutput(input, kept);
}
