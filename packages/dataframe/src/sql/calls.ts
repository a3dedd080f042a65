import { types } from '@sparkly/core';
import type { Call, Expression } from '../plan/expression';
import { unsupported } from './errors';
import { words, type Cursor } from './cursor';
import { dataType } from './data-types';
import { expression, namedExpression, sortItem, valueExpression } from './expressions';
import { name, stringValue } from './names';
import { call, callOn, literal, text } from './nodes';
import { windowCall } from './windows';

/** Parses what is between a call's parentheses, or gives nothing if that is an ordinary list of arguments. */
type SpecialForm = (cursor: Cursor, name: string) => Expression | undefined;

const TIME_UNITS = words('YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND');

/** Whether a keyword comes in these parentheses, outside any inner ones. */
function holds(cursor: Cursor, key: string): boolean {
  for (let ahead = 0; cursor.peek(ahead).kind !== 'end' && cursor.peek(ahead).key !== ')';) {
    if (cursor.peek(ahead).key === key && cursor.peek(ahead - 1).key !== 'DISTINCT') return true;
    ahead = cursor.peek(ahead).key === '(' ? cursor.pastParentheses(ahead) : ahead + 1;
  }
  return false;
}

/** The value after one of these separators. */
function after(cursor: Cursor, ...separators: string[]): Expression {
  cursor.expectOne(...separators);
  return valueExpression(cursor);
}

const cast: SpecialForm = (cursor, form) => {
  const child = expression(cursor);
  cursor.expect('AS');
  return { kind: 'cast', child, type: dataType(cursor), ...(form === 'try_cast' && { try: true }) };
};

const substring: SpecialForm = (cursor) => {
  if (!holds(cursor, 'FROM') && !holds(cursor, 'FOR')) return undefined;
  const args = [valueExpression(cursor), after(cursor, 'FROM', ',')];
  return callOn('substring', cursor.at(')') ? args : [...args, after(cursor, 'FOR', ',')]);
};

const trim: SpecialForm = (cursor) => {
  if (!holds(cursor, 'FROM')) return undefined;
  const name = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' }[
    cursor.acceptOne('LEADING', 'TRAILING', 'BOTH') ?? 'BOTH'
  ];
  return callOn(name, [...(cursor.at('FROM') ? [] : [valueExpression(cursor)]), after(cursor, 'FROM')]);
};

const overlay: SpecialForm = (cursor) => {
  if (!holds(cursor, 'PLACING')) return undefined;
  const args = [valueExpression(cursor), after(cursor, 'PLACING'), after(cursor, 'FROM')];
  return callOn('overlay', cursor.at(')') ? args : [...args, after(cursor, 'FOR')]);
};

const extract: SpecialForm = (cursor) => {
  if (!holds(cursor, 'FROM')) return undefined;
  return call('extract', text(cursor.atName() ? name(cursor) : stringValue(cursor)), after(cursor, 'FROM'));
};

const position: SpecialForm = (cursor) =>
  holds(cursor, 'IN') && !holds(cursor, ',')
    ? call('locate', valueExpression(cursor), after(cursor, 'IN'), literal(1, types.int))
    : undefined;

const withUnit =
  (name: string): SpecialForm =>
  (cursor, spelt) => {
    const unit = cursor.peek();
    if (unit.kind === 'string' && (spelt === name || TIME_UNITS.has(unit.text.toUpperCase()))) {
      throw cursor.error('INVALID_PARAMETER_VALUE.DATETIME_UNIT', `Write the unit of ${name} without quotes.`);
    }
    if (!TIME_UNITS.has(unit.key) || cursor.peek(1).key !== ',') return undefined;
    cursor.expect(unit.key, ',');
    const second = expression(cursor);
    // With two arguments the first is a column that has a unit's name.
    if (cursor.at(')')) return call(spelt, { kind: 'column', parts: [unit.text] }, second);
    return call(name, text(unit.text), second, after(cursor, ','));
  };

const SPECIAL_FORMS = new Map<string, SpecialForm>([
  ...Object.entries({ cast, try_cast: cast, substring, substr: substring, trim, overlay, extract, position }),
  ...['timestampadd', 'dateadd', 'date_add'].map((name) => [name, withUnit('timestampadd')] as const),
  ...['timestampdiff', 'datediff', 'date_diff', 'timediff'].map((name) => [name, withUnit('timestampdiff')] as const),
  ['struct', (cursor) => callOn('(struct)', cursor.at(')') ? [] : cursor.list(namedExpression))],
]);

export function argument(cursor: Cursor): Expression {
  const label = cursor.atName() && cursor.peek(1).key === '=>' ? name(cursor) : undefined;
  if (label !== undefined) cursor.next();
  if (cursor.at('TABLE') && (cursor.atName(1) || cursor.peek(1).key === '(')) throw unsupported('TABLE arguments');
  return label === undefined ? expression(cursor) : { kind: 'namedArgument', name: label, child: expression(cursor) };
}

function nullTreatment(cursor: Cursor): Pick<Call, 'ignoreNulls'> {
  if (cursor.accept('IGNORE', 'NULLS')) return { ignoreNulls: true };
  return cursor.accept('RESPECT', 'NULLS') ? { ignoreNulls: false } : {};
}

function ordinaryCall(cursor: Cursor, name: string): Call {
  const quantifier = [',', ')', '.'].includes(cursor.peek(1).key) ? undefined : cursor.acceptOne('DISTINCT', 'ALL');
  const node = callOn(name, cursor.at(')') ? [] : cursor.list(argument));
  const ignoresNulls = ['first', 'last', 'any_value'].includes(name) && cursor.accept('IGNORE', 'NULLS');
  return { ...node, ...(quantifier === 'DISTINCT' && { distinct: true }), ...(ignoresNulls && { ignoreNulls: true }) };
}

/** From the opening parenthesis of a call to the end of its clauses. */
export function functionCall(cursor: Cursor, name: string): Expression {
  const inner = cursor.parenthesized(
    () => cursor.nested(() => SPECIAL_FORMS.get(name)?.(cursor, name)) ?? ordinaryCall(cursor, name),
  );
  if (inner.kind !== 'call') return inner;
  let node = inner;
  if (cursor.accept('WITHIN', 'GROUP')) {
    const withinGroup = cursor.parenthesized(() => (cursor.expect('ORDER', 'BY'), cursor.list(sortItem)));
    node = { ...node, withinGroup };
  }
  if (cursor.accept('FILTER', '(', 'WHERE')) {
    node = { ...node, filter: expression(cursor) };
    cursor.expect(')');
  }
  node = { ...node, ...nullTreatment(cursor) };
  const windowed =
    cursor.at('OVER') && (cursor.peek(1).key === '(' || (cursor.atName(1) && !cursor.at('OVER', 'FROM')));
  return windowed ? windowCall(cursor, node) : node;
}
