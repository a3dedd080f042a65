import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { sparkAddress } from './files/support';

const BIN = join(__dirname, '../packages/cli/bin/sparkly.js');
/** Only Spark runs this, so the outcome shows which engine was used. */
const RECURSIVE =
  'WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 3) SELECT n FROM t ORDER BY n';

const run = (engine: string, SPARKLY_ENGINE: string) =>
  spawnSync(process.execPath, [BIN, 'sql', RECURSIVE, '--engine', engine, '--quiet'], {
    encoding: 'utf8',
    env: { ...process.env, SPARKLY_ENGINE },
  });

test('--engine chooses the engine, whatever the environment says', () => {
  expect(run(sparkAddress(), 'embedded')).toMatchObject({ status: 0, stdout: 'n\n1\n2\n3\n' });
  expect(run('embedded', sparkAddress())).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('WITH RECURSIVE'),
  });
});
