import { below, comparer, damaged, digits, oneOf, quoted, random } from './compare';

const check = comparer();
const legacy = comparer({ 'spark.sql.ansi.enabled': false });

const sign = () => oneOf(['', '', '-']);
const EDGES = [
  0,
  -0,
  NaN,
  Infinity,
  -Infinity,
  1e7,
  9999999.999999998,
  1e-3,
  1e15,
  1e16,
  1e22,
  1e23,
  5e-324,
  2 ** 53,
  0.49999999999999994,
];
/** Many are ties, or a step away from one. */
function double() {
  const tie = Number(`${sign()}${below(10 ** below(13))}.${digits(below(7))}5`);
  return oneOf([
    oneOf(EDGES),
    tie,
    tie,
    tie * (1 + oneOf([-2, -1, 1, 2]) * 2 ** -52),
    Number(`${sign()}${random()}e${below(40) - 15}`),
    below(1000) * 10 ** below(20),
  ]);
}

function decimal(type) {
  const [precision, scale] = type.match(/\d+/g).map(Number);
  const some = (most) =>
    oneOf([digits(below(most + 1)), digits(Math.min(most, below(4))), '9'.repeat(below(most + 1))]);
  const fraction = oneOf([some(scale), `${some(scale)}5`.slice(0, scale)]);
  return `${sign()}${some(precision - scale) || 0}${fraction && `.${fraction}`}`;
}

const FORMATS = '%s|%8.3s|%-9s %%|%f|%.0f|%.2f|%+.3f|%010.1f|%-12.2f|%,.2f|%,14.0f|%n%1$.10f'.split('|');

describe.each(['double', 'float'])('a %s', (type) => {
  test.each([
    'string(x)',
    'array(round(x, -1), bround(x, -1), round(x, -3))',
    ...[0, 1, 2, 6, 10].flatMap((places) => [
      `round(x, ${places})`,
      `bround(x, ${places})`,
      `format_number(x, ${places})`,
    ]),
    ...'4,2 12,3 18,0 38,10 38,18'.split(' ').map((size) => `try_cast(x AS decimal(${size}))`),
    ...FORMATS.map((format) => `format_string(${quoted(format)}, x)`),
    ...'#,##0.00 #,###.## 0 0.0# ##0.### #,###'.split(' ').map((pattern) => `format_number(x, '${pattern}')`),
    'hash(x)',
    'xxhash64(struct(x, x > 0), tinyint(1))',
  ])('%s', (expression) => check(`x ${type}`, () => [type === 'float' ? Math.fround(double()) : double()], expression));
});

test.each(
  ['%d', '%05d', '%-6d|', '%+d', '%,d', '%,12d', '%x', '%08x', '%s', '%+07d']
    .map((format) => `format_string('${format}', n)`)
    .concat(
      'format_number(n, 2)',
      'array(round(n, -1), bround(n, -2))',
      'round(int(n % 2147483647), -1)',
      'format_number(n, 0)',
      'hash(n)',
      'xxhash64(n)',
      'unix_micros(try_cast(n % 1000000000000 AS timestamp))',
    ),
)('a whole number: %s', (expression) =>
  check(
    'n bigint',
    () => [below(20) ? BigInt(sign() + digits(1 + below(18))) : oneOf([-(2n ** 63n), 2n ** 63n - 1n])],
    expression,
  ),
);

test("format_string('%5.2s') counts as Java does", () =>
  check('s string', () => [oneOf(['', 'a', 'é字x', 'ab😀', 'abcdefg'])], "format_string('%5.2s|%-6s', s, s)"));

const DECIMALS = '5,2 12,2 18,0 18,9 23,13 27,4 38,2 38,6'.split(' ').map((size) => `decimal(${size})`);

describe.each(DECIMALS)('a %s', (type) => {
  test.each([...DECIMALS.slice(0, 4), 'decimal(38,2)', 'int', 'bigint'])('divided by a %s', (by) => {
    const divisor = () => (by.startsWith('decimal') ? decimal(by) : Number(sign() + digits(1 + below(9))) + 0);
    return check(`x ${type}, y ${by}`, () => [decimal(type), divisor()], 'try_divide(x, y)', 600);
  });

  test.each([
    'x / 3',
    'format_number(x, 1)',
    'array(bround(x, 1), bround(x / 8, 1), round(x, -1))',
    'struct(double(x), string(x), try_cast(x AS int), try_cast(x AS decimal(9,1)), round(x, 1), hash(x), xxhash64(x), x / 7)',
  ])('%s', (expression) => check(`x ${type}`, () => [decimal(type)], expression, 600));
});

const numeral = () => [
  damaged(
    oneOf([
      String(double()),
      sign() + digits(1 + below(20)),
      decimal('decimal(20,8)'),
      oneOf(['true', 'F', 'Yes', 'n', '1']),
    ]),
    [...' \t+-.eE_xdf,'],
  ),
];

describe.each([
  ['ANSI', check, 'try_cast'],
  ['ANSI off', legacy, 'cast'],
])('with %s', (_, compare, cast) => {
  test.each('boolean tinyint int bigint float double decimal(6,2) decimal(38,10)'.split(' '))('text to %s', (type) =>
    compare('s string', numeral, `${cast}(s AS ${type})`),
  );
});

test('a division fails alike', () =>
  check('x decimal(38,2), y decimal(5,2)', () => [decimal('decimal(38,2)'), decimal('decimal(5,2)')], 'x / y'));
