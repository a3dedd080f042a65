import { parseSchema, PreciseDate } from '@sparkly/core';
import { formatSchema, formatTable } from '../src/results/format';

const cell = (type, value, timeZone?) =>
  formatTable(parseSchema(`c ${type}`), [[value]], { width: 0, vertical: false, timeZone })
    .split('\n')[3]
    .slice(1, -1)
    .trim();

test.each([
  ['double', 1, '1.0'],
  ['double', -0, '-0.0'],
  ['double', 1e7, '1.0E7'],
  ['double', 0.00012, '1.2E-4'],
  ['float', Math.fround(0.1), '0.1'],
  ['binary', Uint8Array.of(1, 171), '[01 AB]'],
  ['timestamp_ntz', '2024-01-31T10:00:00.120000', '2024-01-31 10:00:00.12'],
  ['map<string,array<double>>', new Map([['a', [1, null]]]), '{a -> [1.0, NULL]}'],
  ['struct<a:int,b:string>', { a: 1, b: null }, '{1, NULL}'],
  ['string', 'a\nb\u001b[2J', 'a\\nb\\u001b[2J'],
])('a %s', (type, value, text) => {
  expect(cell(type, value)).toBe(text);
});

test.each([
  ['UTC', '1969-12-31 23:59:59.999001'],
  ['Asia/Kolkata', '1970-01-01 05:29:59.999001'],
  ['-08:00', '1969-12-31 15:59:59.999001'],
])('a timestamp in %s', (zone, text) => {
  expect(cell('timestamp', new PreciseDate(-1, 1), zone)).toBe(text);
});

test('wide characters keep the columns straight, and a vertical table has a line for each value', () => {
  const schema = parseSchema('id int, city string');
  expect(formatTable(schema, [[1, '東京都']], { width: 20, vertical: false })).toBe(
    '+---+------+\n| id|  city|\n+---+------+\n|  1|東京都|\n+---+------+',
  );
  expect(formatTable(schema, [[1, 'Amsterdam']], { width: 7, vertical: true })).toBe(
    '-RECORD 0-------\n id   | 1       \n city | Amst... ',
  );
});

test('a schema as a tree', () => {
  expect(formatSchema(parseSchema('id bigint not null, m map<string,array<decimal(5,2)>>')).split('\n')).toEqual([
    'root',
    ' |-- id: long (nullable = false)',
    ' |-- m: map (nullable = true)',
    ' |    |-- key: string',
    ' |    |-- value: array (valueContainsNull = true)',
    ' |    |    |-- element: decimal(5,2) (containsNull = true)',
  ]);
});
