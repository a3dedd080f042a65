import { below, comparer, damaged, digits, oneOf, quoted, random, several } from './compare';

const check = comparer({ 'spark.sql.session.timeZone': 'America/New_York' });

const NUMBERS = `0 -0 -0.0 0.0 7 -12 1.50 0.001 0.0009 1e2 1E-7 9999999.5 10000000.0 127 128 32768 1999999999 2147483648
  9223372036854775807 9223372036854775808 123456789012345678901234567890 0.1234567890123456789 1e400 99.995`.split(
  /\s+/,
);
const STRINGS =
  String.raw`""|"a"|"é😀"|"\u00e9\ud83d\ude00"|"\ud800"|"a\"b\\"|"\/\n\u001f\u0000"|"x, ]"|": nan"|"{\"a\":1}"|"12"|"1,5"|"12.50"|"true"|"null"|"NaN"|"2021-03-14"|"2021-02-29"|"2020-02-29"|"2021-03-14T02:30:00"|"2021-11-07 01:30:00.123456789"|"2021-06-01T10:00:00+05:30"|"2021-06-01T10:00:00Z"`.split(
    '|',
  );
const KEYS = String.raw`"a" "a" "b" "b" "c" "é" "A" "ab" "" "\u0061" "\u00E9" "_corrupt_record"`.split(' ');
const PIECES = [...',:[]{}"\'\\ \n\t0.e-', 'NaN', 'inf', '-Infinity', 'null', '\ufeff', '/*c*/', '\0', '\f'];

const gap = () => oneOf(['', '', '', '', ' ', '\n ']);
const number = () =>
  below(2) ? oneOf(NUMBERS) : `${oneOf(['', '-'])}${below(10 ** below(10))}${oneOf(['', `.${digits(1 + below(7))}`])}`;
const scalar = () =>
  oneOf([number, number, () => oneOf(STRINGS), () => oneOf(STRINGS), () => oneOf(['true', 'false', 'null'])])();
const array = (item) => `[${gap()}${several(3, item).join(`${gap()},${gap()}`)}${gap()}]`;
const members = (pairs) =>
  `{${gap()}${pairs.map(([key, value]) => `${key}${gap()}:${gap()}${value}`).join(`,${gap()}`)}${gap()}}`;
const object = (item) => members(several(4, () => [oneOf(KEYS), item()]));
const any = (depth = 3) =>
  depth === 0 || random() < 0.35 ? scalar() : oneOf([array, object, object])(() => any(depth - 1));
const anyText = () => [
  damaged(
    oneOf([object, object, array])(() => any()),
    PIECES,
    0.2,
  ),
];

test.each(['$', '$.a', '$.é', "$['b']", '$.a.b', '$[0]', '$[1].a', '$.a[0]', '$.b[1].a', '$[*].a', '$.a[*].b'])(
  'get_json_object %s',
  (path) => check('j string', anyText, `get_json_object(j, ${quoted(path)})`, 4000),
);

test.each([
  "array(get_json_object(j, '$.a'), get_json_object(j, '$.b[0]'), get_json_object(j, '$.a'), get_json_object(upper(j), '$.A'))",
  "json_tuple(j, 'a', 'é', 'b')",
  'json_array_length(j)',
  'json_object_keys(j)',
])('%s', (expression) => check('j string', anyText, expression));

const SCALARS =
  'string boolean tinyint smallint int bigint float double decimal(4,2) decimal(38,18) decimal(2,2) decimal(12,0) date timestamp timestamp_ntz';

/** Mostly the shape of the schemas below, with keys missing, repeated, unknown or out of order. */
function shaped() {
  const keyed = (pairs) => {
    const kept = pairs.filter(() => below(6));
    if (!below(4)) kept.splice(below(3), 0, [oneOf(KEYS), below(2) ? scalar() : any()]);
    return members(below(4) ? kept : kept.reverse());
  };
  const mostly = (make) => (below(12) ? make() : any());
  const inner = () =>
    mostly(() =>
      keyed([
        ['"a"', scalar()],
        ['"é"', oneOf(STRINGS)],
      ]),
    );
  return [
    damaged(
      keyed([
        ['"a"', scalar()],
        ['"b"', inner()],
        ['"c"', mostly(() => array(inner))],
      ]),
      PIECES,
      0.1,
    ),
  ];
}

describe.each(SCALARS.split(' '))('from_json of %s', (type) => {
  test('in a struct', () => check('j string', shaped, `from_json(j, 'a ${type}, _corrupt_record string')`));
  test('nested', () =>
    check('j string', shaped, `from_json(j, 'b struct<a: ${type}, \`é\`: string>, c array<struct<a: ${type}>>')`));
  test('in an array', () =>
    check('j string', () => [damaged(array(scalar), PIECES, 0.1)], `from_json(j, 'array<${type}>')`));
});

test.each([
  "from_json(j, 'map<string, string>')",
  "from_json(j, 'map<string, array<int>>')",
  "from_json(j, 'a map<string, string>, b array<map<string, double>>')",
  "from_json(j, 'array<struct<a: int>>')",
  "from_json(j, 'array<array<double>>')",
  "from_json(j, 'a string', map('mode', 'FAILFAST'))",
  "from_json(j, 'a timestamp, b string', map('timeZone', 'Asia/Kolkata', 'allowComments', 'true'))",
])('%s', (expression) => check('j string', anyText, expression));

const TEXTS = ['', 'a', 'é😀', '"\\/', '\0\x01\b\f\n\r\t\x1f\x7f\u2028'];
const row = () => [
  oneOf(TEXTS),
  oneOf([0, -0, NaN, Infinity, 1e7, 1e-4, 1e21, 5e-324, random() * 10 ** (below(24) - 8)]),
  `${oneOf(['', '-'])}${below(1000)}.${digits(2)}`,
  oneOf([1, 1, 1, 20, -20]) * below(2e9) + random(),
  several(3, () => oneOf([...TEXTS, null])),
];
const VALUE = `struct(s, d, float(d) AS f, n, CAST(n / 1e9BD AS decimal(20,12)) AS tiny, n > 0 AS \`"\`, timestamp_seconds(t) AS t, date(timestamp_seconds(t)) AS day,
  CAST(timestamp_seconds(t) AS timestamp_ntz) AS local, l, array(d, null) AS ds, binary(s) AS b, map('k', l, 'é', null) AS m, IF(d > 1, struct(s), null) AS inner, array(struct(n)) AS ns)`;

test.each([
  `to_json(${VALUE})`,
  `to_json(${VALUE}, map('ignoreNullFields', 'false', 'timeZone', 'Asia/Kathmandu', 'dateFormat', 'd "MMM" yy'))`,
  'to_json(l)',
  "to_csv(struct(s, concat('a,', s), concat(s, ' b'), d, n, n > 0, timestamp_seconds(t), date(timestamp_seconds(t))))",
  "to_json(map('a', d))",
])('writing %#', (expression) =>
  check('s string, d double, n decimal(6,2), t double, l array<string>', row, expression),
);

test.each(SCALARS.split(' '))('from_csv of %s', (type) => {
  const cell = () => oneOf([scalar().replaceAll('"', ''), scalar(), '']);
  const line = () => [
    damaged([cell(), cell()].join(','), [...',"\\ \n\r#\0'], 0.1)
      .replace(/"(?=.)(?<=.)/gs, '')
      .replaceAll('"', ''),
  ];
  return check('line string', line, `from_csv(line, 'a ${type}, _corrupt_record string, b string')`);
});
