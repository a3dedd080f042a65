import type { Expression } from '../plan/expression';
import type { Grouping } from '../plan/plan';
import { analysisError, unsupported } from './errors';
import type { Cursor } from './cursor';
import { expression } from './expressions';

type Sets = Expression[][];

/** Spark's own limit on the size of a cube is memory; this one keeps the refusal quick. */
const MAX_SETS = 4096;

function checkSize(sets: number): void {
  if (sets > MAX_SETS) {
    throw analysisError('GROUPING_SIZE_LIMIT_EXCEEDED', `A query may have at most ${MAX_SETS} grouping sets.`);
  }
}

function product(left: Sets, right: Sets): Sets {
  checkSize(left.length * right.length);
  return left.flatMap((first) => right.map((second) => [...first, ...second]));
}

function rollup(members: Sets): Sets {
  checkSize(members.length);
  return Array.from({ length: members.length + 1 }, (_, dropped) => members.slice(0, members.length - dropped).flat());
}

const cube = (members: Sets): Sets => members.reduce<Sets>((sets, member) => product(sets, [member, []]), [[]]);

/** One key, or several in parentheses. */
function member(cursor: Cursor): Expression[] {
  const whole = cursor.at('(') && [',', ')'].includes(cursor.peek(cursor.pastParentheses()).key);
  return whole ? cursor.tuple(expression, { mayBeEmpty: true }) : [expression(cursor)];
}

/** `ROLLUP`, `CUBE` or `GROUPING SETS`, if one comes next. */
function analytics(cursor: Cursor): Sets | undefined {
  if (cursor.accept('GROUPING', 'SETS')) {
    return cursor.nested(() => cursor.tuple(() => analytics(cursor) ?? [member(cursor)]).flat());
  }
  const form = cursor.peek(1).key === '(' && cursor.acceptOne('ROLLUP', 'CUBE');
  if (!form) return undefined;
  const members = cursor.tuple(member);
  if (members.some((keys) => keys.length === 0))
    throw cursor.error('_LEGACY_ERROR_TEMP_0051', `${form} cannot hold an empty set.`);
  return (form === 'CUBE' ? cube : rollup)(members);
}

/** Equal for expressions that are spelt alike, apart from the case of names. */
function spelling(key: Expression): string {
  return JSON.stringify(key, (name, value: unknown) => {
    if (name === 'parts') return (value as string[]).map((part) => part.toLowerCase());
    return typeof value === 'bigint' ? String(value) : value;
  });
}

function numbered(listed: readonly Expression[], sets: Sets): Grouping {
  const keys: Expression[] = [];
  const bySpelling = new Map<string, number>();
  const positions = new Map<Expression, number>();
  for (const key of new Set([...listed, ...sets.flat()])) {
    const spelt = spelling(key);
    if (!bySpelling.has(spelt)) bySpelling.set(spelt, keys.push(key) - 1);
    positions.set(key, bySpelling.get(spelt) ?? 0);
  }
  return { keys, sets: sets.map((set) => [...new Set(set.map((key) => positions.get(key) ?? 0))]) };
}

/** What follows `GROUP BY`. */
export function grouping(cursor: Cursor): Grouping {
  if (cursor.at('ALL') && ![',', '.', '('].includes(cursor.peek(1).key)) return (cursor.next(), 'all');
  const items = cursor.list(() => analytics(cursor) ?? expression(cursor));
  const listed = items.flat(2);
  if (items.some(Array.isArray)) {
    return numbered(listed, items.map((item) => (Array.isArray(item) ? item : [[item]])).reduce(product));
  }
  const members = listed.map((key) => [key]);
  if (cursor.accept('WITH', 'ROLLUP')) return numbered(listed, rollup(members));
  if (cursor.accept('WITH', 'CUBE')) return numbered(listed, cube(members));
  const sets = cursor.at('GROUPING', 'SETS') && analytics(cursor);
  if (!sets) return { keys: listed };
  const known = new Set(listed.map(spelling));
  if (sets.flat().some((key) => !known.has(spelling(key)))) {
    throw unsupported('a key of GROUPING SETS that is not in the list after GROUP BY');
  }
  return numbered(listed, sets);
}
