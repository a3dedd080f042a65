import fc from 'fast-check';
import clientsCrc32c from 'kafkajs/src/protocol/recordBatch/crc32C';
import { encodeBatch } from '../src/batch-encoder';
import { crc32c } from '../src/crc32c';
import { recordBatches } from '../src/record-batch';

const records = [0, 63, 64, 8191, 8192, 1 << 20].map((size) => ({
  key: size % 2 ? null : Buffer.alloc(size, 1),
  value: Buffer.alloc(size, 2),
  headers: [{ key: 'é'.repeat(size % 100), value: size % 2 ? Buffer.alloc(size) : null }],
}));
const encoded = () => encodeBatch(records, { id: 1n, epoch: 0 }, 0, 'none');
const digest = ({ key, value, headers: [header] }) =>
  [key, value, header.key, header.value].map((part) => part?.toString());

test('fields keep their bytes, on both sides of each step in the size of a length', () => {
  expect([...recordBatches(encoded())].flatMap((batch) => batch.records()).map(digest)).toEqual(records.map(digest));
});

test('a changed byte is an error', () => {
  const batch = encoded();
  batch[5000] ^= 1;
  expect(() => [...recordBatches(batch)]).toThrow('checksum');
});

test("the checksum is the client's own, at any length and alignment", () => {
  const agrees = (bytes: Uint8Array, start: number) => {
    const part = Buffer.from(bytes).subarray(start);
    expect(crc32c(part)).toBe(clientsCrc32c(part));
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 300, size: 'max' }), fc.nat(9), agrees), { seed: 1, numRuns: 500 });
});
