import { types } from '@sparkly/core';
import type { Plan, Subquery } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { structFields } from '../functions/extraction';
import { cast } from '../typing/casts';
import { mismatch, typeName, widerType } from '../typing/coercion';
import { analyze, projectionOf, type Analyzed } from './context';
import { resolve, sessionOf } from './expressions';
import { requireOrdered } from '../typing/ordering';
import { project } from './projection';
import { findInLayers, type Scope } from './scope';
import { column, columnsOf, placeholders, sql, type Typed } from '../resolved/expressions';

/** Analyzes a plan that may read the columns in scope, and tells which it reads. */
export function analyzeInside(plan: Plan, scope: Scope): { inner: Analyzed; outerColumns: Typed[] } {
  const read = new Map<number, Typed>();
  const find = (parts: readonly string[]): Typed | undefined => {
    const found = findInLayers({ ...scope, variables: undefined }, parts);
    if (!found) return undefined;
    for (const used of columnsOf(found)) read.set(used.attribute!.slot, used);
    return { ...found, name: `outer(${found.name})`, alias: found.alias ?? found.name };
  };
  const inner = analyze(plan, { ...scope.environment, enclosing: { find } });
  return { inner, outerColumns: [...read.values()] };
}

function alignedSides(left: readonly Typed[], inner: Analyzed, scope: Scope): [Typed[], Analyzed] {
  const isTuple = left.length === 1 && left[0].type.kind === 'struct' && inner.output.length > 1;
  const values = isTuple ? structFields(left[0]) : left;
  if (values.length !== inner.output.length) {
    throw mismatch(
      'IN_SUBQUERY_LENGTH_MISMATCH',
      `IN has ${values.length} values, but its subquery has ${inner.output.length} columns.`,
    );
  }
  const common = values.map(({ type }, index) => {
    const other = inner.output[index].type;
    const wider = widerType(type, other);
    if (!wider)
      throw mismatch('IN_SUBQUERY_DATA_TYPE_MISMATCH', `IN cannot compare ${typeName(type)} with ${typeName(other)}.`);
    requireOrdered(wider);
    return wider;
  });
  const converted = (value: Typed, index: number): Typed => cast(value, common[index], sessionOf(scope));
  return [values.map(converted), project(inner, inner.output.map(column).map(converted), scope.environment)];
}

/** Spark computes `IN` and `NOT IN` of a subquery by a join, so where SQL has null it has false. */
export const trueOrFalse = (test: string): Pick<Typed, 'template' | 'asCondition'> => ({
  template: `coalesce(${test}, false)`,
  asCondition: test,
});

export function resolveSubquery({ form, plan, values }: Subquery, scope: Scope): Typed {
  if (scope.variables?.size) throw unsupported('a subquery inside a lambda');
  const { inner, outerColumns } = analyzeInside(plan, scope);
  const outerNames = outerColumns.map(({ name }) => name).join(', ');
  const outerSlots = outerColumns.map(({ attribute }) => attribute!.slot);
  const build = (query: Analyzed, typed: Typed): Typed => ({
    ...typed,
    args: [...typed.args, ...outerColumns],
    subquery: { ...projectionOf(query), outerSlots },
  });

  if (form === 'exists') {
    return build({ ...inner, output: [] }, { ...sql(types.boolean, 'EXISTS ($query)'), name: `exists(${outerNames})` });
  }
  if (form === 'scalar') {
    if (inner.output.length !== 1) {
      throw analysisError(
        'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN',
        `A subquery used as a value must have one column, but has ${inner.output.length}.`,
      );
    }
    const name = `scalarsubquery(${outerNames})`;
    return build(inner, { ...sql(inner.output[0].type, '($query)'), nullable: true, name });
  }
  const [left, right] = alignedSides(
    values.map((value) => resolve(value, scope)),
    inner,
    scope,
  );
  const shown =
    left.length === 1 ? left[0].name : `named_struct(${left.map(({ name }) => `${name}, ${name}`).join(', ')})`;
  const nullable = [...left, ...right.output].some((side) => side.nullable);
  // DuckDB's IN of several columns is not exact about nulls, so it is spelt out.
  const equal = left.map((_, index) => `$${index} = c${index}`).join(' AND ');
  const template =
    left.length === 1
      ? `${placeholders(left)} IN ($query)`
      : `CASE WHEN EXISTS (FROM ($query) WHERE ${equal}) THEN true` +
        `${nullable ? ` WHEN EXISTS (FROM ($query) WHERE (${equal}) IS NULL) THEN NULL` : ''} ELSE false END`;
  return build(right, {
    ...sql(types.boolean, '', ...left),
    ...trueOrFalse(template),
    nullable,
    name: `(${shown} IN (listquery(${outerNames})))`,
  });
}
