import { types } from '@sparkly/core';
import type { Expression, SortOrder, Subquery } from '../plan/expression';
import { type Cursor, primary, query } from './cursor';
import { atPipe, atSubquery } from './lookahead';
import { declaredName, optionalAlias, stringValue } from './names';
import { balanced, call, callOn, literal, not, rowValues, text } from './nodes';

/** Binary operators, the loosest first. */
const LEVELS = ['= == <> != < <= > >= !< !> <=>', '|', '^', '&', '<< >> >>>', '+ - ||', '* / % DIV'];
const LEVEL_OF = new Map(LEVELS.flatMap((keys, level) => keys.split(' ').map((key) => [key, level] as const)));
const SYNONYMS: Readonly<Record<string, string>> = { '==': '=', '!<': '>=', '!>': '<=', '||': 'concat', DIV: 'div' };
const PREFIXES = { '-': '-x', '+': 'positive', '~': '~' } as const;

function operand(cursor: Cursor): Expression {
  // A minus sign before a number belongs to the literal, so -2147483648 is an int.
  const prefix = cursor.at('-') && cursor.peek(1).kind === 'number' ? undefined : cursor.acceptOne('-', '+', '~');
  return prefix ? cursor.nested(() => call(PREFIXES[prefix], operand(cursor))) : primary(cursor);
}

/** Arithmetic and comparisons, but no predicates or logic. */
export function valueExpression(cursor: Cursor, lowest = 0): Expression {
  return cursor.chain(operand(cursor), (left) => {
    const level = LEVEL_OF.get(cursor.peek().key);
    if (level === undefined || level < lowest || atPipe(cursor)) return undefined;
    const { key } = cursor.next();
    const right = valueExpression(cursor, level + 1);
    return key === '<>' || key === '!=' ? not(call('=', left, right)) : call(SYNONYMS[key] ?? key, left, right);
  });
}

function isPredicate(cursor: Cursor, value: Expression): Expression {
  const negated = Boolean(cursor.acceptOne('NOT', '!'));
  const what = cursor.expectOne('NULL', 'UNKNOWN', 'TRUE', 'FALSE', 'DISTINCT');
  if (what === 'NULL' || what === 'UNKNOWN') return call(negated ? 'isnotnull' : 'isnull', value);
  if (what === 'DISTINCT') cursor.expect('FROM');
  const same = call(
    '<=>',
    value,
    what === 'DISTINCT' ? valueExpression(cursor) : literal(what === 'TRUE', types.boolean),
  );
  return negated === (what === 'DISTINCT') ? same : not(same);
}

function inPredicate(cursor: Cursor, value: Expression): Expression {
  if (atSubquery(cursor)) {
    return subquery(cursor, 'in', rowValues(value));
  }
  if (cursor.at('(', ')')) throw cursor.error('INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE', 'IN needs at least one value.');
  return callOn('in', [value, ...cursor.tuple(expression)]);
}

function likePredicate(
  cursor: Cursor,
  name: string,
  value: Expression,
  negate: (test: Expression) => Expression,
): Expression {
  const quantifier = cursor.peek(1).key === '(' && cursor.acceptOne('ANY', 'SOME', 'ALL');
  if (quantifier) {
    if (cursor.at('(', ')'))
      throw cursor.error('INVALID_SQL_SYNTAX.EMPTY_QUANTIFIED_PATTERN', 'Give at least one pattern.');
    const patterns = cursor.tuple(expression);
    const tests = patterns.map((pattern) => negate(call(name, value, pattern)));
    const joiner = quantifier === 'ALL' ? 'and' : 'or';
    const isPlain = patterns.every((pattern) => pattern.kind === 'literal' && pattern.type.kind === 'string');
    if (!isPlain) return tests.reduce((all, test) => call(joiner, all, test));
    // Spark has one expression for this, which shows in the name.
    const label = `${negate(value) === value ? '' : 'not'}like${quantifier === 'ALL' ? 'all' : 'any'}`;
    return call('(named)', balanced(joiner, tests), text(label), name === 'ilike' ? call('lower', value) : value);
  }
  const pattern = valueExpression(cursor);
  if (!cursor.accept('ESCAPE')) return negate(call(name, value, pattern));
  const token = cursor.peek();
  const escape = stringValue(cursor);
  if (escape.length !== 1) throw cursor.error('INVALID_ESC', 'ESCAPE needs exactly one character.', token);
  return negate(call(name, value, pattern, text(escape)));
}

const NEGATABLE = ['BETWEEN', 'IN', 'LIKE', 'ILIKE', 'RLIKE', 'REGEXP'] as const;

function predicate(cursor: Cursor): Expression {
  const value = valueExpression(cursor);
  if (cursor.accept('IS')) return isPredicate(cursor, value);
  const negated = NEGATABLE.some((key) => cursor.peek(1).key === key) && cursor.acceptOne('NOT', '!');
  const negate = (test: Expression): Expression => (negated ? not(test) : test);
  const key = cursor.acceptOne(...NEGATABLE);
  switch (key) {
    case undefined:
      return value;
    case 'BETWEEN':
      return negate(call('between', value, valueExpression(cursor), (cursor.expect('AND'), valueExpression(cursor))));
    case 'IN':
      return negate(inPredicate(cursor, value));
    case 'LIKE':
    case 'ILIKE':
      return likePredicate(cursor, key.toLowerCase(), value, negate);
    default:
      return negate(call('rlike', value, valueExpression(cursor)));
  }
}

function negation(cursor: Cursor): Expression {
  return cursor.acceptOne('NOT', '!') ? cursor.nested(() => not(negation(cursor))) : predicate(cursor);
}

export function expression(cursor: Cursor): Expression {
  const conjunction = (): Expression => balanced('and', cursor.list(negation, 'AND'));
  return cursor.nested(() => balanced('or', cursor.list(conjunction, 'OR')));
}

/** An expression and its alias, if it has one. */
export function namedExpression(cursor: Cursor): Expression {
  const child = expression(cursor);
  if (cursor.at('(') || (cursor.at('AS', '(') && cursor.accept('AS'))) {
    return { kind: 'alias', child, names: cursor.tuple(declaredName) };
  }
  const alias = optionalAlias(cursor, 'column');
  return alias === undefined ? child : { kind: 'alias', child, names: [alias] };
}

export function sortItem(cursor: Cursor): SortOrder {
  const child = expression(cursor);
  const descending = cursor.acceptOne('ASC', 'DESC') === 'DESC';
  const nullsFirst = cursor.accept('NULLS') ? cursor.expectOne('FIRST', 'LAST') === 'FIRST' : !descending;
  return { kind: 'sortOrder', child, descending, nullsFirst };
}

export function subquery(cursor: Cursor, form: Subquery['form'], values: readonly Expression[] = []): Subquery {
  const [plan, spelling] = cursor.spelt(() => cursor.parenthesized(query));
  return { kind: 'subquery', form, plan, values, spelling };
}
