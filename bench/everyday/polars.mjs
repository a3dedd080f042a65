import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { join } from 'node:path';

const VERSION = '0.26.1';

/** Polars, installed on first use. Its binary asks for Node 22, so npm would skip it unless it is named. */
export function loadPolars() {
  const folder = join(homedir(), '.cache', 'sparkly', `bench-polars-${VERSION}`);
  const binary = `nodejs-polars-${process.platform}-${process.arch}${process.platform === 'linux' ? '-gnu' : ''}`;
  if (!existsSync(join(folder, 'node_modules', binary))) {
    mkdirSync(folder, { recursive: true });
    const packages = ['nodejs-polars', binary].map((name) => `${name}@${VERSION}`);
    execFileSync('npm', ['install', '--prefix', folder, '--ignore-scripts', '--loglevel', 'error', ...packages]);
  }
  return createRequire(join(folder, 'index.js'))('nodejs-polars');
}
