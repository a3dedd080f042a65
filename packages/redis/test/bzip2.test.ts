import fc from 'fast-check';
import { decode } from 'seek-bzip';
import { bzip2 } from '../src/bzip2';

const roundTrip = (input: Buffer) => Buffer.from(decode(bzip2(input))).equals(input);

test('an independent decoder gives back any bytes, with runs and repeats', () => {
  const piece = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 6 }), fc.constantFrom(1, 2, 3, 4, 5, 255, 256, 600));
  const input = fc
    .array(piece, { minLength: 1, maxLength: 5 })
    .map((pieces) => Buffer.concat(pieces.flatMap(([bytes, times]) => new Array(times).fill(bytes))));
  fc.assert(fc.property(input, roundTrip), { seed: 1, numRuns: 100 });
});

test('an input of several blocks comes back, and is smaller', () => {
  const input = Buffer.from(Array.from({ length: 4000 }, (_, index) => `${index * 7919}${' '.repeat(200)}`).join(''));
  expect(roundTrip(input)).toBe(true);
  expect(bzip2(input).length).toBeLessThan(input.length / 20);
});
