import fc from 'fast-check';
import { parseSchema, PreciseDate, schemaOf, toJson } from '../src';
import * as spi from '../src/spi';
import { anyType, SEEDED, valueOf } from './arbitraries';

const check = (type: string, value: unknown, options?) => spi.converterFor(parseSchema(type), 'c', options)(value);

/** A value with its maps as sorted lists and its timestamps in microseconds, which `toEqual` would not compare. */
function plain(value) {
  if (value instanceof Date) return { micros: spi.timestampToMicros(value) };
  if (value instanceof Map) return [...value].sort(([a], [b]) => (toJson(a) < toJson(b) ? -1 : 1)).map(plain);
  if (Array.isArray(value)) return value.map(plain);
  return spi.isRecord(value) ? Object.entries(value).map(plain) : value;
}

test('every exact value passes its check unchanged, and comes back from JSON', () => {
  const typed = anyType.chain((type) => valueOf(type).map((value) => [type, value]));
  fc.assert(
    fc.property(typed, ([type, value]) => {
      const restore = (json: string) =>
        plain(spi.checkValue(spi.jsonDecoder(type)(spi.jsonParser(type)(json)), type, 'c'));
      expect(plain(spi.checkValue(value, type, 'c'))).toEqual(plain(value));
      expect(restore(spi.jsonEncoder(type)(value))).toEqual(plain(value));
      expect(restore(toJson(value))).toEqual(plain(value));
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test("days agree with JavaScript's calendar", () => {
  fc.assert(
    fc.property(fc.integer({ min: -719_528, max: 2_932_896 }), (days) => {
      const text = new Date(days * 86_400_000).toISOString().slice(0, 10);
      expect([spi.dateFromDays(days), spi.dateToDays(text)]).toEqual([text, days]);
    }),
    SEEDED,
  );
});

test('parseJson agrees with JSON.parse, and keeps long numbers', () => {
  fc.assert(
    fc.property(fc.json(), (json) => {
      const [long, value] = spi.parseJson(`[ 12345678901234567890,\n${json}]`);
      expect([long.text, JSON.parse(toJson(value))]).toEqual(['12345678901234567890', JSON.parse(json)]);
    }),
    SEEDED,
  );
});

test.each([
  ['bigint', 5, 5n],
  ['int', 5n, 5],
  ['float', 0.1, Math.fround(0.1)],
  ['decimal(5,2)', 0.1 + 0.2, '0.30'],
  ['decimal(5,2)', '-1.5e1', '-15.00'],
  ['decimal(5,2)', '-0.00', '0.00'],
  ['date', new Date('2024-02-29'), '2024-02-29'],
  ['timestamp', '1969-12-31 23:59:59.999999Z', new PreciseDate(-1, 999)],
  ['timestamp', '2024-01-01T05:30+05:30', new Date('2024-01-01')],
  ['timestamp_ntz', '2024-01-01 10:00:00.5', '2024-01-01T10:00:00.500000'],
  ['interval day to second', 'PT36H', 'P1DT12H'],
  ['map<bigint,int>', { 1: 2 }, new Map([[1n, 2]])],
  ['struct<a:int,b:int>', [1, undefined], { a: 1, b: null }],
])('%s takes the looser form %s', (type, given, exact) => {
  expect(plain(check(type, given))).toEqual(plain(exact));
});

test.each([
  ['tinyint', 128],
  ['int', 1.5],
  ['int', true],
  ['int', '1'],
  ['bigint', 2 ** 53],
  ['bigint', 2n ** 63n],
  ['double', 2n ** 53n + 1n],
  ['float', 1e39],
  ['decimal(3,1)', '100'],
  ['decimal(3,1)', '0.25'],
  ['decimal(3,1)', NaN],
  ['string', 1],
  ['date', '2023-02-29'],
  ['date', new Date('2024-01-01T10:11:12Z')],
  ['timestamp', new Date(NaN)],
  ['timestamp', '2024-01-01T00:00:00.0000001Z'],
  ['timestamp_ntz', '2024-01-01T00:00:00Z'],
  ['interval year to month', 'P1D'],
  ['array<int>', '12'],
  [
    'map<bigint,int>',
    new Map([
      [1, 1],
      [1n, 2],
    ]),
  ],
])('%s refuses %s', (type, value) => {
  expect(() => check(type, value)).toThrow(
    expect.objectContaining({ code: 'INVALID_VALUE', message: expect.stringMatching(/^`c/) }),
  );
});

test.each([
  ['2024-07-01T12:00:00', 'Europe/Oslo', '2024-07-01T10:00:00Z'],
  ['2024-03-31T02:30:00', 'Europe/Oslo', '2024-03-31T01:30:00Z'],
  ['2024-10-27T02:30:00', 'Europe/Oslo', '2024-10-27T00:30:00Z'],
  ['2024-01-01T00:00:00', '-03:30', '2024-01-01T03:30:00Z'],
])('%s in %s is %s', (text, timeZone, instant) => {
  expect(check('timestamp', text, { timeZone })).toEqual(new Date(instant));
});

test("an error gives the row and the field's path", () => {
  const schema = schemaOf('id int not null, items array<struct<n:tinyint>>');
  const convert = (row) => () => spi.rowsToColumns([{ id: 1 }, row], schema);
  expect(convert({ id: 1, items: [{ n: 1 }, { n: 999 }] })).toThrow('`items[1].n` in row 2 cannot be 999');
  expect(convert({})).toThrow('`id` in row 2 cannot be null');
  expect(convert({ id: 1, item: [] })).toThrow(
    'Row 2 has the field `item`, which the schema lacks. Did you mean `items`?',
  );
});

test('a column may be named like a member of every object', () => {
  const schema = schemaOf('__proto__ struct<a:int>, toString int');
  const columns = spi.rowsToColumns([JSON.parse('{"__proto__":{"a":1}}')], schema);
  expect(spi.columnsToRows(schema.names, { length: 1, columns }).map(toJson)).toEqual([
    '{"__proto__":{"a":1},"toString":null}',
  ]);
});

test('inference reads every row and takes the widest type', () => {
  const rows = [
    { a: 1, b: 1, c: null, d: [] },
    { a: 2 ** 31, b: 0.5, d: [{ x: new Date() }], e: new Map([['k', 1n]]) },
  ];
  expect(spi.inferSchema(rows).simpleString()).toBe(
    'struct<a:bigint,b:double,c:void,d:array<struct<x:timestamp>>,e:map<string,bigint>>',
  );
  expect(() => spi.inferSchema([{ a: 1 }, { a: 'x' }])).toThrow('`a` holds both int and string');
  expect(() => spi.inferSchema([])).toThrow('Give a schema');
});

test('toJson loses nothing', () => {
  const row = { n: 2n ** 53n + 1n, at: new PreciseDate(0, 7), bytes: Uint8Array.of(255), map: new Map([[1, NaN]]) };
  expect(toJson(row)).toBe(
    '{"n":9007199254740993,"at":"1970-01-01T00:00:00.000007Z","bytes":"/w==","map":{"1":"NaN"}}',
  );
});

test('a long batch gives the rows that short ones give, whatever the columns are named', () => {
  const awkward = ['__proto__', 'constructor', '', '0', 'i', 'c0', '"}; throw 1; //', '\\', '\u2028', '\ud800', '${n}'];
  const agrees = (names: string[]) => {
    const columns = names.map((_, position) => Array.from({ length: 300 }, (_, index) => ({ position, index })));
    const [short, long] = [3, 300].map((length) => spi.columnsToRows(names, { length, columns }));
    expect(long).toHaveLength(300);
    expect(long.slice(0, 3).map(Object.entries)).toEqual(short.map(Object.entries));
    expect(Object.getPrototypeOf(long[299])).toBe(Object.prototype);
  };
  fc.assert(fc.property(fc.array(fc.oneof(fc.constantFrom(...awkward), fc.string())), agrees), SEEDED);
});

test.each(['int', 'double', 'string'])('a batch of %s is checked as its single values are', (type) => {
  const outcome = (work: () => unknown) => {
    try {
      return work();
    } catch (error) {
      return error.code;
    }
  };
  for (const value of [0, -0, 1, -1, 0.5, NaN, Infinity, 2 ** 31, -(2 ** 31), 2 ** 32, 1n, '', '1', true, null]) {
    const inBatch = () => spi.rowsToColumns([[value]], parseSchema(`c ${type}`) as never)[0][0];
    expect(outcome(inBatch)).toBe(outcome(() => check(type, value)));
  }
});
