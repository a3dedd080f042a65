import { gunzipSync, gzipSync } from 'node:zlib';
import { toBuffer } from '@sparkly/core/spi';

interface Snappy {
  compress(input: Buffer): Buffer;
  uncompress(input: Buffer): Buffer;
}

const snappy = (): Snappy => require('snappyjs') as Snappy;
const JAVA_SNAPPY = Buffer.from('\x82SNAPPY\0', 'latin1');
const JAVA_SNAPPY_HEADER_BYTES = 16;

/** Java's producers write chunks, each after its length. Others write one bare block. */
function unsnappy(input: Buffer): Buffer {
  if (!input.subarray(0, JAVA_SNAPPY.length).equals(JAVA_SNAPPY)) return snappy().uncompress(input);
  const chunks: Buffer[] = [];
  for (let at = JAVA_SNAPPY_HEADER_BYTES; at < input.length; at += 4 + input.readInt32BE(at)) {
    chunks.push(snappy().uncompress(input.subarray(at + 4, at + 4 + input.readInt32BE(at))));
  }
  return Buffer.concat(chunks);
}

/** By the codec's number in a batch's attributes. All are plain JavaScript, so they can be bundled for executors. */
export const DECOMPRESSORS: readonly ((input: Buffer) => Buffer)[] = [
  (input: Buffer): Buffer => input,
  gunzipSync,
  unsnappy,
  (input: Buffer): Buffer =>
    toBuffer((require('lz4js') as { decompress(input: Uint8Array): Uint8Array }).decompress(input)),
  (input: Buffer): Buffer => toBuffer((require('fzstd') as typeof import('fzstd')).decompress(input)),
];

export const COMPRESSORS = {
  none: { codec: 0, compress: (input: Buffer): Buffer => input },
  gzip: { codec: 1, compress: (input: Buffer): Buffer => gzipSync(input) },
  snappy: { codec: 2, compress: (input: Buffer): Buffer => snappy().compress(input) },
};
