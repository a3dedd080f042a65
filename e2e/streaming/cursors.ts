// What a stream from a table gives, by its positions alone. Each step opens the table anew, as a restart does.
import { isDeepStrictEqual } from 'node:util';
import { columnsToRows, resolveRead, scanSource } from '@sparkly/core/spi';
import { fingerprinter } from '../../packages/core/src/relational/seen-rows';
import { Sketch } from '../../packages/core/src/relational/sketch';
import { collect, failure } from '../../services/helpers';
import { useSqlStore, type SqlStore } from './sql-stores';
import { range, sorted } from './support';

export function testCursors(store: SqlStore) {
  const { url, sql, table, append, instant, bytes } = useSqlStore(store);
  const at = (second: number | string) => `'2024-01-31 10:00:${second}'`;

  function follow(rest: string) {
    async function using(work, options = '') {
      const found = await resolveRead(url(rest + options), { streaming: true });
      const source = found.kind === 'source' && found.source;
      return work(source).finally(() => source.close());
    }
    const follower = {
      position: null,
      origin: () => using((source) => source.positions.origin()),
      latest: (request = {}, options?: string) =>
        using((source) => source.positions.latest({ from: follower.position, ...request }), options),
      read: (from, to) =>
        using(async (source) => {
          const batches = await collect(scanSource(source.between({ from, to }), { columns: ['id'], filters: [] }));
          return sorted(batches.flatMap((batch) => columnsToRows(['id'], batch)).map(({ id }) => id));
        }),
      /** The ids of the next batch, or undefined if nothing is new. */
      async next(request?, options?: string) {
        const [from, to] = [follower.position, JSON.parse(JSON.stringify(await follower.latest(request, options)))];
        follower.position = to;
        return isDeepStrictEqual(from, to) ? undefined : follower.read(from, to);
      },
    };
    return follower;
  }

  test.each([
    [instant, at('01.000001'), at('01.000002')],
    ['DATE', "'2024-01-02'", "'2024-02-01'"],
    ['BIGINT', '9007199254740992', '9007199254740993'],
    ['DECIMAL(30,20)', '-1.00000000000000000002', '-1.00000000000000000001'],
    ['VARCHAR(9)', "'it''s'", "'zoë'"],
  ])('by a %s, a later row that ties comes once, though its key is lower', async (type, low, high) => {
    const name = await table(`(id INT PRIMARY KEY, c ${type})`);
    const stream = follow(`${name}?cursor=c`);
    expect(await stream.next()).toBeUndefined();
    await sql(`INSERT INTO ${name} VALUES (5, ${low}), (6, ${low})`);
    expect([await stream.next(), await stream.next()]).toEqual([[5, 6], undefined]);
    await sql(`INSERT INTO ${name} VALUES (1, ${low})`);
    expect([await stream.next(), await stream.next()]).toEqual([[1], undefined]);
    await sql(`INSERT INTO ${name} VALUES (2, ${low}), (3, ${high}); UPDATE ${name} SET c = ${high} WHERE id = 5`);
    expect([await stream.next(), await stream.next()]).toEqual([[2, 3, 5], undefined]);
  });

  test('rows are told apart by a key of text and bytes, by `primaryKey`, or else by all their columns', async () => {
    const name = await table(`(id INT, c INT, a VARCHAR(5), b ${bytes}, PRIMARY KEY (a, b))`);
    const add = (id: number, a: string, byte: number) => append(name, [{ id, c: 1, a, b: Uint8Array.of(byte) }]);
    const query = (columns: string) => `?cursor=c&query=SELECT ${columns} FROM ${name}`;
    const streams = [`${name}?cursor=c`, `${query('*')}&primaryKey=a,b`, query('id, c')].map(follow);
    const next = () => Promise.all(streams.map((stream) => stream.next()));
    await add(1, 'x', 254);
    expect(await next()).toEqual([[1], [1], [1]]);
    await add(1, 'x', 255);
    expect(await next()).toEqual([[1], [1], [1]]);
    await sql(`UPDATE ${name} SET id = 2`);
    expect(await next()).toEqual([undefined, undefined, [2, 2]]);
  });

  test.each([
    [instant, '10 seconds', [at(30), at(20), at('19.999999'), at(45), at(36), at(29)]],
    [
      'DATE',
      '2 days',
      ["'2024-01-30'", "'2024-01-28'", "'2024-01-27'", "'2024-02-05'", "'2024-02-04'", "'2024-01-29'"],
    ],
    ['INT', '10', [30, 20, 19, 45, 36, 29]],
  ])('by a %s, lookBack=%s finds the late rows within it, once', async (type, lookBack, values) => {
    const name = await table(`(id INT PRIMARY KEY, c ${type})`);
    const stream = follow(`${name}?cursor=c`);
    const batches = [];
    for (const [id, value] of values.entries()) {
      await sql(`INSERT INTO ${name} VALUES (${id}, ${value})`);
      batches.push(await stream.next({}, `&lookBack=${lookBack}`));
    }
    expect(batches).toEqual([[0], [1], undefined, [3], [4], undefined]);
  });

  test('a look-back that is lengthened repeats nothing', async () => {
    const name = await table('(id INT PRIMARY KEY)', '(1), (5)');
    const stream = follow(`${name}?cursor=id`);
    await stream.next();
    await sql(`INSERT INTO ${name} VALUES (7)`);
    expect(await stream.next({}, '&lookBack=100')).toEqual([7]);
    await sql(`INSERT INTO ${name} VALUES (6)`);
    expect([await stream.next({}, '&lookBack=100'), await stream.next()]).toEqual([[6], undefined]);
  });

  test('a row whose cursor is null comes once, and again when it gets a value', async () => {
    const name = await table('(id INT PRIMARY KEY, c INT)', '(5, NULL)');
    const stream = follow(`${name}?cursor=c`);
    expect([await stream.next(), await stream.next()]).toEqual([[5], undefined]);
    await sql(`INSERT INTO ${name} VALUES (1, NULL), (2, 7)`);
    expect(await stream.next()).toEqual([1, 2]);
    await sql(`UPDATE ${name} SET c = 8 WHERE id = 5`);
    expect([await stream.next(), await stream.next()]).toEqual([[5], undefined]);
  });

  test('rows that come between a position and its read wait for the next batch', async () => {
    const name = await table('(id INT PRIMARY KEY, c INT)', '(5, 10), (6, NULL)');
    const stream = follow(`${name}?cursor=c&lookBack=5`);
    const to = await stream.latest();
    await sql(`INSERT INTO ${name} VALUES (1, 10), (2, 7), (3, NULL), (4, 11)`);
    expect(await stream.read(null, to)).toEqual([5, 6]);
    stream.position = to;
    expect(await stream.next()).toEqual([1, 2, 3, 4]);
  });

  test('random late rows, ties and limits give each row once', async () => {
    const name = await table('(id INT PRIMARY KEY, c INT)');
    const stream = follow(`${name}?cursor=c&lookBack=4`);
    let seed = 7;
    const below = (bound: number) => (seed = (seed * 48_271) % 2_147_483_647) % bound;
    const [found, ids] = [[], range(0, 60).map((id) => (id * 37) % 60)];
    for (let round = 0; round < 10; round++) {
      await append(
        name,
        ids.splice(0, 6).map((id) => ({ id, c: below(9) ? round * 2 - below(5) : null })),
        'id int, c int',
      );
      found.push(...((await stream.next({ limit: 1 + below(8) })) ?? []));
    }
    found.push(...((await stream.next()) ?? []));
    expect(sorted(found)).toEqual(range(0, 60));
  });

  test('a bulk load with one value keeps the position small, and still takes a late row', async () => {
    const name = await table('(id INT PRIMARY KEY, c INT)');
    await append(
      name,
      range(1, 30_001).map((id) => ({ id, c: 1 })),
    );
    const stream = follow(`${name}?cursor=c`);
    expect(await stream.next({ limit: 10 })).toHaveLength(30_000);
    expect(JSON.stringify(stream.position).length).toBeLessThan(1000);
    await sql(`INSERT INTO ${name} VALUES (0, 1)`);
    expect(await stream.next()).toEqual([0]);
  });

  test.each([
    ['ties', '1'],
    ['nulls', null],
  ])('among %s that were too many to remember, a new row is an error, though others have left', async (_, c) => {
    const name = await table(
      '(id INT PRIMARY KEY, c INT)',
      range(1, 6)
        .map((id) => `(${id}, ${c})`)
        .join(),
    );
    const [stream, sketch] = [follow(`${name}?cursor=c`), new Sketch()];
    for (const id of range(1, 6)) sketch.add(fingerprinter(true)([c, String(id)]));
    const [many, none] = [
      { count: 5, sketch: sketch.pack() },
      { count: 0, prints: '' },
    ];
    stream.position = { value: c, floor: c, recent: c ? many : none, nulls: c ? none : many };
    expect(await stream.next()).toBeUndefined();
    for (const change of [
      `INSERT INTO ${name} VALUES (9, ${c})`,
      `DELETE FROM ${name} WHERE id = 1`,
      `UPDATE ${name} SET c = 2 WHERE id = 2`,
    ]) {
      await sql(change);
      await expect(stream.next()).rejects.toMatchObject(failure('READ', 'new rows'));
    }
    await sql(`UPDATE ${name} SET c = 2 WHERE id = 9`);
    expect([await stream.next({ limit: 5, until: await stream.latest() }), await stream.next()]).toEqual([
      [2, 9],
      undefined,
    ]);
    expect(JSON.stringify(stream.position)).not.toContain('sketch');
  });

  test.each(['(1, 1)', '(1, 1), (2, 2)', '(3, NULL)'])('a `primaryKey` that %s repeats is an error', async (rows) => {
    const name = await table('(id INT, c INT)', '(1, 0), (1, 1), (3, NULL)');
    const stream = follow(`${name}?cursor=c&primaryKey=id`);
    expect(await stream.next()).toEqual([1, 1, 3]);
    await sql(`INSERT INTO ${name} VALUES ${rows}`);
    await expect(stream.next()).rejects.toMatchObject(failure('READ', 'the same key (id)'));
  });

  if (store === 'postgres')
    test('so is a key that an inheriting table repeats', async () => {
      const name = await table('(id INT PRIMARY KEY, c INT)', '(1, 1)');
      const stream = follow(`${name}?cursor=c`);
      await stream.next();
      await table(`() INHERITS (${name})`, '(1, 1)');
      await expect(stream.next()).rejects.toMatchObject(failure('READ', 'the same key (id)'));
    });

  test('keys that differ in the last digit of a float are told apart', async () => {
    const name = await table('(id INT, c INT, f FLOAT4 PRIMARY KEY)', '(1, 1, 1.0000001)');
    const stream = follow(`${name}?cursor=c`);
    await stream.next();
    await sql(`INSERT INTO ${name} VALUES (2, 1, 1.0000002)`);
    expect(await stream.next()).toEqual([2]);
  });

  test.each([
    ['INT', 'DECIMAL(12,2)', '10'],
    ['DECIMAL(5,1)', 'DECIMAL(12,4)', '0.5'],
    ['TIMESTAMP(0)', 'TIMESTAMP(6)', at(10)],
    ['DATE', 'TIMESTAMP(3)', "'2024-01-30'"],
  ])('a cursor that is widened from %s to %s repeats nothing', async (narrow, wide, value) => {
    const name = await table(`(id INT, c ${narrow}, PRIMARY KEY (id, c))`, `(1, ${value})`);
    const stream = follow(`${name}?cursor=c`);
    await stream.next();
    await sql(`ALTER TABLE ${name} ${store === 'mysql' ? 'MODIFY c' : 'ALTER c TYPE'} ${wide}`);
    await sql(`INSERT INTO ${name} SELECT 2, c FROM ${name}`);
    expect(await stream.next()).toEqual([2]);
  });

  test.each([
    ['DATE', '2 days', "'0001-01-02'", "'0001-01-01'"],
    [store === 'mysql' ? 'DATETIME' : 'TIMESTAMP', '1 hour', "'0001-01-01 00:10:00'", "'0001-01-01 00:00:00'"],
    ['DATE', '99999999 days', "'2024-01-02'", "'1024-01-01'"],
    ['DECIMAL(5,1)', '1', '-1.5', '-2.5'],
  ])('by a %s, lookBack=%s reaches from %s to %s', async (type, lookBack, first, late) => {
    const name = await table(`(id INT PRIMARY KEY, c ${type})`, `(1, ${first})`);
    const stream = follow(`${name}?cursor=c&lookBack=${lookBack}`);
    expect(await stream.next()).toEqual([1]);
    await sql(`INSERT INTO ${name} VALUES (2, ${late})`);
    expect([await stream.next(), await stream.next()]).toEqual([[2], undefined]);
  });

  test('a position that a checkpoint has stored means the same in every version', async () => {
    const name = await table('(id INT PRIMARY KEY, c INT)', '(1, 7), (2, 7), (3, 7), (4, NULL), (5, NULL), (6, 6)');
    const stream = follow(`${name}?cursor=c`);
    stream.position = {
      value: '7',
      floor: '7',
      recent: { count: 2, prints: '01rFy/F4odIbBghgAgA=' },
      nulls: { count: 1, prints: 'k+0/dm7jT590AA==' },
    };
    expect(await stream.next()).toEqual([2, 5]);
  });

  test('a checkpoint is tied to the table, its cursor and its key, and to no login', async () => {
    const name = await table('(id INT PRIMARY KEY, c INT)');
    const rests = [
      `${name}?cursor=c`,
      `${name}?cursor=id`,
      `${name}?cursor=c&primaryKey=c`,
      `?cursor=c&query=SELECT 'secret' AS c`,
    ];
    const origins = await Promise.all(rests.map((rest) => follow(rest).origin()));
    expect([new Set(origins).size, /secret|@/.test(origins.join())]).toEqual([4, false]);
    expect(await follow(`${name}?cursor=C&lookBack=5`).origin()).toBe(origins[0]);
  });

  test.each([
    ['', 'needs `cursor`'],
    ['?cursor=idd', 'Did you mean `id`'],
    ['?cursor=ratio', '`ratio` is not'],
    ['?cursor=id&lookBack=5 seconds', 'a number'],
    ['?cursor=day&lookBack=5', 'a time'],
    ['?cursor=note&lookBack=5', 'is text'],
  ])('%p is refused', async (options, text) => {
    const name = await table('(id INT, ratio FLOAT, day DATE, note TEXT)');
    await expect(follow(name + options).next()).rejects.toMatchObject(failure('INVALID_OPTION', text));
  });
}
