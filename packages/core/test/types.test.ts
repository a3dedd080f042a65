import fc from 'fast-check';
import { parseSchema, typeFromJson } from '../src';
import { parseQualifiedName, quoteIdentifier, typeToSql } from '../src/spi';
import { anyText, anyType, SEEDED } from './arbitraries';

test('every type comes back from its SQL and from its JSON', () => {
  fc.assert(
    fc.property(anyType, (type) => {
      expect(parseSchema(typeToSql(type))).toEqual(type);
      expect(typeFromJson(JSON.stringify(type))).toEqual(type);
    }),
    SEEDED,
  );
});

test('any text gives a type or a schema error', () => {
  const word = fc.constantFrom(
    'a',
    'int',
    'struct',
    'map',
    'decimal',
    'interval',
    'day',
    'to',
    'not',
    'comment',
    '<',
    '>',
    '(',
    ')',
    ',',
    ':',
    '`',
    "'",
    '9',
  );
  fc.assert(
    fc.property(fc.array(word), (words) => {
      try {
        parseSchema(words.join(' ')).simpleString();
      } catch (error) {
        expect(error.code).toBe('INVALID_SCHEMA');
      }
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test.each([
  ['struct<a:array<map<string,bigint>>>', 'struct<a:array<map<string,bigint>>>'],
  [' A Long , `b c` : DECIMAL( 5 , 2 )', 'struct<A:bigint,b c:decimal(5,2)>'],
  ['date date, interval interval day', 'struct<date:date,interval:interval day>'],
  ['numeric', 'decimal(10,0)'],
  ['größe integer', 'struct<größe:int>'],
])('parses %s', (text, simple) => {
  expect(parseSchema(text).simpleString()).toBe(simple);
});

test("NOT NULL and COMMENT reach Spark's JSON form", () => {
  expect(parseSchema("n long not null comment 'it\\'s'").toJSON()).toEqual({
    type: 'struct',
    fields: [{ name: 'n', type: 'long', nullable: false, metadata: { comment: "it's" } }],
  });
});

test.each([
  ['a strng', /Cannot parse schema: a strng: at "strng".*Did you mean `string`/],
  ['a int b int', /at "b" \(character 7\), expected a comma/],
  ['array<int', /at the end, expected ">"/],
  ['a varchar(5)', /use string/],
  ['decimal(39,0)', /precision from 1 to 38/],
])('refuses %s', (text, message) => {
  expect(() => parseSchema(text)).toThrow(message);
});

test('any names come back from their dotted form', () => {
  fc.assert(
    fc.property(fc.array(anyText, { minLength: 1 }), (parts) => {
      expect(parseQualifiedName(parts.map(quoteIdentifier).join('.'))).toEqual(parts);
    }),
    SEEDED,
  );
  for (const text of ['', 'a.', 'a..b', '`a']) expect(() => parseQualifiedName(text)).toThrow('is not a name');
});
