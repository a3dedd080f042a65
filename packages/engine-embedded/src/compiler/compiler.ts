import { type DataType, InternalError } from '@sparkly/core';
import { storageType } from '../duckdb/storage';
import { unsupported } from '../errors';
import { POSITION_SLOT } from '../resolved/build';
import type { Typed, TypedOf } from '../resolved/expressions';
import { hasSubquery, isCostly, isVolatile } from '../resolved/facts';
import type { Node, NodeOf, Projection, Scanned, ScanNeeds, SharedQuery } from '../resolved/relations';
import { columnsOf, slotsOf } from '../resolved/walks';
import { inPlace } from './bindings';
import { expressionSql } from './expressions';
import type { Surroundings } from './forms';
import { toFilter } from './pushdown';
import { compileNode, type Demand } from './relations';
import { orderBy, Select } from './select';

export interface ScanUse {
  readonly scan: Scanned;
  readonly needs: ScanNeeds;
}

/** The longest SQL of a column that is copied to where it is used. Past it, the select is closed. */
const LONGEST_MERGED = 500;
/** Shortcuts are long, but must merge too: as in Spark, a branch that is not taken must not compute a column that fails. */
const COSTLY_MERGED = { length: 30_000, depth: 4 };

export interface Style {
  /** It takes the optimistic form of each operation. */
  readonly isOptimistic?: boolean;
  /** It takes no shortcut. */
  readonly isExact?: boolean;
}

// No literal holds a NUL, so this cannot be mistaken for a user's text.
const scanMarker = (index: number): string => `\0${index}\0`;

/** Turns one resolved query into DuckDB SQL. Scans are left as markers, since opening them takes time. */
export class Compiler {
  readonly scans: ScanUse[] = [];
  /** Whether an optimistic compiler would write other SQL. */
  hasOptimisticForm = false;
  private readonly shared = new Map<SharedQuery, string>();
  private outer: ReadonlyMap<number, string> = new Map();
  private lastName = 0;

  constructor(
    private readonly scriptCall: (typed: TypedOf<'script'>) => string,
    private readonly style: Style = {},
  ) {}

  /** A slot of the compiler's own. */
  readonly newSlot = (): number => -++this.lastName;

  readonly fresh = (prefix: string): string => `${prefix}${++this.lastName}`;

  /** The whole query, with the columns `c0`, `c1`, ... */
  statement(projection: Projection, types: readonly DataType[]): string {
    const query = this.query(projection, true, {}, types);
    const tables = [...this.shared].map(([{ id }, text]) => `s${id} AS (${text})`);
    return tables.length > 0 ? `WITH ${tables.join(', ')} ${query}` : query;
  }

  /** Puts each scan's SQL, in the order of `scans`, in its place. */
  static withScans(statement: string, opened: readonly string[]): string {
    return statement.replace(/\0(\d+)\0/g, (_, index: string) => opened[Number(index)]);
  }

  query(
    { node, slots }: Projection,
    ordered = false,
    demand: Partial<Demand> = {},
    types: readonly DataType[] = [],
  ): string {
    let select = this.relation(node, { filters: [], ...demand, slots: new Set(slots) });
    const repeatsVolatile = slots.some((slot, index) => select.once.has(slot) && slots.indexOf(slot) !== index);
    if (repeatsVolatile) select = this.close(select, new Set(slots));
    const items = slots.map((slot, index) => {
      const sql = this.columnSql(select, slot);
      return `${types[index] ? `CAST(${sql} AS ${storageType(types[index])})` : sql} AS c${index}`;
    });
    return select.text(items, ordered && select.isSorted ? orderBy(select.order) : '');
  }

  relation(node: Node, demand: Demand): Select {
    // A source that dropped rows early would change the positions of the others.
    return compileNode(node, demand.slots.has(POSITION_SLOT) ? { ...demand, filters: [] } : demand, this);
  }

  close(select: Select, wanted: ReadonlySet<number>, tail?: string): Select {
    return select.close((slot) => wanted.has(slot), this.fresh, tail);
  }

  /** A select in which the expressions can be written: the same one, unless that would repeat too much. */
  readyFor(select: Select, values: readonly Typed[], wanted: ReadonlySet<number>): Select {
    if (slotsOf(values).includes(POSITION_SLOT)) {
      select.columns.set(POSITION_SLOT, `row_number() OVER (${orderBy(select.order)}) - 1`);
      return this.close(select, new Set([...wanted, POSITION_SLOT]));
    }
    const tooCostly = (slot: number): boolean => {
      const [length, depth] = [select.columns.get(slot)?.length ?? 0, select.costs.get(slot)];
      if (select.once.has(slot) || !depth) return select.once.has(slot) || length > LONGEST_MERGED;
      const readers = values.length > 1 ? values.filter((value) => slotsOf([value]).includes(slot)).length : 1;
      const structs = columnsOf(...values).filter(
        ({ attribute, type }) => attribute.slot === slot && type.kind === 'struct',
      );
      const isReused = readers > 1 || new Set(structs.map(({ facts }) => facts)).size > 1;
      return isReused || values.some(hasSubquery) || length > COSTLY_MERGED.length || depth >= COSTLY_MERGED.depth;
    };
    return slotsOf(values).some(tooCostly) ? this.close(select, wanted) : select;
  }

  define(select: Select, slot: number, value: Typed): void {
    select.columns.set(slot, this.item(value, select));
    // DuckDB's windows cannot read the enclosing query's row themselves.
    if (isVolatile(value) || hasSubquery(value) || this.readsOuter(value, select)) select.once.add(slot);
    const depths = select.costs.size > 0 ? slotsOf([value]).map((read) => select.costs.get(read) ?? 0) : [];
    const depth = depths.reduce((most, next) => Math.max(most, next), 0) + Number(isCostly(value));
    if (depth > 0) select.costs.set(slot, depth);
  }

  /** With `picksRows`, it matters only whether the value is true. */
  expression(value: Typed, select: Pick<Select, 'columns' | 'order'>, picksRows = false): string {
    return inPlace(this.withBindings(value, select, picksRows));
  }

  /** SQL for a select's list, which may hoist its bindings. */
  item(value: Typed, select: Select): string {
    return this.outer.size > 0 || hasSubquery(value)
      ? this.expression(value, select)
      : this.withBindings(value, select);
  }

  /** DuckDB may run an outer join's condition on one row at a time, which is too few to pay for a shortcut. */
  joinCondition(value: Typed, select: Pick<Select, 'columns' | 'order'>, isInner: boolean): string {
    return inPlace(this.withBindings(value, select, true, !isInner && !(value.kind === 'test' && value.op === '=')));
  }

  private withBindings(
    value: Typed,
    select: Pick<Select, 'columns' | 'order'>,
    picksRows = false,
    isPlain = false,
  ): string {
    // DuckDB loses a column of the enclosing row inside a lambda, which is how a shortcut names its parts.
    const isExact = isPlain || this.style.isExact === true || this.readsOuter(value, select);
    const around: Surroundings = {
      column: (slot) => this.columnSql(select, slot),
      script: this.scriptCall,
      query: ({ query }, outer) => this.within(outer, () => this.query(query)),
      apart: (part) => expressionSql(part, around),
      fresh: this.fresh,
      template: ({ template, optimistic, exactAt }) => {
        if (isExact && exactAt !== undefined) return `$${exactAt}`;
        this.hasOptimisticForm ||= optimistic !== undefined;
        return (this.style.isOptimistic && optimistic) || template;
      },
      order: select.order,
      namesOperands: !isExact,
    };
    return expressionSql(value, around, picksRows);
  }

  readsOuter(value: Typed, select: Pick<Select, 'columns'>): boolean {
    return this.outer.size > 0 && slotsOf([value]).some((read) => this.isOuter(read, select));
  }

  isOuter(slot: number, select?: Pick<Select, 'columns'>): boolean {
    return this.outer.has(slot) && !select?.columns.has(slot);
  }

  /** Compiles something that may read columns of the enclosing query. */
  within<Result>(outer: ReadonlyMap<number, string>, compile: () => Result): Result {
    const before = this.outer;
    this.outer = new Map([...before, ...outer]);
    try {
      return compile();
    } finally {
      this.outer = before;
    }
  }

  /** Reads a query whose column `c<i>` fills `slots[i]`. */
  positional(query: string, slots: readonly number[], wanted: ReadonlySet<number>): Select {
    const used = slots.flatMap((slot, index) => (wanted.has(slot) ? [[slot, `c${index}`] as const] : []));
    return this.close(new Select(`${query} ${this.fresh('t')}`, new Map(used)), wanted);
  }

  scan({ scan, slots }: NodeOf<'scan'>, { slots: wanted, filters, limit }: Demand): Select {
    const columns = slots.flatMap((slot, position) => (wanted.has(slot) ? [position] : []));
    const own = filters.filter(({ slot }) => slots.includes(slot));
    const needs = { columns, limit, filters: own.map((filter) => toFilter(filter, scan, slots.indexOf(filter.slot))) };
    return this.positional(`(${scanMarker(this.scans.push({ scan, needs }) - 1)})`, slots, wanted);
  }

  sharedName(query: SharedQuery): string {
    if (!this.shared.has(query)) this.shared.set(query, this.query(query));
    return `s${query.id}`;
  }

  private columnSql(select: Pick<Select, 'columns'>, slot: number): string {
    const sql = select.columns.get(slot) ?? this.outer.get(slot);
    if (sql === undefined && slot === POSITION_SLOT)
      throw unsupported('seeded random numbers or row ids in a join condition');
    if (sql === undefined) throw new InternalError(`The compiler lost column ${slot}.`);
    return sql;
  }
}
