// The DuckDB SQL of aggregates and window functions.
import type { Bound, Frame, Typed, TypedOf } from '../resolved/expressions';
import { orderBy, type OrderTerm, orderTerms } from './select';

interface Rows {
  apart(typed: Typed): string;
  readonly order: readonly OrderTerm[];
}

const NAMED_BOUNDS = {
  unboundedPreceding: 'UNBOUNDED PRECEDING',
  currentRow: 'CURRENT ROW',
  unboundedFollowing: 'UNBOUNDED FOLLOWING',
};

function frameSql({ unit, start, end }: Frame, { apart }: Rows): string {
  const bound = (given: Bound): string =>
    typeof given === 'string'
      ? NAMED_BOUNDS[given]
      : `${apart(given.offset)} ${given.precedes ? 'PRECEDING' : 'FOLLOWING'}`;
  return ` ${unit.toUpperCase()} BETWEEN ${bound(start)} AND ${bound(end)}`;
}

function callSql(call: TypedOf<'aggregate' | 'window'>, order: readonly OrderTerm[], { apart }: Rows): string {
  const args = `${call.distinct ? 'DISTINCT ' : ''}${call.args.map(apart).join(', ')}`;
  const filter = call.filter ? ` FILTER (WHERE ${apart(call.filter)})` : '';
  return `${call.function}(${args}${orderBy(order)}${call.ignoreNulls ? ' IGNORE NULLS' : ''})${filter}`;
}

/** Spark sorts a window's rows stably, so those that tie keep the order in which they came. */
function windowSql(call: TypedOf<'window'>, own: readonly OrderTerm[], rows: Rows): string {
  const { partitionBy, frame } = call.over;
  const keys = orderTerms(call.over.orderBy, rows.apart);
  const untied = [...keys, ...rows.order];
  const isWhole = frame?.start === 'unboundedPreceding' && frame.end === 'unboundedFollowing';
  // More keys would change what a range holds, so there the function itself is given the order.
  const isRange = frame?.unit === 'range' && !isWhole;
  const breaksTies = !isRange && (call.followsRows || (frame !== undefined && !isWhole));
  const within = own.length === 0 && isRange && call.followsRows && rows.order.length > 0 ? untied : own;
  const partitions = partitionBy.length > 0 ? `PARTITION BY ${partitionBy.map(rows.apart).join(', ')}` : '';
  const extent = frame ? frameSql(isWhole ? { ...frame, unit: 'rows' } : frame, rows) : '';
  return `${callSql(call, within, rows)} OVER (${partitions}${orderBy(breaksTies ? untied : keys)}${extent})`;
}

export function aggregationSql(call: TypedOf<'aggregate' | 'window'>, rows: Rows): string {
  const own = orderTerms(call.orderBy ?? [], rows.apart);
  if (call.kind === 'window') return windowSql(call, own, rows);
  return callSql(call, call.followsRows && !call.distinct ? [...own, ...rows.order] : own, rows);
}
