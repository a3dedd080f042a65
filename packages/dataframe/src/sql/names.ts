import { Cursor, words } from './cursor';
import { unsupported } from './errors';

/** Spark lets these name a column, but not a table unless they are quoted. */
const JOIN_WORDS = 'ANTI CROSS EXCEPT FULL INNER INTERSECT JOIN LATERAL LEFT MINUS NATURAL ON RIGHT SEMI UNION USING';
const NEVER_A_TABLE_ALIAS = words(JOIN_WORDS);

/** Words that start a clause. One is an alias without `AS` only where no clause can follow. */
const CLAUSE_WORDS = words(`${JOIN_WORDS} FROM WHERE GROUP HAVING QUALIFY WINDOW ORDER SORT CLUSTER DISTRIBUTE LIMIT
  OFFSET ASOF MATCH_CONDITION APPROX EXACT PIVOT UNPIVOT TABLESAMPLE FOR SELECT INSERT AS`);

export function name(cursor: Cursor): string {
  if (!cursor.atName()) throw cursor.unexpected('a name');
  const { kind, text } = cursor.peek();
  if (kind === 'word' && /\W/.test(text)) {
    throw cursor.error('INVALID_IDENTIFIER', `The name ${text} must be quoted with backticks: \`${text}\`.`);
  }
  return cursor.next().text;
}

/** A name in a place where a minus sign after it can only be a mistake. */
export function declaredName(cursor: Cursor): string {
  const first = cursor.peek();
  const text = name(cursor);
  if (!cursor.at('-') || !cursor.atName(1)) return text;
  while (cursor.accept('-')) cursor.next();
  const whole = cursor.textFrom(first);
  throw cursor.error('INVALID_IDENTIFIER', `The name ${whole} must be quoted with backticks: \`${whole}\`.`, first);
}

/** Adjacent strings are one. A parameter may stand for a string. */
export function stringValue(cursor: Cursor): string {
  const first = cursor.peek();
  if (cursor.atParameter()) {
    const bound = cursor.parameter();
    if (bound.kind === 'literal' && bound.type.kind === 'string' && bound.value !== null) return bound.value as string;
    throw cursor.error('PARSE_SYNTAX_ERROR', 'This parameter must be a string.', first);
  }
  if (first.kind !== 'string') throw cursor.unexpected('a string');
  let text = '';
  while (cursor.peek().kind === 'string') text += cursor.next().text;
  return text;
}

export function wholeNumber(cursor: Cursor): number {
  const { kind, text } = cursor.peek();
  if (kind !== 'number' || !/^\d+$/.test(text)) throw cursor.unexpected('a whole number');
  return Number(cursor.next().text);
}

/** The parts that `IDENTIFIER('a.b')` stands for, if that comes next. */
export function identifierClause(cursor: Cursor): string[] | undefined {
  if (!cursor.accept('IDENTIFIER', '(')) return undefined;
  const pieces = cursor.list(
    () => (cursor.peek().kind === 'string' || cursor.atParameter() ? stringValue(cursor) : undefined),
    '||',
  );
  if (pieces.includes(undefined) || !cursor.at(')'))
    throw unsupported('IDENTIFIER of anything but strings and parameters');
  const inner = new Cursor(pieces.join(''), cursor.grammar, cursor.dialect);
  cursor.expect(')');
  const parts = inner.list(declaredName, '.');
  inner.expectEnd();
  return parts;
}

export function qualifiedName(cursor: Cursor): string[] {
  return cursor.list(() => identifierClause(cursor) ?? [declaredName(cursor)], '.').flat();
}

export function optionalAlias(cursor: Cursor, of: 'column' | 'table'): string | undefined {
  if (cursor.accept('AS')) return identifierClause(cursor)?.join('.') ?? declaredName(cursor);
  if (!cursor.atName()) return undefined;
  const { key } = cursor.peek();
  if (of === 'table' && NEVER_A_TABLE_ALIAS.has(key)) return undefined;
  const after = cursor.peek(1);
  const nothingFollows = after.kind === 'end' || [',', ')', ';'].includes(after.key);
  const beforeFrom = of === 'column' && after.key === 'FROM' && (key !== 'FROM' || cursor.atName(2));
  return !CLAUSE_WORDS.has(key) || nothingFollows || beforeFrom ? declaredName(cursor) : undefined;
}

/** In lower case, with dots between its parts. A built-in function is known by its own name alone. */
export const functionName = (parts: readonly string[]): string =>
  parts
    .join('.')
    .toLowerCase()
    .replace(/^(system\.)?builtin\./, '');
