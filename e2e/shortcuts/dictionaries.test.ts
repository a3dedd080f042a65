// DuckDB may run a function over a Parquet column's whole dictionary, even for the values that a guard keeps from it.
import { SparklySession } from '@sparkly/session';
import { scratch } from '../files/support';

const [quick, exact] = [true, false].map(
  (shortcuts) => new SparklySession({ engine: 'embedded', options: { 'sparkly.embedded.shortcuts': shortcuts } }),
);
afterAll(() => Promise.all([quick.stop(), exact.stop()]));
const { path } = scratch();

const VALUES = [
  '{"a":1}',
  '{"a":1,"a":2}',
  '{"a":',
  '[1]',
  '%C3%A9',
  '%ff',
  '%',
  'YQ==',
  'abcd',
  '1,2',
  'x,y',
  'a:1,a:2',
  '2021-02-30',
  '12',
  '',
  '2021-02-03',
];

test.each([
  "get_json_object(s, '$.a')",
  "from_json(s, 'a int')",
  "from_csv(s, 'a int, b int')",
  'json_array_length(s)',
  'json_object_keys(s)',
  'try_url_decode(s)',
  'unhex(s)',
  "try_to_binary(s, 'base64')",
  "try_to_date(s, 'yyyy-MM-dd')",
  "IF(n = 0, from_json(s, 'map<string, int>'), null)",
  'IF(n = 9, str_to_map(s), null)',
  "IF(n = 9, transform(split(s, ','), (part) -> int(part)), null)",
  "IF(n = 9, filter(split(s, ','), (part) -> int(part) > 1), null)",
  "IF(n = 9, CAST(split(s, ',') AS array<int>), null)",
  'IF(n = 13, int(s) / 7.0, null)',
  'IF(n = 13, make_date(2020, int(s), 1), null)',
])('%s', async (expression) => {
  const folder = path('values');
  const rows = Array.from({ length: 12_000 }, (_, id) => [id % VALUES.length, VALUES[id % VALUES.length]]);
  await exact.createDataFrame(rows, 'n int, s string').write.parquet(folder);
  for (const column of ['s', "concat(s, '')", 'trim(s)']) {
    const value = `to_json(struct(${expression.replace(/\bs\b/, column)} AS v))`;
    const [ours, theirs] = await Promise.all(
      [quick, exact].map((spark) =>
        spark.read.parquet(folder).selectExpr('n', value).distinct().orderBy('n').collect({ rows: 'arrays' }),
      ),
    );
    expect(ours).toEqual(theirs);
    expect(ours.some(([, json]) => json !== '{}')).toBe(true);
  }
});
