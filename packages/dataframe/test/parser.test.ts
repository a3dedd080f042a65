import { types } from '@sparkly/core';
import fc from 'fast-check';
import { parseExpression, parseQuery, parseStatement } from '../src/sql';

const failureOf = (text, parameters?) => {
  try {
    return parseStatement(text, parameters) && undefined;
  } catch (error) {
    return error;
  }
};

const withoutIds = (plan) => JSON.parse(JSON.stringify(plan, (key, value) => (key === 'id' ? undefined : value)));

test.each([
  ['a + b * c', 'a + (b * c)'],
  ['a - b - c', '(a - b) - c'],
  ['a | b ^ c & d << e + f', 'a | (b ^ (c & (d << (e + f))))'],
  ['a || b = c', '(a || b) = c'],
  ['NOT a = b AND c OR d', '((NOT (a = b)) AND c) OR d'],
  ['a = b IS NULL', '(a = b) IS NULL'],
  ['a BETWEEN b AND c AND d', '(a BETWEEN b AND c) AND d'],
  ['-a[0].b::int', '-(CAST((a[0]).b AS int))'],
  ['a /* x /* nested */ y */ + -- z\n b', 'a + b'],
])('%s means %s', (text, bracketed) => expect(parseExpression(text)).toEqual(parseExpression(bracketed)));

test.each([
  ['SELECT 1 UNION SELECT 2 INTERSECT SELECT 3', 'SELECT 1 UNION (SELECT 2 INTERSECT SELECT 3)'],
  ['SELECT * FROM a, b JOIN c ON x', 'SELECT * FROM (a JOIN b) JOIN c ON x'],
  ['SELECT sum(a) OVER w FROM t WINDOW v AS (ORDER BY b), w AS v', 'SELECT sum(a) OVER (ORDER BY b) FROM t'],
  ['SELECT 1 FROM t GROUP BY a, ROLLUP(b, (c, A))', 'SELECT 1 FROM t GROUP BY GROUPING SETS ((a, b, c), (a, b), (a))'],
  ['SELECT 1 FROM t GROUP BY a, b WITH CUBE', 'SELECT 1 FROM t GROUP BY GROUPING SETS ((a, b), (a), (b), ())'],
  ["SELECT /*+ BROADCAST(t) */ IDENTIFIER('a.b') FROM IDENTIFIER('t');", 'SELECT a.b FROM t'],
])('%s means %s', (text, plain) => expect(withoutIds(parseQuery(text))).toEqual(withoutIds(parseQuery(plain))));

test('a parameter is a value, never text', () => {
  const value = { kind: 'literal', type: types.string, value: "'; DROP TABLE t; --" } as const;
  expect(parseQuery("SELECT :a, ':a'", { a: value })).toMatchObject({ columns: [value, { value: ':a' }] });
  expect(parseQuery('SELECT ? -- ?', [value])).toMatchObject({ columns: [value] });
  expect(failureOf('SELECT :toString', {})).toMatchObject({ condition: 'UNBOUND_SQL_PARAMETER' });
  expect(failureOf('SELECT ?, ?', [value])).toMatchObject({ condition: 'UNBOUND_SQL_PARAMETER' });
});

test('a syntax error gives the line, the column and a caret', () => {
  const error = failureOf('SELECT a,\r\n  b + ) FROM t');
  expect(error).toMatchObject({
    code: 'PARSE',
    condition: 'PARSE_SYNTAX_ERROR',
    parameters: { line: '2', column: '7' },
  });
  expect(error.message.split('\n').slice(1)).toEqual(['  b + ) FROM t', '      ^']);
});

test.each([
  'SELECT * FROM t ASOF JOIN u MATCH_CONDITION (t.a > u.a)',
  "SELECT 'a' COLLATE UTF8_LCASE",
  'SELECT CAST(a AS GEOMETRY)',
  "SELECT TRANSFORM(a) USING 'cat' FROM t",
  'SELECT * FROM t VERSION AS OF 1',
  'SELECT IDENTIFIER(a)',
  'MERGE INTO t USING s ON a WHEN MATCHED THEN DELETE',
  'CREATE TABLE t (a INT DEFAULT 1)',
  'CREATE TABLE t (a ARRAY<VARCHAR(3)>)',
  'CREATE TABLE t (a INT) CLUSTERED BY (a) INTO 2 BUCKETS',
])('valid syntax that the plan cannot hold is refused: %s', (text) =>
  expect(failureOf(text).code).toBe('UNSUPPORTED_FEATURE'),
);

test.each([
  ['parentheses', `SELECT ${'('.repeat(100_000)}1${')'.repeat(100_000)}`, /200 levels/],
  ['subqueries', `${'SELECT * FROM ('.repeat(10_000)}SELECT 1${')'.repeat(10_000)}`, /200 levels/],
  ['prefixes', `SELECT ${'NOT '.repeat(10_000)}a`, /200 levels/],
  ['types', `SELECT a::${'array<'.repeat(10_000)}int`, /200 levels/],
  ['operators', `SELECT 1${' + 1'.repeat(1001)}`, /1000 operators/],
  ['text', `SELECT '${'x'.repeat(4_000_000)}'`, /4000000 characters/],
  ['grouping sets', `SELECT 1 GROUP BY CUBE(${'a,'.repeat(40)}a)`, /4096 grouping sets/],
])('too much is refused: %s', (_, text, message) => expect(failureOf(text).message).toMatch(message));

test('long lists have no limit of their own', () => {
  const plan = parseQuery(`SELECT a IN (${'1,'.repeat(150_000)}1) WHERE ${'a OR '.repeat(20_000)}a`);
  expect(plan['columns'][0].args).toHaveLength(150_002);
});

test('any text gives a plan or a typed error', () => {
  const seeds = [
    "WITH RECURSIVE w ( a ) AS ( VALUES ( 1.5BD , 'x' ) ) SELECT DISTINCT t . * EXCEPT ( b ) , CASE WHEN a IS NOT NULL THEN - 1e3 END c FROM w t",
    "SELECT sum ( a ) FILTER ( WHERE b LIKE 'x' ESCAPE '!' ) OVER ( ORDER BY a ROWS 1 PRECEDING ) FROM a LEFT JOIN b USING ( c ) GROUP BY CUBE ( a , b ) LIMIT :n",
    "SELECT INTERVAL '1 2' DAY TO HOUR , X 'ff' , f ( ( x , y ) -> x [ 0 ] ) :: map < int , decimal ( 3 , 1 ) > , trim ( BOTH 'a' FROM b ) FROM t PIVOT ( max ( a ) FOR b IN ( 1 ) )",
    "CREATE TABLE IF NOT EXISTS t ( a struct < b : int > ) USING csv OPTIONS ( k 'v' ) PARTITIONED BY ( a ) AS TABLE u TABLESAMPLE ( 5 PERCENT )",
    'INSERT OVERWRITE t PARTITION ( p = ? ) SELECT * FROM t LATERAL VIEW OUTER explode ( a ) e AS b UNION ALL ( SELECT 1 ) ORDER BY 1 DESC',
  ].map((text) => text.split(' '));
  const token = fc.oneof(
    fc.constantFrom(...seeds.flat(), '', '1e999999999999BD', '`', '/*'),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(60), fc.nat(2), token), { maxLength: 4 });
  const outcomes = new Set();
  const property = fc.property(fc.constantFrom(...seeds), edits, (seed, changes) => {
    const tokens = changes.reduce((all, [at, count, replacement]) => all.toSpliced(at, count, replacement), seed);
    const error = failureOf(tokens.join(' '));
    outcomes.add(error?.code);
    return error === undefined || ['PARSE', 'ANALYSIS', 'UNSUPPORTED_FEATURE', 'INVALID_SCHEMA'].includes(error.code);
  });
  fc.assert(property, { seed: 6, numRuns: 10_000 });
  expect([...outcomes]).toEqual(expect.arrayContaining([undefined, 'PARSE']));
});
