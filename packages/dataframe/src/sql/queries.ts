import { createPlan, type Plan, type PlanOf } from '../plan/plan';
import type { Cursor } from './cursor';
import { analysisError, unsupported } from './errors';
import { expression, namedExpression, sortItem } from './expressions';
import { grouping } from './grouping';
import { atQuery } from './lookahead';
import { declaredName, qualifiedName, wholeNumber } from './names';
import { ascending } from './nodes';
import { type Clauses, pipeStep } from './pipes';
import { fromClause, inlineTable, lateralViews } from './relations';
import { inlineWindows, type NamedWindows, windowClause } from './windows';

/** Its input is given after a pipe, and where `FROM` came first. */
export function select(cursor: Cursor, windows: NamedWindows, given?: Plan, piped = false): PlanOf<'select'> {
  const pending = cursor.pendingWindows.length;
  const isColumn = [',', '.', 'FROM'].includes(cursor.peek(1).key);
  const distinct = !isColumn && cursor.acceptOne('DISTINCT', 'ALL') === 'DISTINCT';
  if (cursor.at('TRANSFORM', '(') && ['USING', 'ROW'].includes(cursor.peek(cursor.pastParentheses(1)).key)) {
    throw unsupported('SELECT TRANSFORM');
  }
  const columns = cursor.list(namedExpression);
  const from = lateralViews(
    cursor,
    given ?? (cursor.accept('FROM') ? fromClause(cursor) : createPlan({ kind: 'oneRow' })),
  );
  const input =
    !piped && cursor.accept('WHERE')
      ? createPlan({ kind: 'filter', input: from, condition: expression(cursor) })
      : from;
  const groups = cursor.accept('GROUP', 'BY') && { grouping: grouping(cursor) };
  const having = !piped && cursor.accept('HAVING') && { having: expression(cursor) };
  windows.clear();
  windowClause(cursor, windows);
  const qualify = cursor.accept('QUALIFY') && { qualify: expression(cursor) };
  inlineWindows(cursor, windows, pending);
  return createPlan({ kind: 'select', input, columns, distinct, ...groups, ...having, ...qualify });
}

function queryPrimary(cursor: Cursor, windows: NamedWindows): Plan {
  if (cursor.accept('SELECT')) return select(cursor, windows);
  if (cursor.accept('TABLE')) return createPlan({ kind: 'table', name: qualifiedName(cursor) });
  if (cursor.at('VALUES')) return inlineTable(cursor);
  if (cursor.at('(')) return cursor.parenthesized(query);
  if (!cursor.accept('FROM')) throw cursor.unexpected('a query');
  const input = fromClause(cursor);
  if (cursor.accept('SELECT')) return select(cursor, windows, input);
  if (['INSERT', 'MAP', 'REDUCE'].includes(cursor.peek().key)) throw unsupported(`FROM before ${cursor.peek().key}`);
  return input;
}

function setOperation(cursor: Cursor, keys: readonly string[], left: Plan, operand: () => Plan): Plan | undefined {
  const key = cursor.acceptOne(...keys);
  if (!key) return undefined;
  const all = cursor.acceptOne('ALL', 'DISTINCT') === 'ALL';
  const operation = key === 'UNION' ? 'union' : key === 'INTERSECT' ? 'intersect' : 'except';
  return createPlan({ kind: 'setOperation', operation, left, right: operand(), all });
}

const setOperations = (cursor: Cursor, keys: readonly string[], operand: () => Plan): Plan =>
  cursor.chain(operand(), (left) => setOperation(cursor, keys, left, operand));

function arranged(cursor: Cursor, input: Plan, isBareSelect: boolean): Plan {
  const token = cursor.peek();
  const order = cursor.accept('ORDER', 'BY') && cursor.list(sortItem);
  const cluster = cursor.accept('CLUSTER', 'BY') && cursor.list(expression);
  const distribute = cursor.accept('DISTRIBUTE', 'BY') && cursor.list(expression);
  const sort = cursor.accept('SORT', 'BY') && cursor.list(sortItem);
  if ([order, cluster, distribute || sort].filter(Boolean).length > 1) {
    const message =
      'ORDER BY and CLUSTER BY cannot be combined with each other, or with SORT BY or DISTRIBUTE BY. Use one of them.';
    throw cursor.error('UNSUPPORTED_FEATURE.COMBINATION_QUERY_RESULT_CLAUSES', message, token);
  }
  if (order && isBareSelect && input.kind === 'select') return { ...input, order };
  if (order) return createPlan({ kind: 'sort', input, order, global: true });
  const by = cluster || distribute;
  const spread = by ? createPlan({ kind: 'repartition', input, by, shuffle: true }) : input;
  const local = cluster ? cluster.map(ascending) : sort;
  return local ? createPlan({ kind: 'sort', input: spread, order: local, global: false }) : spread;
}

/** `ORDER BY` and its kin, then `WINDOW`, `LIMIT` and `OFFSET`. */
export function organized(
  cursor: Cursor,
  input: Plan,
  isBareSelect: boolean,
  windows: NamedWindows,
  pending: number,
): Plan {
  let plan = arranged(cursor, input, isBareSelect);
  windowClause(cursor, windows);
  inlineWindows(cursor, windows, pending);
  if (cursor.isRecursive && cursor.at('LIMIT', 'ALL')) throw unsupported('LIMIT ALL with a recursive query');
  const limit = cursor.accept('LIMIT') && !cursor.accept('ALL') && expression(cursor);
  if (cursor.accept('OFFSET')) plan = createPlan({ kind: 'offset', input: plan, count: expression(cursor) });
  return limit ? createPlan({ kind: 'limit', input: plan, count: limit }) : plan;
}

const CLAUSES_AFTER_PIPE: Clauses = {
  select(cursor, input) {
    const pending = cursor.pendingWindows.length;
    const plan = select(cursor, new Map(), input, true);
    const window = cursor.pendingWindows[pending];
    if (window) throw analysisError('MISSING_WINDOW_SPECIFICATION', `No WINDOW clause defines ${window.name}.`);
    return plan;
  },
  setOperation: (cursor, left) =>
    setOperation(cursor, ['UNION', 'INTERSECT', 'EXCEPT', 'MINUS'], left, () => queryPrimary(cursor, new Map())),
  organized: (cursor, input) => organized(cursor, input, false, new Map(), cursor.pendingWindows.length),
};

function queryBody(cursor: Cursor): Plan {
  const pending = cursor.pendingWindows.length;
  const windows: NamedWindows = new Map();
  const [startsWithSelect, startsWithFrom] = [cursor.at('SELECT'), cursor.at('FROM')];
  const intersections = (): Plan => setOperations(cursor, ['INTERSECT'], () => queryPrimary(cursor, windows));
  const first = setOperations(cursor, ['UNION', 'EXCEPT', 'MINUS'], intersections);
  if (startsWithFrom && cursor.at('SELECT')) throw unsupported('several SELECT clauses after one FROM');
  const piped = cursor.chain(first, (input) => pipeStep(cursor, input, CLAUSES_AFTER_PIPE));
  const whole = organized(cursor, piped, (startsWithSelect || startsWithFrom) && piped === first, windows, pending);
  return cursor.chain(whole, (input) => pipeStep(cursor, input, CLAUSES_AFTER_PIPE));
}

/** Parses a `WITH` clause if one comes next, and gives what puts its tables around a plan. */
export function commonTables(cursor: Cursor): (input: Plan) => Plan {
  if (!cursor.accept('WITH')) return (input) => input;
  const recursive = !['AS', '('].includes(cursor.peek(1).key) && cursor.accept('RECURSIVE');
  cursor.isRecursive ||= recursive;
  const seen = new Set<string>();
  const tables = cursor.list(() => {
    const token = cursor.peek();
    const name = declaredName(cursor);
    if (seen.has(name.toLowerCase())) throw cursor.error('DUPLICATED_CTE_NAMES', `WITH defines ${name} twice.`, token);
    seen.add(name.toLowerCase());
    const names = cursor.at('(') && !atQuery(cursor, 1) && cursor.tuple(declaredName);
    const mostLevels = cursor.accept('MAX', 'RECURSION', 'LEVEL') ? wholeNumber(cursor) : undefined;
    if (mostLevels !== undefined && !recursive)
      throw cursor.error('_LEGACY_ERROR_TEMP_0035', 'MAX RECURSION LEVEL needs WITH RECURSIVE.', token);
    cursor.accept('AS');
    const input = cursor.parenthesized(query);
    return {
      name,
      plan: names ? createPlan({ kind: 'toDF', input, names }) : input,
      ...(mostLevels !== undefined && { mostLevels }),
    };
  });
  return (input) => createPlan({ kind: 'with', input, recursive, tables });
}

export function query(cursor: Cursor): Plan {
  return cursor.nested(() => commonTables(cursor)(queryBody(cursor)));
}
