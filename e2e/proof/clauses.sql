-- Literals
SELECT 1, 1Y, 1S, 1L, 2147483648, 9223372036854775808, -2147483648, 1.50, .5, 1e2, 1.5F, 2D, 1.0BD, 1e-2BD, -0.0
SELECT 'a' 'b', "c", 'it\'s', r'\n', '\u00e9\t', X'0aF', true, null
SELECT DATE '2024-2-3', TIMESTAMP '2024-02-03 04:05:06.7', TIMESTAMP_NTZ '2024-02-03', TIMESTAMP '2024-02-03 04:05:06+01:00'
SELECT INTERVAL 3 DAYS, INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 2:03' DAY TO MINUTE, INTERVAL '-1.5' SECOND, INTERVAL 1 YEAR 2 MONTHS, INTERVAL '2 weeks'
SELECT DATE '2024-02-30'
SELECT 128Y
-- Operators
SELECT 1 + 2 * 3 - -4, 7 % 4 * 2, 1 | 2 & 4 ^ 8, NOT true OR true, 1 < 2 = true, 'a' || 1 || 'b', +1, -id, id::string FROM t
SELECT id > 1.5, id <= 2.5, 2.5 >= id, id = 2.0, d > 1, d * 10, d + 1L FROM t
SELECT id FROM t WHERE s NOT LIKE 'a%' OR s LIKE ANY ('B', 'x') OR d NOT BETWEEN 0 AND 2 OR (id, s) IN ((1, 'a'), (3, 'c'))
SELECT id FROM t WHERE d <> 0 AND 1 / d > 0
SELECT d = 0 OR 1 / d > 0, CASE WHEN d <> 0 THEN 1 / d END, coalesce(id, 1 / 0), CASE WHEN id < 0 THEN int('x') END FROM t
SELECT id FROM t WHERE id
SELECT sum(x * y * 3), max(x * y + x) FROM VALUES (9999999999999.99, 9999999999999.99), (1.00, 2.50) v(x, y)
SELECT x * y, x + y, x * y = 2.5, string(x * y) FROM VALUES (CAST(1 AS decimal(15, 2)), CAST(2.5 AS decimal(15, 2))) v(x, y)
SELECT CAST(s AS varchar(5)), CAST(id AS char(3)), id IN (1, '2'), s = id, 1 = '1', NULL + NULL, NULL AND false FROM t WHERE s IS NULL
-- Column names
SELECT ID, T.k, `s`, cast(id AS string), cast(id + 1 AS string), try_cast(s AS int), string(k), (d) FROM t
SELECT st.x, n.st.Y, xs[0] + 1, m['p'], m.p, st['x'], cast(st.x AS string), struct(st.x, id).x FROM n WHERE id = 1
SELECT nope FROM t
SELECT k FROM t, u
SELECT st.z FROM n
SELECT id.z FROM n
SELECT nope(1)
SELECT upper(1, 2)
SELECT * FROM nope
-- `*` and `* EXCEPT`
SELECT *, t.* FROM t
SELECT st.*, id FROM n
SELECT * EXCEPT (s, d) FROM t
SELECT struct(*), array(id, k), concat_ws('-', *) FROM u, (SELECT 1 AS id)
SELECT v.* FROM t
-- Lateral column aliases
SELECT id + 1 AS p, p * 2 AS q, q, id AS k, k + 1 AS r FROM t
SELECT k, sum(id) AS total, total + 1 AS more FROM t GROUP BY k
SELECT id AS p, rank() OVER (ORDER BY id DESC) AS r, r + p AS q FROM t
SELECT 1 AS p, 2 AS p, p + 1
-- `VALUES`
SELECT * FROM VALUES (1, 'a'), (2.5, null), (3L, 'c')
SELECT * FROM (VALUES 1, 2) v(x)
SELECT * FROM VALUES (1), ('a')
SELECT * FROM VALUES (1), (1, 2)
SELECT * FROM VALUES (1, 2) v(x)
-- `DISTINCT`
SELECT DISTINCT k, s FROM t
SELECT DISTINCT k + 1 FROM t ORDER BY k + 1 DESC
SELECT DISTINCT k FROM t ORDER BY id
SELECT DISTINCT x FROM VALUES (0.0D), (-0.0D), (double('NaN')), (double('NaN')) v(x)
SELECT DISTINCT m FROM n
-- `GROUP BY`, with positions, aliases and `ALL`
SELECT k, count(*), count(s), sum(d), avg(id) FROM t GROUP BY k
SELECT k % 20 AS r, upper(s), min(id) FROM t GROUP BY r, 2
SELECT k + 1, max(id) - min(id) FROM t GROUP BY k + 1
SELECT k, s, sum(id) + 1, 7 FROM t GROUP BY ALL
SELECT st.x, xs, count(*) FROM n GROUP BY st, xs
SELECT transform(xs, x -> x + 1), count(*) FROM n GROUP BY transform(xs, y -> y + 1)
SELECT count(*), sum(id), 'x' FROM t WHERE false
SELECT 1 FROM t WHERE false GROUP BY 1
SELECT s, count(*) FROM t GROUP BY k
SELECT s, count(*) FROM t
SELECT count(*) FROM t GROUP BY 1
SELECT k FROM t GROUP BY 2
SELECT sum(max(id)) FROM t
SELECT id FROM t WHERE sum(id) > 1
SELECT window.start, count(*) FROM t GROUP BY window(timestamp_seconds(k * 60), '20 minutes', '10 minutes')
SELECT CASE WHEN k > 10 THEN 'high' END AS band, sum(CASE WHEN s = 'a' THEN d END) / count(DISTINCT id) FROM t GROUP BY 1
SELECT k, first(id), last(id), collect_list(id) FROM (SELECT * FROM t ORDER BY id DESC LIMIT 9) GROUP BY k
SELECT T.k, sum(id + k) + k FROM t GROUP BY K
-- `HAVING`
SELECT k, sum(id) AS total FROM t GROUP BY k HAVING total > 3 AND max(d) > 0
SELECT sum(id) AS k FROM t GROUP BY k HAVING k > 10
SELECT k, sum(id) AS id FROM t GROUP BY k HAVING sum(id) > 4 AND id < 7
SELECT 1 FROM t HAVING count(*) > 9
SELECT k FROM t GROUP BY k HAVING s = 'a'
-- `ROLLUP`, `CUBE` and `GROUPING SETS`
SELECT k, s, sum(k), grouping(s), grouping_id() FROM t GROUP BY ROLLUP (k, s)
SELECT k, s, count(*), grouping__id FROM t GROUP BY k, s WITH CUBE
SELECT k, s, count(*) FROM t GROUP BY GROUPING SETS ((k), (k), (s, k), ()) HAVING grouping(k) = 0
SELECT k, s, count(*) FROM t GROUP BY k, CUBE (s) ORDER BY grouping(s), k, s
SELECT k, count(*) FROM t WHERE false GROUP BY ROLLUP (k)
SELECT grouping(k) FROM t GROUP BY k
-- `ORDER BY`, `LIMIT` and `OFFSET`
SELECT id FROM t ORDER BY k DESC, s NULLS LAST, 1
SELECT -id AS id FROM t ORDER BY id
SELECT s, k FROM t ORDER BY ALL DESC
SELECT k FROM t GROUP BY k ORDER BY sum(id) DESC
SELECT id FROM t ORDER BY row_number() OVER (ORDER BY id DESC)
SELECT id FROM n ORDER BY st, xs
SELECT * FROM t ORDER BY id LIMIT 1 + 1 OFFSET 3
SELECT id + 1 FROM (SELECT * FROM t ORDER BY id DESC LIMIT 3) WHERE id > 4
SELECT * FROM t ORDER BY 9
SELECT * FROM t LIMIT -1
SELECT * FROM n ORDER BY m
-- `SORT BY`, `DISTRIBUTE BY`, `CLUSTER BY` and hints
SELECT /*+ BROADCAST(u) */ id, w FROM t JOIN u USING (k) DISTRIBUTE BY id SORT BY w
SELECT id FROM t CLUSTER BY id
-- `TABLESAMPLE`
SELECT * FROM range(9) TABLESAMPLE (50 PERCENT)
SELECT count(*) FROM range(9) TABLESAMPLE (3 ROWS)
-- Joins
SELECT * FROM t JOIN u ON t.k = u.k
SELECT * FROM t LEFT JOIN u ON t.k = u.k AND w > 'x' WHERE w IS NULL
SELECT * FROM t RIGHT JOIN u ON t.k <=> u.k
SELECT * FROM t FULL JOIN u ON t.k > u.k AND id < 5
SELECT *, t.k, u.k, u.* FROM t FULL JOIN u USING (k)
SELECT * FROM t NATURAL RIGHT JOIN u
SELECT * FROM t SEMI JOIN u USING (k)
SELECT * FROM t ANTI JOIN u ON t.k = u.k OR s = w
SELECT p.id, q.id FROM t p CROSS JOIN t q, u WHERE p.id = q.id + 1 AND u.k = p.k
SELECT c, t.id FROM t LEFT JOIN (SELECT 1 AS c, k FROM u) v USING (k)
SELECT * FROM t JOIN u USING (id)
SELECT * FROM t JOIN u ON t.k
SELECT p.id, q.id, w FROM (t p JOIN t q ON p.id = q.id + 1) LEFT JOIN (SELECT * FROM u WHERE w > 'a') v ON p.k = v.k RIGHT JOIN n ON n.id = q.id
SELECT n.id, t.id, w FROM n LEFT JOIN (t JOIN u USING (k)) ON n.id = t.id AND n.id > 1
SELECT * FROM (SELECT * FROM t WHERE id > 2) p FULL JOIN (SELECT * FROM u WHERE k < 30) q ON p.k = q.k
SELECT count(*) FROM (SELECT id FROM range(9) WHERE rand(1) < 2) JOIN (SELECT id FROM range(9) WHERE rand(2) < 2) USING (id)
SELECT * FROM (SELECT 1 AS one) LEFT JOIN (SELECT 2 AS two WHERE false) ON true
-- `LATERAL` subqueries
SELECT id, v.* FROM t, LATERAL (SELECT id * 2 AS twice) v
SELECT id, c FROM t LEFT JOIN LATERAL (SELECT count(*) AS c FROM u WHERE u.k = t.k) ON true
SELECT id, x FROM n, LATERAL explode(xs) e(x)
-- Subqueries
SELECT id, (SELECT max(w) FROM u), (SELECT count(*) FROM u WHERE u.k = t.k) FROM t
SELECT id FROM t WHERE EXISTS (SELECT * FROM u WHERE u.k = t.k AND w <> s) OR NOT EXISTS (SELECT 1 FROM u WHERE u.k < t.k)
SELECT id, k IN (SELECT k FROM u WHERE k > 0) FROM t WHERE k > 0
SELECT id FROM t WHERE k NOT IN (SELECT k FROM u)
SELECT id FROM t WHERE k NOT IN (SELECT k FROM u WHERE w < 'y')
SELECT id FROM t WHERE (k, s) NOT IN (SELECT k, w FROM u)
SELECT id FROM t WHERE (k, 'x') IN (SELECT k, w FROM u)
SELECT k FROM t GROUP BY k HAVING sum(id) > (SELECT count(*) FROM u WHERE u.k = t.k) + 2
SELECT id FROM t WHERE d > (SELECT avg(d) FROM t p WHERE p.s = t.s)
SELECT (SELECT k FROM u)
SELECT (SELECT k, w FROM u)
SELECT id, (SELECT first(w) FROM u WHERE u.k = t.k AND w = 'x') FROM t ORDER BY (SELECT 1), id
SELECT id FROM t WHERE EXISTS (SELECT 1 FROM u WHERE u.k = t.k AND u.k IN (SELECT k FROM t p WHERE p.s = u.w OR p.id = 1))
SELECT sum((SELECT count(*) FROM u WHERE u.k = t.k)), max(id) + (SELECT 1) FROM t
SELECT k IN (SELECT k FROM u), k NOT IN (SELECT k FROM u WHERE false), k NOT IN (SELECT k FROM u WHERE k > 0) FROM t
SELECT id FROM t WHERE NOT (k IN (SELECT k FROM u) OR id = 1) OR (k IN (SELECT 7)) IS NULL
SELECT * FROM t LEFT JOIN u ON t.k = u.k AND w IN (SELECT lower('X'))
-- `WITH`
WITH p AS (SELECT k, count(*) AS c FROM t GROUP BY k), q(a, b) AS (SELECT * FROM p WHERE c > 1) SELECT * FROM p JOIN q ON k = a
WITH p AS (WITH t AS (SELECT 1 AS id) SELECT * FROM t) SELECT p.id, (SELECT max(id) FROM t) FROM p
WITH p AS (SELECT nope) SELECT 1
-- `WITH RECURSIVE`
WITH RECURSIVE r(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM r WHERE i < 5) SELECT * FROM r
-- `UNION`, `INTERSECT` and `EXCEPT`
SELECT k, s FROM t UNION SELECT k, w FROM u
SELECT id FROM t UNION ALL SELECT d FROM t UNION ALL SELECT 1e0 ORDER BY 1
SELECT k FROM t INTERSECT ALL SELECT k FROM u
SELECT k FROM t EXCEPT ALL SELECT k FROM u
SELECT k FROM t MINUS SELECT 10L UNION SELECT '7' INTERSECT SELECT 7
SELECT st FROM n UNION ALL SELECT named_struct('x', 1.5, 'y', null)
SELECT id, k FROM t UNION SELECT 1
SELECT id FROM t UNION SELECT array(1)
-- Windows
SELECT id, row_number() OVER w, rank() OVER w, dense_rank() OVER w, percent_rank() OVER w, cume_dist() OVER w, ntile(4) OVER w FROM t WINDOW w AS (ORDER BY k, id)
SELECT id, lag(s) OVER w, lead(d, 2, 0) OVER w, lag(s, -1) OVER w, lag(s) IGNORE NULLS OVER w, nth_value(s, 2) OVER w FROM t WINDOW w AS (PARTITION BY id % 2 ORDER BY id)
SELECT id, sum(id) OVER (ORDER BY k), avg(d) OVER (PARTITION BY s), count(*) OVER (), collect_list(s) OVER (ORDER BY id DESC), last(s, true) OVER (ORDER BY id) FROM t
SELECT id, sum(d) OVER (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING), max(s) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING), stddev(id) OVER (ORDER BY id ROWS 1 PRECEDING) FROM t
SELECT id, count(*) OVER (ORDER BY k RANGE BETWEEN 10 PRECEDING AND 5 FOLLOWING), min(id) OVER (ORDER BY d DESC RANGE BETWEEN CURRENT ROW AND 1.5 FOLLOWING) FROM t
SELECT id, count(*) OVER (ORDER BY DATE '2024-01-01' + id RANGE BETWEEN INTERVAL 2 DAYS PRECEDING AND CURRENT ROW) AS c FROM t
SELECT k, sum(sum(id)) OVER (ORDER BY k), rank() OVER (ORDER BY count(*) DESC) FROM t GROUP BY k HAVING k > 0
SELECT rank() FROM t
SELECT rank() OVER () FROM t
SELECT count(DISTINCT k) OVER () FROM t
SELECT upper(s) OVER () FROM t
SELECT rank() OVER (ORDER BY id ROWS 1 PRECEDING) FROM t
SELECT id FROM t WHERE rank() OVER (ORDER BY id) = 1
SELECT id, sum(id) OVER (PARTITION BY st ORDER BY xs), max(xs) OVER (), min_by(id, xs) OVER (), first(xs) OVER (ORDER BY id DESC) FROM n
SELECT id, sum(id) FILTER (WHERE k > 10) OVER (ORDER BY id), percentile(d, 0.5) OVER (), count(s) OVER (ORDER BY id ROWS BETWEEN 9 FOLLOWING AND 9 FOLLOWING) FROM t
SELECT id, collect_list(id) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING), avg(d) OVER (ORDER BY k DESC RANGE 10 PRECEDING) FROM t
-- `QUALIFY`
SELECT id FROM t QUALIFY row_number() OVER (PARTITION BY k ORDER BY id DESC) = 1
SELECT id, rank() OVER (ORDER BY d) AS r FROM t QUALIFY r < 3
-- `LATERAL VIEW` and generators
SELECT id, x, p FROM n LATERAL VIEW OUTER explode(xs) e AS x LATERAL VIEW posexplode(array(id, 0)) f AS p, y
SELECT id, e.* FROM n LATERAL VIEW explode(m) e
SELECT id, explode(xs) AS x, posexplode(xs) AS (p, y) FROM n
SELECT explode(collect_list(id)) FROM t
SELECT explode(xs) AS x, count(*) OVER () FROM n
SELECT explode(xs) + 1 FROM n
SELECT explode(m) AS x FROM n
SELECT id, explode(array('x', 'y', 'z')) FROM (SELECT * FROM range(3) ORDER BY id DESC) LIMIT 4
SELECT collect_list(x) FROM (SELECT explode(array(id, 7, -id)) AS x FROM (SELECT * FROM range(3) ORDER BY id DESC LIMIT 3))
-- Table functions
SELECT * FROM range(10, 0, -3)
SELECT * FROM explode(array(1, 2)) e(x), inline(array(struct(1, 'a'))), stack(2, 1, 2, 3)
-- `PIVOT`
SELECT * FROM (SELECT k, s, id FROM t) PIVOT (count(id) FOR s IN ('a', 'b' AS bee, null))
SELECT * FROM (SELECT k, s, id, d FROM t) PIVOT (sum(id) AS total, max(d) FOR k IN (10, 20))
SELECT * FROM (SELECT k, s, id FROM t) PIVOT (collect_list(id) FOR (k, s) IN ((10, 'a'), (20, 'B') AS other))
-- `UNPIVOT`
SELECT * FROM t UNPIVOT (v FOR name IN (k, d AS dee))
SELECT * FROM t UNPIVOT INCLUDE NULLS ((p, q) FOR name IN ((id, s), (k, s) AS second))
SELECT * FROM t UNPIVOT (v FOR name IN (k, s))
-- Lambdas
SELECT transform(xs, id -> id + n.id), filter(xs, x -> exists(xs, y -> y > x)), transform(array(st), e -> e.x) FROM n
SELECT transform(xs, (x, i, j) -> x) FROM n
-- Pipe syntax
FROM t |> WHERE id > 2 |> SELECT id
FROM t |> EXTEND id * 2 AS twice |> SET k = k + 1 |> DROP s |> RENAME twice AS t2 |> AGGREGATE sum(t2) AS total GROUP AND ORDER BY k DESC
-- Times and variants
SELECT TIME '1:2:3.5', TIME '1:2 PM', TIME '00:00:00.123456789', typeof(current_time(3)), CAST('1:2' AS time without time zone)
SELECT TIME '24:00'
SELECT v:a.b[0]::int + 1, v:['a'], v:a.b[0]::int::string FROM (SELECT parse_json('{"a":{"b":[1]}}') v)
SELECT s:a FROM t
SELECT t.id, e.* FROM t, LATERAL variant_explode_outer(parse_json(if(id < 3, '{"b":1,"a":[]}', '[]'))) e
SELECT variant_explode(parse_json('[1]'))
SELECT parse_json('1') v GROUP BY v
SELECT DISTINCT parse_json('1')
-- Schemas and options given as text
SELECT schema_of_csv('1,1.5,true,2020-01-01,10:00,2020-01,,12345678901'), schema_of_csv('1|a', map('sep', '|'))
SELECT schema_of_json('{"a":{},"b":[1,1.5],"c":12345678901234567890}'), schema_of_json('{"a":0.10,"b":null}', map('prefersDecimal', 'true', 'dropFieldIfAllNull', 'true'))
SELECT from_json('{a:007 /* b */}', 'a int', map('allowComments', 'true', 'allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true'))
SELECT from_csv('1', 'array<int>')
SELECT to_timestamp('2020-07-01 10 EST', 'yyyy-MM-dd HH z'), TIMESTAMP 'epoch', DATE 'epoch'
SELECT CAST('1 month -2.5 seconds' AS interval), CAST('1day' AS interval), make_interval(1, 1, 0, 3, 1) * 1.5, make_interval(1, 1, 0, 3) / 7
SELECT vector_sum(array(float(id), 0.1F)), vector_avg(array(float(id))) FROM t WHERE id < 3
-- Recursion
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 5) SELECT * FROM r
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT * FROM r LIMIT 7
WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT n + 1 FROM r WHERE n < 5) SELECT * FROM r
WITH RECURSIVE r(n, path) AS (SELECT id, array(id) FROM t WHERE id = 1 UNION ALL SELECT id, path || array(id) FROM r JOIN t ON id = n + 1) SELECT * FROM r
-- Lateral queries that select the left row
SELECT * FROM t LEFT JOIN LATERAL (SELECT b.id, t.k AS x FROM t AS b) ss ON t.id = ss.id + 2
SELECT * FROM t LEFT JOIN LATERAL (SELECT t.k, t.k + 1 AS y, 5 AS z FROM t AS b WHERE t.id = b.id + 2) ss
-- Structs
SELECT * EXCEPT (u.b) FROM VALUES (named_struct('a', 1, 'b', 2)), (null) v(u)
SELECT (1, 2) IN (SELECT 1, 2 FROM range(1))
-- Maps as keys
SELECT m, count(DISTINCT m), collect_list(map_keys(m)) FROM VALUES (map('a', 1, 'b', 2)), (map('b', 2, 'a', 1)) v(m) GROUP BY m
-- Sort keys below the select list
SELECT 'a' AS c FROM VALUES (array(2)), (array(1)) v(c) ORDER BY c[0]
SELECT k + id AS total FROM t GROUP BY id + k
