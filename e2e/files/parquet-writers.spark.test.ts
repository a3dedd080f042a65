// Parquet as other tools write it. `npm run sweep:parquet` tries every codec and page version, and npm test a few.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contents, filesIn, scratch, session, sparkAddress, table, textIn } from './support';

const SWEEPS = process.env.SPARKLY_SWEEP === 'all';
const [embedded, spark] = [session('embedded'), session(sparkAddress())];
const { root, path, file } = scratch();

execFileSync(process.execPath, [join(__dirname, 'write-parquet.mjs'), root, ...(SWEEPS ? ['all'] : [])], {
  stdio: 'inherit',
});
const written = readdirSync(root).flatMap((name) => /^(.*)\.parquet$/.exec(name)?.[1] ?? []);
const url = (name, options = '') => `parquet:${join(root, 'cases', name)}?${options}`;

/** The form that `plain` in write_parquet.py gives to the writer's values. */
function plain(value, type) {
  if (value === null) return null;
  if (type.kind === 'array') return value.map((item) => plain(item, type.elementType));
  if (type.kind === 'map') return [...value].map(([key, item]) => [key, plain(item, type.valueType)]);
  if (type.kind === 'struct')
    return Object.fromEntries(type.fields.map(({ name, dataType }) => [name, plain(value[name], dataType)]));
  if (type.kind === 'binary') return Buffer.from(value).toString('hex');
  if (type.kind.startsWith('timestamp'))
    return (value.toJSON?.() ?? value).replace(/(?:\.0+|(\.\d*[1-9])0*)(?=Z?$)/, '$1');
  return type.kind.endsWith('int') ? String(value) : value;
}

const rowsOfWriter = (name) =>
  JSON.parse(readFileSync(join(root, `${name}.json`), 'utf8'), (_, value) =>
    value?.float ? Number(value.float) : value,
  );

/** A copy of a file with other bytes in its footer. */
function withFooter(source, change) {
  const bytes = readFileSync(source);
  const start = bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8);
  const before = bytes.toString('latin1', start, bytes.length - 8);
  const footer = Buffer.from(change(before), 'latin1');
  expect(footer.toString('latin1')).not.toBe(before);
  const trailer = Buffer.from('....PAR1');
  trailer.writeUInt32LE(footer.length);
  return file(Buffer.concat([bytes.subarray(0, start), footer, trailer]), 'changed.parquet');
}

/** The one file that Spark writes with these settings. */
async function writtenBySpark(query, settings) {
  const target = path();
  for (const [name, value] of Object.entries(settings)) await spark.conf.set(`spark.sql.${name}`, value as string);
  await spark.sql(query).coalesce(1).write.parquet(target);
  for (const name of Object.keys(settings)) await spark.conf.unset(`spark.sql.${name}`);
  await spark.conf.set('spark.sql.session.timeZone', 'UTC');
  return join(target, filesIn(target).at(-1));
}

const LEGACY_CALENDAR = { 'parquet.datetimeRebaseModeInWrite': 'LEGACY', 'parquet.int96RebaseModeInWrite': 'LEGACY' };
const OLD_DAYS = [
  '0001-01-02',
  '0900-02-28',
  '1000-03-01',
  '1001-01-01',
  '1582-10-04',
  '1582-10-15',
  '1850-06-01',
  '2024-01-31',
];
const OLD_TIMES = `SELECT date(d) AS day, timestamp(d || ' 01:02:03.123456') AS at, array(timestamp(d || ' 23:59:59')) AS late
  FROM VALUES ${OLD_DAYS.map((day) => `('${day}')`)} v(d)`;

describe.each([
  ['embedded', embedded],
  ['Spark', spark],
])('on the %s engine', (_, engine) => {
  const read = (...parts: [string, string?]) => engine.read.byUrl(url(...parts));

  // Spark needs a library of its own for Brotli.
  test.each(written.filter((name) => engine === embedded || !name.includes('brotli')))('%s', async (name) => {
    const frame = engine.read.byUrl(`parquet:${join(root, name)}.parquet`);
    const schema = await frame.schema();
    expect((await frame.collect()).map((row) => plain(row, schema))).toEqual(rowsOfWriter(name));
  });

  test.each(['local', 'instant'])(
    'digits below a microsecond are an error, cut, or kept in a bigint: %s',
    async (column) => {
      await expect(read('nanos.parquet').select(column).collect()).rejects.toThrow(
        /below a microsecond.*truncateNanos=true/,
      );
      expect(await read('nanos.parquet').select('n').collect()).toEqual([{ n: 1n }, { n: 2n }]);
      expect(await read('nanos.parquet', 'truncateNanos=true').selectExpr(`string(${column}) AS at`).collect()).toEqual(
        [{ at: '2023-11-14 22:13:20.123456' }, { at: '1969-12-31 23:59:59.999999' }],
      );
      expect(await read('nanos.parquet', `schema=${column} bigint`).collect({ rows: 'arrays' })).toEqual([
        [1700000000123456789n],
        [-1n],
      ]);
    },
  );

  test("GeoParquet's shapes are bytes", async () => {
    expect(await read('geo.parquet').selectExpr('hex(g) AS g').collect()).toEqual([{ g: '0101'.padEnd(42, '0') }]);
  });

  test('an instant with only the old annotation is an instant', async () => {
    const old = withFooter(join(root, 'cases/instant.parquet'), (footer) =>
      footer.replace('\x4c\x8c\x11\x1c\x1c\0\0\0\0', ''),
    );
    expect(await contents(engine.read.byUrl(`parquet:${old}`))).toEqual(table('at:timestamp', [[new Date(1500)]]));
  });

  test.each(['', 'mergeSchema=true'])(
    'a column of only nulls takes its type from another file, with %j',
    async (options) => {
      expect(await contents(read('nulls', options))).toEqual(
        table('n:bigint,note:string,tags:array<string>', [
          [0n, null, [null]],
          [1n, 'x', ['x']],
          [2n, null, [null]],
        ]),
      );
    },
  );

  test("Spark's own reader takes such a column for integers", async () => {
    const frame = engine.read.parquet(join(root, 'cases/nulls/0.parquet'));
    expect(await contents(frame)).toEqual(table('n:bigint,note:int,tags:array<int>', [[0n, null, [null]]]));
  });

  test('values that are appended to our own column of nulls are read', async () => {
    const target = path();
    await embedded.sql('SELECT NULL AS a').write.byUrl(`parquet:${target}/p=1`);
    await embedded.sql("SELECT 'x' AS a").write.byUrl(`parquet:${target}/p=2`);
    expect(await contents(engine.read.byUrl(`parquet:${target}`).select('a'))).toEqual(
      table('a:string', [[null], ['x']]),
    );
  });

  test('a column without a type can be copied to CSV', async () => {
    const target = path();
    await read('nulls/0.parquet').drop('tags').write.byUrl(`csv:${target}?header=true`);
    expect(textIn(target)).toBe('n,note\n0,\n');
  });

  test.each(['pandas folders', 'polars folders'])('%s have UTF-8 in their names', async (name) => {
    expect(await read(name).filter("`größe` = 'Zürich'").count()).toBe(1);
    expect(await contents(read(name))).toEqual(
      table('n:bigint,größe:string', [
        [1n, 'Zürich'],
        [2n, '東京 50%'],
      ]),
    );
  });

  test("the calendar of an early Spark 2, which did not name itself, follows from the file's writer", async () => {
    const named = await writtenBySpark(OLD_TIMES, LEGACY_CALENDAR);
    const early = withFooter(named, (footer) =>
      footer.replace(/spark\.(version|legacy)/g, 'spork.$1').replace(/(parquet-mr version 1\.)\d\d/, '$110'),
    );
    expect(await contents(engine.read.byUrl(`parquet:${early}`))).toEqual(await contents(spark.sql(OLD_TIMES)));
  });
});

test.each(
  ['UTC', 'America/Los_Angeles', ...(SWEEPS ? ['Asia/Kolkata', 'Australia/Sydney', 'Europe/Oslo'] : [])].flatMap(
    (zone) => ['INT96', 'TIMESTAMP_MICROS'].map((type) => [zone, type]),
  ),
)('the Julian calendar is read as Spark reads it: %s, %s', async (zone, type) => {
  const name = await writtenBySpark(OLD_TIMES, {
    ...LEGACY_CALENDAR,
    'session.timeZone': zone,
    'parquet.outputTimestampType': type,
  });
  const read = (engine) => contents(engine.read.parquet(name).selectExpr('day', 'string(at)', 'string(late)'));
  expect(await read(embedded)).toEqual(await read(spark));
});

const SPARK_TYPES = `SELECT id, id % 2 = 0 AS b, tinyint(id) AS y, float(id / 8) AS f, id * 1.5 AS small, id * 1234567890123456789.01 AS large,
  string(id) AS s, binary(string(id)) AS bytes, date_from_unix_date(int(id)) AS day, timestamp_millis(id) AS at,
  array(named_struct('x', id), named_struct('x', nullif(id, 1))) AS one, array(named_struct('x', id, 'y', 1)) AS two,
  array(array(id), array()) AS lists, array(named_struct('x', array(id))) AS deep, array(id, NULL) AS gaps,
  map(id, named_struct('x', id)) AS m FROM range(100)`;

test.each(
  (SWEEPS ? ['snappy', 'gzip', 'zstd', 'lz4_raw', 'none'] : ['zstd']).flatMap((codec) => [
    [codec, 'true', 'INT96'],
    [codec, 'false', 'TIMESTAMP_MILLIS'],
  ]),
)('Spark with %s, legacy lists %s, %s', async (codec, legacy, type) => {
  const settings = {
    'parquet.compression.codec': codec,
    'parquet.writeLegacyFormat': legacy,
    'parquet.outputTimestampType': type,
  };
  const [name, expected] = [await writtenBySpark(SPARK_TYPES, settings), await contents(spark.sql(SPARK_TYPES))];
  const withoutNote = withFooter(name, (footer) => footer.replace('row.metadata', 'row.metadatX'));
  for (const each of [name, withoutNote]) expect(await contents(embedded.read.parquet(each))).toEqual(expected);
});

test("Hadoop's LZ4 is left to Spark, and is not called damaged", async () => {
  const name = await writtenBySpark('SELECT 1 AS a', { 'parquet.compression.codec': 'lz4' });
  await expect(embedded.read.parquet(name).collect()).rejects.toMatchObject({
    code: 'UNSUPPORTED_FEATURE',
    message: expect.stringMatching(/LZ4/),
  });
});
