import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  absolutePath,
  makeRow,
  mergeSchemas,
  parseSchema,
  prettySchema,
  schemaHas,
  schemaOf,
  struct,
  t,
  validateDataFrame,
  validateSchema,
} from '../src';

const City = struct({
  name: t.string({ nullable: false }),
  latitude: t.float({ name: 'lat', metadata: { unit: '°' } }),
});
const Trip = struct({
  from: City,
  to: t.struct(City, { name: 'to.city', nullable: false }),
  legs: t.array(t.array(struct({ stop: City, e: t.tinyint({ name: 'E' }) })), { name: 'all legs' }),
  prices: t.map(t.string(), t.decimal(5, 2, { nullable: false })),
});

describe('declaring', () => {
  test("gives Spark's type", () => {
    const expected =
      'from struct<name string, lat float>, `to.city` struct<name string, lat float>, `all legs` array<array<struct<stop struct<name string, lat float>, E byte>>>, prices map<string,decimal(5,2)>';
    expect(schemaOf(Trip).simpleString()).toBe(parseSchema(expected).simpleString());
    expect(schemaOf(Trip).fields.map(({ nullable }) => nullable)).toEqual([true, false, true, true]);
    expect(schemaOf(Trip).fields[3].dataType.valueContainsNull).toBe(false);
  });

  test('gives each use of a struct its own paths, by column name', () => {
    expect(Trip.from.latitude).toMatchObject({
      PATH: 'from.lat',
      SEQ: ['from', 'lat'],
      NAME: 'lat',
      METADATA: { unit: '°' },
    });
    expect([Trip.to.name.PATH, `${Trip.to}`]).toEqual(['`to.city`.name', 'to.city']);
    expect([Trip.legs.stop.name.PATH, Trip.legs.e.e.stop.name.PATH, Trip.legs.e.e.e.PATH]).toEqual([
      '`all legs`.stop.name',
      '`all legs`.stop.name',
      '`all legs`.E',
    ]);
  });

  test('puts parents first and includes last, and keeps an equal field once', () => {
    const [A, B, C] = [
      struct({ a: t.int(), shared: t.int() }),
      struct({ b: t.int() }),
      struct({ c: t.int(), shared: t.int() }),
    ];
    const All = struct({ own: t.int(), a: t.int() }, { extends: [A, B], includes: C, implements: [C, B] });
    expect([schemaOf(All).names, All.c.PATH]).toEqual([['a', 'shared', 'b', 'own', 'c'], 'c']);
  });

  test.each([
    [() => struct({ name: t.int() }, { extends: City }), 'declared twice, as "name string not null" and as "name int"'],
    [() => struct({}, { implements: City }), 'does not implement the field `name`'],
    [() => struct({ name: t.string() }, { implements: City }), 'It has "name string"'],
    [() => struct({ a: t.int(), b: t.int({ name: 'a' }) }), 'both name the column `a`'],
    [() => struct({ PATH: t.int() }), "{ name: 'PATH' }"],
    [() => struct({ a: t.int }), 'Call it'],
    [() => struct({}, { includes: [t.int()] }), 'must be a struct'],
    [() => struct({}, { nullable: false }), 't.struct()'],
    [() => t.array(t.int({ name: 'n' })), 'cannot have a name'],
    [() => t.int({ nulable: false }), 'Did you mean `nullable`?'],
  ])('refuses the faulty declaration %#', (declare, message) => {
    expect(declare).toThrow(message);
  });
});

describe('makeRow', () => {
  test('takes properties, positions and made rows, and gives columns in order', () => {
    const row = makeRow(Trip, {
      prices: { a: 1 },
      to: { latitude: 1, name: 'Oslo' },
      from: makeRow(City, ['Bergen', 2]),
    });
    expect(Object.entries(row)).toEqual([
      ['from', { name: 'Bergen', lat: 2 }],
      ['to.city', { name: 'Oslo', lat: 1 }],
      ['all legs', null],
      ['prices', new Map([['a', '1.00']])],
    ]);
  });

  test.each([
    [{ to: {} }, '`to.city.name` cannot be null'],
    [{ to: { name: 'a' }, legs: [[{ e: 999 }]] }, '`all legs[0][0].E` cannot be 999'],
    [{ form: 1, x: 2 }, 'There is no property `form`. Did you mean `from`? There is no property `x`.'],
    [[1, 2, 3, 4, 5], 'The value 5 is one too many'],
  ])('refuses %j', (values, message) => {
    expect(() => makeRow(Trip, values)).toThrow(message);
  });
});

test('prettySchema prints whole types', () => {
  expect(
    prettySchema(struct({ stops: t.array(City), price: t.decimal({ precision: 5, scale: 2 }) })).split('\n'),
  ).toEqual([
    'StructType([',
    "    StructField('stops', ",
    '        ArrayType(StructType([',
    "            StructField('name', StringType(), False), ",
    "            StructField('lat', FloatType(), True, {'unit': '°'})]), True), ",
    '        True), ',
    "    StructField('price', DecimalType(5,2), True)])",
  ]);
  expect(prettySchema('struct<>')).toBe('StructType([])');
});

describe('validating', () => {
  test('is strict unless told otherwise, and lists the differences', async () => {
    const frame = { schema: async () => schemaOf('lat float, name string, extra int') };
    const strict = await validateDataFrame(City, frame);
    expect(strict.differences.map(({ kind, path }) => `${kind} ${path}`)).toEqual([
      'nullability name',
      'metadata lat',
      'extra extra',
      'order ',
    ]);
    expect(strict.raiseOnInvalid).toThrow(strict.report);
    const lenient = { ignoreNullability: true, ignoreMetadata: true, ignoreOrder: true, allowExtraFields: true };
    expect(await validateDataFrame(City, frame, lenient)).toMatchObject({ isValid: true, report: '' });
    expect([
      validateSchema('a int', 'A int').isValid,
      validateSchema('a int', 'A int', { ignoreCase: true }).isValid,
    ]).toEqual([false, true]);
  });

  test('has a diff that runs from the struct to the frame', () => {
    expect(validateSchema('a decimal(5,2)', 'a decimal(6,2)').report.split('\n\n').slice(4)).toEqual([
      'Diff of struct -> data frame...',
      "  StructType([\n-     StructField('a', DecimalType(5,2), True)])\n+     StructField('a', DecimalType(6,2), True)])",
    ]);
  });
});

test('mergeSchemas unites fields in depth, and widens nothing', () => {
  const merged = mergeSchemas('a int, m map<string,array<struct<x:int>>>', 'b int, m map<string,array<struct<y:int>>>');
  expect(merged.simpleString()).toBe('struct<a:int,m:map<string,array<struct<x:int,y:int>>>,b:int>');
  const noted = (metadata) => struct({ a: t.int({ metadata }) });
  expect(mergeSchemas(noted({ x: 1 }), noted({ y: 2 })).fields[0].metadata).toEqual({ x: 1, y: 2 });
  expect(() => mergeSchemas(noted({ x: 1 }), noted({ x: 2 }))).toThrow('conflict in field metadata');
  expect(() => mergeSchemas('s struct<d decimal(10,0)>', 's struct<d decimal(20,4)>')).toThrow(
    "in field 's.d': Types must match.",
  );
  expect(() => mergeSchemas('a int', 'a int not null')).toThrow('matching nullability');
  expect(() => mergeSchemas(t.array(t.int()), t.array(t.int({ nullable: false })))).toThrow(
    'incompatibility: Arrays must have matching containsNull',
  );
});

test('schemaHas looks for a subset, and gives the path of what is wrong', () => {
  expect(schemaHas(Trip, { prices: 'map<string,decimal(5,2)>', from: { lat: t.float() } })).toBe(true);
  expect(() => schemaHas(Trip, { from: { lon: 'float' } })).toThrow('from.lon is missing');
  expect(() => schemaHas('a array<map<int,int>>', 'a array<map<int,string>>')).toThrow(
    'a.element.value is int, expected string',
  );
});

test("absolutePath follows the file's links", () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sparkly-test-')));
  mkdirSync(join(folder, 'real'));
  writeFileSync(join(folder, 'real', 'job.js'), '');
  symlinkSync(join(folder, 'real', 'job.js'), join(folder, 'link.js'));
  const found = [join(folder, 'link.js'), pathToFileURL(join(folder, 'link.js')).href].map((file) =>
    absolutePath(file, 'a', '..', 'b'),
  );
  rmSync(folder, { recursive: true });
  expect(found).toEqual([join(folder, 'real', 'b'), join(folder, 'real', 'b')]);
});
