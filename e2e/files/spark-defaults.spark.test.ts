// Spark's own readers and writers, where nothing is detected. Real Spark gives each expected answer.
import { contents, scratch, session, sparkAddress, textIn } from './support';

const [embedded, spark] = [session('embedded'), session(sparkAddress())];
const { path, file, folder } = scratch();

async function expectSame(read) {
  const [actual, expected] = await Promise.all([contents(read(embedded)), contents(read(spark))]);
  expect(actual).toEqual(expected);
}

const INFER = { inferSchema: true };
const CSV: [string, string | Buffer, object, string?][] = [
  ['numbers', '007, 1,"1,000",1d,1e5,+1,2147483648,-2147483648,99999999999999999999,inf,Inf,NaN,TRUE,\n', INFER],
  ['times', '2020-01,2020-01-01,2020-01-01 10:00,2020-1-1,2020-01-01T10:00:00.5+01:00,2020-02-30,2020/01/01\n', INFER],
  ['types that widen', '1,1,2020-01-01,1,true\n1.5,3000000000,2020-01-01 10:00:00,x,1\n', INFER],
  [
    'given formats',
    '31/01/2024,31/01/2024 10:00\n',
    { ...INFER, dateFormat: 'dd/MM/yyyy', timestampFormat: 'dd/MM/yyyy HH:mm' },
  ],
  ['names', '\ufeffa,A,, b\n1,2,3,4\n', { header: true }],
  ['ragged rows, comments and blank lines', 'a,b\n#x\n1,2,3\n\n  \n4\n', { header: true, comment: '#' }],
  ['one column', 'a\n\n""\n \nx\n', { header: true }],
  ['backslashes', '"a\\\\b","a\\b",a\\\\b,a\\"b, "x",a"b,"q\\""\n', {}],
  ['nullValue', 'NA,,"","NA"\n', { nullValue: 'NA' }],
  ['trimming', ' a , " b " ,c \n', { ignoreLeadingWhiteSpace: true, ignoreTrailingWhiteSpace: true }],
  ['line breaks in values', 'a,b\r\n1,"x\r\ny"\r\n2,"x\ny"\r\n', { multiLine: true, header: true }],
  ['other signs', "a||'b||c'||d\n", { sep: '||', quote: "'" }],
  ['bytes that are not UTF-8', Buffer.from('a\xe9,b\n', 'latin1'), {}],
  ['Latin-1', Buffer.from('a\xe9\x80,b\n', 'latin1'), { encoding: 'iso-8859-1' }],
  [
    'a schema',
    '1.5,300,"1,234.56",yes,x,1f\n 1,-5,1e2,False,2024-1-5,Infinity\n',
    {},
    'a int, b tinyint, c decimal(6,1), d boolean, e date, f float',
  ],
];

test.each(CSV.map((row) => [...row, undefined].slice(0, 4)))('CSV: %s', async (_, content, options, schema) => {
  const name = file(content);
  await expectSame(({ read }) => (schema ? read.schema(schema) : read).csv(name, options));
});

const JSON_CASES = [
  ['plain types', '{"b":1,"a":{"y":[1,2.5],"x":null},"B2":true,"c":[],"d":"x"}\n{"b":-1,"e":[{"k":1},{"j":"v"}]}'],
  [
    'conflicts',
    '{"a":"","d":{},"f":[{}],"g":1.50,"h":{"x": 1},"j":""}\n{"g":"x","h":1,"j":1,"a":{"z":1}}\n[{"b":2},{"b":3}]',
  ],
  ['long numbers', '{"a":99999999999999999999999,"b":9223372036854775807,"c":9223372036854775808}\n{"a":1,"c":0.5}'],
  ["Python's numbers, single quotes and odd names", `{"a":NaN,'b':'x"',"":1,"file_index":-Infinity,"x.y":2}`],
  [
    'a schema',
    '{"a":"1","c":"1.5","d":"NaN","e":1,"f":[1,"x"],"g":{"x":"q","y":1},"m":{"k":1}}\n{"a":1.5,"e":"2020-01-01","c":1.25,"s":[1, 2]}\nxx\n5',
    'a int, c decimal(3,1), d double, e timestamp, f array<int>, g struct<x:int,y:int>, m map<string,int>, s string',
  ],
  [
    'a schema that fits',
    '{"a":300,"b":"aGk=","c":"2024-01-31","m":{"k":[1]}}\n{"a":1,"c":"x"}',
    'a tinyint, b binary, c date, m map<string,array<int>>',
  ],
];

test.each(JSON_CASES.map((row) => [...row, undefined].slice(0, 3)))('JSON: %s', async (_, content, schema) => {
  const name = file(content, 'data.json');
  await expectSame(({ read }) => (schema ? read.schema(schema) : read).json(name));
});

const MALFORMED = {
  csv: '1,x,2024-01-31\nq,"y, z",2024-01-31\n3\n4,w,never\n5,v,,extra\n',
  json: '{"a":1,"b":"x"}\n{"a":"q","b":"y"}\n{"a":\n{"a":4,"c":"never"}\n5\n',
};

describe.each(Object.entries(MALFORMED))('malformed rows of %s', (format, content) => {
  const load = ({ read }, name, mode, more = '') =>
    read.format(format).schema(`a int, b string, c date${more}`).load(name, { mode });

  test.each([['*'], ['a'], ['b', 'c']].map((names) => [names]))('are found in the columns %j', async (names) => {
    const name = file(content, `data.${format}`);
    await expectSame((engine) => load(engine, name, 'DROPMALFORMED').select(...names));
    await expectSame((engine) =>
      load(engine, name, 'PERMISSIVE', ', _corrupt_record string').selectExpr(...names, '_corrupt_record AS text'),
    );
  });

  test.each(['PERMISSIVE', 'DROPMALFORMED'])('without a schema, in the mode %s', async (mode) => {
    const name = file(content, `data.${format}`);
    await expectSame(({ read }) => read.format(format).load(name, { mode }));
  });
});

describe('text files', () => {
  const FILES = {
    'p=1/a.txt': '\ufeffone\r\n\n "two", \\ \rthree||é\0\n\n',
    'p=2/b.txt': Buffer.from('no end||\xe9||', 'latin1'),
    'p=3/empty.txt': '',
    'p=4/cr.txt': 'x\r',
  };

  test.each([{}, { wholetext: true }, { lineSep: '||' }, { lineSep: '\n' }])('are read with %j', async (options) => {
    const data = folder(FILES);
    await expectSame(({ read }) => read.text(data, options));
  });

  test.each([{}, { lineSep: '||' }, { lineSep: '\r\n' }])('are written with %j', async (options) => {
    const written = async (engine) => {
      const target = path();
      const rows = engine.sql(`SELECT * FROM VALUES ('a,"b"', 1), (NULL, 1), ('', 1), ('x\\ny', 1), ('#', 2) t(v, p)`);
      await rows.coalesce(1).write.partitionBy('p').text(target, options);
      return textIn(target);
    };
    expect(await written(embedded)).toBe(await written(spark));
  });

  test.each(['1 AS a', "'x' AS a, 'y' AS b"])('cannot hold %s', async (columns) => {
    const failure = (engine) =>
      engine
        .sql(`SELECT ${columns}`)
        .write.text(path())
        .catch(({ code, condition }) => ({ code, condition: condition?.match(/^[A-Z].*/)?.[0] }));
    expect(await failure(embedded)).toEqual({ ...(await failure(spark)), code: 'ANALYSIS' });
  });

  test('a URL drops a byte-order mark, and decodes or refuses other encodings', async () => {
    const [marked, utf16] = [file('\ufeffé\n'), file(Buffer.from('\ufeffé\r\nb', 'utf16le'))];
    for (const { read } of [embedded, spark])
      expect(await read.byUrl(`text:${marked}?wholetext=true`).collect()).toEqual([{ value: 'é\n' }]);
    expect(await embedded.read.byUrl(`text:${utf16}`).collect()).toEqual([{ value: 'é' }, { value: 'b' }]);
    await expect(spark.read.byUrl(`text:${utf16}`).collect()).rejects.toThrow(/not UTF-8/);
  });
});

test('a URL writes ordinary numbers to CSV without an exponent', async () => {
  const numbers = [
    '10000000.5',
    '-120000000000.0',
    '0.0001',
    '-0.00000001234',
    '0.001',
    '9999999.0',
    '1.0E15',
    '1.0E-20',
    'NaN',
    '-0.0',
  ];
  const columns = [
    ...numbers.map((text, index) => `double('${text}') AS d${index}`),
    'float(2e10) AS f',
    'float(0.001) AS g',
    'double(NULL) AS z',
  ];
  for (const engine of [embedded, spark]) {
    const target = path();
    await engine.sql(`SELECT ${columns}`).write.byUrl(`csv:${target}`);
    expect(textIn(target)).toBe(`${numbers},20000000000.0,0.001,\n`);
  }
});

const SCALARS = `true AS b, 1Y AS y, 2S AS s, 3 AS i, 1.5F AS f, 1e10 AS d, double('NaN') AS nan, -0.05 AS n, ' a"b\\\\, ' AS t, '' AS e,
  string(NULL) AS z, DATE '1500-03-01' AS day, TIMESTAMP '2024-01-31 10:00:00.123456' AS at, TIMESTAMP_NTZ '2024-01-31 10:00:00' AS local,
  INTERVAL '1-2' YEAR TO MONTH AS months, INTERVAL '1 02' DAY TO HOUR AS hours`;
const NESTED = `${SCALARS}, X'00ff' AS bytes, array(named_struct('a b', 1, 'c', array('x', NULL)), NULL) AS list, map('k', named_struct('v', 1.0), 'n', NULL) AS m`;

test.each([
  ['csv', SCALARS, { header: true }],
  ['csv', SCALARS, { header: true, quoteAll: true, sep: ';', dateFormat: 'd.M.yyyy' }],
  ['csv', SCALARS, { nullValue: 'NA', escape: '"', ignoreLeadingWhiteSpace: false }],
  ['json', NESTED, {}],
  ['json', NESTED, { ignoreNullFields: false }],
])('%s is written as Spark writes it (%#)', async (format, columns, options) => {
  const written = async (engine) => {
    const target = path();
    await engine.sql(`SELECT ${columns}`).write.format(format).save(target, options);
    return textIn(target);
  };
  expect(await written(embedded)).toBe(await written(spark));
});

test('times are written as Spark writes them in a zone with summer time', async () => {
  const times = ['1800-01-01', '1969-12-31 23:59:59.9995', '2024-03-10 02:30:00', '2024-07-01', '+10000-01-01'];
  const query = `SELECT timestamp(t) AS at, CAST(t AS TIMESTAMP_NTZ) AS local FROM VALUES ${times.map((time) => `('${time}')`)} v(t)`;
  const written = async (engine) => {
    const target = path();
    await engine.conf.set('spark.sql.session.timeZone', 'America/St_Johns');
    await engine
      .sql(query)
      .coalesce(1)
      .write.json(target)
      .finally(() => engine.conf.set('spark.sql.session.timeZone', 'UTC'));
    return textIn(target);
  };
  expect(await written(embedded)).toBe(await written(spark));
});

test('each engine reads the Parquet of the other', async () => {
  const query = `SELECT ${NESTED}, 7 AS p, DATE '2024-01-31' AS q`;
  const expected = await contents(spark.sql(query));
  for (const [writer, reader] of [
    [spark, embedded],
    [embedded, spark],
  ]) {
    const target = path();
    await writer.sql(query).write.partitionBy('p', 'q').parquet(target);
    expect(await contents(reader.read.parquet(target))).toEqual(expected);
  }
});

test('Parquet files with different columns', async () => {
  const target = path();
  await embedded.sql("SELECT 1 AS a, named_struct('x', 1) AS s").write.parquet(`${target}/p=1`);
  await embedded.sql("SELECT named_struct('y', 2, 'X', 3) AS s, 'b' AS b, 2 AS A").write.parquet(`${target}/p=2`);
  await expectSame(({ read }) => read.parquet(target));
  await expectSame(({ read }) => read.parquet(target, { mergeSchema: true }));
  await expectSame(({ read }) => read.schema('p string, a bigint, missing date').parquet(target));
  for (const { read } of [embedded, spark]) {
    await expect(read.schema('a string').parquet(target).collect()).rejects.toMatchObject({
      condition: 'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
    });
  }
});

test('partition folders, globs and hidden files', async () => {
  const data = folder({
    'a=01/b=1.5/c=2024-01-31/d=2024-01-31 10%3A00%3A00/e=x/1.csv': '1\n',
    'a=2/b=2/c=__HIVE_DEFAULT_PARTITION__/d=2024-01-31/e=1/2.txt': '2\n',
    'a=2/_temporary/3.csv': '3\n',
    '.hidden/4.csv': '4\n',
    _SUCCESS: '',
  });
  await expectSame(({ read }) => read.csv(data));
  await expectSame(({ read }) => read.csv(`${data}/a={01,3}`, { basePath: data }));
  await expectSame(({ read }) => read.csv(`${data}/*/*/*/*/*/[12].???`));
  await expectSame(({ read }) => read.csv(data, { recursiveFileLookup: true, pathGlobFilter: '*.csv' }));
});
