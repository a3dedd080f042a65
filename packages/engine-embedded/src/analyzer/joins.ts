import type { JoinType, PlanOf } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { column } from '../resolved/build';
import type { Attribute, Typed } from '../resolved/expressions';
import { hasAggregate, hasGenerator, hasWindow } from '../resolved/facts';
import { analyze, type Analyzed, type Environment, type Scope, withNewValues } from './context';
import { project } from './projection';
import { asCondition, invoke, isRandom, resolve } from './resolution';
import { named, quoted, scopeOf } from './scope';
import { analyzeInside } from './subqueries';

const NULL_SIDES: Partial<Record<JoinType, readonly [left: boolean, right: boolean]>> = {
  left: [false, true],
  right: [true, false],
  full: [true, true],
};

function withNulls(side: Analyzed, mayBeMissing = false): Analyzed {
  const nullable = (attributes: readonly Attribute[] = []): Attribute[] =>
    attributes.map((attribute) => ({ ...attribute, nullable: true }));
  return mayBeMissing ? { ...side, output: nullable(side.output), hidden: nullable(side.hidden) } : side;
}

function keyNamed(name: string, { output }: Analyzed, side: string): Attribute {
  const [found] = named(output, name);
  if (found) return found;
  const choices = output.map((attribute) => quoted(attribute.name)).join(', ');
  throw analysisError(
    'UNRESOLVED_USING_COLUMN_FOR_JOIN',
    `The ${side} side has no column ${quoted(name)}. It has ${choices}.`,
  );
}

function joinCondition(
  { condition, lateral }: PlanOf<'join'>,
  keys: readonly Attribute[][],
  scope: Scope,
): Typed | undefined {
  const parts = keys.map((pair) => invoke(scope, '=', ...pair.map(column)));
  if (condition) parts.push(asCondition(resolve(condition, scope), 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE'));
  if (parts.some((part) => hasAggregate(part) || hasWindow(part) || hasGenerator(part))) {
    throw analysisError(
      'UNSUPPORTED_EXPR_FOR_OPERATOR',
      'A join condition cannot contain an aggregate, a window function or a generator. Compute it in a column first.',
    );
  }
  if (condition && isRandom(condition, scope)) {
    throw analysisError(
      lateral
        ? 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.LATERAL_JOIN_CONDITION_NON_DETERMINISTIC'
        : 'INVALID_NON_DETERMINISTIC_EXPRESSIONS',
      'A join condition cannot be random. Compute it in a column of one side first.',
    );
  }
  return parts.length > 0 ? parts.reduce((all, part) => invoke(scope, 'and', all, part)) : undefined;
}

/** Spark lets no subquery read the enclosing row from the side of a join whose rows may be missing. */
function sideEnvironment(environment: Environment, isOptional = false): Environment {
  const { enclosing } = environment;
  if (!enclosing || !isOptional) return environment;
  const find = (parts: readonly string[]): undefined => {
    if (!enclosing.find(parts)) return undefined;
    throw analysisError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED',
      `${quoted(...parts)} belongs to the outer query, and cannot be used on this side of a join. Move it to the condition.`,
    );
  };
  return { ...environment, enclosing: { ...enclosing, find } };
}

/** A lateral query may select the left row's columns. Its copies need slots of their own, to be null where it has no row. */
function withOwnSlots(inner: Analyzed, outerSlots: readonly number[], { analysis }: Environment): Analyzed {
  return withNewValues(inner, analysis, (attribute) =>
    outerSlots.includes(attribute.slot) ? column(attribute) : undefined,
  );
}

export function join(plan: PlanOf<'join'>, environment: Environment): Analyzed {
  const { how } = plan;
  const leftInput = analyze(plan.left, sideEnvironment(environment, NULL_SIDES[how]?.[0]));
  const lateral = plan.lateral ? analyzeInside(plan.right, scopeOf(environment, leftInput)) : undefined;
  const rightInput =
    (lateral && withOwnSlots(lateral.inner, lateral.outerSlots, environment)) ??
    analyze(plan.right, sideEnvironment(environment, how !== 'right' && !['inner', 'cross'].includes(how)));
  const left = withNulls(leftInput, NULL_SIDES[how]?.[0]);
  const right = withNulls(rightInput, NULL_SIDES[how]?.[1]);

  // A name counts as often as both sides have it.
  const shared = (plan.natural ? left.output : [])
    .filter(
      (attribute) => named(left.output, attribute.name).indexOf(attribute) < named(right.output, attribute.name).length,
    )
    .map(({ name }) => name);
  const keys = (plan.using ?? shared).map((name) => [keyNamed(name, left, 'left'), keyNamed(name, right, 'right')]);
  const scope = scopeOf(environment, leftInput, rightInput);
  const sides = how === 'semi' || how === 'anti' ? [left] : [left, right];
  const joined: Analyzed = {
    node: {
      kind: 'join',
      left: left.node,
      right: right.node,
      how,
      condition: joinCondition(plan, keys, scope),
      lateral: lateral?.outerSlots,
    },
    output: sides.flatMap(({ output }) => output),
    hidden: sides.flatMap(({ hidden }) => hidden ?? []),
    children: [leftInput, rightInput],
  };
  if (keys.length === 0) return joined;

  const merged = keys.map(([leftKey, rightKey]) =>
    how === 'full'
      ? { ...invoke(scope, 'coalesce', column(leftKey), column(rightKey)), alias: leftKey.name }
      : column(how === 'right' ? rightKey : leftKey),
  );
  const keyColumns = keys.flat().filter((key) => joined.output.includes(key));
  const others = joined.output.filter((attribute) => !keyColumns.includes(attribute));
  const { node, output } = project(joined, [...merged, ...others.map(column)], environment);
  const dropped = keyColumns.filter((key) => !output.some(({ id }) => id === key.id));
  return {
    ...joined,
    node,
    output,
    hidden: [...dropped.map((key) => ({ ...key, needsQualifier: true })), ...joined.hidden!],
  };
}
