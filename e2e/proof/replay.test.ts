import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

test.each(['columns', 'legacy', 'clauses', 'expressions', 'plans', 'jobs'])(
  "the embedded engine gives all of Spark's recorded answers for %s",
  (source) => {
    const { stdout, stderr } = spawnSync(process.execPath, [join(__dirname, 'replay.mjs'), source], {
      encoding: 'utf8',
    });
    expect(stdout + stderr).toMatch(new RegExp(`^${source}: [1-9]\\d{2,} same, 0 other\\n$`));
  },
  900_000,
);
