// The text of a file of SQL, or of standard input.
import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { UsageError } from './arguments';
import { takeStandardInput } from './input';

const ENCODINGS: Readonly<Record<string, string>> = { fffe: 'utf-16le', feff: 'utf-16be' };

async function* bytesOf(file: string, signal?: AbortSignal): AsyncGenerator<Buffer> {
  const stream = file === '-' ? takeStandardInput() : createReadStream(file);
  try {
    yield* signal ? addAbortSignal(signal, stream) : stream;
  } catch (error) {
    if (signal?.aborted) throw error;
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError(`${file} cannot be read (${code}). Give --file the path of a file of SQL.`);
  }
}

/** UTF-8, or UTF-16 after a byte order mark, in pieces as it arrives. */
async function* piecesOf(file: string, signal?: AbortSignal): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const decode = (bytes: Buffer, stream: boolean): string => {
    decoder ??= new TextDecoder(ENCODINGS[bytes.toString('hex', 0, 2)] ?? 'utf-8', { fatal: true });
    try {
      return decoder.decode(bytes, { stream });
    } catch {
      throw new UsageError(`${file === '-' ? 'Standard input' : file} is not UTF-8 text. Save it as UTF-8.`);
    }
  };
  let held = Buffer.alloc(0);
  for await (const bytes of bytesOf(file, signal)) {
    held = Buffer.concat([held, bytes]);
    if (!decoder && held.length < 2) continue;
    yield decode(held, true);
    held = Buffer.alloc(0);
  }
  yield decode(held, false);
}

export async function readScript(file: string): Promise<string> {
  let text = '';
  for await (const piece of piecesOf(file)) text += piece;
  return text;
}

/** Each line of standard input, as soon as it has ended. */
export async function* inputLines(signal: AbortSignal): AsyncGenerator<string> {
  let unfinished = '';
  for await (const piece of piecesOf('-', signal)) {
    const lines = piece.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    yield* lines;
  }
  yield unfinished;
}
