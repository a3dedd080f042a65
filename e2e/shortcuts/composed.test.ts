// Shortcuts inside the clauses that DuckDB plans in ways of its own. The answers are Spark's.
import { SparklySession } from '@sparkly/session';
import { scratch } from '../files/support';

const spark = new SparklySession({
  engine: 'embedded',
  options: { 'spark.sql.session.timeZone': 'America/Los_Angeles' },
});
afterAll(() => spark.stop());

const TABLE = `SELECT id, id % 7 AS k, timestamp_seconds(1600000000 + id * 99991) AS ts, CAST(id / 7 AS decimal(10,2)) AS m,
  concat('é', id) AS s, concat('{"a":{"b":"😀"},"n":200,"z":-0,"i":', id, '}') AS j FROM range(300)`;

test.each([
  [
    'SELECT count(*) FROM t a WHERE NOT EXISTS (SELECT 1 FROM t b WHERE b.id < 50 AND months_between(a.ts, b.ts) BETWEEN 0 AND 1)',
    '224',
  ],
  ['SELECT count(*) FROM t a WHERE EXISTS (SELECT 1 FROM t b WHERE b.id = a.k AND a.m / (b.id + 1) > 1)', '271'],
  [
    'SELECT max(z.y) FROM t a, LATERAL (SELECT to_json(struct(a.s AS x, b.id)) AS y FROM t b WHERE b.id = a.k) z',
    '{"x":"é99","id":1}',
  ],
  [
    'SELECT count(*) FROM (SELECT upper(trim(s)) AS u FROM t WHERE k > 0) a WHERE EXISTS (SELECT 1 FROM t b WHERE upper(b.s) = a.u)',
    '257',
  ],
  ['SELECT count(b.s) FROM t a LEFT JOIN t b ON a.id = b.id + 5 AND months_between(a.ts, b.ts) > 0.19', '25'],
  [
    'SELECT max(v) FROM (SELECT IF(k = 0, n, 0) AS v FROM (SELECT k, int(upper(IF(k = 0, string(id), s))) AS n FROM t))',
    '294',
  ],
  ["SELECT sum(int(get_json_object(j, '$.i')) + int(get_json_object(j, '$.n'))) FROM t", '104850'],
  ['SELECT count(*) FROM t WHERE floor(rand() * 2) NOT IN (0, 1)', '0'],
  ['SELECT count(*) FROM t WHERE int(rand() * 2) * 2 BETWEEN 1 AND 1', '0'],
  [
    "SELECT max(concat(get_json_object(j, '$.a'), get_json_object(concat('[', j, ']'), '$[*].a'))) FROM t",
    '{"b":"\\uD83D\\uDE00"}{"b":"😀"}',
  ],
  ["SELECT max(string(from_json(j, 'a string, n tinyint, z double'))) FROM t", '{{"b":"\\uD83D\\uDE00"}, -56, 0.0}'],
  [
    "SELECT count(get_json_object(concat('{\"a\":1,\"b\":', repeat('[', 1001 + k), repeat(']', 1001 + k), '}'), '$.a')) FROM t",
    '0',
  ],
  ["SELECT max(regexp_replace(concat('ſKks', s), '(?i)k|s|é', '_')) FROM t", 'ſ____99'],
  ["SELECT max(regexp_extract(concat('ab', s), '((a)|b)+', 2)) FROM t", 'a'],
  ["SELECT max(regexp_instr(concat('😀', s), '[0-9]')) FROM t", '3'],
  ["SELECT count(parse_url(concat('http://', id, '.1.1.1/'), 'HOST')) FROM t", '256'],
  ["SELECT count(parse_url(concat('http://a.b/', id, '?'), 'QUERY', 'x')) FROM t", '0'],
])('%s', async (query, expected) => {
  const [[answer]] = await spark.sql(`WITH t AS (${TABLE}) ${query}`).collect({ rows: 'arrays' });
  expect(String(answer)).toBe(expected);
});

describe('a filter keeps bad rows from a column that was defined before it, and is used twice', () => {
  const parsed = spark
    .range(300)
    .selectExpr("IF(id % 3 = 0, 'bad', '2020-01-05') AS s", "IF(id % 3 = 0, 'x', 'ok') AS k", 'id')
    .selectExpr('*', 'to_date(s) AS d')
    .selectExpr('*', 'year(d) AS y', 'month(d) AS m', "upper(k) = 'OK' AS is_good");

  test.each([
    "upper(k) = 'OK'",
    "s RLIKE '^[0-9]'",
    'id % 3 + 1 > 1',
    'try_cast(s AS date) IS NOT NULL',
    'is_good',
    'is_good AND y > 2000',
  ])('%s', async (condition) => expect(await parsed.filter(condition).collect()).toHaveLength(200));
});

test('JSON is parsed once for several fields', async () => {
  const count = async (frame, call) => (await frame.explain({ extended: true })).split(call).length - 1;
  const events = spark.sql(TABLE);
  const parsed = events.selectExpr("from_json(j, 'n int, i int') AS p");
  expect(
    await count(events.selectExpr("get_json_object(j, '$.n')", "get_json_object(j, '$.i')"), 'json_extract('),
  ).toBe(1);
  for (const frame of [
    parsed.select('p.*'),
    parsed.selectExpr('p.n + p.i'),
    parsed.filter('p.n > 0').select('p.*'),
    parsed.select('p.*').filter('n > 0'),
  ])
    expect(await count(frame, 'json_transform(')).toBe(1);
});

describe('a condition that can fail runs after the one that guards it', () => {
  const { path } = scratch();
  let folder;
  beforeEach(async () => {
    const isBad = 'id % 3 = 0';
    const rows = spark
      .range(30_000)
      .selectExpr(`IF(${isBad}, 'bad', string(id % 28 + 1)) AS s`, `IF(${isBad}, 'x', 'ok') AS k`);
    await rows.write.parquet((folder = path('guarded')));
  });

  describe.each(["k <> 'x'", "initcap(trim(k)) = 'Ok'", "s RLIKE '^[0-9]+$'"])('%s', (guard) => {
    test.each(['int(s) > 0', "to_number(s, '99') > 0", "to_date(concat('2020-01-', s), 'yyyy-MM-d') IS NOT NULL"])(
      '%s',
      async (condition) =>
        expect(await spark.read.parquet(folder).filter(guard).filter(condition).count()).toBe(20_000),
    );
  });
});
