// The limits in docs/files.md, from just below and just above.
import { scratch, session } from './support';

const spark = session('embedded');
const { file, path } = scratch();

const read = (format, content, options = '') =>
  spark.read.byUrl(`${format}:${file(content, `data.${format}`)}?${options}`);
const upTo = (length, item) => Array.from({ length }, (_, index) => item(index)).join();

const LENGTH = 16_777_216;
test.each([
  ['csv', (length) => `${'x'.repeat(length)}\r\n`, '_c0', 0],
  // DuckDB takes a somewhat longer record too, but not after a byte-order mark.
  ['json', (length) => `${length > LENGTH ? '\ufeff' : ''}{"a":"${'x'.repeat(length - 8)}"}\r\n`, 'a', 8],
  ['text', (length) => `${'x'.repeat(length)}\r\n`, 'value', 0],
])('the length of a row of %s', async (format, row, column, syntax) => {
  const lengthOf = (length) => read(format, row(length)).selectExpr(`length(${column}) AS n`).collect();
  expect(await lengthOf(LENGTH)).toEqual([{ n: LENGTH - syntax }]);
  await expect(lengthOf(LENGTH + 1)).rejects.toThrow(/line 1.*longer than the limit of 16777216/);
});

test.each([
  [
    'csv',
    (width) => `${upTo(width, (index) => `c${index}`)}\n${upTo(width, String)}\n`,
    'header=true&inferSchema=true',
  ],
  ['json', (width) => `{${upTo(width, (index) => `"c${index}":${index}`)}}`, ''],
])('the columns of %s', async (format, content, options) => {
  const last = (width) => read(format, content(width), options).selectExpr('int(c20479) AS n').collect();
  expect(await last(20_480)).toEqual([{ n: 20_479 }]);
  await expect(last(20_481)).rejects.toThrow(/limit.*20480/);
});

test.each([
  ['objects', (depth) => `${'{"a":'.repeat(depth)}"x"${'}'.repeat(depth)}`],
  ['arrays', (depth) => `{"a":${'['.repeat(depth - 1)}"x"${']'.repeat(depth - 1)}}`],
])('the nesting of JSON %s', async (_, nested) => {
  expect(await read('json', nested(100)).collect()).toEqual([JSON.parse(nested(100))]);
  await expect(read('json', nested(101)).collect()).rejects.toThrow(/deeper than the limit of 100/);
});

test.each(['json', 'parquet'])('the deepest JSON, with a null far inside, can be copied to %s', async (format) => {
  const nested = (depth, value) => `${'{"a":'.repeat(depth)}${value}${'}'.repeat(depth)}`;
  const [rows, url] = [[nested(100, '"x"'), nested(13, 'null'), nested(12, 'null')], `${format}:${path()}`];
  await read('json', rows.join('\n')).write.byUrl(url);
  expect(await spark.read.byUrl(url).collect()).toEqual(rows.map((row) => JSON.parse(row)));
});

test('the lines of a title', async () => {
  const titled = (lines) => read('csv', `${'# a note\n'.repeat(lines)}a,b\n1,2\n`, 'header=true').collect();
  expect(await titled(20)).toEqual([{ a: '1', b: '2' }]);
  await expect(titled(21)).rejects.toThrow(/skipLines/);
});

test('a late value is found in each of many columns', async () => {
  const rows = Array.from({ length: 300 }, (_, row) =>
    upTo(90, (column) => (row < 299 ? '1' : ['2', '0.5', 'x'][column % 3])),
  );
  const { fields } = await read('csv', rows.join('\n'), 'inferSchema=true').schema();
  expect(fields.map(({ dataType }) => dataType.kind).join()).toBe(upTo(30, () => 'int,double,string'));
});
