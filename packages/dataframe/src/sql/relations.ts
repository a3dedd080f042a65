import type { Expression } from '../plan/expression';
import { createPlan, type JoinType, type Plan } from '../plan/plan';
import { argument } from './calls';
import { type Cursor, query } from './cursor';
import { unsupported } from './errors';
import { expression } from './expressions';
import { atQuery } from './lookahead';
import { declaredName, functionName, name, optionalAlias, qualifiedName, wholeNumber } from './names';
import { callOn, rowValues } from './nodes';
import { pivot, unpivot } from './pivots';

/** The words before `JOIN`, the longer spellings first. */
const JOIN_TYPES = Object.entries<JoinType>({
  'LEFT OUTER JOIN': 'left',
  'LEFT SEMI JOIN': 'semi',
  'LEFT ANTI JOIN': 'anti',
  'RIGHT OUTER JOIN': 'right',
  'FULL OUTER JOIN': 'full',
  'INNER JOIN': 'inner',
  'CROSS JOIN': 'cross',
  'LEFT JOIN': 'left',
  'RIGHT JOIN': 'right',
  'FULL JOIN': 'full',
  'SEMI JOIN': 'semi',
  'ANTI JOIN': 'anti',
  JOIN: 'inner',
}).map(([spelling, how]) => ({ keys: spelling.split(' '), how }));

function aliased(cursor: Cursor, input: Plan, fallback?: string): Plan {
  const alias = optionalAlias(cursor, 'table');
  if (alias === undefined) return fallback ? createPlan({ kind: 'alias', input, name: fallback }) : input;
  const renamed = cursor.at('(') ? createPlan({ kind: 'toDF', input, names: cursor.tuple(declaredName) }) : input;
  return createPlan({ kind: 'alias', input: renamed, name: alias });
}

export function sampled(cursor: Cursor, input: Plan): Plan {
  const token = cursor.peek();
  if (!cursor.accept('TABLESAMPLE', '(')) return input;
  if (cursor.at(')'))
    throw cursor.error('_LEGACY_ERROR_TEMP_0014', 'TABLESAMPLE needs a percentage or a number of rows.');
  if (/^\d+[bkmg]$/i.test(cursor.peek().text))
    throw cursor.error('_LEGACY_ERROR_TEMP_0015', 'A sample cannot be given in bytes. Use PERCENT or ROWS.');
  let upper: number;
  const sign = cursor.peek(2).key === 'PERCENT' && cursor.accept('-') ? -1 : 1;
  if (cursor.accept('BUCKET')) {
    upper = wholeNumber(cursor) / (cursor.expect('OUT', 'OF'), wholeNumber(cursor));
    if (cursor.at('ON')) throw unsupported('TABLESAMPLE with ON');
  } else if (cursor.peek(1).key === 'PERCENT') {
    upper = (sign * Number(cursor.next().text)) / 100;
    cursor.next();
  } else {
    const count = expression(cursor);
    if (cursor.at(')')) throw cursor.error('_LEGACY_ERROR_TEMP_0016', "Add PERCENT or ROWS to the sample's size.");
    cursor.expect('ROWS', ')');
    if (cursor.accept('REPEATABLE')) cursor.parenthesized(wholeNumber);
    return createPlan({ kind: 'limit', input, count });
  }
  cursor.expect(')');
  if (!(upper >= 0 && upper <= 1))
    throw cursor.error('INVALID_TABLESAMPLE_FRACTION', 'A sample must be from 0 to 100 percent.', token);
  const seed = cursor.accept('REPEATABLE') ? cursor.parenthesized(wholeNumber) : Math.floor(Math.random() * 1000);
  return createPlan({ kind: 'sample', input, lower: 0, upper, withReplacement: false, seed });
}

export function inlineTable(cursor: Cursor): Plan {
  cursor.expect('VALUES');
  return aliased(cursor, createPlan({ kind: 'values', rows: cursor.list(expression).map(rowValues) }));
}

function namedRelation(cursor: Cursor): Plan {
  if (cursor.at('STREAM') && cursor.peek(1).key === '(') throw unsupported('streams');
  const isUnnest = cursor.at('UNNEST', '(');
  const parts = qualifiedName(cursor);
  if (cursor.at('(')) {
    const args = cursor.tuple(argument, { mayBeEmpty: true });
    const name = !isUnnest
      ? functionName(parts)
      : cursor.accept('WITH', 'ORDINALITY')
        ? '(unnest,ordinality)'
        : '(unnest)';
    return createPlan({
      kind: 'tableFunction',
      name,
      args,
    });
  }
  const versioned = ['VERSION', 'TIMESTAMP', 'SYSTEM_VERSION', 'SYSTEM_TIME'].some(
    (key) => cursor.at(key, 'AS', 'OF') || cursor.at('FOR', key),
  );
  if (versioned || cursor.at('@')) throw unsupported('reading an earlier version of a table');
  if (cursor.at('WITH', '(')) throw unsupported('options after the name of a table');
  return sampled(cursor, createPlan({ kind: 'table', name: parts }));
}

function relationPrimary(cursor: Cursor): Plan {
  if (cursor.at('VALUES') && atQuery(cursor) && cursor.peek(1).kind !== 'end') return inlineTable(cursor);
  if (!cursor.at('(')) return aliased(cursor, namedRelation(cursor));
  if (atQuery(cursor, 1)) {
    return aliased(cursor, sampled(cursor, cursor.parenthesized(query)), '__auto_generated_subquery_name');
  }
  const joined = cursor.nested(() => cursor.parenthesized(() => extended(cursor, relationPrimary(cursor))));
  return aliased(cursor, sampled(cursor, joined));
}

export function join(cursor: Cursor, left: Plan): Plan | undefined {
  const token = cursor.peek();
  if ([0, 1, 2].some((ahead) => cursor.peek(ahead).key === 'ASOF' && cursor.peek(ahead + 1).key === 'JOIN'))
    throw unsupported('ASOF JOIN');
  const natural = cursor.accept('NATURAL');
  const how = JOIN_TYPES.find(({ keys }) => cursor.accept(...keys))?.how;
  if (!how && natural) throw cursor.unexpected('JOIN');
  if (!how) return undefined;
  const lateral = cursor.accept('LATERAL');
  if (natural && (lateral || how === 'cross')) {
    throw cursor.error('INCOMPATIBLE_JOIN_TYPES', 'A NATURAL join can be neither CROSS nor LATERAL.', token);
  }
  if (lateral && !['inner', 'cross', 'left'].includes(how)) {
    throw cursor.error('INVALID_LATERAL_JOIN_TYPE', 'A LATERAL join must be INNER, CROSS or LEFT.', token);
  }
  const sides = { kind: 'join', left, right: relationPrimary(cursor), how, ...(lateral && { lateral }) } as const;
  if (['APPROX', 'EXACT'].some((key) => cursor.at(key, 'NEAREST'))) throw unsupported('joins by NEAREST');
  if (natural) return createPlan({ ...sides, natural });
  if (cursor.accept('ON')) return createPlan({ ...sides, condition: expression(cursor) });
  return createPlan(cursor.accept('USING') ? { ...sides, using: cursor.tuple(declaredName) } : sides);
}

/** Applies the joins, pivots and unpivots that follow a relation. */
function extended(cursor: Cursor, first: Plan): Plan {
  return cursor.chain(first, (left) => {
    if (cursor.accept('PIVOT')) return aliased(cursor, pivot(cursor, left));
    return cursor.accept('UNPIVOT') ? aliased(cursor, unpivot(cursor, left)) : join(cursor, left);
  });
}

export function lateralViews(cursor: Cursor, first: Plan): Plan {
  return cursor.chain(first, (input) => {
    if (!cursor.accept('LATERAL', 'VIEW')) return undefined;
    const outer = cursor.accept('OUTER');
    const generator: Expression = callOn(name(cursor).toLowerCase(), cursor.tuple(argument, { mayBeEmpty: true }));
    // Without a table alias, Spark takes the word AS for one.
    const alias = cursor.at('AS') ? 'as' : declaredName(cursor);
    const firstName = optionalAlias(cursor, 'table');
    const names = firstName === undefined ? [] : [firstName, ...(cursor.accept(',') ? cursor.list(declaredName) : [])];
    return createPlan({ kind: 'lateralView', input, generator, outer, alias, names });
  });
}

/** As in Spark, a comma binds as tightly as `JOIN`: `a, b JOIN c` joins `c` to both. */
export function fromClause(cursor: Cursor): Plan {
  cursor.accept('LATERAL');
  const joined = cursor.chain(extended(cursor, relationPrimary(cursor)), (left) => {
    if (!cursor.accept(',')) return undefined;
    const lateral = cursor.accept('LATERAL') && { lateral: true };
    return extended(
      cursor,
      createPlan({ kind: 'join', left, right: relationPrimary(cursor), how: 'inner', ...lateral }),
    );
  });
  return lateralViews(cursor, joined);
}
