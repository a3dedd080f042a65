// This package's own files on disk: Python sources, and the code that executors run.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { SessionError } from '@sparkly/core';

/** An app's bundle has none of them, so there they come from the installed package. */
function packageFolder(): string {
  if (existsSync(join(__dirname, '..', 'python', 'bridge.py'))) return join(__dirname, '..');
  // A strict package manager shows this package only to the one that depends on it.
  for (const route of [[], ['@sparkly/session'], ['sparkly']]) {
    try {
      const find = (from: string, name: string): string => createRequire(from).resolve(name);
      const from = route.reduce(find, __filename);
      return dirname(find(from, '@sparkly/engine-spark/package.json'));
    } catch {
      continue;
    }
  }
  throw new SessionError(
    'A bundled app needs @sparkly/session installed beside it, to install Spark or to run JavaScript on its executors.',
  );
}

export const packageFile = (...parts: string[]): string => join(packageFolder(), ...parts);
