import type { DataType } from '@sparkly/core';
import { toBuffer } from '@sparkly/core/spi';
import type { CalendarInterval, Raw } from './raw';

/** Replaces the seed at `states[row]` by the hash of some bytes. */
export type Mix<States> = (states: States, row: number, bytes: Uint8Array, start: number, end: number) => void;

const rotate32 = (value: number, by: number): number => (value << by) | (value >>> (32 - by));
const wordAt = (bytes: Uint8Array, at: number): number =>
  bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);

const murmurRound = (hash: number, word: number): number =>
  (Math.imul(rotate32(hash ^ Math.imul(rotate32(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593), 13), 5) + 0xe6546b64) |
  0;

/** Murmur3 as Spark has it: each byte after the last whole word is mixed in as a signed word of its own. */
export const murmur3: Mix<Int32Array> = (states, row, bytes, start, end) => {
  let hash = states[row];
  let at = start;
  for (; at + 4 <= end; at += 4) hash = murmurRound(hash, wordAt(bytes, at));
  for (; at < end; at++) hash = murmurRound(hash, (bytes[at] << 24) >> 24);
  hash ^= end - start;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  states[row] = hash ^ (hash >>> 16);
};

// V8 computes a bigint in a register only between typed arrays, with each step cut to 64 bits. So this has no helpers.
const PRIMES = BigUint64Array.of(
  0n,
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
);
const word = new BigUint64Array(1);
const halves = new Int32Array(word.buffer);
const lanes = new BigUint64Array(5);
const SPARE = 4;

function load(low: number, high: number): void {
  halves[0] = low;
  halves[1] = high;
}

/** Mixes `word` into a lane. */
function xxRound(lane: number): void {
  const sum = BigInt.asUintN(64, lanes[lane] + BigInt.asUintN(64, word[0] * PRIMES[2]));
  lanes[lane] = BigInt.asUintN(64, BigInt.asUintN(64, BigInt.asUintN(64, sum << 31n) | (sum >> 33n)) * PRIMES[1]);
}

/** Takes the whole stripes of 32 bytes, and tells where they end. */
function xxStripes(states: BigUint64Array, row: number, bytes: Uint8Array, start: number, end: number): number {
  lanes[1] = BigInt.asUintN(64, states[row] + PRIMES[2]);
  lanes[0] = BigInt.asUintN(64, lanes[1] + PRIMES[1]);
  lanes[2] = states[row];
  lanes[3] = BigInt.asUintN(64, states[row] - PRIMES[1]);
  const last = end - ((end - start) % 32);
  for (let at = start; at < last; at += 8) {
    load(wordAt(bytes, at), wordAt(bytes, at + 4));
    xxRound(((at - start) >> 3) & 3);
  }
  states[row] = BigInt.asUintN(64, BigInt.asUintN(64, lanes[0] << 1n) | (lanes[0] >> 63n));
  states[row] = BigInt.asUintN(
    64,
    states[row] + BigInt.asUintN(64, BigInt.asUintN(64, lanes[1] << 7n) | (lanes[1] >> 57n)),
  );
  states[row] = BigInt.asUintN(
    64,
    states[row] + BigInt.asUintN(64, BigInt.asUintN(64, lanes[2] << 12n) | (lanes[2] >> 52n)),
  );
  states[row] = BigInt.asUintN(
    64,
    states[row] + BigInt.asUintN(64, BigInt.asUintN(64, lanes[3] << 18n) | (lanes[3] >> 46n)),
  );
  for (let lane = 0; lane < 4; lane++) {
    word[0] = lanes[lane];
    lanes[SPARE] = PRIMES[0];
    xxRound(SPARE);
    states[row] = BigInt.asUintN(
      64,
      BigInt.asUintN(64, BigInt.asUintN(64, states[row] ^ lanes[SPARE]) * PRIMES[1]) + PRIMES[4],
    );
  }
  return last;
}

export const xxHash64: Mix<BigUint64Array> = (states, row, bytes, start, end) => {
  let at = start;
  if (end - start >= 32) at = xxStripes(states, row, bytes, start, end);
  else states[row] = BigInt.asUintN(64, states[row] + PRIMES[5]);
  load(end - start, 0);
  states[row] = BigInt.asUintN(64, states[row] + word[0]);
  for (; at + 8 <= end; at += 8) {
    load(wordAt(bytes, at), wordAt(bytes, at + 4));
    lanes[SPARE] = PRIMES[0];
    xxRound(SPARE);
    const mixed = BigInt.asUintN(64, states[row] ^ lanes[SPARE]);
    const turned = BigInt.asUintN(64, BigInt.asUintN(64, mixed << 27n) | (mixed >> 37n));
    states[row] = BigInt.asUintN(64, BigInt.asUintN(64, turned * PRIMES[1]) + PRIMES[4]);
  }
  for (; at + 4 <= end; at += 4) {
    load(wordAt(bytes, at), 0);
    const mixed = BigInt.asUintN(64, states[row] ^ BigInt.asUintN(64, word[0] * PRIMES[1]));
    const turned = BigInt.asUintN(64, BigInt.asUintN(64, mixed << 23n) | (mixed >> 41n));
    states[row] = BigInt.asUintN(64, BigInt.asUintN(64, turned * PRIMES[2]) + PRIMES[3]);
  }
  for (; at < end; at++) {
    load(bytes[at], 0);
    const mixed = BigInt.asUintN(64, states[row] ^ BigInt.asUintN(64, word[0] * PRIMES[5]));
    states[row] = BigInt.asUintN(64, BigInt.asUintN(64, BigInt.asUintN(64, mixed << 11n) | (mixed >> 53n)) * PRIMES[1]);
  }
  states[row] = BigInt.asUintN(64, BigInt.asUintN(64, states[row] ^ (states[row] >> 33n)) * PRIMES[2]);
  states[row] = BigInt.asUintN(64, BigInt.asUintN(64, states[row] ^ (states[row] >> 29n)) * PRIMES[3]);
  states[row] = BigInt.asUintN(64, states[row] ^ (states[row] >> 32n));
};

const CRC_STEPS = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

/** Node's own costs more for its call than this does for a short value. */
export function crc32(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let crc = -1;
  for (let at = start; at < end; at++) crc = CRC_STEPS[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const [four, eight] = [Buffer.alloc(4), Buffer.alloc(8)];
const intBytes = (value: number): Buffer => (four.writeInt32LE(value), four);
const longBytes = (value: bigint): Buffer => (eight.writeBigInt64LE(value), eight);

/** Two's complement in the fewest bytes, the highest first. */
function bigIntegerBytes(value: bigint): Buffer {
  let length = 1;
  while (BigInt.asIntN(length * 8, value) !== value) length++;
  return Buffer.from(
    BigInt.asUintN(length * 8, value)
      .toString(16)
      .padStart(length * 2, '0'),
    'hex',
  );
}

function bytesOf(value: NonNullable<Raw>, type: DataType): Buffer {
  // Adding zero makes -0.0 hash as 0.0, and a NaN is replaced by the standard one.
  if (type.kind === 'float')
    return Number.isNaN(value) ? intBytes(0x7fc00000) : (four.writeFloatLE((value as number) + 0), four);
  if (type.kind === 'double')
    return Number.isNaN(value) ? longBytes(0x7ff8n << 48n) : (eight.writeDoubleLE((value as number) + 0), eight);
  if (typeof value === 'bigint')
    return type.kind === 'decimal' && type.precision > 18 ? bigIntegerBytes(value) : longBytes(value);
  if (typeof value === 'string') return Buffer.from(value);
  return type.kind === 'binary' ? toBuffer(value as Uint8Array) : intBytes(Number(value));
}

/** Visits the bytes that Spark hashes for a value of any type but a map. A null has none. */
export function eachHashed(value: Raw, type: DataType, visit: (bytes: Uint8Array) => void): void {
  if (value === null) return;
  if (type.kind === 'interval') {
    const [months, days, micros] = value as CalendarInterval;
    visit(longBytes(micros));
    for (const part of [days, months]) visit(intBytes(part));
  } else if (type.kind === 'array' || type.kind === 'struct') {
    for (const [index, part] of (value as Raw[]).entries())
      eachHashed(part, type.kind === 'array' ? type.elementType : type.fields[index].dataType, visit);
  } else visit(bytesOf(value, type));
}
