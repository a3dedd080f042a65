import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const folder = join(__dirname, 'runners');
const beside = (name, path) => join(dirname(require.resolve(`${name}/package.json`)), path);

test.each([
  [
    'jest',
    [
      beside('jest', 'bin/jest.js'),
      '--config',
      JSON.stringify({ rootDir: folder, testRegex: 'jest.scenario', transform: {}, injectGlobals: false }),
    ],
  ],
  ['vitest', [beside('vitest', 'vitest.mjs'), 'run', '--no-cache', '--root', folder]],
  ['node:test', ['--test', 'node.scenario.cjs']],
])('the kit works under %s', (_, args) => {
  const scratch = mkdtempSync(join(tmpdir(), 'sparkly-runner-'));
  const SCENARIO_LOG = join(scratch, 'log');
  const { JEST_WORKER_ID, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    env: { ...env, SCENARIO_LOG },
    encoding: 'utf8',
  });
  try {
    expect(stdout + stderr).toContain('missing { id: 7n }');
    expect(stdout + stderr).toContain('the fixture is broken');
    expect(stdout + stderr).toContain('the fixture is stuck');
    expect(stdout + stderr).toContain('missing { id: 8n }');
    expect(readFileSync(SCENARIO_LOG, 'utf8')).toBe(
      '+file +block +a +b passed -b -a +a +b -b -a -block +f +g ran -g -f +c +d -d -c -file ',
    );
    expect(status).toBe(1);
  } finally {
    rmSync(scratch, { recursive: true });
  }
});

test("the matchers are typed for jest's expect and vitest's", () => {
  const flags =
    '--ignoreConfig --noEmit --strict --skipLibCheck --target es2022 --module node16 --types node typed.mts'.split(' ');
  const { stdout } = spawnSync(process.execPath, [beside('typescript', 'bin/tsc'), ...flags], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringContaining("'tolerance' does not exist"),
    expect.stringContaining("'slack' does not exist"),
  ]);
});
