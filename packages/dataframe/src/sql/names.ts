import { Cursor, words } from './cursor';

/** Spark lets these name a column, but not a table unless they are quoted. */
const JOIN_WORDS = 'ANTI CROSS EXCEPT FULL INNER INTERSECT JOIN LATERAL LEFT MINUS NATURAL ON RIGHT SEMI UNION USING';
const NEVER_A_TABLE_ALIAS = words(JOIN_WORDS);

/** Words that start a clause. One is an alias without `AS` only where no clause can follow. */
const CLAUSE_WORDS = words(`${JOIN_WORDS} FROM WHERE GROUP HAVING QUALIFY WINDOW ORDER SORT CLUSTER DISTRIBUTE LIMIT
  OFFSET PIVOT UNPIVOT TABLESAMPLE FOR SELECT INSERT AS`);

export function name(cursor: Cursor): string {
  if (!cursor.atName()) throw cursor.unexpected('a name');
  const { kind, text } = cursor.peek();
  if (kind === 'word' && /\W/.test(text)) {
    throw cursor.error('INVALID_IDENTIFIER', `The name ${text} must be put in back quotes: \`${text}\`.`);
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
  throw cursor.error('INVALID_IDENTIFIER', `The name ${whole} must be put in back quotes: \`${whole}\`.`, first);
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
  const inner = new Cursor(cursor.list(stringValue, '||').join(''), cursor.grammar, cursor.dialect);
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
  const beforeFrom = of === 'column' && after.key === 'FROM' && key !== 'FROM';
  return !CLAUSE_WORDS.has(key) || nothingFollows || beforeFrom ? declaredName(cursor) : undefined;
}
