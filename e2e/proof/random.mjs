// Seeded random expressions over awkward values, and random plans over small tables.
import { valuesOf } from './awkward-values.mjs';
import { withTables } from './clauses.mjs';
import { judgeRows } from './columns.mjs';
import { judge } from './compare.mjs';
import { seeded } from './seeded.mjs';

const COUNTS = { expressions: 400, plans: 200 };
const COLUMNS = {
  i: 'small',
  l: 'epoch',
  f: 'moderate',
  d: 'decimal',
  s: 'string',
  b: 'boolean',
  t: 'date',
  xs: 'ints',
};

/**
 * The ways to make each type. In a form, `<type>` is a smaller expression. None of them fails: where a row has two
 * faults, or a fault in a value that is not needed, the order of evaluation decides, and Spark does not define it.
 */
const FORMS = {
  int: 'i; 3; length(<string>); try_add(<int>, <int>); try_mod(<int>, <int>); size(<array>); get(<array>, <int>); dayofyear(<date>); instr(<string>, <string>); try_cast(<number> AS int); hash(<string>, <int>); <int> & <int>',
  number:
    'l; f; d; 2.50; <int>; try_multiply(<number>, <number>); try_subtract(<number>, <number>); try_divide(<number>, <number>); greatest(<number>, <number>); round(<number>, 1); try_cast(<number> AS decimal(20,4)); sign(<number>)',
  string:
    "s; 'ab'; upper(<string>); trim(<string>); concat(<string>, <string>); substring(<string>, <int>, <int>); replace(<string>, <string>, 'x'); CAST(<int> AS string); CAST(<date> AS string); CAST(<array> AS string); concat_ws('-', <string>, <string>); reverse(<string>); regexp_replace(<string>, '[a-c]+', '#')",
  boolean:
    'b; true; <number> < <number>; <string> >= <string>; <date> = <date>; <array> <=> <array>; <boolean> AND <boolean>; <boolean> OR <boolean>; NOT <boolean>; <int> IN (<int>, 1); <string> IS NULL; array_contains(<array>, <int>); exists(<array>, x -> x > <int>)',
  date: "t; DATE '2020-02-29'; last_day(<date>); add_months(<date>, <int> % 50); date_add(<date>, <int> % 500); trunc(<date>, 'week')",
  array:
    'xs; array(<int>, <int>); array_distinct(<array>); sort_array(<array>); concat(<array>, <array>); array_except(<array>, <array>); transform(<array>, x -> try_add(x, <int>)); filter(<array>, x -> <boolean>); array_append(<array>, <int>)',
};
const FOR_ANY_TYPE = [
  'if(<boolean>, <same>, <same>)',
  'coalesce(<same>, <same>)',
  'CASE WHEN <boolean> THEN <same> END',
  'nullif(<same>, <same>)',
];

function expression(type, depth, random) {
  const own = FORMS[type].split('; ');
  const form = random.pick(
    depth === 0
      ? own.filter((text) => !text.includes('<'))
      : [...own.slice(1), ...FOR_ANY_TYPE.slice(0, 2 + (depth % 3))],
  );
  return form.replace(/<(\w+)>/g, (_, part) => `(${expression(part === 'same' ? type : part, depth - 1, random)})`);
}

export function randomExpressions(engines) {
  return Array.from({ length: COUNTS.expressions }, (_, seed) => {
    const random = seeded(`expression ${seed}`);
    const rows = Array.from({ length: 12 }, () => Object.values(COLUMNS).map((pool) => random.pick(valuesOf(pool))));
    const text = `${expression(random.pick(Object.keys(FORMS)), 3, random)} AS result`;
    return { subject: `seed ${seed}`, run: () => judgeRows(engines, text, { names: Object.keys(COLUMNS), rows }) };
  });
}

/** Each step gives the columns `p int, q int, r string`. `<plan>` is a smaller plan, and `[a|b]` a choice. */
const STEPS = [
  'SELECT [p + 1|q|coalesce(p, q)] AS p, [p % 3|q * 2|length(r)] AS q, [r|upper(r)|string(p)] AS r FROM <plan>',
  'SELECT * FROM <plan> WHERE [p > q|p IS NULL|r IN ("a", "x")|NOT p <=> 10|q % 2 = 0 OR r < "b"]',
  'SELECT DISTINCT p, [q|1] AS q, r FROM <plan>',
  'SELECT p, int([sum(q)|count(r)|count(DISTINCT q)]) AS q, [max|min](r) AS r FROM <plan> GROUP BY [p|ROLLUP (p)]',
  'SELECT x.p, y.q, [x|y].r FROM <plan> x [INNER|LEFT|RIGHT|FULL] JOIN <plan> y ON x.p [=|<=>|<] y.[p|q]',
  'SELECT p, x.q, y.r FROM <plan> x [INNER|LEFT|RIGHT|FULL] JOIN <plan> y USING (p) WHERE [true|y.r IS NULL|x.q > 1]',
  'SELECT * FROM <plan> x [SEMI|ANTI] JOIN <plan> y ON x.[p|q] = y.p',
  'SELECT * FROM <plan> [UNION|UNION ALL|INTERSECT|INTERSECT ALL|EXCEPT|EXCEPT ALL] SELECT * FROM <plan>',
  'SELECT p, int([rank()|dense_rank()|sum(q)|count(*)] OVER (PARTITION BY [r|p] ORDER BY q [ASC|DESC])) AS q, r FROM <plan>',
  'SELECT * FROM <plan> ORDER BY p [ASC|DESC|ASC NULLS LAST], q, r LIMIT [2|4] OFFSET [0|1]',
  'SELECT * FROM <plan> WHERE p [IN|NOT IN] (SELECT [p|q] FROM <plan> WHERE [true|p > 0 AND q > 0])',
  'SELECT p, (SELECT int([count|max](k)) FROM u WHERE u.k = x.p) AS q, r FROM <plan> x',
  'SELECT p, [explode|explode_outer](filter(array(p, q), v -> v > 5)) AS q, r FROM <plan>',
];
const LEAVES = ['SELECT k AS p, id AS q, s AS r FROM t', 'SELECT k AS p, k AS q, w AS r FROM u'];

function plan(depth, random) {
  const form = random
    .pick(depth === 0 ? LEAVES : STEPS)
    .replace(/\[([^\]]*)\]/g, (_, choices) => random.pick(choices.split('|')));
  return form.replaceAll('<plan>', () => `(${plan(depth - 1, random)})`);
}

export function randomPlans(engines) {
  return Array.from({ length: COUNTS.plans }, (_, seed) => {
    const query = `SELECT * FROM (${plan(3, seeded(`plan ${seed}`))})`;
    return { subject: `seed ${seed}`, run: async () => [{ ...(await judge(engines, withTables(query))), query }] };
  });
}
