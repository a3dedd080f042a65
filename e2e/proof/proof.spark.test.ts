import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let results;

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'sparkly-proof-'));
  const file = join(folder, 'results.json');
  spawnSync(process.execPath, [join(__dirname, 'run.mjs'), '--quick', '--json', file], { stdio: 'inherit' });
  results = JSON.parse(readFileSync(file, 'utf8'));
  rmSync(folder, { recursive: true });
}, 600_000);

// The shares keep a change from passing by refusing what used to work.
test.each([
  ['examples', 0.6],
  ['columns', 0.9],
  ['clauses', 0.95],
  ['tpch', 1],
  ['expressions', 0.9],
  ['plans', 0.9],
])('the quick part of %s has nothing different', (source, leastSame) => {
  const own = results.filter((result) => result.source === source);
  expect(own.filter(({ verdict }) => verdict === 'different')).toEqual([]);
  expect(own.filter(({ verdict }) => verdict === 'same').length / own.length).toBeGreaterThanOrEqual(leastSame);
});
