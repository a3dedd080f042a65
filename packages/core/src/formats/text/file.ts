import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { throwIfAborted } from '../../action';
import { AccessDeniedError, MalformedDataError, NotFoundError, ReadError, UnsupportedFeatureError } from '../../errors';

/** Characters in one CSV row or JSON record. */
export const MAX_RECORD_LENGTH = 16 * 1024 * 1024;

/** A file on this machine that holds text. */
export interface TextFile {
  readonly path: string;
  /** What errors call it. For a copy of a remote file, this is the remote name. */
  readonly name: string;
  readonly signal?: AbortSignal;
}

/** The compression that a file's name tells of, among those that can be read. */
export function compressionOf({ name }: TextFile): 'gzip' | 'zstd' | undefined {
  return /\.gz$/i.test(name) ? 'gzip' : /\.zstd?$/i.test(name) ? 'zstd' : undefined;
}

export const isGzip = (file: TextFile): boolean => compressionOf(file) === 'gzip';

export function malformed(file: TextFile, line: number | undefined, message: string): MalformedDataError {
  return new MalformedDataError(`${file.name}${line ? `, line ${line}` : ''}: ${message}`, {
    condition: 'MALFORMED_RECORD_IN_PARSING',
    parameters: { file: file.name, ...(line && { line: String(line) }) },
  });
}

/** A value as errors show it: short, and with no control character. */
export function shown(value: string): string {
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
}

function readFailure(file: TextFile, cause: NodeJS.ErrnoException): Error {
  if (compressionOf(file) && !cause.syscall)
    return malformed(file, undefined, `this is not whole ${compressionOf(file)} data (${cause.message}).`);
  const Failure = { ENOENT: NotFoundError, EACCES: AccessDeniedError }[cause.code ?? ''] ?? ReadError;
  return new Failure(`Cannot read ${file.name}: ${cause.message}`, { cause });
}

/** A block of 128 kB can shrink to 4 bytes, so the input goes in by small steps, which bounds the output of each. */
const ZSTD_STEP = 4096;

async function* unzstd(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { Decompress } = require('fzstd') as typeof import('fzstd');
  const blocks: Buffer[] = [];
  const decoder = new Decompress((block) => block.length > 0 && blocks.push(Buffer.from(block)));
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += ZSTD_STEP) {
      decoder.push(chunk.subarray(at, at + ZSTD_STEP));
      yield* blocks.splice(0);
    }
  }
  decoder.push(new Uint8Array(0), true);
  yield* blocks;
}

/** The file's bytes, decompressed. */
export async function* byteChunks(file: TextFile, chunkSize = 1 << 20): AsyncGenerator<Buffer> {
  const codec = /\.(bz2|lz4|snappy|deflate|xz|zip)$/i.exec(file.name)?.[0];
  if (codec)
    throw new UnsupportedFeatureError(
      `${file.name}: ${codec} files cannot be read here. Use gzip or zstd, or decompress it first.`,
    );
  const raw = createReadStream(file.path, { highWaterMark: chunkSize });
  // A failure of either stream reaches the loop below, so the callback has nothing to do.
  const unzipped = isGzip(file) ? pipeline(raw, createGunzip({ chunkSize }), () => undefined) : raw;
  const stream = compressionOf(file) === 'zstd' ? unzstd(raw) : unzipped;
  try {
    for await (const chunk of stream) {
      if (file.signal?.aborted) break;
      yield chunk as Buffer;
    }
  } catch (error) {
    throw readFailure(file, error as NodeJS.ErrnoException);
  }
  throwIfAborted(file.signal);
}

/** The file's text without its byte-order mark. Unless `lenient`, bytes that are not of the encoding are an error. */
export async function* textChunks(file: TextFile, encoding: string, lenient = false): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding === 'iso-8859-1' ? 'utf-8' : encoding, { fatal: !lenient });
  const decode = (bytes?: Buffer): string => {
    // TextDecoder takes this name to mean windows-1252.
    if (encoding === 'iso-8859-1') return bytes?.toString('latin1') ?? '';
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw malformed(file, undefined, `this is not ${encoding} text. Set the option encoding to the right one.`);
    }
  };
  for await (const bytes of byteChunks(file, 1 << 18)) yield decode(bytes);
  yield decode();
}

/** At least the first `length` characters, and whether they are all there is. */
export async function head(chunks: AsyncIterable<string>, length: number): Promise<{ text: string; whole: boolean }> {
  let text = '';
  for await (const chunk of chunks) {
    if (text.length >= length && chunk && /[\r\n]/.test(text)) return { text, whole: false };
    if (text.length > MAX_RECORD_LENGTH + length && chunk) return { text, whole: false };
    text += chunk;
  }
  return { text, whole: true };
}

export function countLines(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
