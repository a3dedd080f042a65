import { PreciseDate, writeRows } from '@sparkly/core';
import { failure, uniqueName } from '../../../services/helpers';
import { IS_MYSQL, useDatabase } from './server';

const { sql, url, read, table } = useDatabase();
const write = (name: string, type: string, value: unknown, more = '') =>
  writeRows(url(`${name}?mode=append&sslMode=DISABLED&allowPublicKeyRetrieval=true${more}`), [{ amount: value }], {
    schema: `amount ${type}`,
  });
const stored = async (name: string, more = '') => (await read(`${name}${more}`)).map(({ amount }) => amount);
const INSTANT = new PreciseDate(Date.UTC(2024, 0, 31, 10), 1);

test.each([
  ['DOUBLE', 'bigint', 2n ** 53n + 1n],
  ['DOUBLE', 'bigint', 2n ** 63n - 1n],
  ['DOUBLE', 'decimal(21,20)', '0.10000000000000000001'],
  ['DOUBLE', 'string', '9007199254740993'],
  ['DOUBLE', 'double', NaN],
  ['DOUBLE(10,2)', 'double', 1.239],
  ['FLOAT(10,2)', 'decimal(10,2)', '12345678.91'],
  ['FLOAT', 'int', 16_777_217],
  ['FLOAT', 'double', 0.123456789012],
  ['FLOAT', 'double', 1e-60],
  ['TINYINT', 'int', 300],
  ['INT UNSIGNED', 'int', -1],
  ['INT', 'double', 1.5],
  ['INT', 'string', ''],
  ['BIGINT', 'decimal(20,1)', '9007199254740993.5'],
  ['BIGINT', 'binary', Uint8Array.of(1)],
  ['INT NOT NULL', 'int', null],
  ['DECIMAL(5,1)', 'decimal(5,2)', '1.25'],
  ['DECIMAL(5,1)', 'double', 1e-40],
  ['YEAR', 'int', 24],
  ['BIT(64)', 'bigint', -1n],
  ['BIT(2)', 'int', 4],
  ['VARCHAR(2)', 'string', 'abc'],
  ['VARCHAR(2)', 'string', 'ab '],
  ['VARCHAR(5)', 'double', 1.23456789],
  ['VARCHAR(2) CHARACTER SET latin1', 'string', '🦆'],
  ['VARCHAR(2) CHARACTER SET latin1', 'binary', Uint8Array.of(255)],
  ['CHAR(5)', 'string', 'a '],
  ['BINARY(3)', 'binary', Uint8Array.of(1)],
  ["ENUM('a')", 'string', 'A'],
  ["ENUM('a','b')", 'int', 2],
  ["ENUM('a','b')", 'string', '2'],
  ["SET('a','b')", 'int', 3],
  ["SET('a','b')", 'string', 'a,a'],
  ['DATETIME', 'timestamp_ntz', '2024-01-01T00:00:00.500000'],
  ['DATETIME(6)', 'string', '2024-01-01 00:00:00.0000001'],
  ['DATE', 'timestamp_ntz', '2024-01-01T10:00:00'],
  ['DATE', 'string', '01-02-03'],
  ['DATE', 'int', 10_203],
  ['TIMESTAMP NULL', 'timestamp', new Date('1960-01-01')],
  ['TIMESTAMP NOT NULL', 'timestamp', null],
  ['TIME', 'timestamp_ntz', '2024-01-01T10:00:00'],
  ['TIME', 'int', 90],
  ['TIME', 'interval day to second', 'P40D'],
  ['TIME', 'string', '10:00:00.5'],
])('%s refuses the %s %p, and nothing is written', async (definition, type, value) => {
  const name = await table(`(amount ${definition})`);
  await expect(write(name, type, value)).rejects.toMatchObject(failure('INVALID_VALUE', 'amount'));
  expect(await sql(`SELECT 1 FROM ${name}`)).toEqual([]);
});

test.each([
  ['DOUBLE', 'bigint', 2n ** 62n, 2 ** 62],
  ['DOUBLE', 'decimal(3,2)', '0.10', 0.1],
  ['DOUBLE(10,2)', 'double', 1.14, 1.14],
  ['FLOAT', 'double', 0.1, Math.fround(0.1)],
  ['FLOAT(7,2)', 'string', '1.14', Math.fround(1.14)],
  ['BIGINT', 'double', 2 ** 62, 2n ** 62n],
  ['BOOLEAN', 'string', 'TRUE', true],
  ['DECIMAL(5,2)', 'float', 0.1, '0.10'],
  ['BIT(8)', 'string', '1', Uint8Array.of(1)],
  ["ENUM('3','2','1')", 'int', 1, '1'],
  ["ENUM('it''s','a\\\\b','🦆')", 'string', 'a\\b', 'a\\b'],
  ["SET('2','1')", 'int', 1, '1'],
  ['TEXT', 'boolean', true, 'true'],
  ['TEXT', 'float', 0.1, '0.1'],
  ['TEXT', 'timestamp', INSTANT, '2024-01-31T10:00:00.000001Z'],
  ['TIMESTAMP(6) NULL', 'string', '2024-01-31T10:00:00.000001Z', INSTANT],
  ['TIMESTAMP(6) NULL', 'string', '2024-01-31 12:00:00.000001+02:00', INSTANT],
  ['DATETIME', 'string', '2024/1/31 10:00', '2024-01-31T10:00:00'],
  ['DATE', 'string', '20240131', '2024-01-31'],
  ['TIME', 'string', '-100:30:00', '-P4DT4H30M'],
  ['TIME(6)', 'string', 'PT0.000001S', 'PT0.000001S'],
  ['TIME(1)', 'string', "INTERVAL '-26:03:04.5' HOUR TO SECOND", '-P1DT2H3M4.5S'],
  ['TIME', 'string', "INTERVAL '1 02' DAY TO HOUR", 'P1DT2H'],
])('%s keeps the %s %p', async (definition, type, value, expected) => {
  const name = await table(`(amount ${definition})`);
  await write(name, type, value);
  expect(await stored(name)).toEqual([expected]);
});

/** Each type's sample, with every text that a column may show for it. */
const SAMPLES = [
  ['boolean', true, /^(true|1(\.0+)?)$/],
  ...['tinyint', 'smallint', 'int'].map((type) => [type, 24, /^24(\.0+)?$/]),
  ['bigint', 2n ** 53n + 1n, /^9007199254740993(\.0+)?$/],
  ['float', 1.125, /^1\.1250*$/],
  ['double', 1.2345678901, /^1\.23456789010*$/],
  ['decimal(22,20)', '1.00000000000000000001', /^1\.00000000000000000001$/],
  ['string', 'B', /^B$/],
  ['binary', Uint8Array.of(66), /^(B|66)$/],
  ['date', '2024-01-31', /^"?2024-01-31( 00:00:00(\.0+)?)?"?$/],
  ['timestamp', INSTANT, /^"?2024-01-31.10:00:00\.000001Z?"?$/],
  ['timestamp_ntz', '2024-01-31T10:00:00.000001', /^"?2024-01-31.10:00:00\.000001"?$/],
  ['interval day to second', 'PT10H0.5S', /^("?PT10H0\.5S"?|10:00:00\.50*)$/],
  ['array<int>', [1], /^\[1\]$/],
  ['map<string,int>', new Map([['a', 1]]), /^\{"a": ?1\}$/],
  ['struct<a:int>', { a: 1 }, /^\{"a": ?1\}$/],
] as [string, unknown, RegExp][];

test.each(
  `TINYINT BIGINT DECIMAL(40,20) DECIMAL(5,2) FLOAT DOUBLE DOUBLE(10,2) BIT(8) YEAR CHAR(4) TEXT BINARY(4) BLOB
   ENUM('b','24','1') SET('b','24','1') JSON DATE DATETIME DATETIME(6) TIMESTAMP(6) TIME TIME(6) POINT`.split(/\s+/),
)('%s keeps or refuses a value of every type', async (definition) => {
  const name = await table(`(amount ${definition} NULL)`);
  const shown = definition.startsWith('BIT') ? 'amount + 0' : 'amount';
  for (const [type, value, forms] of SAMPLES) {
    const error = await write(name, type, value).catch((thrown) => thrown);
    const [, rows] = await sql(
      `SET time_zone = '+00:00'; SELECT CONCAT(${shown}) AS text FROM ${name}; DELETE FROM ${name}`,
    );
    if (error) expect([type, error, rows]).toMatchObject([type, failure('INVALID_VALUE', 'amount'), []]);
    else expect([type, String(rows[0].text)]).toEqual([type, expect.stringMatching(forms)]);
  }
});

test.each([
  ['array<decimal(30,10)>', ['12345678901234567890.0123456789']],
  ['string', '{"n": 0.9999999999999999}'],
  ['string', '{"n": 1, "n": 2}'],
])("MySQL's JSON refuses the %s %p, and MariaDB's keeps it", async (type, value) => {
  const name = await table('(amount JSON)');
  if (IS_MYSQL) return expect(write(name, type, value)).rejects.toMatchObject(failure('INVALID_VALUE', '`amount`'));
  await write(name, type, value);
  expect(await stored(name, `?schema=amount ${type}`)).toEqual([value]);
});

test("MySQL's ENUM would store a character of four bytes as a question mark", async () => {
  const name = await table("(amount ENUM('🦆'))");
  const error = await write(name, 'string', '🦆').catch((thrown) => thrown);
  expect([error?.code, await stored(name)]).toEqual(IS_MYSQL ? ['INVALID_VALUE', []] : [undefined, ['🦆']]);
});

test('JSON takes long numbers that it can keep, and a new table keeps any', async () => {
  const name = await table('(amount JSON)');
  const text = '{"a": {"n": 18446744073709551615}, "n": 0.12345678901234566}';
  await write(name, 'string', text);
  expect(await stored(name)).toEqual([text]);
  const [fresh, type] = [uniqueName(), 'struct<d:decimal(30,10),x:double>'];
  const value = { d: '12345678901234567890.0123456789', x: 1e-30 };
  await write(fresh, type, value);
  expect(await stored(fresh, `?schema=amount ${type}`)).toEqual([value]);
});

test('the year 9999 in a new table names a way out that works', async () => {
  const [name, last] = [uniqueName(), new Date('9999-12-31T00:00:00Z')];
  const wayOut = 'createTableColumnTypes=amount DATETIME(6)';
  await expect(write(name, 'timestamp', last)).rejects.toMatchObject(failure('INVALID_VALUE', wayOut));
  await write(name, 'timestamp', last, `&${wayOut}`);
  expect(await stored(name, '?preferTimestampNTZ=false')).toEqual([last]);
});

test('connectionTimeZone is the zone of a DATETIME', async () => {
  const [name, zone] = [await table('(amount DATETIME(6))'), 'serverTimezone=Europe/Oslo'];
  await write(name, 'timestamp', INSTANT, `&${zone}`);
  expect(await stored(name, `?${zone}`)).toEqual(['2024-01-31T11:00:00.000001']);
  expect(await stored(name, `?${zone}&preferTimestampNTZ=false`)).toEqual([INSTANT]);
  await expect(write(name, 'timestamp', new Date('2024-10-27T01:30:00Z'), `&${zone}`)).rejects.toMatchObject(
    failure('INVALID_VALUE', 'occurs twice'),
  );
});
