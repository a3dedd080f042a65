import { copy, PreciseDate, writeRows } from '@sparkly/core';
import { resolveRead, scanSource } from '@sparkly/core/spi';
import { collect, failure, sortedBy, uniqueName } from '../../../services/helpers';
import type { Server } from './server';

export function testExactness({ client, gateway, guarded, at, read, sources, create, index }: Server) {
  const many = (document: object) => new Array(600).fill(document);

  test.each([[{ excludes: ['secret', 'user.p*'] }], [{ includes: ['id', 'user.name'] }]])(
    'a field that _source leaves out is named: %j',
    async (_source) => {
      const name = await create({ mappings: { _source } }, [{ id: 1, secret: 'x', user: { name: 'Ada', pin: 1 } }]);
      await expect(read(name)).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', 'excludeFields=secret'));
      await expect(read(name, { fields: ['user'] })).rejects.toThrow('`user.pin`');
      await expect(read(name, { schema: 'user string' })).rejects.toThrow('`user`');
      expect(await read(name, { excludeFields: ['secret', 'user.pin'] })).toEqual([{ id: 1n, user: { name: 'Ada' } }]);
    },
  );

  test('a copy keeps the fields that are not mapped', async () => {
    const documents = [
      { id: 1, user: { name: 'Ada', age: 36 }, note: 'x', ratio: 1, more: { tags: ['a'], ok: true }, any: { a: 1 } },
      { id: 2, user: { name: 'Bob', age: 41 }, ratio: 0.5, any: 'text' },
    ];
    const properties = { id: { type: 'long' }, user: { properties: { name: { type: 'keyword' } } } };
    const [name, target] = [await create({ mappings: { dynamic: false, properties } }, documents), uniqueName()];
    await copy(at(name), at(target));
    expect(sortedBy('id', await sources(target))).toEqual(documents);
  });

  test('an unmapped field beyond the sample is an error with cures that work', async () => {
    const mappings = { dynamic: false, properties: { id: { type: 'integer' } } };
    const name = await create({ mappings }, [...many({ id: 1 }), { id: 2, late: 'x' }]);
    await expect(read(name, { sampleSize: 500 })).rejects.toMatchObject(failure('INVALID_VALUE', /`late`.*sampleSize/));
    expect((await read(name, { scrollSize: 250 })).at(-1)).toEqual({ id: 2, late: 'x' });
    expect((await read(name, { sampleSize: 500, excludeFields: ['late'] })).at(-1)).toEqual({ id: 2 });
    expect((await read(name, { sampleSize: 500, schema: 'id int' })).at(-1)).toEqual({ id: 2 });
  });

  test('a fraction in a field for whole numbers is read, and no filter hides it', async () => {
    const properties = { price: { type: 'long' } };
    expect(await read(await index(properties, [{ price: 10 }, { price: 10.5 }]))).toEqual([
      { price: 10 },
      { price: 10.5 },
    ]);
    const { source } = await resolveRead(
      at(await index(properties, [...many({ price: 0 }), { price: 10.5 }, { price: -10.5 }])),
    );
    for (const [op, value] of [
      ['>', 10n],
      ['<', -10n],
    ]) {
      await expect(
        collect(scanSource(source, { columns: ['price'], filters: [{ op, column: 'price', value }] })),
      ).rejects.toMatchObject(failure('INVALID_VALUE', /`price` holds -?10.5.*double/));
    }
    await expect(read(await index(properties, [{ price: 0.5 }, '{"price":9007199254740993}']))).rejects.toThrow(
      '`price`',
    );
  });

  test('values that are objects are written back as objects, to a mapped index and to a new one', async () => {
    const properties = {
      id: { type: 'integer' },
      point: { type: 'geo_point' },
      ages: { type: 'integer_range' },
      raw: { type: 'object', enabled: false },
    };
    const documents = [
      { id: 1, point: { lat: 59.9, lon: 10.7 }, ages: { gte: 1, lt: 5 }, raw: { a: [1, { b: null }] } },
      { id: 2, point: [10.7, 59.9] },
      { id: 3, point: '59.9,10.7' },
    ];
    const name = await index(properties, documents);
    for (const target of [await index(properties), uniqueName()]) {
      await copy(at(name), at(target));
      expect(sortedBy('id', await sources(target))).toEqual(documents);
      expect(await read(target, { query: { term: { ages: 3 } }, fields: ['id'] })).toEqual([{ id: 1 }]);
    }
  });

  test.each([
    ['double', 'bigint', 2n ** 53n + 1n],
    ['double', 'decimal(38,18)', '1234567890.123456789012345678'],
    ['long', 'string', '1.5'],
    ['integer', 'decimal(38,18)', '1.000000000000000001'],
  ])('a field of type %s refuses the %s %s', async (type, columnType, n) => {
    const name = await index({ n: { type } });
    await expect(writeRows(at(name), [{ n }], { schema: `n ${columnType}` })).rejects.toMatchObject(
      failure('INVALID_VALUE', '`n`'),
    );
  });

  test('an append cannot add what would make a noted column unreadable', async () => {
    const name = uniqueName();
    await writeRows(at(name), [{ n: '1.25' }], { schema: 'n decimal(4,2)' });
    await expect(writeRows(at(name), [{ n: 1.239 }], { mode: 'append' })).rejects.toThrow(/`n`.*decimal\(4,2\)/);
    await writeRows(at(name), [{ n: 2 }], { mode: 'append' });
    expect(await read(name)).toEqual([{ n: '1.25' }, { n: '2.00' }]);
  });

  test.each([
    ['decimal(4,2)', '1.25', '1.239', true],
    ['date', '2024-01-01', '2024-01-01T10:00:00Z', true],
    ['interval day to second', 'PT1H', 'an hour', true],
    ['map<string,int>', new Map([['a', 1]]), '{"a":"x"}', true],
    ['int', 1, 'many', false],
  ])('nor can text that is no %s', async (type, n, text, dynamic) => {
    const name = await create({ mappings: { dynamic } });
    await writeRows(at(name), [{ n }], { schema: `n ${type}` });
    await expect(writeRows(at(name), [{ n: text }], { mode: 'append' })).rejects.toMatchObject(
      failure('INVALID_VALUE', '`n`'),
    );
    expect(await read(name)).toEqual([{ n }]);
  });

  describe('what is written to a new index reads back', () => {
    const columns = {
      id: ['int', 1, 2],
      labels: [
        'map<string,string>',
        new Map([
          ['a', '2024-01-01'],
          ['a.b', ''],
        ]),
        new Map([
          ['a', 'x'],
          ['', null],
        ]),
      ],
      scores: ['map<int,double>', new Map([[1, 1]]), new Map([[1, 1.5]])],
      deep: ['map<string,array<struct<n:bigint>>>', new Map(), new Map([['k', [{ n: 2n ** 60n }]]])],
      parts: [
        'array<struct<n:int,tags:array<string>>>',
        [],
        [
          { n: 1, tags: ['a', 'b'] },
          { n: 2, tags: null },
        ],
      ],
      grid: ['array<array<decimal(5,2)>>', [[]], [['1.50', '2.00'], ['3.00']]],
      ratio: ['double', 1, 0.5],
    };
    const schema = Object.entries(columns)
      .map(([name, [type]]) => `${name} ${type}`)
      .join(', ');
    const [empty, ...full] = [0, 1, 2].map((at) =>
      Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, at === 0 ? null : column[at]])),
    );

    test('also where values first appear late', async () => {
      const name = uniqueName();
      await writeRows(at(name), [...many(empty), ...full], { schema });
      expect((await read(name)).slice(600)).toEqual(full);
    });

    test('also under a template that maps nothing', async () => {
      const name = uniqueName();
      const template = { mappings: { dynamic: false, _meta: { owner: 'ops' } } };
      await client.indices.putIndexTemplate({ name, index_patterns: [name], template });
      await writeRows(at(name), [empty, ...full], { schema });
      expect((await read(name, { sampleSize: 1 })).slice(1)).toEqual(full);
      expect((await client.indices.getMapping({ index: name }))[name].mappings._meta.owner).toBe('ops');
    });

    test('also as columns that an append adds', async () => {
      const name = await index({ parts: { properties: { n: { type: 'integer' } } } }, [{}]);
      await writeRows(at(name), full, { schema, mode: 'append' });
      expect((await read(name, { sampleSize: 1 })).slice(1)).toEqual(full);
    });

    test('also with more fields than an index takes by default', async () => {
      const [name, row] = [uniqueName(), Object.fromEntries(Array.from({ length: 600 }, (_, at) => [`c${at}`, 'x']))];
      await writeRows(at(name), [row]);
      expect(await read(name)).toEqual([row]);
    });

    test.each([['a'], [2n ** 60n], [{ oid: 'a' }]])('a column _id is the id: %p', async (_id) => {
      const name = uniqueName();
      await writeRows(at(name), [
        { _id, n: 1 },
        { _id, n: 2 },
      ]);
      expect([await read(name), await sources(name)]).toEqual([[{ _id, n: 2 }], [{ n: 2 }]]);
    });
  });

  test('_id is read by name, and notes in a field are still understood', async () => {
    const name = await index({ n: { type: 'double', meta: { spark_type: 'decimal(3,2)', array: 'true' } } }, [
      { n: 1 },
    ]);
    expect(await read(name, { fields: ['_id', 'n'] })).toEqual([{ _id: '0', n: ['1.00'] }]);
    expect(await read(name, { schema: '_id int' })).toEqual([{ _id: 0 }]);
  });

  test('a pattern that matches nothing may stand beside one that does, but a missing name may not', async () => {
    const name = await index({ n: { type: 'integer' } }, [{ n: 1 }]);
    expect(await read(`absent-*,${name}*`)).toEqual([{ n: 1 }]);
    await expect(read(`absent,${name}`)).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });

  test('seven decimals: a date has its microseconds, and a date_nanos its text', async () => {
    const text = '2024-01-01T00:00:00.1234567+01:00';
    const name = await index({ at: { type: 'date' }, nanos: { type: 'date_nanos' } }, [{ at: text, nanos: text }]);
    expect(await read(name)).toEqual([
      { at: new PreciseDate(Date.UTC(2023, 11, 31, 23, 0, 0, 123), 456), nanos: text },
    ]);
    expect((await read(name))[0].at.microseconds).toBe(456);
  });

  test("pages fit an index's result window, and a bulk that is too large is halved", async () => {
    const name = await create({ settings: { max_result_window: 2 } });
    gateway.intercept = (path, body, forward) =>
      path.includes('_bulk') && body.split('\n').length > 5 ? { status: 413, json: {} } : forward(body);
    const rows = [1, 2, 3, 4, 5].map((n) => ({ n }));
    await writeRows(at(name, guarded()), rows);
    await writeRows(at(name, { mode: 'overwrite' }), await read(name));
    expect(await read(name)).toEqual(rows);
  });

  test('a login that may see only the mapping can read', async () => {
    const name = await index({ n: { type: 'integer' } }, [{ n: 1 }]);
    gateway.intercept = (path, body, forward) =>
      path.startsWith(`/${name}?`) ? { status: 403, json: {} } : forward(body);
    expect(await read(name, guarded())).toEqual([{ n: 1 }]);
  });
}
