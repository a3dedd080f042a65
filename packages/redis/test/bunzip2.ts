import { execFileSync } from 'node:child_process';

/** Decompresses with the reference library, through Python, which is what the original's readers use. */
export const bunzip2 = (input: Uint8Array) =>
  execFileSync('python3', ['-c', 'import bz2,sys; sys.stdout.buffer.write(bz2.decompress(sys.stdin.buffer.read()))'], {
    input,
    maxBuffer: 1 << 26,
  });
