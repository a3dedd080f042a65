import type { DataType } from '@sparkly/core';
import { toBuffer } from '@sparkly/core/spi';
import type { CalendarInterval, Raw } from './raw';

/** A hash function of bytes, with a seed of its own result's type. */
type Hash<Result> = (bytes: Buffer, seed: Result) => Result;

const rotate32 = (value: number, by: number): number => (value << by) | (value >>> (32 - by));

/** Murmur3 as Spark has it: each byte after the last whole word is mixed in as a word of its own. */
export const murmur3: Hash<number> = (bytes, seed) => {
  let hash = seed;
  for (let at = 0, isWord; at < bytes.length; at += isWord ? 4 : 1) {
    isWord = at + 4 <= bytes.length - (bytes.length % 4);
    const word = isWord ? bytes.readInt32LE(at) : bytes.readInt8(at);
    hash ^= Math.imul(rotate32(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    hash = (Math.imul(rotate32(hash, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
};

const [P1, P2, P3, P4, P5] = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];
const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate64 = (value: bigint, by: bigint): bigint => wrap(value << by) | (wrap(value) >> (64n - by));
const round = (state: bigint, word: bigint): bigint => wrap(rotate64(state + word * P2, 31n) * P1);

export const xxHash64: Hash<bigint> = (bytes, seed) => {
  let at = 0;
  let hash = seed + P5;
  if (bytes.length >= 32) {
    let lanes = [seed + P1 + P2, seed + P2, seed, seed - P1];
    for (; at + 32 <= bytes.length; at += 32)
      lanes = lanes.map((lane, index) => round(lane, bytes.readBigUInt64LE(at + index * 8)));
    hash = [1n, 7n, 12n, 18n].reduce((sum, by, index) => sum + rotate64(lanes[index], by), 0n);
    hash = lanes.reduce((merged, lane) => wrap((merged ^ round(0n, lane)) * P1 + P4), hash);
  }
  hash += BigInt(bytes.length);
  for (; at + 8 <= bytes.length; at += 8) hash = rotate64(hash ^ round(0n, bytes.readBigUInt64LE(at)), 27n) * P1 + P4;
  for (; at + 4 <= bytes.length; at += 4) hash = rotate64(hash ^ (BigInt(bytes.readUInt32LE(at)) * P1), 23n) * P2 + P3;
  for (; at < bytes.length; at++) hash = rotate64(hash ^ (BigInt(bytes[at]) * P5), 11n) * P1;
  hash = wrap(hash);
  hash = wrap((hash ^ (hash >> 33n)) * P2);
  hash = wrap((hash ^ (hash >> 29n)) * P3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
};

const [four, eight] = [Buffer.alloc(4), Buffer.alloc(8)];
export const intBytes = (value: number): Buffer => (four.writeInt32LE(value), four);
export const longBytes = (value: bigint): Buffer => (eight.writeBigInt64LE(value), eight);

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

/** Hashes a value of any type but a map. Each part's hash seeds the next, and a null changes nothing. */
export function hashValue<Result>(hash: Hash<Result>, value: Raw, type: DataType, seed: Result): Result {
  if (value === null) return seed;
  if (type.kind === 'interval') {
    const [months, days, micros] = value as CalendarInterval;
    const afterTime = hash(longBytes(micros), seed);
    const afterDays = hash(intBytes(days), afterTime);
    return hash(intBytes(months), afterDays);
  }
  if (type.kind !== 'array' && type.kind !== 'struct') return hash(bytesOf(value, type), seed);
  const partType = (index: number): DataType =>
    type.kind === 'array' ? type.elementType : type.fields[index].dataType;
  return (value as Raw[]).reduce<Result>((before, part, index) => hashValue(hash, part, partType(index), before), seed);
}
