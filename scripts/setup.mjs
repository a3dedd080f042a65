// Installs and builds the workspace with nothing but Node and npm. --quiet names each step, and shows its output only on failure.
// --examples does only what the examples need to run, unless the development tools are installed already.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './packages.mjs';

// The newest pnpm that runs on Node 20.
const PNPM = 'npx --yes --prefer-offline pnpm@10.34.9';
const quiet = process.argv.includes('--quiet');

const EVERYTHING = {
  'Installing the dependencies': `${PNPM} install --frozen-lockfile`,
  'Building the packages, which takes up to a minute the first time': `${PNPM} exec nx run-many -t build`,
};
const FOR_EXAMPLES = {
  'Installing the dependencies': `${PNPM} install --frozen-lockfile --prod`,
  'Building the packages': 'node scripts/transpile.mjs',
};

// A production install would remove the development tools.
const isForExamples = process.argv.includes('--examples') && !existsSync(join(ROOT, 'node_modules', 'nx'));

for (const [step, command] of Object.entries(isForExamples ? FOR_EXAMPLES : EVERYTHING)) {
  if (quiet) process.stderr.write(`${step}…\n`);
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: ROOT,
    env: { ...process.env, CI: 'true', NX_DAEMON: 'false' },
    stdio: quiet ? 'pipe' : 'inherit',
    shell: true,
  });
  if (status !== 0) {
    if (quiet) process.stderr.write(`${stdout}${stderr}`);
    process.exit(status ?? 1);
  }
}
