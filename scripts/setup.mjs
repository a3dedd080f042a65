// Installs and builds the workspace with nothing but Node and npm. --quiet shows output only on failure.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

// The newest pnpm that runs on Node 20.
const PNPM = 'pnpm@10.34.9';
const quiet = process.argv.includes('--quiet');

for (const command of ['install --frozen-lockfile', 'exec nx run-many -t build']) {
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
