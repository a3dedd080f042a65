import type { Expression, FrameBound, WindowCall, WindowFrame } from '../plan/expression';
import type { Cursor } from './cursor';
import { expression, sortItem } from './expressions';
import { declaredName } from './names';
import { ascending, call } from './nodes';

type WindowSpec = Pick<WindowCall, 'partitionBy' | 'orderBy' | 'frame'>;

function frameBound(cursor: Cursor): FrameBound {
  if (cursor.accept('UNBOUNDED', 'PRECEDING')) return 'unboundedPreceding';
  if (cursor.accept('UNBOUNDED', 'FOLLOWING')) return 'unboundedFollowing';
  if (cursor.accept('CURRENT', 'ROW')) return 'currentRow';
  const token = cursor.peek();
  const offset = expression(cursor);
  if (offset.kind === 'column')
    throw cursor.error('INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME_BOUND', "A frame's bound must be a constant.", token);
  return cursor.expectOne('PRECEDING', 'FOLLOWING') === 'PRECEDING' ? call('-x', offset) : offset;
}

function frame(cursor: Cursor, unit: WindowFrame['unit']): WindowFrame {
  if (!cursor.accept('BETWEEN')) return { unit, start: frameBound(cursor), end: 'currentRow' };
  return { unit, start: frameBound(cursor), end: (cursor.expect('AND'), frameBound(cursor)) };
}

function specBody(cursor: Cursor): WindowSpec {
  const clustered = cursor.accept('CLUSTER', 'BY');
  const partitioned = clustered || cursor.accept('PARTITION', 'BY') || cursor.accept('DISTRIBUTE', 'BY');
  const partitionBy = partitioned ? cursor.list(expression) : [];
  const ordered = !clustered && (cursor.accept('ORDER', 'BY') || cursor.accept('SORT', 'BY'));
  const orderBy = ordered ? cursor.list(sortItem) : clustered ? partitionBy.map(ascending) : [];
  const unit = cursor.acceptOne('ROWS', 'RANGE');
  return { partitionBy, orderBy, ...(unit && { frame: frame(cursor, unit === 'ROWS' ? 'rows' : 'range') }) };
}

/** A window's definition, or the name of one. */
function windowSpec(cursor: Cursor): WindowSpec | string {
  if (!cursor.at('(')) return declaredName(cursor);
  const named = cursor.atName(1) && cursor.peek(2).key === ')';
  return cursor.parenthesized<WindowSpec | string>(named ? declaredName : specBody);
}

export function windowCall(cursor: Cursor, child: Expression): WindowCall {
  cursor.expect('OVER');
  const spec = windowSpec(cursor);
  if (typeof spec !== 'string') return { kind: 'window', child, ...spec };
  const waiting: WindowCall = { kind: 'window', child, partitionBy: [], orderBy: [] };
  cursor.pendingWindows.push({ name: spec, call: waiting });
  return waiting;
}

export type NamedWindows = Map<string, WindowSpec | string>;

/** Adds the definitions of a `WINDOW` clause, if one comes next. */
export function windowClause(cursor: Cursor, windows: NamedWindows): void {
  if (!cursor.accept('WINDOW')) return;
  cursor.list(() => {
    const token = cursor.peek();
    const name = declaredName(cursor);
    if (windows.has(name)) {
      throw cursor.error(
        'INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION',
        `The window ${name} is defined twice.`,
        token,
      );
    }
    cursor.expect('AS');
    windows.set(name, windowSpec(cursor));
  });
}

/** Completes the calls from position `from` of the pending ones that name one of these windows. */
export function inlineWindows(cursor: Cursor, windows: NamedWindows, from: number): void {
  if (windows.size === 0) return;
  for (const pending of cursor.pendingWindows.splice(from)) {
    const defined = windows.get(pending.name);
    const spec = typeof defined === 'string' ? windows.get(defined) : defined;
    if (typeof spec === 'object') Object.assign(pending.call, spec);
    else cursor.pendingWindows.push(pending);
  }
}
