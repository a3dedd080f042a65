import { types } from '@sparkly/core';
import type { Expression, PlanOf } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { fieldColumns } from '../functions/generators';
import { listOf } from '../functions/row-operations';
import { column, generator, joined, literal, makeStruct, onlyIf, test, text } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { hasAggregate } from '../resolved/facts';
import { columnsOf } from '../resolved/walks';
import { cast } from '../typing/casts';
import { canCast, commonType, isNumeric, typeName, widerTypeWithoutStrings } from '../typing/coercion';
import { hasMap } from '../typing/ordering';
import { toText } from '../values/to-text';
import { Analysis, analyze, type Analyzed, type Environment, over, type Scope } from './context';
import { distinctRows } from './distinct';
import { Grouping } from './grouping';
import { computeItems, generate, itemOf, project, resolveItems } from './projection';
import { invoke, resolve, resolveAll, resolveConstant, sessionOf, sortKey } from './resolution';
import { scopeOf } from './scope';
import { withTimeWindows } from './time-windows';

/** Spark's own limit, `spark.sql.pivotMaxValues`. */
const MOST_PIVOT_VALUES = 10_000;

const unnamedBy = (input: Analyzed, used: readonly Typed[]): Typed[] => {
  const ids = new Set(columnsOf(...used).map(({ attribute }) => attribute.id));
  return input.output.filter(({ id }) => !ids.has(id)).map(column);
};

/** The query that finds the values of a pivot that lists none. */
export function pivotValuesQuery(plan: PlanOf<'pivot'>, environment: Environment): Analyzed {
  const input = analyze(plan.input, environment);
  const distinct = distinctRows(
    project(input, [resolve(plan.column, scopeOf(environment, input))], environment),
    environment,
  );
  const keys = [sortKey({ descending: false, nullsFirst: true }, column(distinct.output[0]))];
  return over(distinct, {
    kind: 'limit',
    input: { kind: 'sort', input: distinct.node, keys },
    count: MOST_PIVOT_VALUES + 1,
  });
}

function foundValues(plan: PlanOf<'pivot'>, pivot: Typed, { bindings }: Analysis): Typed[] {
  const values = bindings.pivotValues(plan);
  if (values.length <= MOST_PIVOT_VALUES) return values.map((value) => literal(value, pivot.type));
  throw analysisError(
    '_LEGACY_ERROR_TEMP_1324',
    `${pivot.name} has over ${MOST_PIVOT_VALUES} values. List the ones to pivot on.`,
  );
}

function pivotCell(value: Typed, pivot: Typed, scope: Scope): { label: string; matches: Typed } {
  const constant = constantOf(value);
  if (constant === undefined)
    throw analysisError('NON_LITERAL_PIVOT_VALUES', `The pivot value ${value.name} must be a constant.`);
  if (!canCast(value.type, pivot.type, sessionOf(scope).mode)) {
    throw analysisError(
      'PIVOT_VALUE_DATA_TYPE_MISMATCH',
      `The pivot value ${value.name} is not compatible with a column of ${typeName(pivot.type)}.`,
    );
  }
  return {
    label: value.alias ?? (constant === null ? 'null' : toText(value.type, sessionOf(scope))(constant)),
    matches: invoke(scope, '<=>', pivot, cast(value, pivot.type, sessionOf(scope))),
  };
}

export function pivot(plan: PlanOf<'pivot'>, environment: Environment): Analyzed {
  const { analysis } = environment;
  const input = withTimeWindows(analyze(plan.input, environment), plan.aggregates, environment, plan.groups);
  const scope = scopeOf(environment, input);
  const pivotColumn = resolve(plan.column, scope);
  if (hasMap(pivotColumn.type))
    throw analysisError('INCOMPARABLE_PIVOT_COLUMN', `${pivotColumn.name} holds a map, so it cannot be pivoted on.`);
  const aggregates = plan.aggregates.map((aggregate) => resolve(aggregate, scope));
  const plain = aggregates.find((aggregate) => !hasAggregate(aggregate) && !isLiteral(aggregate));
  if (plain) throw analysisError('_LEGACY_ERROR_TEMP_1006', `A pivot needs aggregates, and ${plain.name} is not one.`);
  const keys = plan.groups
    ? resolveItems(plan.groups, scope)
    : unnamedBy(input, [pivotColumn, ...aggregates]).map((key) => itemOf(key, analysis));
  const values = plan.values?.map((value) => resolveConstant(value, scope)) ?? foundValues(plan, pivotColumn, analysis);

  // Where all results are numbers or flags, Spark leaves a cell without rows null, even for a count.
  const emptyIsNull = aggregates.every(({ type }) => isNumeric(type) || type.kind === 'boolean');
  const cells = values.flatMap((value) => {
    const { label, matches } = pivotCell(value, pivotColumn, scope);
    const hasRows = invoke(scope, 'bool_or', matches);
    return plan.aggregates.map((aggregate, index) => {
      const cell = resolve(aggregate, { ...scope, aggregateFilter: matches });
      const shown = emptyIsNull ? onlyIf(hasRows, cell) : cell;
      const suffix = aggregates.length > 1 ? `_${aggregates[index].alias ?? aggregates[index].name}` : '';
      return itemOf(shown, analysis, [label + suffix]);
    });
  });
  const grouping = new Grouping(
    input,
    keys.map(({ value }) => value),
    undefined,
    analysis,
  );
  return { ...computeItems(grouping.node, [...keys, ...cells], analysis, grouping), children: [input] };
}

export function unpivot(plan: PlanOf<'unpivot'>, environment: Environment): Analyzed {
  const { analysis } = environment;
  const input = analyze(plan.input, environment);
  const scope = scopeOf(environment, input);
  const nameOf = (value: Typed): string => value.alias ?? value.name;
  const resolveEach = (columns: readonly Expression[]): Typed[] => resolveAll(columns, scope);
  const givenIds = plan.ids && resolveEach(plan.ids);
  const groups =
    plan.values?.map(({ columns, label }) => ({ columns: resolveEach(columns), label })) ??
    unnamedBy(input, givenIds ?? []).map((value) => ({ columns: [value], label: undefined }));
  if (groups.length === 0)
    throw analysisError('UNPIVOT_REQUIRES_VALUE_COLUMNS', 'An unpivot needs at least one value column.');
  if (groups.some(({ columns }) => columns.length !== plan.valueNames.length)) {
    throw analysisError(
      'UNPIVOT_VALUE_SIZE_MISMATCH',
      `Each unpivoted value must have ${plan.valueNames.length} columns.`,
    );
  }
  const common = plan.valueNames.map((_, index) => {
    const all = groups.map(({ columns }) => columns[index].type);
    const type = commonType(all, analysis.session, widerTypeWithoutStrings);
    if (type) return type;
    throw analysisError(
      'UNPIVOT_VALUE_DATA_TYPE_MISMATCH',
      `The value columns mix ${[...new Set(all.map(typeName))].join(' and ')}. Cast them to one type.`,
    );
  });
  const rows = groups.map(({ columns, label }) =>
    makeStruct(
      [plan.labelName, ...plan.valueNames],
      [
        text(label ?? columns.map(nameOf).join('_')),
        ...columns.map((value, index) => cast(value, common[index], analysis.session)),
      ],
    ),
  );
  const rowType =
    commonType(
      rows.map(({ type }) => type),
      analysis.session,
    ) ?? types.void;
  const columns = (item: Typed): Typed[] => fieldColumns({ ...item, type: rowType, nullable: false });
  const item = itemOf(generator(listOf(rowType, rows), { outer: false, columns }), analysis);
  let node = generate(input.node, item, analysis);
  if (plan.excludeNulls) {
    const values = item.attributes.slice(1).map(column);
    node = {
      kind: 'filter',
      input: node,
      condition: joined(
        'or',
        values.map((value) => test('isNotNull', value)),
      ),
    };
  }
  const ids =
    givenIds ??
    unnamedBy(
      input,
      groups.flatMap((group) => group.columns),
    );
  return {
    ...project({ node, output: [] }, [...ids, ...item.attributes.map(column)], environment),
    fallback: undefined,
    children: [input],
  };
}
