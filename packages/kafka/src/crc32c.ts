// The checksum of a record batch. The client's own takes a byte at a time, which was a seventh of a read.
const POLYNOMIAL = 0x82f63b78;
const STRIDE = 8;

/** Entry `256 * n + byte` is the remainder of that byte followed by n zero bytes. */
const TABLE = new Int32Array(256 * STRIDE);
for (let entry = 0; entry < TABLE.length; entry++) {
  let remainder = entry < 256 ? entry : TABLE[entry - 256];
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  TABLE[entry] = remainder;
}

export function crc32c(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = -1;
  let at = 0;
  for (; at + STRIDE <= bytes.length; at += STRIDE) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc = TABLE[1792 + (low & 255)] ^ TABLE[1536 + ((low >>> 8) & 255)];
    crc ^= TABLE[1280 + ((low >>> 16) & 255)] ^ TABLE[1024 + (low >>> 24)];
    crc ^= TABLE[768 + (high & 255)] ^ TABLE[512 + ((high >>> 8) & 255)];
    crc ^= TABLE[256 + ((high >>> 16) & 255)] ^ TABLE[high >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ TABLE[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
