import { type DataType, types } from '@sparkly/core';
import type { Plan, Subquery } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { column, expression, structFields } from '../resolved/build';
import type { Appearance, Typed, TypedOf } from '../resolved/expressions';
import { columnsOf } from '../resolved/walks';
import { cast } from '../typing/casts';
import { mismatch, typeName, widerType } from '../typing/coercion';
import { requireOrdered } from '../typing/ordering';
import { analyze, type Analyzed, type Enclosing, projectionOf, type Scope } from './context';
import { project } from './projection';
import { resolve, sessionOf } from './resolution';
import { findAlias, findInLayers } from './scope';
import { expandStar } from './stars';

/** What a subquery reads of the enclosing row. */
interface Inside {
  readonly inner: Analyzed;
  readonly outer: Typed[];
  readonly outerSlots: number[];
  /** Spark names a subquery after each mention of the enclosing row, from the top step down. */
  readonly mentions: string[];
}

/** Analyzes a plan that may read the columns in scope. */
export function analyzeInside(plan: Plan, scope: Scope): Inside {
  const { analysis } = scope.environment;
  const read = new Map<number, Typed>();
  const outerIds = new Set<number>();
  const mentions = new Map<unknown, { name: string; step: number }>();
  const isOuter = ({ attribute }: TypedOf<'column'>): boolean => outerIds.has(attribute.id);
  const mention = (found: Typed, by: unknown): Typed => {
    const [used] = columnsOf(found);
    if (!used) return found;
    const { slot, qualifier, name } = used.attribute;
    read.set(slot, used);
    outerIds.add(used.attribute.id);
    mentions.set(by, { name: used.name, step: analysis.step });
    const shown = `outer(${[...qualifier, name].join('.')})${found.name.slice(used.name.length)}`;
    return { ...found, name: shown, alias: found.alias ?? found.name };
  };
  const layers = [...scope.layers, ...(scope.aggregateLayers ?? [])];
  const outside = { ...scope, layers, variables: undefined, lenientLayers: Infinity };
  const enclosing: Enclosing = {
    find(parts) {
      const found = findInLayers(outside, parts) ?? findAlias(outside, parts);
      return found && mention(found, parts);
    },
    star: (star) =>
      expandStar({ ...outside, environment: { ...scope.environment, enclosing: undefined } }, star).map((found) =>
        mention(found, found),
      ),
    adopt(aggregate) {
      const columns = columnsOf(aggregate);
      if (!columns.some(isOuter)) return aggregate;
      if (!columns.every(isOuter)) {
        throw analysisError(
          'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES',
          `${aggregate.name} mixes columns of the subquery and of the enclosing query.`,
        );
      }
      if (!scope.aggregateLayers)
        throw analysisError(
          'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE',
          `${aggregate.name} aggregates columns of the outer query, which is allowed only in HAVING.`,
        );
      const attribute = analysis.attribute(aggregate.name, aggregate);
      read.set(attribute.slot, aggregate);
      adopted.push(...columns.map((used) => used.attribute.slot));
      return { ...column(attribute), alias: aggregate.name };
    },
  };
  const adopted: number[] = [];
  const inner = analyze(plan, { ...scope.environment, enclosing });
  // A column that only an adopted aggregate reads is not read from the enclosing row.
  const isNeeded = ([slot]: [number, Typed]): boolean => {
    const times = adopted.filter((other) => other === slot).length;
    return times === 0 || times < [...mentions.values()].filter(({ name }) => name === read.get(slot)!.name).length;
  };
  const needed = [...read].filter(isNeeded);
  return {
    inner,
    outer: needed.map(([, value]) => value),
    outerSlots: needed.map(([slot]) => slot),
    mentions: [...mentions.values()].sort((one, other) => one.step - other.step).map(({ name }) => name),
  };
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

export function resolveSubquery({ form, plan, values, spelling }: Subquery, scope: Scope): Typed {
  if (scope.variables?.size) throw unsupported('a subquery inside a lambda');
  const { inner, outer, outerSlots, mentions } = analyzeInside(plan, scope);
  const outerNames = mentions.join(', ');
  const build = (query: Analyzed, type: DataType, args: Typed[], appearance: Partial<Appearance>): Typed =>
    expression(
      type,
      { kind: 'subquery', form, query: projectionOf(query), spelling, outer, outerSlots, args },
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
    left.length === 1 ? left[0].name : `named_struct(${left.map(({ name }) => `'${name}', ${name}`).join(', ')})`;
  const nullable = [...left, ...right.output].some((side) => side.nullable);
  return build(right, types.boolean, left, { nullable, name: `(${shown} IN (listquery(${outerNames})))` });
}
