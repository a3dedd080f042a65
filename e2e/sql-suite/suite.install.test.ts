import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import recorded from './counts.json';

test("no statement of Spark's SQL suite is different, and no fewer are the same", () => {
  const { stdout } = spawnSync(process.execPath, [join(__dirname, 'run.mjs')], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: 2 ** 28,
  });
  const lines = stdout.trim().split('\n');
  const { total, same, open, skipped } = JSON.parse(lines.pop());
  expect(lines.slice(0, 200).join('\n')).toBe('');
  expect({ total, skipped }).toEqual({ total: recorded.total, skipped: recorded.skipped });
  // An open answer, such as a random one, is sometimes the same by chance.
  expect(same + open).toBeGreaterThanOrEqual(recorded.same + recorded.open);
  expect(open).toBeLessThanOrEqual(recorded.open + 10);
}, 1_200_000);
