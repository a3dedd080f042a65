// Installs and builds the workspace with nothing but Node and npm. --quiet names each step, and shows its output only on failure.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

// The newest pnpm that runs on Node 20.
const PNPM = 'pnpm@10.34.9';
const quiet = process.argv.includes('--quiet');
// Only what a job on files needs.
const projects = process.argv.includes('--session') ? ' --projects @sparkly/session' : '';

const STEPS = {
  'Installing the dependencies': 'install --frozen-lockfile',
  'Building the packages, which takes up to a minute the first time': `exec nx run-many -t build${projects}`,
};

for (const [step, command] of Object.entries(STEPS)) {
  if (quiet) process.stderr.write(`${step}…\n`);
  const { status, stdout, stderr } = spawnSync(`npx --yes --prefer-offline ${PNPM} ${command}`, {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    env: { ...process.env, CI: 'true', NX_DAEMON: 'false' },
    stdio: quiet ? 'pipe' : 'inherit',
    shell: true,
  });
  if (status !== 0) {
    if (quiet) process.stderr.write(`${stdout}${stderr}`);
    process.exit(status ?? 1);
  }
}
