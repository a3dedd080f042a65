import { isUtf8 } from 'node:buffer';
import { deflateSync, gzipSync, unzipSync } from 'node:zlib';
import { bzip2 } from './bzip2';

export const COMPRESSORS = {
  gzip: gzipSync,
  zlib: deflateSync,
  bzip2: (text: string): Buffer => bzip2(Buffer.from(text)),
};

const GZIP = 0x1f;
const ZLIB = 0x78;
const BZIP2 = 0x42;

function decompress(bytes: Buffer): Buffer {
  if (bytes[0] === GZIP || bytes[0] === ZLIB) return unzipSync(bytes);
  return bytes[0] === BZIP2 ? (require('seek-bzip') as { decode(input: Buffer): Buffer }).decode(bytes) : bytes;
}

/** A value's text. No JSON starts with the first byte of any of the three containers. */
export function textOf(value: Buffer): string {
  const bytes = decompress(value);
  if (!isUtf8(bytes)) throw new Error('it is not UTF-8');
  return bytes.toString();
}
