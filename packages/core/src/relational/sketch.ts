// Stands for more fingerprints than a checkpoint can hold. It is an invertible Bloom lookup table: each print is added
// to three cells, so the difference of two sketches can be taken apart into prints, as long as those are few.
import { deflateRawSync, inflateRawSync } from 'node:zlib';

const CELL_BITS = 15;
const PARTS = [0, 1, 2];
/** A cell has the number of its prints, and the sums of their high and low halves. */
const WIDTH = 3;
const SIZE = (PARTS.length << CELL_BITS) * WIDTH;
/** A difference of up to this many prints comes apart almost always. None does beyond about 80,000. */
export const MOST_REMOVED = 50_000;

/** Neighbouring prints must get unrelated values, or different sets would have equal sums. */
function scramble(print: bigint): bigint {
  let value = print;
  for (const factor of [0x9e3779b97f4a7c15n, 0xd1342543de82ef95n])
    value = BigInt.asUintN(64, (value ^ (value >> 31n)) * factor);
  return value ^ (value >> 32n);
}

/** Where the value's cell in that part starts. */
function cellOf(part: number, high: number, low: number): number {
  const bits = part === 0 ? high : part === 1 ? low : Math.imul(high ^ low, 0x9e3779b1);
  return ((part << CELL_BITS) + (bits >>> (32 - CELL_BITS))) * WIDTH;
}

function addTo(cells: Int32Array, high: number, low: number, sign: 1 | -1): void {
  for (const part of PARTS) {
    const cell = cellOf(part, high, low);
    cells[cell] += sign;
    cells[cell + 1] += sign * high;
    cells[cell + 2] += sign * low;
  }
}

export class Sketch {
  readonly #cells = new Int32Array(SIZE);

  add(print: bigint): void {
    const value = scramble(print);
    addTo(this.#cells, Number(value >> 32n), Number(value & 0xffffffffn), 1);
  }

  /** The cells, as 32 bits each with the highest byte first, deflated and in base64. */
  pack(): string {
    const bytes = Buffer.alloc(SIZE * 4);
    this.#cells.forEach((value, index) => bytes.writeInt32BE(value, index * 4));
    return deflateRawSync(bytes).toString('base64');
  }

  /** True if this is that earlier sketch less so many prints. False if it has a new one, or if too many are gone to tell. */
  isWithin(packed: string, removed: number): boolean {
    const earlier = inflateRawSync(Buffer.from(packed, 'base64'));
    const rest = this.#cells.map((value, index) => earlier.readInt32BE(index * 4) - value);
    const pending = Array.from({ length: SIZE / WIDTH }, (_, index) => index * WIDTH);
    for (let left = removed; left > 0 && pending.length > 0;) {
      const cell = pending.pop() as number;
      if (rest[cell] !== 1) continue;
      const [high, low] = [rest[cell + 1], rest[cell + 2]];
      addTo(rest, high, low, -1);
      pending.push(...PARTS.map((part) => cellOf(part, high, low)));
      left--;
    }
    return rest.every((value) => value === 0);
  }
}
