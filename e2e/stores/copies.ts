// A copy between every two stores. Three test files share the pairs, so that no more than two large servers run at once.
import { copy, readRows, writeRows } from '@sparkly/core';
import { collect, sortedBy } from '../../services/helpers';
import { session, sparkAddress } from '../files/support';
import { COLUMNS, usePlaces, type StoreName } from './places';

export const ROWS = [
  {
    ...{ id: -(2n ** 63n), name: '', price: '-0.000000000000000001', ratio: 5e-324, paid: false },
    ...{ day: '1000-01-01', at: new Date(1001), body: new Uint8Array() },
  },
  { id: 0n, name: null, price: null, ratio: null, paid: null, day: null, at: null, body: null },
  {
    ...{
      id: 2n ** 53n + 1n,
      name: '1.10 "é"\n😀\\ ',
      price: '12345678901234567890.123456789012345678',
      ratio: 0.1 + 0.2,
    },
    ...{ paid: true, day: '9999-12-31', at: new Date('2024-03-31T01:30:00.123Z'), body: Uint8Array.of(0, 255, 128) },
  },
];

/** JSON does not say that a text is a date or bytes, so these are read with a schema. The others give their own. */
const NEEDS_SCHEMA: StoreName[] = ['kafka', 'redis'];

export const rowsAt = async (url: string) => sortedBy('id', await collect(readRows(url, { schema: COLUMNS })));

/** Tests each pair in both directions. */
export function testCopies(...pairs: [StoreName, StoreName][]) {
  const places = usePlaces();
  const engines = { embedded: session('embedded'), Spark: session(sparkAddress()) };
  const directions = pairs.flatMap(([one, other]) =>
    one === other
      ? [[one, one]]
      : [
          [one, other],
          [other, one],
        ],
  );

  describe.each(directions)('from %s to %s', (from, to) => {
    const options = { schema: NEEDS_SCHEMA.includes(from) ? COLUMNS : undefined };
    let source: string;
    beforeAll(async () => writeRows((source = await places[from]()), ROWS, { schema: COLUMNS, mode: 'append' }));

    // On Spark no connector meets another, so PostgreSQL is tried there with itself only, which saves time.
    const skipsSpark = (from === 'postgres') !== (to === 'postgres');
    test.each(['no engine', 'embedded', ...(skipsSpark ? [] : ['Spark'])])('every value arrives: %s', async (way) => {
      const target = await places[to]();
      if (way === 'no engine') await copy(source, target, { ...options, mode: 'append' });
      else await engines[way].read.byUrl(source, options).write.byUrl(target, { mode: 'append' });
      expect(await rowsAt(target)).toEqual(ROWS);
    });
  });
  return { places, engines };
}
