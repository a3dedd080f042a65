import { createHash } from 'node:crypto';
import { inflateRawSync } from 'node:zlib';
import { FoundRows, MOST_REMEMBERED } from '../src/relational/seen-rows';
import { MOST_REMOVED, Sketch } from '../src/relational/sketch';

function sketchOf(from: number, to: number, ...others: number[]): Sketch {
  const sketch = new Sketch();
  for (let print = from; print < to; print++) sketch.add(BigInt(print));
  for (const print of others) sketch.add(BigInt(print));
  return sketch;
}

const END = 120_000;
const earlier = sketchOf(0, END).pack();

test.each([0, 1, 1000, MOST_REMOVED])('with %d prints gone, a sketch tells whether one is new', (gone) => {
  expect(sketchOf(gone, END).isWithin(earlier, gone)).toBe(true);
  expect(sketchOf(gone + 1, END, END).isWithin(earlier, gone)).toBe(false);
});

test('new prints with the sum of those that left are found, and so is a repeated one', () => {
  expect(sketchOf(0, 0, 2, 3).isWithin(sketchOf(0, 0, 1, 4).pack(), 0)).toBe(false);
  expect(sketchOf(0, 0, 1, 1).isWithin(sketchOf(0, 0, 1, 2, 3).pack(), 1)).toBe(false);
});

test('with too many gone, it vouches for nothing', () => {
  expect(sketchOf(100_000, END).isWithin(earlier, 100_000)).toBe(false);
});

test('rows beyond those that are remembered go into one sketch with the earlier ones', () => {
  const found = new FoundRows();
  for (let print = 0; print < MOST_REMEMBERED + 2; print++) found.add(BigInt(print));
  expect([found.count, found.prints]).toEqual([MOST_REMEMBERED + 2, undefined]);
  expect(sketchOf(1, MOST_REMEMBERED + 2).isWithin(found.sketch().pack(), 1)).toBe(true);
});

test('a sketch that a checkpoint has stored means the same in every version', () => {
  const cells = inflateRawSync(Buffer.from(earlier, 'base64'));
  expect(createHash('sha256').update(cells).digest('hex').slice(0, 16)).toBe('18b8ccbd96e266f3');
});
