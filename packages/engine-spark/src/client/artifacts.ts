import { createHash } from 'node:crypto';
import { ConnectionError } from '@sparkly/core';
import type { ConnectClient } from './connect-client';
import type { Message } from './protocol';

const CHUNK_BYTES = 1024 * 1024;

// zlib.crc32 is missing from early releases of Node 20.
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) crc = CRC_TABLE[(crc ^ bytes[index]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function requestsFor(name: string, bytes: Uint8Array): Message[] {
  const chunks = Array.from({ length: Math.max(1, Math.ceil(bytes.length / CHUNK_BYTES)) }, (_, index) => {
    const data = bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);
    return { data, crc: crc32(data) };
  });
  // The server refuses a chunked artifact of one chunk.
  if (chunks.length === 1) return [{ batch: { artifacts: [{ name, data: chunks[0] }] } }];
  const beginChunk = { name, totalBytes: bytes.length, numChunks: chunks.length, initialChunk: chunks[0] };
  return [{ beginChunk }, ...chunks.slice(1).map((chunk) => ({ chunk }))];
}

export function sha256(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** The files that a session has given its server. Each name is sent once. */
export class Artifacts {
  readonly #uploads = new Map<string, Promise<void>>();

  constructor(private readonly client: ConnectClient) {}

  upload(name: string, bytes: Uint8Array): Promise<void> {
    let upload = this.#uploads.get(name);
    if (!upload) {
      upload = this.#send(name, bytes);
      this.#uploads.set(name, upload);
      upload.catch(() => this.#uploads.delete(name));
    }
    return upload;
  }

  /** Keeps bytes in the server's block store, and gives the hash by which a plan names them. */
  async cache(bytes: Uint8Array): Promise<string> {
    const hash = sha256(bytes);
    await this.upload(`cache/${hash}`, bytes);
    return hash;
  }

  async #send(name: string, bytes: Uint8Array): Promise<void> {
    const { artifacts } = await this.client.call('AddArtifacts', requestsFor(name, bytes));
    if (!artifacts[0]?.isCrcSuccessful)
      throw new ConnectionError(`${name} was corrupted during its upload to Spark. Run the job again.`);
  }
}
