import { writeFileSync } from 'node:fs';
import { F, OpaqueType, struct, t, udf } from '@sparkly/session';
import { arrays, scratchPaths } from './harness';

const Event = struct({
  id: t.int(),
  at: t.time(),
  fine: t.time({ precision: 9 }),
  doc: t.variant(),
  docs: t.array(t.variant()),
});
const WIDE = JSON.stringify(Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`k${1000 + n}`, 'é'.repeat(n)])));
const EVENTS = [
  {
    id: 1,
    at: '00:00:00',
    fine: '23:59:59.999999999',
    doc: '{"a":[1,2.5,1.0E30,null],"é":"😀"}',
    docs: ['null', null],
  },
  { id: 2, at: '09:30:00.25', fine: '00:00:00.000000001', doc: WIDE, docs: ['""', '-12345678901234567890.5'] },
  { id: 3, at: null, fine: null, doc: null, docs: null },
  { id: 4, at: '23:59:59.999999', fine: '12:00:00', doc: 'null', docs: [] },
];

export function timesAndVariants(spark) {
  const newPath = scratchPaths();
  const events = () => spark.createDataFrame(EVENTS, Event);
  const rowsOf = (frame) => frame.sort('id').collect();

  test('they come back as they went in, also through a UDF', async () => {
    expect(await rowsOf(events())).toEqual(EVENTS);
    const same = (name, type) => udf((value) => value, type)(name).alias(name);
    expect(await rowsOf(events().select('id', same('at', 'time'), 'fine', same('doc', 'variant'), 'docs'))).toEqual(
      EVENTS,
    );
    expect(await rowsOf(events().mapPartitions((rows) => rows, Event))).toEqual(EVENTS);
  });

  test('the engine reads them as they were meant', async () => {
    const frame = events()
      .filter('id = 1')
      .select(F.hour('fine'), F.expr('doc:a[1]::double'), F.expr('schema_of_variant(docs[0])'));
    expect(await arrays(frame)).toEqual([[23, 2.5, 'VOID']]);
  });

  test('they can be literals, in a looser form', async () => {
    const frame = spark
      .range(1)
      .select(F.lit('09:30', 'time(0)'), F.lit('{ "b": 1.50, "a": 1 }', 'variant'), F.lit(['01:02'], 'array<time>'));
    expect(await arrays(frame)).toEqual([['09:30:00', '{"a":1,"b":1.5}', ['01:02:00']]]);
  });

  test.each([
    ['24:00', 'time'],
    ['10:00:00.1234', 'time(3)'],
    ['{"a":1} x', 'variant'],
    ['{"a":1,"a":2}', 'variant'],
    [{ a: 1 }, 'variant'],
  ])('%j is no %s', (value, type) => expect(() => F.lit(value, type)).toThrow(`As ${type}`));

  test('their types are opaque ones, by name', async () => {
    const { fields } = await events()
      .select('at', F.col('id').cast(new OpaqueType('variant')))
      .schema();
    expect(fields.map(({ dataType }) => dataType)).toEqual([new OpaqueType('time(6)'), new OpaqueType('variant')]);
  });

  test('Parquet files and tables keep them', async () => {
    const path = newPath();
    await events().write.parquet(path);
    expect(await rowsOf(spark.read.parquet(path))).toEqual(EVENTS);
    const table = `events_${process.pid}`;
    await events().write.saveAsTable(table);
    try {
      expect(await rowsOf(spark.table(table))).toEqual(EVENTS);
    } finally {
      await spark.execute(`DROP TABLE ${table}`);
    }
  });

  test.each(['csv', 'json'])('%s files keep times, also in partition folders', async (format) => {
    const path = newPath();
    const times = events().select('id', 'fine', 'at');
    await times.write.partitionBy('at').format(format).save(path);
    expect(
      await rowsOf(
        spark.read
          .schema(await times.schema())
          .format(format)
          .load(path),
      ),
    ).toEqual(await rowsOf(times));
  });

  test('a time of day in CSV is not inferred as a time', async () => {
    const path = newPath();
    writeFileSync(path, '10:30:00\n');
    const reader = () => spark.read.option('inferSchema', true);
    expect(await reader().csv(path).dtypes()).toEqual([['_c0', 'timestamp']]);
    expect(await arrays(reader().schema('at time').csv(path))).toEqual([['10:30:00']]);
  });

  test('any JSON can be read as a variant', async () => {
    const path = newPath();
    const docs = ['{"b":1.50,"a":[null]}', '""', 'null', "'x'"];
    writeFileSync(path, [...docs.map((doc, id) => `{"id":${id},"doc":${doc}}`), '{"id":4}'].join('\n'));
    const rows = await rowsOf(spark.read.schema('id int, doc variant').json(path));
    expect(rows.map(({ doc }) => doc)).toEqual(['{"a":[null],"b":1.5}', '""', 'null', '"x"', null]);
  });

  test('a variant is written to JSON as what it holds', async () => {
    const path = newPath();
    await events().filter('id = 1').select('doc').write.json(path);
    expect(await arrays(spark.read.text(path))).toEqual([[`{"doc":${EVENTS[0].doc}}`]]);
  });
}
