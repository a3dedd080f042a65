import { inspect } from 'node:util';
import fc from 'fast-check';
import { DataLocation, registerConnector } from '../src';
import { resolveRead, resolveWrite, storeLocation } from '../src/spi';
import { anyText, SEEDED } from './arbitraries';

let seen;
const openSource = (url) => {
  seen = url;
  return { schema: 'n int', async *read() {} };
};
const parse = (location) => resolveRead(location).then(() => seen);

registerConnector({ schemes: ['plain'], openSource });
registerConnector({
  schemes: ['declared'],
  options: {
    size: { type: 'integer', min: 1, default: 10 },
    fast: { type: 'boolean', aliases: ['old.fast'] },
    level: { type: ['ONE', 'ALL'] },
    columns: { type: 'list' },
    pin: { type: 'integer', secret: true },
    'client.*': { type: 'string' },
  },
  openSource,
});

describe("a store's URL", () => {
  test('any encoded login, path and option comes back, and the typed form agrees', async () => {
    const word = anyText.filter(Boolean);
    const property = fc.asyncProperty(
      word,
      anyText,
      fc.array(word, { maxLength: 3 }),
      anyText,
      async (user, password, path, value) => {
        const [name, secret, ...segments] = [user, password, ...path].map(encodeURIComponent);
        const expected = { host: 'db', port: 1, user, password, path, options: { value } };
        expect(
          await parse(`plain://${name}:${secret}@db:1/${segments.join('/')}?${new URLSearchParams({ value })}`),
        ).toMatchObject(expected);
        expect(await parse(storeLocation('plain', path, { host: 'db', port: 1, user, password, value }))).toMatchObject(
          expected,
        );
      },
    );
    await fc.assert(property, SEEDED);
  });

  test('a password that is not encoded is read whole or refused, and is never shown', async () => {
    const password = fc
      .array(fc.constantFrom('@', '/', '?', '#', ':', '&', '[', ' ', '7', 'zq'), { maxLength: 6 })
      .map((parts) => `${parts.join('')}zq`);
    const property = fc.asyncProperty(password, async (text) => {
      const result = await parse(`plain://app:${text}@db/shop?a=1`).catch((error) => error);
      expect(result).toMatchObject(
        result.code ? { code: 'INVALID_URL' } : { host: 'db', password: text, path: ['shop'] },
      );
      expect(inspect(result)).not.toContain('zq');
    });
    await fc.assert(property, { ...SEEDED, numRuns: 1000 });
  });

  test.each([
    ['PLAIN://DB.Example:3306/Shop', { scheme: 'plain', host: 'db.example', port: 3306, path: ['Shop'] }],
    ['plain://[::1]:9,b', { host: '::1', hosts: [{ host: '::1', port: 9 }, { host: 'b' }] }],
    ['plain://app:p@ss:w/rd%@db', { user: 'app', password: 'p@ss:w/rd%', host: 'db' }],
    ['plain://:secret@db', { user: undefined, password: 'secret' }],
    ['plain://db:1/t?user=a@b.c&password=p@ss#1', { host: 'db', user: 'a@b.c', password: 'p@ss#1' }],
    ['plain://db?password=', { password: '' }],
    ['plain://db?&a=1&a=x+y%21&empty=&mark=#&b=2#fragment', { options: { a: 'x y!', empty: '', mark: '#', b: '2' } }],
    ['plain:name', { host: '', path: ['name'] }],
    [
      'declared://db?OLD.FAST=True&level=all&columns=a, b&client.x=1',
      { options: { size: 10, fast: true, level: 'ALL', columns: ['a', 'b'], 'client.*': { x: '1' } } },
    ],
    [new DataLocation('declared://db?size=1', { size: 2 }), { options: { size: 2 } }],
  ])('%s', async (url, expected) => {
    expect(await parse(url)).toMatchObject(expected);
  });

  test.each([
    ['mysql://app:hunter2@db/a/b', 'UNKNOWN_SCHEME', 'Install @sparkly/mysql'],
    ['parqet:data', 'UNKNOWN_SCHEME', 'Did you mean `parquet`?'],
    ['C:\\data\\a.parquet', 'INVALID_URL', 'parquet:data/file.parquet'],
    ['s3://bucket/key', 'INVALID_URL', 'parquet:s3://'],
    ['csv:s3://key:hunter2@bucket/a?region=x', 'UNKNOWN_SCHEME', 'Install @sparkly/s3'],
    ['plain://app:hunter2@db:99999', 'INVALID_URL', 'port'],
    ['plain://db?password=a&hunter2', 'INVALID_URL', 'encodeURIComponent'],
    ['declared://app:hunter2@db?sise=1', 'INVALID_OPTION', 'Did you mean `size`?'],
    ['declared://db?size=0', 'INVALID_OPTION', 'at least 1'],
    ['declared://db?pin=hunter2', 'INVALID_OPTION', '`pin` takes a whole number.'],
    ['plain://db?parallelism=many', 'INVALID_OPTION', '`parallelism`'],
    ['csv:a.csv?heder=true', 'INVALID_OPTION', 'Did you mean `header`?'],
    ['table://', 'INVALID_URL', 'names no table'],
  ])('refuses %s', async (url, code, text) => {
    const error = await parse(url).catch((thrown) => thrown);
    expect(error).toMatchObject({ code, message: expect.stringContaining(text) });
    expect(inspect(error)).not.toContain('hunter2');
  });

  test('a location prints no secret', () => {
    const location = new DataLocation('plain://app:hunter2@db', { token: 'hunter2' });
    expect(`${location} ${inspect(location)} ${JSON.stringify(location)}`).not.toContain('hunter2');
  });
});

describe('file and table URLs', () => {
  test.each([
    ['csv:a/b', 'a/b'],
    ['csv://a/b', 'a/b'],
    ['csv:///a/b', '/a/b'],
    ['csv:my data/p=a%2Fb/#1+.csv', 'my data/p=a%2Fb/#1+.csv'],
    ['csv:C:\\data\\a.csv', 'C:\\data\\a.csv'],
    ['csv:///C:/data', 'C:/data'],
    ['csv:file:///a%20b/c', '/a b/c'],
    ['csv:S3://bucket/a b', 's3://bucket/a b'],
    ['csv:abfss://container@account/a', 'abfss://container@account/a'],
  ])('%s is the path %s', async (url, path) => {
    expect((await resolveRead(url)).files.paths).toEqual([path]);
  });

  test("options get Spark's spelling, and the common ones are taken out", async () => {
    const found = await resolveRead('csv:a?HEADER=true&nullValue=&mode=PERMISSIVE&schema=a int&parallelism=2');
    expect([found.files.options, found.schema.names, found.parallelism]).toEqual([
      { header: 'true', nullValue: '', mode: 'PERMISSIVE' },
      ['a'],
      2,
    ]);
  });

  test('a URL that was written can be read', async () => {
    const url = 'parquet:out?header=false&partition_by=a,b&mode=ErrorIfExists';
    expect(await resolveWrite(url, { mode: 'append' })).toMatchObject({
      kind: 'files',
      mode: 'error',
      partitionBy: ['a', 'b'],
    });
    expect((await resolveRead(url)).files.options).toEqual({});
  });

  test('a table keeps its case, and a connector may resolve to one', async () => {
    registerConnector({ schemes: ['alias'], resolve: ({ host }) => `table://Shop.\`${host}.x\`` });
    expect(await resolveWrite('alias://t?mode=append')).toMatchObject({
      kind: 'table',
      name: ['Shop', 't.x'],
      mode: 'append',
    });
  });
});
