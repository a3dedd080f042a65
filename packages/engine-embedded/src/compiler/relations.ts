import { raiseSql } from '../duckdb/errors';
import { column, POSITION_SLOT } from '../resolved/build';
import { attributeOf, type Facts, type Typed } from '../resolved/expressions';
import { canFail, hasBatchable, hasColumn, hasSubquery, isCostly, isVolatile } from '../resolved/facts';
import type { Definition, Node, NodeOf } from '../resolved/relations';
import { columnsOf, conjuncts, rewrite, slotsOf } from '../resolved/walks';
import type { Compiler } from './compiler';
import { conditionsOf, withLateColumns } from './late-columns';
import { type Predicate, predicateOf } from './pushdown';
import { isPlainColumn, orderBy, orderTerms, Select, slotName } from './select';

/** What the steps above want of a relation. The filters and the limit are only hints for a scan. */
export interface Demand {
  readonly slots: ReadonlySet<number>;
  readonly filters: readonly Predicate[];
  readonly limit?: number;
}

type Batching = typeof import('./batching');

const JOINS = {
  inner: 'JOIN',
  cross: 'JOIN',
  left: 'LEFT JOIN',
  right: 'RIGHT JOIN',
  full: 'FULL JOIN',
  semi: 'SEMI JOIN',
  anti: 'ANTI JOIN',
};

const alsoReading = (slots: Iterable<number>, values: readonly Typed[]): Set<number> =>
  new Set([...slots, ...slotsOf(values)]);

const isDelicate = (condition: Typed): boolean => isVolatile(condition) || canFail(condition);

const valuesOf = (definitions: readonly Definition[]): Typed[] => definitions.map(({ value }) => value);

const batching = (definitions: readonly Definition[], compiler: Compiler): ReturnType<Batching['batched']> =>
  valuesOf(definitions).some(hasBatchable)
    ? (require('./batching') as Batching).batched(definitions, compiler.newSlot)
    : { all: [...definitions], added: new Set() };

/** Computes beforehand what several of the definitions can share. */
function withBatches(input: Node, definitions: readonly Definition[], compiler: Compiler): [Node, Definition[]] {
  const { all, added } = batching(definitions, compiler);
  const rest = all.filter((definition) => !added.has(definition));
  return [added.size > 0 ? { kind: 'extend', input, definitions: [...added] } : input, rest];
}

function extend(top: NodeOf<'extend'>, demand: Demand, compiler: Compiler): Select {
  // A run of projections is walked in a loop: there may be thousands.
  const slots = new Set(demand.slots);
  const used: Definition[] = [];
  let node: Node = top;
  for (; node.kind === 'extend'; node = node.input) {
    for (const definition of node.definitions.toReversed()) {
      if (!slots.has(definition.slot)) continue;
      used.push(definition);
      for (const slot of slotsOf([definition.value])) slots.add(slot);
    }
  }
  const { all, added } = batching(used.reverse(), compiler);
  for (const { slot } of added) slots.add(slot);
  const readers = new Map<number, number[]>();
  for (const [index, { value }] of all.entries()) {
    for (const slot of new Set(slotsOf([value])))
      readers
        .set(slot, readers.get(slot) ?? [])
        .get(slot)!
        .push(index);
  }
  const isReused = (slot: number): boolean => (readers.get(slot)?.length ?? 0) + Number(demand.slots.has(slot)) > 1;
  let select = compiler.relation(node, { ...demand, slots });
  for (const slot of select.costs.keys()) if (isReused(slot)) select.once.add(slot);
  for (const [index, { slot, value }] of all.entries()) {
    select = compiler.readyFor(select, [value], slots);
    compiler.define(select, slot, value);
    if (added.has(all[index]) || (isCostly(value) && isReused(slot))) select.once.add(slot);
    for (const read of slotsOf([value])) {
      if (readers.get(read)!.at(-1) === index && !demand.slots.has(read)) slots.delete(read);
    }
  }
  return select;
}

function filter(node: NodeOf<'filter'>, demand: Demand, compiler: Compiler): Select {
  const rearranged = withLateColumns(node);
  if (rearranged) return compiler.relation(rearranged, demand);
  const [{ input }, parts] = [node, conditionsOf(node.condition)];
  const slots = alsoReading(demand.slots, parts);
  const filters = [...demand.filters, ...parts.flatMap((part) => predicateOf(part) ?? [])];
  let select = compiler.relation(input, { slots, filters });
  // One at a time, so that a column is not computed for the rows that an earlier condition drops.
  for (const part of parts) {
    for (const { attribute, type } of select.costs.size > 0 ? columnsOf(part) : []) {
      // Parsed JSON that is needed later too is parsed once.
      if (type.kind === 'struct' && select.costs.has(attribute.slot) && demand.slots.has(attribute.slot))
        select.once.add(attribute.slot);
    }
    select = compiler.readyFor(select, [part], slots);
    const sql = compiler.expression(part, select, true);
    select.where.push(sql);
    // These may become joins, which they cannot from inside a CASE.
    const isKey = select.isJoin && part.kind === 'test' && part.op === '=' && part.args.every(hasColumn);
    if (!isKey && !hasSubquery(part) && !isVolatile(part) && !compiler.readsOuter(part, select))
      select.inTurn.set(sql, { mayFail: canFail(part) });
    select.filtersInPlace ||= isDelicate(part);
  }
  return select;
}

/** Computes some arguments beforehand: volatile ones, which a function may take twice, and those that read an enclosing row. */
function withSteadyArguments(input: Node, calls: readonly Definition[], compiler: Compiler): [Node, Definition[]] {
  const drawn = new Map<Facts, Definition>();
  const steady =
    (call: Typed) =>
    (part: Typed): Typed | undefined => {
      if (part === call) return undefined;
      if (!isVolatile(part) && !slotsOf([part]).some((slot) => compiler.isOuter(slot))) return part;
      if (!drawn.has(part.facts)) drawn.set(part.facts, { slot: compiler.newSlot(), value: part });
      const { slot } = drawn.get(part.facts)!;
      return column({ id: slot, slot, name: '', type: part.type, nullable: part.nullable, qualifier: [] });
    };
  const rest = calls.map(({ slot, value }) => ({ slot, value: rewrite(value, steady(value)) }));
  return [drawn.size > 0 ? { kind: 'extend', input, definitions: [...drawn.values()] } : input, rest];
}

function window(node: NodeOf<'window'>, demand: Demand, compiler: Compiler): Select {
  const wanted = node.definitions.filter(({ slot }) => demand.slots.has(slot));
  const [input, used] = withSteadyArguments(node.input, wanted, compiler);
  const slots = alsoReading(demand.slots, valuesOf(used));
  const select = compiler.readyFor(compiler.relation(input, { slots, filters: [] }), valuesOf(used), slots);
  for (const { slot, value } of used) compiler.define(select, slot, value);
  if (used[0]?.value.kind === 'window') {
    // Spark leaves the rows as it sorted them for the window, and later steps see that order.
    const { partitionBy, orderBy } = used[0].value.over;
    const keys = [...partitionBy.map((value) => ({ value, descending: false, nullsFirst: true })), ...orderBy];
    const own = orderTerms(keys, (value) => compiler.expression(value, select));
    select.order = [...own, ...select.order.filter((term) => !own.some(({ sql }) => sql === term.sql))];
    select.isSorted ||= partitionBy.length === 0 && orderBy.length > 0;
  }
  return compiler.close(select, demand.slots);
}

function aggregate(node: NodeOf<'aggregate'>, demand: Demand, compiler: Compiler): Select {
  const used = node.aggregates.filter(({ slot }) => demand.slots.has(slot));
  const [drawn, aggregates] = withSteadyArguments(...withBatches(node.input, used, compiler), compiler);
  const computedKeys = node.keys.filter(({ slot, value }) => attributeOf(value)?.slot !== slot);
  const keySlots = node.keys.map(({ slot }) => slot);
  const slots = alsoReading(keySlots, valuesOf(aggregates));
  const input: Node = { kind: 'extend', input: drawn, definitions: computedKeys };
  let select = compiler.readyFor(compiler.relation(input, { slots, filters: [] }), valuesOf(aggregates), slots);
  if (keySlots.some((slot) => select.columns.get(slot) !== slotName(slot))) select = compiler.close(select, slots);

  const items = aggregates.map(({ slot, value }) => `${compiler.item(value, select)} AS ${slotName(slot)}`);
  const keys = keySlots.map(slotName);
  const sets = node.sets?.map((set) => `(${set.map((index) => keys[index]).join(', ')})`);
  // Spark gives no total of no rows.
  // DuckDB wants each key in some set, so one that is in none gets a set whose rows are dropped.
  const unused = keys.filter((_, index) => node.sets?.every((set) => !set.includes(index)));
  const kept = ['count(*) > 0', ...unused.map((key) => `grouping(${key}) = 1`)].join(' AND ');
  const grouping = sets
    ? `GROUPING SETS (${[...sets, ...unused.map((key) => `(${key})`)].join(', ')}) HAVING ${kept}`
    : keys.join(', ');
  const selected = [...keys, ...items];
  const query = select.text(selected.length > 0 ? selected : ['count(*)'], grouping && ` GROUP BY ${grouping}`);
  return Select.over(query, [...keySlots, ...aggregates.map(({ slot }) => slot)], compiler.fresh('t'));
}

function join(node: NodeOf<'join'>, demand: Demand, compiler: Compiler): Select {
  if (node.lateral && node.condition && node.how === 'left') {
    // DuckDB loses the unmatched rows of such a join unless the condition is inside the right side.
    return join(
      {
        ...node,
        right: { kind: 'filter', input: node.right, condition: node.condition },
        condition: undefined,
        lateral: [...node.lateral, ...slotsOf([node.condition])],
      },
      demand,
      compiler,
    );
  }
  const parts = node.condition ? conjuncts(node.condition) : [];
  const slots = alsoReading(demand.slots, parts);
  const keepsUnmatched = ['left', 'right', 'full'].includes(node.how);
  // An outer join makes nulls of its own, so a source may not drop rows for being not null.
  const filters = demand.filters.filter(({ op }) => !keepsUnmatched || op !== 'isNull');
  // DuckDB reorders joins only where no select stands between them, so a plain side is joined as it is.
  const side = (input: Node, wanted: ReadonlySet<number>, mayBeFiltered: boolean): Select => {
    const select = compiler.relation(input, { slots: wanted, filters });
    const isPlain = [...select.columns].every(([slot, sql]) => !wanted.has(slot) || isPlainColumn(sql));
    const isOpen = select.where.length === 0 || (mayBeFiltered && !select.filtersInPlace);
    return select.from.startsWith('(') && isPlain && isOpen && !select.columns.has(POSITION_SLOT)
      ? select
      : compiler.close(select, wanted);
  };
  const isInner = JOINS[node.how] === 'JOIN';

  const left = side(
    node.left,
    node.lateral ? new Set([...slots, ...node.lateral]) : slots,
    isInner || node.how === 'left',
  );
  const right = node.lateral
    ? compiler.within(left.columns, () => compiler.close(compiler.relation(node.right, { slots, filters }), slots))
    : side(node.right, slots, isInner);
  const both = { columns: new Map([...left.columns, ...right.columns]), order: [] };
  const on = parts.map((part) => compiler.joinCondition(part, both, isInner));
  const visible = node.how === 'semi' || node.how === 'anti' ? left.columns : both.columns;
  const rightSide = node.lateral ? `LATERAL ${right.from}` : right.isJoin ? `(${right.from})` : right.from;
  const from = isInner
    ? `${left.from} CROSS JOIN ${rightSide}`
    : `${left.from} ${JOINS[node.how]} ${rightSide} ON ${on.join(' AND ') || 'true'}`;
  const select = new Select(from, visible, true);
  select.where.push(...left.where, ...right.where, ...(isInner ? on : []));
  select.filtersInPlace = isInner && parts.some(isDelicate);
  return select;
}

function shared({ query, slots }: NodeOf<'shared'>, demand: Demand, compiler: Compiler): Select {
  if (query.uses > 1) return compiler.positional(compiler.sharedName(query), slots, demand.slots);
  const inner = new Map(slots.map((slot, index) => [slot, query.slots[index]]));
  const wanted = slots.filter((slot) => demand.slots.has(slot));
  const innerSlots = new Set(wanted.map((slot) => inner.get(slot)!));
  const filters = demand.filters.flatMap((hint) =>
    inner.has(hint.slot) ? { ...hint, slot: inner.get(hint.slot)! } : [],
  );
  let select = compiler.relation(query.node, { ...demand, slots: innerSlots, filters });
  if (select.once.size > 0) select = compiler.close(select, innerSlots);
  for (const slot of wanted) {
    select.columns.set(slot, select.columns.get(inner.get(slot)!)!);
    if (select.costs.has(inner.get(slot)!)) select.costs.set(slot, select.costs.get(inner.get(slot)!)!);
  }
  return select;
}

/** Each row carries its level, and how many rows the levels before it had. */
function recursive({ id, anchor, step, slots, most }: NodeOf<'recursive'>, demand: Demand, compiler: Compiler): Select {
  const check = (count: string, limit: number, what: string): string[] =>
    limit < 0
      ? []
      : [
          `CASE WHEN ${count} > ${limit} THEN ${raiseSql(`RECURSION_${what.toUpperCase()}_LIMIT_EXCEEDED`, `A recursive query has over ${limit} ${what.toLowerCase()}s. Check its stop condition, or raise spark.sql.cteRecursion${what}Limit.`)} ELSE true END`,
        ];
  // A LIMIT of the query's own replaces the limit on rows.
  const rows = demand.limit === undefined ? most.rows : -1;
  const checks = [...check('level', most.levels, 'Level'), ...check('earlier', rows, 'Row'), 'true'];
  const counts = `SELECT max(level) + 1 AS level, max(earlier) + count(*) AS earlier FROM r${id}`;
  const first = `SELECT *, CAST(1 AS BIGINT) AS level, CAST(0 AS BIGINT) AS earlier FROM (${compiler.query(anchor)})`;
  const next = `SELECT * FROM (${compiler.query(step)}), (${counts})${demand.limit === undefined ? '' : ` WHERE earlier < ${demand.limit}`}`;
  // The checks are outside, where only a row that is really produced reaches them.
  const query = `(WITH RECURSIVE r${id} AS (${first} UNION ALL ${next}) FROM r${id} WHERE ${checks.join(' AND ')})`;
  return compiler.positional(query, slots, demand.slots);
}

type Rules = { [Kind in Node['kind']]: (node: NodeOf<Kind>, demand: Demand, compiler: Compiler) => Select };

const RULES: Rules = {
  extend,
  filter,
  aggregate,
  window,
  join,
  shared,
  recursive,

  previous: ({ id, slots }, demand, compiler) => compiler.positional(`r${id}`, slots, demand.slots),

  cached: ({ input, stored, unstored }, demand, compiler) =>
    compiler.relation([...unstored].some((slot) => demand.slots.has(slot)) ? input : stored, demand),

  scan: (node, demand, compiler) => compiler.scan(node, demand),

  values({ slots, rows }, _, compiler) {
    const empty = new Select('', new Map());
    if (slots.length === 0) return rows.length === 1 ? empty : new Select(`range(${rows.length})`, new Map());
    const tuples = rows.map((row) => `(${row.map((value) => compiler.expression(value, empty)).join(', ')})`);
    const alias = `${compiler.fresh('t')}(${slots.map(slotName).join(', ')})`;
    return Select.over(`VALUES ${tuples.join(', ')}`, slots, alias);
  },

  range: ({ slot, start, end, step }, _, compiler) =>
    Select.over(`SELECT range AS ${slotName(slot)} FROM range(${start}, ${end}, ${step})`, [slot], compiler.fresh('t')),

  generate(node, { slots: wanted, filters }, compiler) {
    const [input, [{ slot, value: list }]] = withBatches(node.input, [{ slot: node.slot, value: node.list }], compiler);
    const slots = alsoReading(wanted, [list]);
    let select = compiler.readyFor(compiler.relation(input, { slots, filters }), [list], slots);
    if (select.once.size > 0) select = compiler.close(select, slots);
    let elements = compiler.expression(list, select);
    if (select.order.length > 0) {
      // Each row's elements stay together and in their order, also where rows tie.
      const direction = 'ASC NULLS LAST';
      select.columns.set(slot, elements);
      select.order = [{ sql: `row_number() OVER (${orderBy(select.order)})`, direction }];
      select = compiler.close(select, new Set([...wanted, slot]));
      elements = slotName(slot);
      select.order = [...select.order, { sql: `generate_subscripts(${elements}, 1)`, direction }];
    }
    select.columns.set(slot, `unnest(${elements})`);
    return compiler.close(select, new Set([...wanted, slot]));
  },

  sort({ input, keys, breaksTies }, { slots: wanted, filters }, compiler) {
    const values = keys.map(({ value }) => value);
    const slots = alsoReading(wanted, values);
    const select = compiler.readyFor(compiler.relation(input, { slots, filters }), values, slots);
    const order = orderTerms(keys, (value) => compiler.expression(value, select));
    select.order = breaksTies ? [...select.order, ...order] : order;
    select.isSorted ||= !breaksTies;
    const isSimple = !values.some(isVolatile) && order.every(({ sql }) => isPlainColumn(sql));
    return isSimple ? select : compiler.close(select, wanted);
  },

  limit({ input, count, offset = 0 }, { slots, limit: wanted }, compiler) {
    const most = count ?? wanted;
    const select = compiler.relation(input, { slots, filters: [], limit: most === undefined ? most : most + offset });
    return compiler.close(select, slots, `${count === undefined ? '' : ` LIMIT ${count}`} OFFSET ${offset}`);
  },

  setOperation({ operator, isAll, inputs, slots }, demand, compiler) {
    const isConcatenation = operator === 'union' && isAll;
    const positions = [...slots.keys()].filter((index) => !isConcatenation || demand.slots.has(slots[index]));
    const queries = inputs.map((input) => {
      const filters = demand.filters
        .filter(({ slot }) => isConcatenation && slots.includes(slot))
        .map((hint) => ({ ...hint, slot: input.slots[slots.indexOf(hint.slot)] }));
      const projection = { node: input.node, slots: positions.map((index) => input.slots[index]) };
      return `(${compiler.query(projection, isConcatenation, { filters, limit: isConcatenation ? demand.limit : undefined })})`;
    });
    const kept = positions.map((index) => slots[index]);
    return compiler.positional(
      `(${queries.join(` ${operator.toUpperCase()}${isAll ? ' ALL' : ''} `)})`,
      kept,
      demand.slots,
    );
  },
};

export function compileNode(node: Node, demand: Demand, compiler: Compiler): Select {
  return (RULES[node.kind] as (node: Node, demand: Demand, compiler: Compiler) => Select)(node, demand, compiler);
}
