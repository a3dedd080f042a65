import { assertRowsEqual } from '@sparkly/testing';
import { scratchPaths, sessionOn, sparkAddress } from '../dataframe/harness';
import { EVERY_TYPE, EVERY_VALUE, EXACTLY } from '../dataframe/values';

const engines = { embedded: sessionOn('embedded'), spark: sessionOn(sparkAddress()) };
const newPath = scratchPaths();

const ODD_VALUES = [
  'plain',
  'a b',
  'a/b',
  'a=b',
  '50%',
  '%2F',
  'NULL',
  'a:b*?',
  '[x]{y}',
  "it's",
  '"q"',
  'a\\b',
  '#1',
  '.',
  '_x',
  'a+b',
  'tab\t',
  null,
];
const TEXT_ROWS = [
  {
    id: 1n,
    text: 'a,"b" \\ é 😀',
    amount: '-1.50',
    day: '2024-02-29',
    at: new Date('2024-03-31T01:30:00.123Z'),
    ok: true,
  },
  { id: 2n ** 63n - 1n, text: '', amount: null, day: null, at: null, ok: null },
];
const TEXT_SCHEMA = 'id bigint, text string, amount decimal(20,2), day date, at timestamp, ok boolean';

describe.each([
  ['embedded', 'spark'],
  ['spark', 'embedded'],
])('written by %s, read by %s', (writer, reader) => {
  async function roundTrip(format, query, rows, schema, readOptions = {}) {
    const path = newPath();
    await engines[writer].createDataFrame(rows, schema).write.byUrl(`${format}:${path}?${query}`);
    const read = (engine) => engines[engine].read.byUrl(`${format}:${path}`, readOptions);
    assertRowsEqual(await read(reader).schema(), await read(writer).schema(), { ignoreOrder: false });
    assertRowsEqual(await read(reader).collect(), await read(writer).collect(), EXACTLY);
    return read(reader).collect();
  }

  test('Parquet with every value', async () => {
    // Spark refuses to write days before 1900 unless told which calendar they are in.
    const recent = EVERY_VALUE.map((row) => ({
      ...row,
      c11: '1900-01-02',
      c12: row.c12?.getTime() < -2e12 ? null : row.c12,
    }));
    assertRowsEqual(await roundTrip('parquet', '', recent, EVERY_TYPE), recent, EXACTLY);
  });

  test('odd partition values', async () => {
    const rows = ODD_VALUES.map((key, id) => ({ id, key }));
    const found = await roundTrip('parquet', 'partitionBy=key', [...rows, { id: -1, key: '' }], 'id int, key string');
    assertRowsEqual(found, [...rows, { id: -1, key: null }]);
  });

  test('partitions of other types', async () => {
    const rows = [{ id: 1, day: '2024-02-29', at: new Date('2024-01-01T10:00:00Z'), n: -5 }];
    assertRowsEqual(
      await roundTrip('json', 'partitionBy=day,at,n', rows, 'id int, day date, at timestamp, n int', {
        schema: 'id int',
      }),
      rows,
    );
  });

  test('times and variants, which Spark spreads over columns by their shapes', async () => {
    const shapes = [
      'null',
      '7',
      '[]',
      '{}',
      '{"id":"x","tags":null}',
      '{"Id":1.5,"id":null,"tags":[{"a":[1.0E30]},2]}',
    ];
    const docs = [
      ...Array.from({ length: 60 }, (_, id) => `{"id":${id},"tags":["é",null],"user":{"score":0.25}}`),
      ...shapes,
      null,
    ];
    const rows = docs.map((doc, id) => ({
      id,
      doc,
      inner: { doc },
      list: [doc, 'null'],
      count: id % 9 ? `${id}` : doc,
      at: '10:30:00.25',
    }));
    const schema = 'id int, doc variant, inner struct<doc:variant>, list array<variant>, count variant, at time(3)';
    assertRowsEqual(await roundTrip('parquet', '', rows, schema), rows, EXACTLY);
  });

  test('gzipped JSON', async () => {
    assertRowsEqual(
      await roundTrip('json', 'compression=gzip', TEXT_ROWS, TEXT_SCHEMA, { schema: TEXT_SCHEMA }),
      TEXT_ROWS,
    );
  });

  test('CSV', async () => {
    const found = await roundTrip('csv', 'header=true', TEXT_ROWS, TEXT_SCHEMA, { header: true, schema: TEXT_SCHEMA });
    assertRowsEqual(found, [TEXT_ROWS[0], { ...TEXT_ROWS[1], text: null }]);
  });
});
