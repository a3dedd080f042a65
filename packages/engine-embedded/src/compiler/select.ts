import type { SortKey, Typed } from '../resolved/expressions';
import { hoisted, inPlace } from './bindings';

export interface OrderTerm {
  readonly sql: string;
  /** Such as `DESC NULLS LAST`. */
  readonly direction: string;
}

export const slotName = (slot: number): string => (slot < 0 ? `h${-slot}` : `a${slot}`);

export const isPlainColumn = (sql: string): boolean => /^[a-z]\d+$/.test(sql);

export const orderTerms = (keys: readonly SortKey[], sqlOf: (value: Typed) => string): OrderTerm[] =>
  keys.map(({ value, descending, nullsFirst }) => ({
    sql: sqlOf(value),
    direction: `${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
  }));

export const orderBy = (order: readonly OrderTerm[]): string =>
  order.length > 0 ? ` ORDER BY ${order.map(({ sql, direction }) => `${sql} ${direction}`).join(', ')}` : '';

/** A `SELECT` that is still open: steps add to it until one needs it closed. This is what merges projections. */
export class Select {
  readonly where: string[] = [];
  /** SQL does not keep a subquery's order, so the order travels outward until a limit or the result needs it. */
  order: readonly OrderTerm[] = [];
  /** Whether a result must come in that order. The order that a window leaves matters only to later steps. */
  isSorted = false;
  /** Slots whose SQL must not be copied, since it would be computed again. */
  readonly once = new Set<number>();

  /** For slots that call JavaScript, take a shortcut or have a lambda, how many such steps are merged in their SQL. */
  readonly costs = new Map<number, number>();
  /** Those of its conditions that must run in their order, since some of them may fail. */
  readonly inTurn = new Map<string, { readonly mayFail: boolean }>();
  /** Its conditions must not move above a join, since they are random or may fail. */
  filtersInPlace = false;

  constructor(
    readonly from: string,
    readonly columns: Map<number, string>,
    readonly isJoin = false,
  ) {}

  /** Reads the named columns of a query. */
  static over(query: string, slots: Iterable<number>, alias: string): Select {
    return new Select(`(${query}) ${alias}`, new Map([...slots].map((slot) => [slot, slotName(slot)])));
  }

  /** DuckDB reorders conditions, so those that may fail go into a CASE behind their guards. The guards stay outside too, for it to push down. */
  private conditions(): string[] {
    const steps = [...this.inTurn];
    const last = steps.findLastIndex(([, { mayFail }]) => mayFail);
    if (last < 1) return this.where;
    const guards = steps.slice(0, last).map(([sql]) => `WHEN ${sql} IS NOT TRUE THEN false`);
    const others = this.where.filter((sql) => !this.inTurn.get(sql)?.mayFail);
    return [...others, `CASE ${guards.join(' ')} ELSE ${steps[last][0]} END`];
  }

  text(given: readonly string[], tail = ''): string {
    const where = this.where.length > 0 ? ` WHERE ${this.conditions().join(' AND ')}` : '';
    const { items, layers } = this.from ? hoisted(given) : { items: given.map(inPlace), layers: [] };
    const source = layers.reduce(
      (inner, layer) =>
        ` FROM (SELECT *, ${[...layer].map(([name, value]) => `${value} AS ${name}`).join(', ')}${inner})`,
      (this.from && ` FROM ${this.from}`) + where,
    );
    return `SELECT ${items.join(', ') || 'NULL AS unused'}${source}${tail}`;
  }

  /** Closes this select, and starts one over it that has those of its columns that are wanted. */
  close(wanted: (slot: number) => boolean, fresh: (prefix: string) => string, tail = ''): Select {
    const kept = [...this.columns].filter(([slot]) => wanted(slot));
    const order = this.order.map((term) => ({ ...term, sql: fresh('o') }));
    const items = [
      ...kept.map(([slot, sql]) => `${sql} AS ${slotName(slot)}`),
      ...this.order.map((term, index) => `${term.sql} AS ${order[index].sql}`),
    ];
    const query = this.text(items, tail && orderBy(order) + tail);
    const outer = Select.over(
      query,
      kept.map(([slot]) => slot),
      fresh('t'),
    );
    outer.order = order;
    outer.isSorted = this.isSorted;
    return outer;
  }
}
