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
  return QUERY_STARTS.has(cursor.peek(at).key) && !usedAsName;
}

/** Whether the parentheses that come next hold a query. In `IN ((SELECT 1))` they hold a list of one value. */
export function atSubquery(cursor: Cursor): boolean {
  const doubled = cursor.at('(', '(') && cursor.peek(cursor.pastParentheses(1)).key === ')';
  return cursor.at('(') && !doubled && atQuery(cursor, 1);
}
