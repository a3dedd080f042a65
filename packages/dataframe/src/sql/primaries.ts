import { types } from '@sparkly/core';
import type { Expression, Star } from '../plan/expression';
import { functionCall } from './calls';
import { type Cursor, words } from './cursor';
import { dataType } from './data-types';
import { unsupported } from './errors';
import { expression, namedExpression, subquery, valueExpression } from './expressions';
import { atInterval, intervalLiteral } from './intervals';
import { numberLiteral, typedLiteral } from './literals';
import { atQuery, atSubquery } from './lookahead';
import { functionName, identifierClause, name, qualifiedName, stringValue } from './names';
import { call, callOn, literal, text } from './nodes';
import { isVariantPath, variantPath } from './variant-paths';

const KEYWORD_LITERALS = new Map([
  ['NULL', literal(null, types.void)],
  ['TRUE', literal(true, types.boolean)],
  ['FALSE', literal(false, types.boolean)],
]);

/** Spark would take these as column names and fail later; stopping here puts the caret on the mistake. */
const CLAUSE_STARTS = words('FROM WHERE THEN ELSE WHEN SELECT');

function caseExpression(cursor: Cursor): Expression {
  const subject = cursor.at('WHEN') ? undefined : expression(cursor);
  const args: Expression[] = [];
  cursor.expect('WHEN');
  do {
    args.push(subject ? call('=', subject, expression(cursor)) : expression(cursor));
    cursor.expect('THEN');
    args.push(expression(cursor));
  } while (cursor.accept('WHEN'));
  if (cursor.accept('ELSE')) args.push(expression(cursor));
  cursor.expect('END');
  return callOn('when', args);
}

function star(cursor: Cursor, target?: string[]): Star {
  const node: Star = { kind: 'star', ...(target && { target }) };
  if (!cursor.at('EXCEPT', '(') || atQuery(cursor, 2)) return node;
  cursor.next();
  return { ...node, except: cursor.tuple(qualifiedName) };
}

function lambda(cursor: Cursor, parameters: string[]): Expression {
  cursor.expect('->');
  return { kind: 'lambda', parameters, body: expression(cursor) };
}

function parenthesized(cursor: Cursor): Expression {
  if (atSubquery(cursor)) return subquery(cursor, 'scalar');
  if (cursor.peek(cursor.pastParentheses()).key === '->') return lambda(cursor, cursor.tuple(name));
  const first = cursor.peek(1);
  const members = cursor.tuple(namedExpression);
  if (members.length > 1) return callOn('(,)', members);
  if (members[0].kind !== 'alias' || isVariantPath(members[0])) return members[0];
  throw cursor.error('PARSE_SYNTAX_ERROR', 'Syntax error: put the alias after the parentheses.', first);
}

function reference(cursor: Cursor): Expression {
  const parts: string[] = [];
  do {
    if (cursor.accept('*')) return star(cursor, parts);
    parts.push(...(identifierClause(cursor) ?? [name(cursor)]));
  } while (cursor.accept('.'));
  if (!cursor.at('(')) return { kind: 'column', parts };
  return functionCall(cursor, functionName(parts));
}

/** Whether the keyword that comes next is followed by something that only follows a column. */
function usedAsName(cursor: Cursor): boolean {
  const { kind, key } = cursor.peek(1);
  return kind === 'end' || (kind === 'symbol' && !'(-+~!?:*'.includes(key)) || ['FROM', 'AS', 'IS'].includes(key);
}

function word(cursor: Cursor): Expression {
  const { kind, key } = cursor.peek();
  const constant = KEYWORD_LITERALS.get(key);
  if (constant) return (cursor.next(), constant);
  if (key === 'CASE' && !usedAsName(cursor)) return (cursor.next(), caseExpression(cursor));
  const isOnlyColumn =
    key === 'FROM' && cursor.peek(-1)?.key === 'SELECT' && cursor.atName(1) && cursor.peek(2).key !== '.';
  if (CLAUSE_STARTS.has(key) && !usedAsName(cursor) && !isOnlyColumn) throw cursor.unexpected('an expression');
  if (atInterval(cursor)) return intervalLiteral(cursor);
  if (kind === 'word' && cursor.peek(1).kind === 'string') return typedLiteral(cursor);
  if (/^(DATE|TIME|TIMESTAMP(_[LN]TZ)?)$/.test(key) && ['?', ':'].includes(cursor.peek(1).key))
    return typedLiteral(cursor);
  if (cursor.at('EXISTS', '(') && atQuery(cursor, 2) && cursor.accept('EXISTS')) {
    return subquery(cursor, 'exists');
  }
  return cursor.peek(1).key === '->' ? lambda(cursor, [name(cursor)]) : reference(cursor);
}

function atom(cursor: Cursor): Expression {
  const { kind, key } = cursor.peek();
  if (kind === 'number' || key === '-') return numberLiteral(cursor);
  if (kind === 'string') return text(stringValue(cursor));
  if (cursor.atName()) return word(cursor);
  if (cursor.atParameter()) return cursor.parameter();
  if (key === '(') return parenthesized(cursor);
  if (cursor.accept('*')) return star(cursor);
  throw cursor.unexpected('an expression');
}

/** A value with its subscripts, fields and casts. */
export function primary(cursor: Cursor): Expression {
  return cursor.chain(atom(cursor), (child): Expression | undefined => {
    if (cursor.accept('::')) return { kind: 'cast', child, type: dataType(cursor) };
    if (cursor.accept('.')) return { kind: 'extract', child, key: text(name(cursor)) };
    if (cursor.at('COLLATE') && cursor.atName(1)) throw unsupported('collations');
    if (cursor.accept(':')) return variantPath(cursor, child);
    if (!cursor.accept('[')) return undefined;
    const key = cursor.nested(() => valueExpression(cursor));
    cursor.expect(']');
    return { kind: 'extract', child, key };
  });
}
