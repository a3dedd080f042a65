import { execFile } from 'node:child_process';
import { join } from 'node:path';

const BIN = join(__dirname, '../../packages/cli/bin/sparkly.js');
/** The command loads the connectors that are installed here. */
const PROJECT = join(__dirname, '..');

/** Runs `sparkly copy`, and rejects with its message if it fails or warns. */
export function sparklyCopy(engine: string, args: string[], input = '') {
  return new Promise<void>((resolve, reject) => {
    const line = [BIN, 'copy', ...args, '--engine', engine, '--quiet'];
    const child = execFile(process.execPath, line, { cwd: PROJECT }, (error, _, message) =>
      error || message ? reject(new Error(message)) : resolve(),
    );
    child.stdin.end(input);
  });
}
