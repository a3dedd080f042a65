// The parser against real Spark: the same names, types and values, or the same error condition.
import { session, sparkAddress } from '../files/support';

const engines = [session('embedded'), session(sparkAddress())];
const T = "VALUES (1, 'x', 10), (2, 'x', 20), (3, 'y', NULL) t(a, b, c)";

const QUERIES = String.raw`
  SELECT 1Y, -128y, 2S, 3L, -2147483648, 2147483648, 9223372036854775808, 1.0BD, 1e2bd, 0.050, .5, 1., 00.0, -0.0, 1E2, 1.5F, -0d, - 1
  SELECT 'a''b', "a""b", 'a' "b", '\u00e9\U0001F600\101\n\%\_\q\\', r'\n', X'F0A', NULL, TRUE, DATE '2024-01-31', TIMESTAMP_NTZ '2024-01-31 10:00:00'
  SELECT INTERVAL 1 WEEK 2 MILLISECOND, INTERVAL '1 day 2 hours', INTERVAL -'1-2' YEAR TO MONTH, INTERVAL '-1.5' SECOND, INTERVAL '10:11.5' MINUTE TO SECOND
  SELECT 1 + 2 * 3 DIV 2, 1 | 2 ^ 3 & 4, 1 << 2 + 1, 1 !< 2, 1 == 1, ! true, -1::string, true AND false AND true OR false, 1 IS DISTINCT FROM 2, NULL IS UNKNOWN
  SELECT substr('abc' FROM 2 FOR 1), position('b' IN 'abc'), trim(LEADING 'a' FROM 'ab'), overlay('abc' PLACING 'x' FROM 2), extract(DAY FROM DATE '2024-01-31')
  SELECT dateadd(DAY, 1, TIMESTAMP '2024-01-31'), datediff(day, day) AS d FROM VALUES (DATE '2024-01-31') t(day)
  SELECT 1 AS from, 2 where, 3 1a, interval, end, values FROM VALUES (4, 5, 6) t(interval, end, values)
  SELECT a FROM ${T} WHERE b LIKE ANY ('z%', 'x') AND b NOT LIKE ALL ('y', 'z') AND (a, c) IN ((1, 10), (5, 5)) AND a IN ((SELECT 1))
  SELECT ((SELECT 1) + 1) AS a, ((SELECT 1) INTERSECT (SELECT 1)) AS b, transform(array(1), (x, i) -> x + i) AS c
  SELECT * EXCEPT (b) FROM ${T} EXCEPT (SELECT 1, 10) ORDER BY 2 DESC NULLS FIRST LIMIT 1 OFFSET 1
  SELECT a, sum(c) OVER w FROM ${T} WINDOW w AS (ORDER BY a ROWS 1 PRECEDING) ORDER BY ALL
  SELECT b, a, count(*), grouping_id() FROM ${T} GROUP BY b, ROLLUP(a) ORDER BY 1, 2
  SELECT * FROM (SELECT b, c FROM ${T}) PIVOT (sum(c) FOR b IN ('x' AS ex, 'y'))
  SELECT * FROM ${T} UNPIVOT INCLUDE NULLS (v FOR k IN (a AS first, c)) ORDER BY ALL
  SELECT * FROM range(1) LATERAL VIEW OUTER posexplode(array()) e AS p, v LATERAL VIEW explode(array(1)) f
  FROM range(5) TABLESAMPLE (2 ROWS)
  SELECT 128Y
  SELECT 1e400
  SELECT 1.00000000000000000000000000000000000000
  SELECT X'zz'
  SELECT foo 'a'
  SELECT 1 a-b
  SELECT 1 é
  SELECT CAST(1 AS foo)
  SELECT CAST(1 AS VARCHAR)
  SELECT CAST(1 AS ARRAY)
  SELECT 1 /* a
  SELECT 'a
  SELECT 1; SELECT 2
  SELECT 1 IN ()
  SELECT 1 IN (1) = true
  SELECT 'a' LIKE 'a' ESCAPE 'ab'
  SELECT INTERVAL 'x'
  SELECT INTERVAL 1.5 DAY
  SELECT INTERVAL '1-13' YEAR TO MONTH
  SELECT INTERVAL '1' DAY TO YEAR
  SELECT sum(1) OVER w
  SELECT 1 WINDOW w AS (), w AS ()
  WITH a AS (SELECT 1), a AS (SELECT 2) SELECT 1
  SELECT 1 FROM range(1) a NATURAL CROSS JOIN range(1) b
  SELECT 1 ORDER BY 1 SORT BY 1
  SELECT :a`;

async function outcome(spark, query) {
  try {
    const frame = spark.sql(query);
    return [(await frame.schema()).simpleString(), await frame.collect({ rows: 'arrays' })];
  } catch (error) {
    return error.condition ?? error.message;
  }
}

test.each(QUERIES.trim().split(/\n\s*/))('%s', async (query) => {
  const [actual, expected] = await Promise.all(engines.map((engine) => outcome(engine, query)));
  expect(actual).toEqual(expected);
});
