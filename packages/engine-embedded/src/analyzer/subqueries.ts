import { type DataType, types } from '@sparkly/core';
import type { Plan, Subquery } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { column, expression, structFields } from '../resolved/build';
import type { Appearance, Typed, TypedOf } from '../resolved/expressions';
import { columnsOf } from '../resolved/walks';
import { cast } from '../typing/casts';
import { mismatch, typeName, widerType } from '../typing/coercion';
import { requireOrdered } from '../typing/ordering';
import { analyze, type Analyzed, projectionOf, type Scope } from './context';
import { project } from './projection';
import { resolve, sessionOf } from './resolution';
import { findInLayers } from './scope';

/** Analyzes a plan that may read the columns in scope, and tells which it reads. */
export function analyzeInside(plan: Plan, scope: Scope): { inner: Analyzed; outerColumns: TypedOf<'column'>[] } {
  const read = new Map<number, TypedOf<'column'>>();
  const find = (parts: readonly string[]): Typed | undefined => {
    const found = findInLayers({ ...scope, variables: undefined }, parts);
    if (!found) return undefined;
    for (const used of columnsOf(found)) read.set(used.attribute.slot, used);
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
    const wider = widerType(type, other, sessionOf(scope));
    if (!wider)
      throw mismatch('IN_SUBQUERY_DATA_TYPE_MISMATCH', `IN cannot compare ${typeName(type)} with ${typeName(other)}.`);
    requireOrdered(wider);
    return wider;
  });
  const converted = (value: Typed, index: number): Typed => cast(value, common[index], sessionOf(scope));
  return [values.map(converted), project(inner, inner.output.map(column).map(converted), scope.environment)];
}

export function resolveSubquery({ form, plan, values }: Subquery, scope: Scope): Typed {
  if (scope.variables?.size) throw unsupported('a subquery inside a lambda');
  const { inner, outerColumns } = analyzeInside(plan, scope);
  const outerNames = outerColumns.map(({ name }) => name).join(', ');
  const outerSlots = outerColumns.map(({ attribute }) => attribute.slot);
  const build = (query: Analyzed, type: DataType, args: Typed[], appearance: Partial<Appearance>): Typed =>
    expression(
      type,
      { kind: 'subquery', form, query: projectionOf(query), outer: outerColumns, outerSlots, args },
      appearance,
    );

  if (form === 'exists') {
    return build({ ...inner, output: [] }, types.boolean, [], { name: `exists(${outerNames})` });
  }
  if (form === 'scalar') {
    if (inner.output.length !== 1) {
      throw analysisError(
        'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN',
        `A subquery used as a value must have one column, but has ${inner.output.length}.`,
      );
    }
    const name = `scalarsubquery(${outerNames})`;
    return build(inner, inner.output[0].type, [], { nullable: true, name });
  }
  const [left, right] = alignedSides(
    values.map((value) => resolve(value, scope)),
    inner,
    scope,
  );
  const shown =
    left.length === 1 ? left[0].name : `named_struct(${left.map(({ name }) => `${name}, ${name}`).join(', ')})`;
  const nullable = [...left, ...right.output].some((side) => side.nullable);
  return build(right, types.boolean, left, { nullable, name: `(${shown} IN (listquery(${outerNames})))` });
}
