import fc from 'fast-check';
import { firstSighting } from '../src/repeated-keys';

const numbered = (count: number) => Array.from({ length: count }, (_, id) => `orders.${id}`);

test('it agrees with a Set on any keys, near each other or far apart', () => {
  const keys = fc.array(fc.string({ unit: fc.constantFrom('a', '"', ',', '\\', '\0', 'é', '\ud800'), maxLength: 3 }));
  const agrees = (early: string[], late: string[]) => {
    const all = [...early, ...numbered(1000), ...late, ...early];
    expect(all.filter(firstSighting())).toEqual([...new Set(all)]);
  };
  fc.assert(fc.property(keys, keys, agrees), { seed: 1, numRuns: 50 });
});

test.each([0, 3000])('two keys are each kept once, %i keys apart', (distance) => {
  const keys = ['costarring', ...numbered(distance), 'liquid'];
  expect([...keys, 'liquid', 'costarring'].filter(firstSighting())).toEqual(keys);
});

test('a long scan loses no key, and always knows the last 100,000', () => {
  const isNew = firstSighting();
  const keys = numbered(400_001);
  expect(keys.filter(isNew)).toHaveLength(keys.length);
  expect([keys.at(-100_000), keys.at(-2), keys.at(-1)].filter(isNew)).toEqual([]);
});
