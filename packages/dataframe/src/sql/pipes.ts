// The pipe operator: `FROM t |> WHERE x > 0 |> AGGREGATE sum(x) GROUP BY k`.
import type { Expression } from '../plan/expression';
import { createPlan, type Plan, type PlanOf } from '../plan/plan';
import { expressionsOf } from '../plan/traverse';
import { Cursor } from './cursor';
import { expression, namedExpression } from './expressions';
import { atPipe } from './lookahead';
import { declaredName, optionalAlias, qualifiedName } from './names';
import { pivot, unpivot } from './pivots';
import { join, sampled } from './relations';

/** The clauses that a pipe shares with an ordinary query. */
export interface Clauses {
  select(cursor: Cursor, input: Plan): Plan;
  setOperation(cursor: Cursor, left: Plan): Plan | undefined;
  organized(cursor: Cursor, input: Plan): Plan;
}

const step = (
  operator: PlanOf<'pipe'>['operator'],
  input: Plan,
  columns: Expression[] = [],
  groups?: Expression[],
): Plan => createPlan({ kind: 'pipe', operator, input, columns, groups });

function set(cursor: Cursor, input: Plan): Plan {
  const assignment = (): Expression => {
    const names = qualifiedName(cursor);
    if (names.length > 1)
      throw cursor.error('_LEGACY_ERROR_TEMP_0035', 'SET takes the name of a column, without dots.');
    cursor.expect('=');
    return { kind: 'alias', child: expression(cursor), names };
  };
  return cursor.list(assignment).reduce((before, column) => step('set', before, [column]), input);
}

function where(cursor: Cursor, input: Plan): Plan {
  const condition = expression(cursor);
  if (cursor.at('WINDOW'))
    throw cursor.error(
      'NOT_ALLOWED_IN_PIPE_OPERATOR_WHERE.WINDOW_CLAUSE',
      'WHERE after a pipe takes no WINDOW clause.',
    );
  return createPlan({ kind: 'filter', input: step('end', input), condition });
}

function aggregate(cursor: Cursor, input: Plan): Plan {
  const refuse = (what: string): Error =>
    cursor.error(
      'UNSUPPORTED_FEATURE.PIPE_OPERATOR_AGGREGATE_UNSUPPORTED_CASE',
      `AGGREGATE after a pipe does not take ${what}.`,
    );
  const isEmpty = cursor.peek().kind === 'end' || atPipe(cursor) || [')', ';'].includes(cursor.peek().key);
  if (isEmpty) throw cursor.error('_LEGACY_ERROR_TEMP_0035', 'AGGREGATE needs an aggregate or GROUP BY.');
  const columns = cursor.at('GROUP', 'BY') && cursor.peek(2).kind !== 'end' ? [] : cursor.list(namedExpression);
  const key = (): Expression => {
    if (cursor.at('ALL') || cursor.at('GROUPING', 'SETS') || cursor.at('CUBE', '(') || cursor.at('ROLLUP', '('))
      throw refuse(cursor.peek().key);
    const child = namedExpression(cursor);
    const field = child.kind === 'extract' && child.key.kind === 'literal' && child.key.value;
    return typeof field === 'string' ? { kind: 'alias', child, names: [field] } : child;
  };
  const groups = cursor.accept('GROUP', 'BY') ? cursor.list(key) : [];
  if (cursor.at('WITH') || cursor.at('ROLLUP') || cursor.at('CUBE') || cursor.at('SETS')) throw refuse('grouping sets');
  const plan = step('aggregate', input, columns, groups);
  const odd = expressionsOf(plan).find(
    (part) => part.kind === 'window' || (part.kind === 'call' && /^grouping(_id)?$/.test(part.name)),
  );
  if (odd) throw refuse(odd.kind === 'window' ? 'window functions' : 'grouping functions');
  return plan;
}

const reshaping =
  (parse: typeof pivot) =>
  (cursor: Cursor, input: Plan): Plan => {
    const plan = parse(cursor, input);
    if (cursor.at(plan.kind === 'pivot' ? 'UNPIVOT' : 'PIVOT'))
      throw cursor.error('NOT_ALLOWED_IN_FROM.UNPIVOT_WITH_PIVOT', 'Put a pipe between PIVOT and UNPIVOT.');
    const name = optionalAlias(cursor, 'table');
    return name === undefined ? plan : createPlan({ kind: 'alias', input: plan, name });
  };

const OPERATORS = new Map<string, (cursor: Cursor, input: Plan, clauses: Clauses) => Plan>([
  ['SELECT', (cursor, input, { select }) => select(cursor, input)],
  ['EXTEND', (cursor, input) => step('extend', input, cursor.list(namedExpression))],
  ['SET', set],
  ['DROP', (cursor, input) => step('drop', input, [{ kind: 'star', except: cursor.list(qualifiedName) }])],
  ['AS', (cursor, input) => createPlan({ kind: 'alias', input, name: declaredName(cursor) })],
  ['WHERE', where],
  ['AGGREGATE', aggregate],
  ['PIVOT', reshaping(pivot)],
  ['UNPIVOT', reshaping(unpivot)],
]);

function organized(cursor: Cursor, input: Plan, clauses: Clauses): Plan {
  if (cursor.at('WINDOW'))
    throw cursor.error('UNSUPPORTED_FEATURE.CLAUSE_WITH_PIPE_OPERATORS', 'A WINDOW clause belongs to a SELECT.');
  if (!['ORDER', 'CLUSTER', 'DISTRIBUTE', 'SORT', 'LIMIT', 'OFFSET'].includes(cursor.peek().key))
    throw cursor.unexpected('a pipe operator');
  const isArranged = cursor.peek(1).key === 'BY';
  const plan = clauses.organized(cursor, input);
  if (!isArranged || (plan.kind !== 'limit' && plan.kind !== 'offset')) return plan;
  throw cursor.error('MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS', 'Put |> between ORDER BY and LIMIT.');
}

export function pipeStep(cursor: Cursor, input: Plan, clauses: Clauses): Plan | undefined {
  if (!atPipe(cursor)) return undefined;
  cursor.next();
  const operator = OPERATORS.get(cursor.peek().key);
  if (operator) return (cursor.next(), operator(cursor, input, clauses));
  if (cursor.at('TABLESAMPLE')) return sampled(cursor, input);
  return join(cursor, input) ?? clauses.setOperation(cursor, input) ?? organized(cursor, step('end', input), clauses);
}
