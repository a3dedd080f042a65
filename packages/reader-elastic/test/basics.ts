import { copy, DataLocation, PreciseDate, readRows, writeRows } from '@sparkly/core';
import { resolveRead, scanSource } from '@sparkly/core/spi';
import { testConnector } from '@sparkly/testing/connector';
import { collect, failure, sortedBy, uniqueName, useFiles, useProxy } from '../../../services/helpers';
import { closedPort } from '../../../services/proxy';
import { ElasticFixture } from '../src/testing';
import type { Server } from './server';

export function testBasics({ host, port, client, gateway, at, read, guarded, sources, index }: Server) {
  describe('conformance', () => {
    const proxy = useProxy(port);
    testConnector({
      create: () => at(uniqueName(), { port: proxy().port, slices: 2 }),
      alias: (location) => new DataLocation(location.url.replace(host, 'localhost'), location.options),
      misfits: [
        { column: 'double', type: 'bigint', value: 2n ** 53n + 1n },
        { column: 'int', type: 'string', value: 'many' },
      ],
      doomed: { 'an update': (location) => new DataLocation(location, { idColumn: 'id', operation: 'update' }) },
      failing: (password) => at('any', guarded({ password })),
      connections: () => proxy().connections,
    });
  });

  describe('reading', () => {
    test('objects, dotted names, nested documents and fields that are sometimes arrays', async () => {
      const properties = {
        id: { type: 'integer' },
        tags: { type: 'keyword' },
        'user.name': { type: 'text' },
        parts: { type: 'nested', properties: { n: { type: 'long' } } },
      };
      const name = await index(properties, [
        '{"id":1,"tags":"a","user.name":"Ada","parts":{"n":9007199254740993}}',
        { id: '2', tags: ['b', 'c'], user: { name: 'Bob' }, parts: [{ n: '1' }, {}] },
      ]);
      expect(await read(name)).toEqual([
        { id: 1, tags: ['a'], user: { name: 'Ada' }, parts: [{ n: 9_007_199_254_740_993n }] },
        { id: 2, tags: ['b', 'c'], user: { name: 'Bob' }, parts: [{ n: 1n }, { n: null }] },
      ]);
      expect(await read(name, { fields: ['user'] })).toEqual([{ user: { name: 'Ada' } }, { user: { name: 'Bob' } }]);
      expect(await read(name, { schema: '`user.name` string' })).toEqual([
        { 'user.name': 'Ada' },
        { 'user.name': 'Bob' },
      ]);
    });

    test('an array beyond the sample is an error with a cure', async () => {
      const name = await index({ tag: { type: 'keyword' } }, [
        ...new Array(600).fill({ tag: 'a' }),
        { tag: ['a', 'b'] },
      ]);
      await expect(read(name)).rejects.toMatchObject(failure('INVALID_VALUE', /`tag`.*arrayFields/));
      expect((await read(name, { arrayFields: ['tag'] })).at(-1)).toEqual({ tag: ['a', 'b'] });
    });

    test("dates are the instants that the server indexed, in each mapping's format", async () => {
      const cases = [
        [
          undefined,
          ['2024', '2024-02', '2024-02-29T10', '2024-02-29T10:00:00+05:30', 1_700_000_000_123, '1700000000123', 2024],
        ],
        ['epoch_second', [1_700_000_000, '1700000000.5', -1]],
        ['dd/MM/yyyy HH:mm||d MMM yyyy', ['29/02/2024 10:30', '1 Mar 2024']],
        ['basic_date_time||basic_date', ['20240229T103000.250+0100', '20240229']],
        ["yyyy-MM-dd'T'HH:mm:ss.SSSZ", ['2024-02-29T10:00:00.001-0800']],
      ];
      for (const [format, values] of cases) {
        const name = await index(
          { at: { type: 'date', format } },
          values.map((value) => ({ at: value })),
        );
        const { hits } = await client.search({
          index: name,
          sort: '_doc',
          docvalue_fields: [{ field: 'at', format: 'epoch_millis' }],
        });
        expect((await read(name)).map((row) => row.at.getTime())).toEqual(
          hits.hits.map((hit) => Number(hit.fields.at[0])),
        );
      }
    });

    test('what has no Spark type comes as text', async () => {
      const properties = {
        week: { type: 'date', format: 'weekyear_week' },
        point: { type: 'geo_point' },
        nanos: { type: 'date_nanos' },
      };
      const name = await index(properties, [
        { week: '2024-W09', point: [10.5, 59], nanos: '2024-01-01T00:00:00.000001Z' },
      ]);
      expect(await read(name)).toEqual([
        { week: '2024-W09', point: '[10.5,59]', nanos: new PreciseDate(Date.UTC(2024, 0, 1), 1) },
      ]);
    });

    test("the original's URL: a type, q, fields and _metadata", async () => {
      const name = await index({ a: { type: 'keyword' }, b: { type: 'long' } }, [
        { a: 'x y', b: 1 },
        { a: 'z', b: 2 },
      ]);
      const rows = await collect(
        readRows(`elastic://${host}:${port}/${name}/doc?q=b:1&fields=a&parallelism=2&es.nodes.wan.only=true`),
      );
      expect(rows).toEqual([
        {
          a: 'x y',
          _metadata: new Map([
            ['_index', name],
            ['_id', '0'],
          ]),
        },
      ]);
      expect(await read(name, { q: 'b:>0', query: { query: { term: { a: 'z' } } } })).toEqual([{ a: 'z', b: 2n }]);
      await expect(read(name, { q: 'b:(' })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
      await expect(read(name, { fields: ['aa'] })).rejects.toMatchObject(failure('INVALID_OPTION', '`a`?'));
    });

    test('a pattern unites the mappings, and names a field on which they disagree', async () => {
      const prefix = uniqueName();
      await index({ n: { type: 'integer' }, a: { type: 'keyword' } }, [{ n: 1, a: 'x' }], `${prefix}-1`);
      await index({ n: { type: 'long' } }, [{ n: 2 }], `${prefix}-2`);
      expect(sortedBy('n', await read(`${prefix}-*`))).toEqual([
        { n: 1n, a: 'x' },
        { n: 2n, a: null },
      ]);
      await index({ n: { type: 'keyword' } }, [], `${prefix}-3`);
      await expect(read(`${prefix}-*`)).rejects.toMatchObject(failure('ANALYSIS', '`n`'));
    });

    test('a filter is pushed to a plain keyword, and not to text or a keyword that is cut', async () => {
      const properties = {
        plain: { type: 'keyword' },
        text: { type: 'text' },
        cut: { type: 'keyword', ignore_above: 2 },
      };
      const name = await index(
        properties,
        ['A b', 'c'].map((value) => ({ plain: value, text: value, cut: value })),
      );
      const { source } = await resolveRead(at(name));
      const count = async (column: string) =>
        (await collect(scanSource(source, { columns: [], filters: [{ op: '=', column, value: 'A b' }] })))[0].length;
      expect([await count('plain'), await count('text'), await count('cut')]).toEqual([1, 2, 2]);
    });

    test('a shard that is not available is an error', async () => {
      const prefix = uniqueName();
      await index({ n: { type: 'long' } }, [{ n: 1 }], `${prefix}-1`);
      await client.indices.create({
        index: `${prefix}-2`,
        wait_for_active_shards: 0,
        settings: { 'routing.allocation.require._name': 'nowhere' },
      });
      await expect(read(`${prefix}-*`)).rejects.toMatchObject(failure('READ', /shard/));
      await expect(read(`${prefix}-*`, { schema: 'n bigint' })).rejects.toMatchObject(failure('READ', /shard/));
      await client.indices.delete({ index: `${prefix}-2` });
    });

    test('a shard that fails on a later page is an error, and the scroll is released', async () => {
      const name = await index({ n: { type: 'long' } }, [{ n: 1 }, { n: 2 }]);
      gateway.intercept = async (path, body, forward) => {
        const answer = await forward(body);
        if (path.startsWith('/_search/scroll') && answer.json._shards) answer.json._shards.successful = 0;
        return answer;
      };
      await expect(read(name, guarded({ scrollSize: 1 }))).rejects.toMatchObject(failure('READ', '0 of 1 shards'));
      expect((await client.indices.stats({ index: name }))._all.total.search.open_contexts).toBe(0);
    });
  });

  describe('writing', () => {
    test('ids, upserts and updates', async () => {
      const name = uniqueName();
      await writeRows(at(name, { 'es.mapping.id': 'id' }), [{ id: 1, a: 'old', b: 'kept' }]);
      await writeRows(at(name, { idColumn: 'id', operation: 'upsert' }), [
        { id: 1, a: 'new', b: null },
        { id: 2, a: 'added', b: null },
      ]);
      expect(sortedBy('id', await sources(name))).toEqual([
        { id: 1, a: 'new', b: 'kept' },
        { id: 2, a: 'added' },
      ]);
      await expect(writeRows(at(name, { idColumn: 'id', operation: 'update' }), [{ id: 3 }])).rejects.toMatchObject(
        failure('WRITE', 'document_missing'),
      );
      const target = uniqueName();
      await copy(at(name, { metadata: true }), at(target, { idColumn: '_metadata._id' }));
      expect((await client.get({ index: target, id: '2' }))._source).toEqual({ id: 2, a: 'added' });
    });

    test('rejected rows are reported', async () => {
      const name = await index({ n: { type: 'byte' } });
      const error = await writeRows(at(name, { idColumn: 'n' }), [{ n: 1 }, { n: 300 }, { n: 2 }]).catch(
        (thrown) => thrown,
      );
      expect(error).toMatchObject(failure('WRITE', /rejected 1 of 3.*\nrow 2 \(id 300\).*\[n\]/));
      expect(JSON.parse(error.parameters.rejected)).toMatchObject([{ row: 2, id: '300' }]);
    });

    test("a date takes the mapping's format, and what the mapping would cut is refused", async () => {
      const name = await index({ at: { type: 'date', format: 'dd/MM/yyyy' }, n: { type: 'long' } });
      await writeRows(at(name), [{ at: new Date('2024-02-29') }]);
      for (const row of [{ at: new Date(1000) }, { n: 1.5 }]) {
        await expect(writeRows(at(name), [row], { mode: 'append' })).rejects.toMatchObject(
          failure('INVALID_VALUE', `\`${Object.keys(row)}\``),
        );
      }
      expect(await sources(name)).toEqual([{ at: '29/02/2024' }]);
    });

    test('overwrite keeps the mapping, and refuses an index that the job reads', async () => {
      const name = await index({ a: { type: 'keyword' } }, [{ a: 'old' }]);
      await expect(copy(at(`${name}*`), at(name, { mode: 'overwrite' }))).rejects.toMatchObject({
        code: 'UNSUPPORTED_FEATURE',
      });
      await writeRows(at(name, { mode: 'overwrite' }), [{ a: 'new' }]);
      expect(await sources(name)).toEqual([{ a: 'new' }]);
      expect((await client.indices.getMapping({ index: name }))[name].mappings.properties.a).toEqual({
        type: 'keyword',
      });
    });

    test('what is turned away with 429 is sent again, and stored once', async () => {
      const name = uniqueName();
      const busy = { type: 'es_rejected_execution_exception', reason: 'queue is full' };
      let bulks = 0;
      gateway.intercept = async (path, body, forward) => {
        if (!path.includes('_bulk') || ++bulks > 2) return forward(body);
        if (bulks === 1) return { status: 429, json: { error: busy } };
        const { json } = await forward(body.split('\n').slice(2).join('\n'));
        return { status: 200, json: { errors: true, items: [{ index: { status: 429, error: busy } }, ...json.items] } };
      };
      await writeRows(at(name, guarded()), [{ n: 1 }, { n: 2 }]);
      expect([await sources(name), bulks]).toEqual([[{ n: 2 }, { n: 1 }], 3]);
    });
  });

  test('logins and TLS work, and each fault names its cause', async () => {
    const name = await index({ n: { type: 'integer' } }, [{ n: 1 }]);
    expect(await read(name, guarded())).toEqual([{ n: 1 }]);
    expect(await read(name, guarded({ user: undefined, password: undefined, apiKey: 'a2V5' }))).toEqual([{ n: 1 }]);
    await expect(read(name, guarded({ password: 'mistaken' }))).rejects.toMatchObject({ code: 'ACCESS_DENIED' });
    await expect(read(name, guarded({ sslCa: undefined, ssl: true }))).rejects.toMatchObject(
      failure('CONNECTION', 'sslCa'),
    );
    await expect(read(name, { port: await closedPort() })).rejects.toMatchObject(failure('CONNECTION', 'ECONNREFUSED'));
    for (const missing of ['absent', 'absent-*'])
      await expect(read(missing)).rejects.toMatchObject(failure('NOT_FOUND', missing));
  });

  describe('ElasticFixture', () => {
    const file = useFiles();
    const fixture = (name: string, value: string) =>
      new ElasticFixture({
        ...{ host, port, index: name, type: 'old', mapping: file('{\n"properties": {"n": {"type": "long"}}\n}') },
        data: file(`{"index": {"_index": "${name}", "_type": "old", "_id": "1"}}\r\n{"n": ${value}}`),
      });

    test('takes files with types, and deletes its index', async () => {
      const name = uniqueName();
      const seeded = fixture(name, '9007199254740993');
      await seeded.setupData();
      expect(await read(name)).toEqual([{ n: 9_007_199_254_740_993n }]);
      await seeded.teardownData();
      await seeded.teardownData();
      expect(await client.indices.exists({ index: name })).toBe(false);
    });

    test('reports a rejected document', async () => {
      await expect(fixture(uniqueName(), '"text"').setupData()).rejects.toMatchObject(
        failure('WRITE', 'rejected 1 of 1'),
      );
    });
  });
}
