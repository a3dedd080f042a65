import { copy, PreciseDate } from '@sparkly/core';
import { failure, uniqueName } from '../../../services/helpers';
import { useDatabase } from './server';

const { sql, url, read, write, open, table } = useDatabase();
const literal = (text: string) => `'${text.replaceAll("'", "''")}'`;
const AWKWARD = ['', ' ', '\\N', 'NULL', '\\.', 'a\tb\nc\rd\\e', '"{,}()\'', '\b\f\v', 'é 🦆'];

beforeAll(() =>
  sql(`CREATE TYPE mood AS ENUM ('sad', 'ok'); CREATE DOMAIN price AS numeric(6,2) CHECK (VALUE > 0);
    CREATE DOMAIN cheap AS price; CREATE DOMAIN tags AS text[]; CREATE EXTENSION citext; CREATE EXTENSION hstore;
    CREATE TYPE address AS (street text, floors int[], since timestamptz); CREATE TYPE home AS (at address, mood mood)`),
);

/** A type, the Spark type that it is read as, and values as the server's text, each with what is read if that differs. */
const READINGS: [string, string, ...(string | [string, unknown])[]][] = [
  ['bool', 'boolean', ['t', true], ['f', false]],
  ['int2', 'smallint', ['-32768', -32768]],
  ['int4', 'int', ['2147483647', 2147483647]],
  ['int8', 'bigint', ['-9223372036854775808', -(2n ** 63n)], ['9007199254740993', 2n ** 53n + 1n]],
  ['oid', 'bigint', ['4294967295', 4294967295n]],
  ['float4', 'float', ['0.1', Math.fround(0.1)], ['NaN', NaN], ['-Infinity', -Infinity], ['1.1754944e-38', 2 ** -126]],
  [
    'float8',
    'double',
    ['0.30000000000000004', 0.1 + 0.2],
    ['NaN', NaN],
    ['Infinity', Infinity],
    ['-0', -0],
    ['5e-324', 5e-324],
  ],
  ['numeric(38,18)', 'decimal(38,18)', '-99999999999999999999.999999999999999999'],
  ['numeric(3,-2)', 'decimal(5,0)', '12300'],
  ['numeric(2,5)', 'decimal(5,5)', '0.00012'],
  ['numeric', 'decimal(38,18)', ['1.50', '1.500000000000000000'], ['-7', '-7.000000000000000000']],
  ['numeric', 'decimal(38,20)', '0.33333333333333333333'],
  ['numeric', 'decimal(38,8)', ['1e29', `1${'0'.repeat(29)}.00000000`]],
  ['numeric', 'string', `${'9'.repeat(40)}.5`],
  ['numeric(60,2)', 'decimal(38,18)', ['1.25', '1.250000000000000000']],
  ['numeric[]', 'array<decimal(38,20)>', ['{0.33333333333333333333,NULL}', ['0.33333333333333333333', null]]],
  ['money', 'decimal(19,2)', '-92233720368547758.08', '1234.50', '0.05'],
  ['text', 'string', ...AWKWARD],
  ['varchar(2)', 'string', '🦆🦆', 'a '],
  ['char(3)', 'string', ['a', 'a  ']],
  ['citext', 'string', 'MiXed'],
  ['bytea', 'binary', ['\\x005c27c3a9', Uint8Array.of(0, 92, 39, 195, 169)], ['', new Uint8Array()]],
  [
    'date',
    'date',
    '0001-01-01',
    '1582-10-10',
    ['0001-12-31 BC', '0000-12-31'],
    ['0044-03-15 BC', '-0043-03-15'],
    ['12345-01-01', '+12345-01-01'],
  ],
  ['timestamp', 'timestamp_ntz', '0001-01-01T00:00:00.000001', ['0044-03-15 12:00 BC', '-0043-03-15T12:00:00']],
  [
    'timestamptz',
    'timestamp',
    ['2024-03-31 01:30:00.123456Z', new PreciseDate(Date.parse('2024-03-31T01:30:00.123Z'), 456)],
    ['1969-12-31 23:59:59.999999Z', new PreciseDate(-1, 999)],
    ['0001-01-01 00:00Z', new Date('0001-01-01T00:00:00Z')],
    ['1800-01-01 00:00:00.5Z', new Date('1800-01-01T00:00:00.5Z')],
    ['0044-03-15 12:00Z BC', new Date('-000043-03-15T12:00:00Z')],
    ['9999-12-31 23:59:59Z', new Date('9999-12-31T23:59:59Z')],
  ],
  ['time', 'string', '10:30:00.000001', '24:00:00'],
  ['timetz', 'string', '10:30:00-03:30'],
  ['interval', 'string', 'P1Y2M3DT4H5M6.000007S', 'P-1M2DT-3H-0.5S', 'PT0S', 'PT2562047788H54.775807S', 'infinity'],
  ['interval day to minute', 'string', 'P1DT2H3M'],
  ['json', 'string', '{"a": 1.10,  "a": "\\u0000\\n"}', 'null'],
  ['jsonb', 'string', '{"n": 12345678901234567890.1234567890, "s": "\\t\\\\"}', '"text"'],
  ['uuid', 'string', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'],
  ['mood', 'string', 'ok'],
  ['cheap', 'decimal(6,2)', '1.50'],
  ['inet', 'string', '10.0.0.1/8', '::1'],
  ['bit(3)', 'string', '101'],
  ['int4range', 'string', '[1,5)', 'empty'],
  ['daterange', 'string', '[2024-01-02,)'],
  ['hstore', 'string', '"a"=>NULL'],
  ['int2vector', 'string', '1 2'],
  ['int[]', 'array<int>', ['{1,NULL,3}', [1, null, 3]], ['{}', []]],
  [
    'text[]',
    'array<string>',
    [`{NULL,${AWKWARD.map((text) => `"${text.replace(/["\\]/g, '\\$&')}"`)}}`, [null, ...AWKWARD]],
  ],
  [
    'int[][]',
    'array<array<int>>',
    [
      '{{1,2},{NULL,4}}',
      [
        [1, 2],
        [null, 4],
      ],
    ],
    ['{}', []],
  ],
  ['bytea[]', 'array<binary>', ['{"\\\\x5c"}', [Uint8Array.of(92)]]],
  ['timestamptz[]', 'array<timestamp>', ['{"1970-01-01 00:00Z"}', [new Date(0)]]],
  ['jsonb[]', 'array<string>', ['{"{\\"a\\": [1]}"}', ['{"a": [1]}']]],
  ['box[]', 'array<string>', ['{(1,1),(0,0);(2,2),(0,0)}', ['(1,1),(0,0)', '(2,2),(0,0)']]],
  ['mood[]', 'array<string>', ['{ok,sad}', ['ok', 'sad']]],
  ['price[]', 'array<decimal(6,2)>', ['{1.50}', ['1.50']]],
  ['tags[]', 'array<array<string>>', ['{"{a}","{b,c}"}', [['a'], ['b', 'c']]]],
  [
    'address',
    'struct<street:string,floors:array<int>,since:timestamp>',
    ['("a ""b"" \\\\,","{1,2}",1970-01-01Z)', { street: 'a "b" \\,', floors: [1, 2], since: new Date(0) }],
    ['("",,)', { street: '', floors: null, since: null }],
    ['(,,)', { street: null, floors: null, since: null }],
  ],
  [
    'home[]',
    'array<struct<at:struct<street:string,floors:array<int>,since:timestamp>,mood:string>>',
    ['{"(\\"(x,,)\\",ok)"}', [{ at: { street: 'x', floors: null, since: null }, mood: 'ok' }]],
  ],
];

test.each(READINGS.map(([type, readAs, ...samples]) => ({ type, readAs, samples })))(
  '$type is read as $readAs, and goes back unchanged',
  async ({ type, readAs, samples }) => {
    const pairs = samples.map((sample) => (typeof sample === 'string' ? [sample, sample] : sample));
    const values = [...pairs.map(([text]) => literal(text)), 'NULL'].map((value, id) => `(${id}, ${value})`);
    const from = await table(`(id int, item ${type})`, values.join());
    const source = await open(from);
    await source.close();
    expect(source.schema.fields[1].dataType.simpleString()).toBe(readAs);
    expect((await read(from)).map(({ item }) => item)).toEqual([...pairs.map(([, value]) => value), null]);

    const exact = type.startsWith('numeric[')
      ? 'item::numeric(60,30)[]'
      : type === 'numeric'
        ? 'trim_scale(item)'
        : 'item';
    const stored = (name: string) => sql(`SELECT (${exact})::text FROM ${name} ORDER BY id`);
    const [same, throughText, created] = [await table(`(LIKE ${from})`), await table(`(LIKE ${from})`), uniqueName()];
    await copy(url(from), url(same), { mode: 'append' });
    expect(await stored(same)).toEqual(await stored(from));
    await copy(url(from), url(created));
    expect(await read(created, { schema: source.schema })).toEqual(await read(from));
    await copy(url(from), url(throughText), { mode: 'append', schema: 'id int, item string' });
    expect(await stored(throughText)).toEqual(await stored(from));
  },
);

test.each([
  ['date', 'infinity', 'string', 'infinity'],
  ['timestamp', '-infinity', 'string', '-infinity'],
  ['timestamptz', 'infinity', 'string', 'infinity'],
  ['timestamptz', '294276-01-01 00:00+05:30', 'string', '294276-01-01 00:00:00+05:30'],
  ['date[]', '{infinity}', 'array<string>', ['infinity']],
  ['numeric', 'NaN', 'double', NaN],
  ['numeric', '-Infinity', 'double', -Infinity],
  ['numeric(5,2)', 'NaN', 'string', 'NaN'],
  ['int[]', '[0:1]={1,2}', 'string', '[0:1]={1,2}'],
])('the %s %s is an error that names the column, and a schema with %s reads it', async (type, text, wayOut, item) => {
  const name = await table(`(item ${type})`, `('${text}')`);
  await expect(read(name)).rejects.toMatchObject(failure('INVALID_VALUE', /`item`.*`schema`/));
  expect(await read(name, { schema: `item ${wayOut}` })).toEqual([{ item }]);
});

test("an array has the dimensions of its table's values, and those of a query need a schema", async () => {
  const name = await table('(grid numeric(2)[], row int[][], empty int[][])', "('{{1},{2}}', '{1}', '{}')");
  expect(await read(name)).toEqual([{ grid: [['1'], ['2']], row: [1], empty: [] }]);
  const query = `?query=SELECT grid::int[] FROM ${name}`;
  await expect(read(query)).rejects.toMatchObject(failure('INVALID_VALUE', /`grid`.*`schema`/));
  expect(await read(query, { schema: 'grid array<array<int>>' })).toEqual([{ grid: [[1], [2]] }]);
  await sql(`INSERT INTO ${name} (grid) VALUES ('{1}')`);
  await expect(read(name)).rejects.toMatchObject(failure('INVALID_VALUE', '`grid`'));
});

test.each([
  ['interval', '1 mon -2 days', 'interval', 'P1M-2D'],
  ['interval', '25:00', 'interval day to second', 'P1DT1H'],
  ['interval', '-14 mons', 'interval year to month', '-P1Y2M'],
  ['time', '10:30:00.5', 'time', '10:30:00.5'],
  ['jsonb', '{"a": 9007199254740993}', 'map<string,bigint>', new Map([['a', 2n ** 53n + 1n]])],
  ['jsonb', '{"a": 1}', 'variant', '{"a":1}'],
  ['timestamp', '2024-01-01 10:00', 'timestamp', new Date('2024-01-01T10:00:00Z')],
])('the %s %s is read and written as %s if the schema says so', async (type, text, readAs, item) => {
  const [name, schema] = [await table(`(item ${type})`, `('${text}')`), `item ${readAs}`];
  expect(await read(name, { schema })).toEqual([{ item }]);
  await write(name, [{ item }], { schema });
  expect(await sql(`SELECT count(*) FROM ${name} WHERE item = '${text}'`)).toEqual([['2']]);
});

const put = async (column: string, type: string, item: unknown, options = '') => {
  const name = await table(`(item ${column})`);
  await write(name + options, [{ item }], { schema: `item ${type}` });
  return (await sql(`SELECT item FROM ${name}`))[0][0];
};

test.each([
  ['int', 'double', 3, '3'],
  ['int', 'string', ' 12.0 ', '12'],
  ['int', 'boolean', true, '1'],
  ['bool', 'int', 0, 'f'],
  ['bool', 'string', 'true', 't'],
  ['numeric', 'double', 0.1, '0.1'],
  ['numeric', 'double', NaN, 'NaN'],
  ['numeric(5,1)', 'decimal(10,4)', '1.5000', '1.5'],
  ['numeric(3,-2)', 'int', 0, '0'],
  ['float8', 'bigint', 2n ** 60n, '1.152921504606847e+18'],
  ['float4', 'double', 0.1, '0.1'],
  ['float8', 'float', Math.fround(0.1), '0.10000000149011612'],
  ['text', 'array<int>', [1, null], '[1,null]'],
  ['text', 'binary', Uint8Array.of(97), 'a'],
  ['bytea', 'string', '\\x\0', '\\x5c7800'],
  ['date', 'timestamp', new Date('2024-01-31T00:00:00Z'), '2024-01-31'],
  ['date', 'string', '2024/1/5', '2024-01-05'],
  ['timestamp', 'string', '2024-01-31T10:00:00+02:00', '2024-01-31 08:00:00'],
  ['timestamptz', 'timestamp_ntz', '2024-01-31T10:00:00', '2024-01-31 10:00:00+00'],
  ['timestamptz', 'date', '2024-01-31', '2024-01-31 00:00:00+00'],
  ['timestamptz', 'string', 'infinity', 'infinity'],
  ['time', 'interval day to second', 'PT10H5M', '10:05:00'],
  ['interval', 'string', '3 days', '3 days'],
  ['interval', 'string', "INTERVAL '-1 02:00:00' DAY TO SECOND", '-1 days -02:00:00'],
  ['interval', 'string', "INTERVAL '-1-2' YEAR TO MONTH", '-1 years -2 mons'],
  ['interval year', 'interval year to month', 'P2Y', '2 years'],
  ['jsonb', 'struct<n:decimal(30,2)>', { n: `${'9'.repeat(28)}.10` }, `{"n": ${'9'.repeat(28)}.10}`],
  ['int[]', 'array<bigint>', [1n], '{1}'],
  ['int[]', 'string', '[1, null]', '{1,NULL}'],
  ['address', 'string', '{"street": "x", "floors": [1]}', '(x,{1},)'],
  ['address', 'struct<floors:array<int>>', { floors: [1] }, '(,{1},)'],
])('%s takes the %s %p', async (column, type, item, stored) => expect(await put(column, type, item)).toBe(stored));

test('a time without a zone and a timestamp stand for each other in connectionTimeZone', async () => {
  const [zone, instant] = ['?connectionTimeZone=Europe/Oslo', new Date('2024-07-01T10:00:00Z')];
  expect(await put('timestamp', 'timestamp', instant, zone)).toBe('2024-07-01 12:00:00');
  const name = await table('(at timestamp)', "('2024-07-01 12:00')");
  expect(await read(`${name}${zone}&preferTimestampNTZ=false`)).toEqual([{ at: instant }]);
});

test.each([
  ['int', 'double', 1.5],
  ['int', 'bigint', 2n ** 31n],
  ['int', 'double', NaN],
  ['int', 'date', '2024-01-01'],
  ['bool', 'int', 2],
  ['float8', 'bigint', 2n ** 53n + 1n],
  ['float4', 'double', 0.123456789],
  ['float4', 'double', 1e300],
  ['numeric(10,2)', 'double', 1.239],
  ['numeric(10,2)', 'decimal(10,3)', '1.239'],
  ['numeric(10,2)', 'string', '1e-3'],
  ['numeric(4,2)', 'int', 100],
  ['numeric(3,-2)', 'int', 150],
  ['numeric(10,2)[]', 'array<double>', [1.239]],
  ['numeric(10,2)[]', 'string', '{1.239}'],
  ['price', 'double', 1.239],
  ['price', 'int', -1],
  ['money', 'double', 0.001],
  ['money', 'string', '$0.001'],
  ['text', 'string', 'nul\0'],
  ['text', 'string', 'half \ud83e'],
  ['text', 'binary', Uint8Array.of(255)],
  ['text[]', 'array<string>', ['\0']],
  ['varchar(2)', 'string', 'ab '],
  ['char(2)', 'string', 'abc'],
  ['name', 'string', 'n'.repeat(64)],
  ['"char"', 'string', 'ab'],
  ['bit(3)', 'string', '10'],
  ['mood', 'string', 'OK'],
  ['uuid', 'string', 'none'],
  ['jsonb', 'string', '{"a": 1, "a": 2}'],
  ['jsonb', 'string', '"\\u0000"'],
  ['json', 'string', 'not json'],
  ['date', 'timestamp', new Date('2024-01-31T00:00:01Z')],
  ['date', 'string', '01/02/2024'],
  ['date', 'string', 'today'],
  ['date', 'date', '-5000-01-01'],
  ['timestamp(3)', 'timestamp_ntz', '2024-01-31T00:00:00.0005'],
  ['timestamptz(0)', 'timestamp', new Date(500)],
  ['timestamptz', 'string', '2024-01-31T00:00:00.1234567Z'],
  ['time(0)', 'string', '10:00:00.5'],
  ['time', 'string', '10:00:00+02'],
  ['time', 'interval day to second', 'P1DT1H'],
  ['timetz', 'string', '10:00:00'],
  ['interval', 'string', '0.0000001 seconds'],
  ['interval(0)', 'interval day to second', 'PT0.5S'],
  ['interval day', 'interval day to second', 'P1DT1H'],
  ['interval hour to minute', 'string', 'PT1S'],
  ['interval year', 'interval year to month', 'P13M'],
  ['int[]', 'array<array<int>>', [[1], [1, 2]]],
  ['int[]', 'array<array<int>>', [[], []]],
  ['address', 'struct<city:string>', { city: 'x' }],
  ['address', 'string', '{"city": "x"}'],
  ['int NOT NULL', 'int', null],
])('%s refuses the %s %p, and names the column', (column, type, item) =>
  expect(put(column, type, item)).rejects.toMatchObject(failure('INVALID_VALUE', /[`"]item[`"]/)),
);

test('a value of many megabytes goes both ways', async () => {
  const rows = [{ text: 'é\t🦆\\'.repeat(1 << 19), bytes: new Uint8Array(1 << 22).fill(92) }];
  const name = uniqueName();
  await write(name, rows);
  const [{ text, bytes }] = await read(name);
  expect([text === rows[0].text, Buffer.compare(bytes, rows[0].bytes)]).toEqual([true, 0]);
});
