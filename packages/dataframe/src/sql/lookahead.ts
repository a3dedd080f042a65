import { MAX_NESTING, words, type Cursor } from './cursor';

const QUERY_STARTS = words('SELECT WITH VALUES TABLE FROM');
const QUERY_CONTINUATIONS = words('UNION INTERSECT EXCEPT MINUS ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET |> )');

/** Whether a query starts `ahead` tokens on. It tells `((SELECT 1) UNION ...)` from `((SELECT 1) + 1)`. */
export function atQuery(cursor: Cursor, ahead = 0): boolean {
  let at = ahead;
  for (; cursor.peek(at).key === '('; at++) {
    if (at - ahead > MAX_NESTING || !QUERY_CONTINUATIONS.has(cursor.peek(cursor.pastParentheses(at)).key)) return false;
  }
  const next = cursor.peek(at + 1);
  const usedAsName = next.kind === 'symbol' && !'(*-+~!?:'.includes(next.key);
  const isColumn = cursor.peek(at).key === 'WITH' && [',', ')'].includes(cursor.peek(at + 2).key);
  return QUERY_STARTS.has(cursor.peek(at).key) && !usedAsName && !isColumn;
}

/** Whether the parentheses that come next hold a query. In `IN ((SELECT 1))` they hold a list of one value. */
export function atSubquery(cursor: Cursor): boolean {
  const doubled = cursor.at('(', '(') && cursor.peek(cursor.pastParentheses(1)).key === ')';
  return cursor.at('(') && !doubled && atQuery(cursor, 1);
}

const PIPE_OPERATORS =
  words(`SELECT EXTEND SET DROP AS WHERE PIVOT UNPIVOT TABLESAMPLE JOIN INNER CROSS LEFT RIGHT FULL NATURAL SEMI ANTI
  UNION EXCEPT MINUS INTERSECT ORDER CLUSTER DISTRIBUTE SORT LIMIT OFFSET WINDOW AGGREGATE`);

/** A single `|` is a pipe too, where one of its operators follows. */
export function atPipe(cursor: Cursor): boolean {
  if (!cursor.at('|')) return cursor.at('|>');
  const isCall = ['LEFT', 'RIGHT', 'AGGREGATE'].includes(cursor.peek(1).key) && cursor.peek(2).key === '(';
  const { kind, key } = cursor.peek(2);
  const endsThere = kind === 'end' || [',', ')', 'FROM'].includes(key);
  return PIPE_OPERATORS.has(cursor.peek(1).key) && !isCall && !endsThere;
}
