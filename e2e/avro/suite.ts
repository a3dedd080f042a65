// The answers are those of Spark with its package spark-avro, which `avro.sparkavro.test.ts` checks.
import { F, type SparklySession } from '@sparkly/session';

const record = (fields: object, name = 'r') => ({
  type: 'record',
  name,
  fields: Object.entries(fields).map(([field, type]) => ({ name: field, type })),
});
const logical = (type: string, logicalType: string, more = {}) => ({ type, logicalType, ...more });
const quoted = (schema: unknown) => `'${JSON.stringify(schema)}'`;
const SUITS = { type: 'enum', name: 'suit', symbols: ['HEARTS', 'SPADES'] };
const PRICE = logical('bytes', 'decimal', { precision: 38, scale: 2 });
const PAIR = { type: 'fixed', name: 'pair', size: 2 };
const ORDER = record({ id: 'long', note: ['null', 'string'] });

/** A value in SQL, its schema, its bytes, and the type that they are read as. */
const VALUES: [string, unknown, string, string][] = [
  ['true', 'boolean', '01', 'boolean'],
  ['-2147483648', 'int', 'FFFFFFFF0F', 'int'],
  ['9007199254740993L', 'long', '8280808080808020', 'bigint'],
  ['-9223372036854775808L', { type: 'long' }, 'FFFFFFFFFFFFFFFFFF01', 'bigint'],
  ['0.5F', 'float', '0000003F', 'float'],
  ["double('-inf')", 'double', '000000000000F0FF', 'double'],
  ["'é'", 'string', '04C3A9', 'string'],
  ["X'00FF'", 'bytes', '0400FF', 'binary'],
  ["X'00FF'", PAIR, '00FF', 'binary'],
  ["'SPADES'", SUITS, '02', 'string'],
  ['CAST(-1.28 AS decimal(38,2))', PRICE, '0280', 'decimal(38,2)'],
  ['CAST(1.28 AS decimal(38,2))', PRICE, '040080', 'decimal(38,2)'],
  ['-0.01BD', { ...PAIR, logicalType: 'decimal', precision: 2, scale: 2 }, 'FFFF', 'decimal(2,2)'],
  ["DATE'1969-12-31'", logical('int', 'date'), '01', 'date'],
  ["TIMESTAMP'1970-01-01 00:00:00.001Z'", logical('long', 'timestamp-millis'), '02', 'timestamp'],
  ["TIMESTAMP'1969-12-31 23:59:59.999999Z'", logical('long', 'timestamp-micros'), '01', 'timestamp'],
  ["TIMESTAMP_NTZ'1970-01-01 00:00:00.001'", logical('long', 'local-timestamp-millis'), '02', 'timestamp_ntz'],
  ["'a'", logical('string', 'uuid'), '0261', 'string'],
  ['array(1, NULL)', { type: 'array', items: ['null', 'int'] }, '0402020000', 'array<int>'],
  [
    "map('__proto__', array(1L))",
    { type: 'map', values: { type: 'array', items: 'long' } },
    '02125F5F70726F746F5F5F02020000',
    'map<string,array<bigint>>',
  ],
  ["named_struct('id', 1L, 'note', 'a')", ORDER, '02020261', 'struct<id:bigint,note:string>'],
  ['7L', ['int', 'long'], '020E', 'bigint'],
  [
    "named_struct('u', named_struct('member0', int(NULL), 'member1', 'a'))",
    record({ u: ['null', 'int', 'string'] }),
    '040261',
    'struct<u:struct<member0:int,member1:string>>',
  ],
  [
    "named_struct('a', 'HEARTS', 'b', 'SPADES')",
    { ...record({ a: SUITS, b: 'cards.suit' }), namespace: 'cards' },
    '0002',
    'struct<a:string,b:string>',
  ],
];

export function testAvro(spark: SparklySession) {
  const first = async (list: string) => (await spark.sql(`SELECT ${list}`).collect({ rows: 'arrays' }))[0];
  const from = (hex: string, schema: unknown, options = '') =>
    `from_avro(X'${hex}', ${quoted(schema)}, map(${options}))`;

  test.each(VALUES)('%s is written and read as %j', async (value, schema, hex, type) => {
    const [bytes, typeName, read, original] = await first(
      `hex(to_avro(${value}, ${quoted(schema)})), typeof(${from(hex, schema)}), ${from(hex, schema)}, ${value}`,
    );
    expect([bytes, typeName, read]).toEqual([hex, type, original]);
  });

  test.each([
    ["to_avro(named_struct('a', 1Y, 'b', int(NULL), 'c', array('x'), 'd', 1.50BD))", '0202020278000096'],
    ['to_avro(nullif(1, 2))', '0002'],
    ["to_avro(map('k', TIMESTAMP'1970-01-01 00:00:00.000001Z'))", '02026B0200'],
    ['to_avro(int(NULL))', null],
    [`to_avro(NULL, ${quoted(ORDER)})`, null],
    [`to_avro(named_struct('ID', 1L), ${quoted(ORDER)})`, '0200'],
    [`to_avro(TIMESTAMP'1969-12-31 23:59:59.9999Z', '"long"')`, '01'],
  ])('%s', async (call, hex) => {
    expect(await first(`hex(${call})`)).toEqual([hex]);
  });

  test('bytes after a value are ignored, and PERMISSIVE gives nulls for broken ones', async () => {
    const lenient = (hex: string, schema: unknown) => from(hex, schema, "'mode', 'PERMISSIVE'");
    const calls = [
      from('02FFFF', 'int'),
      from('0102020000', { type: 'array', items: 'int' }),
      ...['', '0204', '02027B'].map((hex) => lenient(hex, ORDER)),
      lenient('04', SUITS),
      lenient('FEFFFFFFFF01', { type: 'array', items: 'int' }),
    ];
    const nulls = { id: null, note: null };
    expect(await first(calls.join(', '))).toEqual([1, [1], nulls, nulls, nulls, null, null]);
  });

  test('a broken value is an error', async () => {
    await expect(first(from('0204', ORDER))).rejects.toMatchObject({
      code: 'EXECUTION',
      message: expect.stringContaining('PERMISSIVE'),
    });
  });

  test.each([
    ['1', 'long'],
    ["'CLUBS'", SUITS],
    ["X'00'", PAIR],
    ['1.5BD', PRICE],
    ["named_struct('id', 1L, 'other', 1)", ORDER],
    ["named_struct('note', 'a')", ORDER],
    ["named_struct('id', bigint(NULL))", ORDER],
    ["named_struct('member0', 1, 'member1', string(NULL))", ['int', 'string']],
    ['1', 'integer'],
  ])('%s cannot be written as %j', async (value, schema) => {
    await expect(first(`to_avro(${value}, ${quoted(schema)})`)).rejects.toMatchObject({
      code: expect.stringMatching(/^(ANALYSIS|EXECUTION)$/),
    });
  });

  test("F has both, under Spark's column names", async () => {
    const schema = JSON.stringify(record({ id: 'long' }));
    const written = spark.range(2).select(F.toAvro(F.struct('id'), schema).alias('value'));
    const read = written.select(F.fromAvro('value', schema, { mode: 'FAILFAST' }));
    expect(await read.collect({ rows: 'arrays' })).toEqual([[{ id: 0n }], [{ id: 1n }]]);
    const named = [read, written.select(F.fromAvro('value', schema), F.toAvro('value'), F.toAvro('value', '"bytes"'))];
    expect((await Promise.all(named.map((frame) => frame.schema()))).flatMap(({ names }) => names)).toEqual([
      `from_avro(value, ${schema}, map(mode, FAILFAST))`,
      `from_avro(value, ${schema}, map())`,
      'to_avro(value, NULL)',
      'to_avro(value, "bytes")',
    ]);
  });
}
