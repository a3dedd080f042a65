import { copy, writeRows } from '@sparkly/core';
import { failure, uniqueName } from '../../../services/helpers';
import type { Server } from './server';

export function testOverwrites({ client, at, sources, create, index }: Server) {
  const OLD = [{ id: 1 }];
  const typed = (n: object) => ({ mappings: { properties: { id: { type: 'integer' }, n } } });

  test.each([
    ['an update', {}, { idColumn: 'id', operation: 'update' }, {}, 'nothing to update'],
    ['a strict mapping', { mappings: { ...typed({ type: 'long' }).mappings, dynamic: 'strict' } }, {}, { m: 1 }, '`m`'],
    ['an object for a number', typed({ type: 'long' }), {}, { n: { a: 1 } }, '`n`'],
    ['a number for an object', typed({ properties: { a: { type: 'long' } } }), {}, { n: 1 }, '`n`'],
    ['a boolean for a date', typed({ type: 'date' }), {}, { n: true }, '`n`'],
    ['a word for a number', typed({ type: 'long' }), {}, { n: 'many' }, '`n`'],
    ['a word for a date', typed({ type: 'date' }), {}, { n: 'today' }, '`n`'],
    ['a number out of range', typed({ type: 'byte' }), {}, { n: 128 }, '`n`'],
    ['a fraction for a whole number', typed({ type: 'long' }), {}, { n: 1.5 }, '`n`'],
    ['a word for a second mapping', typed({ type: 'text', fields: { x: { type: 'long' } } }), {}, { n: 'many' }, '`n`'],
    ['text where nothing is coerced', typed({ type: 'long', coerce: false }), {}, { n: '1' }, '`n`'],
    ['nanoseconds before 1970', typed({ type: 'date_nanos' }), {}, { n: new Date(-1) }, '`n`'],
    ['nanoseconds after 2262', typed({ type: 'date_nanos' }), {}, { n: '2300-01-01' }, '`n`'],
    ['a point off the earth', typed({ type: 'geo_point' }), {}, { n: '120.5,30' }, '`n`'],
    ['the same as JSON', typed({ type: 'geo_point' }), {}, { n: '{"lat":1,"lon":181}' }, '`n`'],
    ['too many nested objects', typed({ type: 'nested' }), {}, { n: Array(10_001).fill({ a: 1 }) }, '`n`'],
    ['a map with an empty key', typed({ type: 'object' }), {}, { n: new Map([['', 1]]) }, '`n`'],
    ['a key inside another', typed({ type: 'object' }), {}, { n: new Map(Object.entries({ a: 1, 'a.b': 2 })) }, '`n`'],
    ['a map for a strict object', typed({ type: 'object', dynamic: 'strict' }), {}, { n: new Map([['a', 1]]) }, '`n`'],
    ['a fraction in a map', typed({ properties: { a: { type: 'long' } } }), {}, { n: new Map([['a', 1.5]]) }, '`n.a`'],
    ['NaN', {}, {}, { n: NaN }, '`n`'],
    ['a null id', {}, { idColumn: 'n' }, { n: null }, '`n`'],
    ["a column with a name of the server's", {}, {}, { _index: 'x' }, '`_index`'],
  ])('clears nothing: %s', async (_, definition, options, row, text) => {
    const name = await create(definition, OLD);
    await expect(writeRows(at(name, { mode: 'overwrite', ...options }), [{ id: 2, ...row }])).rejects.toThrow(text);
    await client.indices.refresh({ index: name });
    expect(await sources(name)).toEqual(OLD);
  });

  test('takes the values at the edge of those rules', async () => {
    const properties = {
      text: { type: 'text', fields: { x: { type: 'long' } } },
      nanos: { type: 'date_nanos' },
      point: { type: 'geo_point' },
      map: { dynamic: 'strict', properties: { a: { type: 'long' } } },
    };
    const name = await create({ mappings: { properties } }, OLD);
    const points = ['-90,180', 'u4xsu', 'POINT (170 80)', '[170,80]'];
    const rows = points.map((point) => ({ text: '7', nanos: new Date(0), point, map: new Map([['a', 1]]) }));
    await writeRows(at(name, { mode: 'overwrite' }), rows);
    expect(await sources(name)).toHaveLength(points.length);
  });

  test('an alias needs a write index, and no index of it may be blocked', async () => {
    const alias = uniqueName();
    const [first, second] = [
      await create({ aliases: { [alias]: {} } }, OLD),
      await create({ aliases: { [alias]: {} } }, OLD),
    ];
    const overwrite = () => writeRows(at(alias, { mode: 'overwrite' }), [{ id: 2 }]);
    const block = (isSet: boolean) =>
      client.indices.putSettings({ index: first, settings: { 'index.blocks.write': isSet } });
    await expect(overwrite()).rejects.toMatchObject(failure('WRITE', 'no write index'));
    await client.indices.putAlias({ index: second, name: alias, is_write_index: true });
    await block(true);
    await expect(overwrite()).rejects.toMatchObject(failure('WRITE', 'index.blocks.write'));
    await client.indices.refresh({ index: alias });
    expect(await sources(alias)).toEqual([...OLD, ...OLD]);
    await block(false);
    await overwrite();
    expect([await sources(first), await sources(second)]).toEqual([[], [{ id: 2 }]]);
  });

  test('the source is known under an alias, and under another name of its server', async () => {
    const alias = uniqueName();
    const name = await create({ aliases: { [alias]: {} } }, OLD);
    for (const [from, to] of [
      [at(alias), name],
      [at(name), alias],
      [at(name, { host: 'localhost' }), name],
    ] as const) {
      await expect(copy(from, at(to, { mode: 'overwrite' }))).rejects.toMatchObject({ code: 'UNSUPPORTED_FEATURE' });
    }
    expect(await sources(name)).toEqual(OLD);
    const other = await index({}, [{ id: 2 }]);
    await copy(at(alias), at(other, { mode: 'overwrite' }));
    expect(await sources(other)).toEqual(OLD);
  });
}
