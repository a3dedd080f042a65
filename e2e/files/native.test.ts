import { contents, scratch, session } from './support';

// These are the only ways in which the rows of a text file reach JavaScript.
jest.mock('@sparkly/core/formats', () => {
  const refuse = () => {
    throw new Error('Rows passed through JavaScript.');
  };
  return { ...jest.requireActual('@sparkly/core/formats'), csvRows: refuse, jsonRecords: refuse };
});

const spark = session('embedded');
const { path, file } = scratch();

test.each([
  'csv:$?header=true&inferSchema=true',
  'csv:$?header=true&inferSchema=true&compression=gzip',
  'csv:$?header=true&inferSchema=true&compression=zstd',
  'json:$',
  'json:$?compression=zstd',
  'json:$?compression=gzip',
])('DuckDB alone reads plain files: %s', async (pattern) => {
  const url = pattern.replace('$', path());
  const rows = spark.range(1000).selectExpr('id + 5000000000 AS a', 'id / 8 AS b', `concat('x, "y"\\n', id) AS c`);
  await rows.write.byUrl(url);
  expect(await contents(spark.read.byUrl(url))).toEqual(await contents(rows));
});

test('an unusual file is read the slow way', async () => {
  await expect(spark.read.byUrl(`json:${file('{"a":1}\n{"a":"x"}', 'mixed.json')}`).collect()).rejects.toThrow(
    'through JavaScript',
  );
});
