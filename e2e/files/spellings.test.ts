// Any table, in any spelling that a URL detects, reads back the same or fails with the option that settles it.
import fc from 'fast-check';
import { scratch, session } from './support';

const spark = session('embedded');
const { file } = scratch();

const grouped = (digits, sign) => digits.replace(/\B(?=(\d{3})+$)/g, sign);
const two = (number) => String(number).padStart(2, '0');

const NOTATIONS = [
  ['.', ''],
  ['.', ','],
  ['.', "'"],
  [',', ''],
  [',', '.'],
  [',', '\u00a0'],
];
const DATES = {
  'yyyy-MM-dd': (y, m, d) => `${y}-${two(m)}-${two(d)}`,
  'yyyy/M/d': (y, m, d) => `${y}/${m}/${d}`,
  'd.M.yyyy': (y, m, d) => `${two(d)}.${two(m)}.${y}`,
  'd/M/yyyy': (y, m, d) => `${d}/${m}/${y}`,
  'M/d/yyyy': (y, m, d) => `${m}/${d}/${y}`,
};
const ENCODINGS = {
  'utf-8': (text) => Buffer.from(text),
  'UTF-8': (text) => Buffer.from(`\ufeff${text}`),
  'utf-16le': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  latin1: (text) => Buffer.from(text, 'latin1'),
};

const spelling = fc.record({
  sep: fc.constantFrom(',', ';', '\t', '|'),
  notation: fc.constantFrom(...NOTATIONS),
  dateFormat: fc.constantFrom(...Object.keys(DATES)),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  escape: fc.constantFrom('"', '\\'),
  title: fc.constantFrom([], [], ['Sales report 2024'], ['Stock by shop', ''], ['Exported: today', '']),
  quotesAll: fc.boolean(),
  endsInNewline: fc.boolean(),
});

const small = fc.integer({ min: -999, max: 999 });
const amount = (places) =>
  fc.oneof(small, fc.integer({ min: -9e6, max: 9e6 })).map((units) => (units / 10 ** places).toFixed(places));
const day = fc.tuple(
  fc.integer({ min: 1990, max: 2030 }),
  fc.integer({ min: 1, max: 12 }),
  fc.integer({ min: 1, max: 28 }),
);
const WORDS = [
  'Oslo',
  'High St, Leeds',
  'a;b',
  'x|y',
  'say "hi"',
  'two\nlines',
  'Müller',
  'José',
  '007',
  '912 345 678',
  '1,2,3',
];

const cells = (kind, value) =>
  fc.array(fc.option(value, { freq: 8 }), { minLength: 4, maxLength: 4 }).map((values) => ({ kind, values }));
const column = fc.oneof(
  ...[0, 1, 2, 3].map((places) => cells('number', amount(places))),
  cells('date', day),
  cells('text', fc.constantFrom(...WORDS)),
);

function spelled(kind, value, { notation: [point, group], dateFormat }) {
  if (kind === 'date') return DATES[dateFormat](...value);
  return kind === 'number'
    ? value
        .replace(/\d+/, (digits) => grouped(digits, group).replaceAll('.', '_'))
        .replace('.', point)
        .replaceAll('_', '.')
    : value;
}

test('a table reads back the same, or the error names an option that makes it so', async () => {
  const outcomes = { read: 0, asked: 0 };
  const tables = [fc.array(column, { minLength: 2, maxLength: 4 }), fc.integer({ min: 1, max: 4 })] as const;
  const property = fc.asyncProperty(...tables, spelling, async (columns, height, way) => {
    const { sep, escape, lineEnd, title } = way;
    const rows = Array.from({ length: height }, (_, row) => columns.map(({ values }) => values[row]));
    fc.pre(rows.every((row) => row.some((value) => value !== null)));
    const texts = rows.map((row) => row.map((value, index) => value && spelled(columns[index].kind, value, way)));
    const quoted = (text) =>
      text && (way.quotesAll || text.includes(sep) || /["\n]/.test(text))
        ? `"${text.replaceAll('"', `${escape}"`)}"`
        : text;
    const lines = [columns.map((_, index) => `col${'ABCD'[index]}`), ...texts].map((row) => row.map(quoted).join(sep));
    const name = file(ENCODINGS[way.encoding]([...title, ...lines].join(lineEnd) + (way.endsInNewline ? lineEnd : '')));

    const answers = {
      sep,
      escape,
      encoding: way.encoding,
      decimalSeparator: way.notation[0],
      dateFormat: way.dateFormat,
      skipLines: title.length,
    };
    const given = {};
    const read = () =>
      spark.read
        .byUrl(`csv:${name}`, { header: true, inferSchema: true, ...given })
        .collect({ rows: 'arrays' })
        .catch((error) => {
          const asked = new RegExp(`Set (?:the option )?(${Object.keys(answers).join('|')})\\b`).exec(
            error.message,
          )?.[1];
          if (!asked || asked in given) throw error;
          given[asked] = answers[asked];
          return read();
        });
    const found = await read();
    outcomes[Object.keys(given).length ? 'asked' : 'read']++;

    const expected = rows.map((row, at) =>
      row.map((value, index) => {
        const { kind } = columns[index];
        if (value === null || kind === 'text') return value;
        if (kind === 'date') return DATES['yyyy-MM-dd'](...value);
        // Digits that may as well be a list or a telephone number are kept as they are written.
        const mayStayText = texts.every((other) => !other[index] || /^-?\d+([,.'\u00a0]\d{3})*$/.test(other[index]));
        return mayStayText &&
          /\d\D\d/.test(texts.map((other) => other[index]).join('  ')) &&
          typeof found[at]?.[index] === 'string'
          ? texts[at][index]
          : Number(value);
      }),
    );
    expect(found).toEqual(expected);
  });
  await fc.assert(property, { seed: 18, numRuns: Number(process.env.SPARKLY_RUNS ?? 300) });
  expect(outcomes.read).toBeGreaterThan(outcomes.asked);
}, 600_000);
