import { below, comparer, damaged, oneOf, quoted, several } from './compare';

const check = comparer();

const PIECES = [...'aabAB12 _  -.,@:%*~+\\\n\r\t\0\x85éÉßſSkΣσςİıǆǅŉﬁᾳაẞK😀𐐀字\u0301\u2028', '\r\n', 'ab', '--', 'a.b'];
const text = () => several(9, () => oneOf(PIECES)).join('');

test.each([
  'upper(s)',
  'lower(s)',
  'initcap(s)',
  'reverse(s)',
  'lower(trim(upper(s)))',
  'url_encode(s)',
  "encode(s, 'UTF-8')",
  ...["'.', 1", "'.', -1", "'a', 2", "'ab', -2", "'😀', 1", "' ', 9", "' ', -9"].map(
    (rest) => `substring_index(s, ${rest})`,
  ),
  ...["' ', 1", "'--', -1", "'a', 3", "'é', -2"].map((rest) => `split_part(s, §${rest})`),
  "array_join(array(s, null, left(s, 1)), §', ')",
  "concat_ws(§'é', split(s, 'a'), s)",
  String.raw`s LIKE '%\\%%'`,
  String.raw`s LIKE '_\\_%'`,
  "s LIKE concat('%', replace(left(s, 2), chr(92), '_'), '_%')",
  "s ILIKE '%é_%'",
  ...['%Ab%', '%k', 'S%', '%i%', 'a.B'].map((pattern) => `s ILIKE '${pattern}'`),
  "split(s, 'a', 2)",
  "split(s, '--', 1)",
  "str_to_map(s, 'b', ' ')",
  'crc32(s)',
  'hash(s, repeat(s, 9))',
  'xxhash64(s, repeat(s, 9))',
])('%s', (expression) => check('s string', () => [text()], expression));

test.each(['upper(s)', 'lower(s)', 'initcap(s)'])('%s of each letter', (expression) => {
  const letters = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).filter((sign) =>
    /\p{Changes_When_Casemapped}/u.test(sign),
  );
  const forms = letters.flatMap((letter) => [letter, `${letter}a`, `a${letter}`]);
  return check('s string', (index) => [forms[index]], expression, forms.length);
});

const PATTERNS =
  String.raw`(\w+)$;^\s+|(\s+)$;\b(a)\w*\b;(a)(b)?;(?:ab)+(.);(\d)+;([\W_]+);([^\S\n]);([\D])\d;(\p{L}+);(\p{Lu})\P{L};(?i)(É|A)b;([,. ]) *;(a|ab)(1|b1)?;(.)\Z;(\p{IsGreek})`.split(
    ';',
  );

describe.each(PATTERNS)('the pattern %s', (pattern) => {
  test.each([
    's RLIKE @',
    'regexp_extract(s, @, 1)',
    'regexp_extract_all(s, @, 1)',
    'regexp_count(s, @)',
    String.raw`regexp_replace(s, @, '<$1\\$\\\\$0$12>')`,
    'split(s, @)',
  ])('%s', (form) =>
    check(
      's string',
      () => [text()],
      form.replace('@', () => `§${quoted(pattern)}`),
      400,
    ),
  );
});

const url = () => [
  damaged(
    [
      oneOf(['http://', 'https://', 'a+b://', '//', 'mailto:', '']),
      oneOf(['', '', '', 'u:p@']),
      oneOf(['example.com', 'a-b.c1.org', '10.0.0.1', 'localhost', 'a_b.com', 'bücher.de', '[::1]', '1a.2b', 'a.com.']),
      oneOf(['', '', ':80', ':']),
      oneOf(['', '/', '/a/b.c', '/caf%C3%A9', '/é;x=1', '//a']),
      oneOf(['', '?', '?ref=1', '?a=1&ref=&ref=2', '?xref=1&ref=é+b', '?a=[1]?ref=2', '?ref']),
      oneOf(['', '', '§', '#top?ref=9', '#a&ref=8']),
    ].join(''),
    [...' %#?/:@&=[\u00a0\u3000|\n😀'],
  ),
];

test.each([...'HOST PATH QUERY REF PROTOCOL FILE AUTHORITY'.split(' ').map(quoted), "'QUERY', 'ref'"])(
  'parse_url %s',
  (part) =>
    check('u string', () => [url()[0].replace(/\[(?!1\]\?|::1\])|(?<!\[1|::1)\]/g, '')], `try_parse_url(u, ${part})`),
);

test('url_decode', () => {
  const escape = () =>
    `%${oneOf(['20', '2B', '00', 'C3', 'c3%a9', 'E2%82%AC', 'ed%a0%80', 'F0%9F%98%80', 'f4%90%80%80', 'C0%80', '4', 'zz', '25'])}`;
  return check(
    's string',
    () => [several(4, () => (below(2) ? escape() : oneOf(['a', '+', 'é']))).join('')],
    'try_url_decode(s)',
  );
});

const bytes = () => Buffer.concat(several(5, () => Buffer.from(below(30) ? text() : [below(256)])));

test.each(['string(b)', "decode(b, 'utf-8')", 'hash(b)', 'xxhash64(b)', 'crc32(b)'])('%s', (expression) =>
  check('b binary', () => [bytes()], expression),
);

test.each([
  ['base64', "try_to_binary(s, 'base64')"],
  ['base64', 'unbase64(s)'],
  ['hex', 'unhex(s)'],
  ['hex', "try_to_binary(s, 'utf-8')"],
])('%s through %s', (encoding, expression) =>
  check('s string', () => [damaged(bytes().toString(encoding), [...'= \nG'], 0.1)], expression),
);
