import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { sparkAddress } from './files/support';

const BIN = join(__dirname, '../packages/cli/bin/sparkly.js');
/** Only Spark runs this, so the outcome shows which engine was used. */
const XPATH = "SELECT xpath_int('<n>3</n>', 'n') AS n";

const run = (engine: string, SPARKLY_ENGINE: string) =>
  spawnSync(process.execPath, [BIN, 'sql', XPATH, '--engine', engine, '--quiet'], {
    encoding: 'utf8',
    env: { ...process.env, SPARKLY_ENGINE },
  });

test('--engine chooses the engine, whatever the environment says', () => {
  expect(run(sparkAddress(), 'embedded')).toMatchObject({ status: 0, stdout: 'n\n3\n' });
  expect(run('embedded', sparkAddress())).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('xpath_int'),
  });
});

test("a file's profile, and a query over its quoted name, are the same on both engines", () => {
  const orders = join(__dirname, 'docs/data/orders.csv');
  for (const args of [
    ['profile', orders, '-f', 'json'],
    ['sql', `SELECT sum(total) AS total FROM '${orders}'`],
  ]) {
    const [embedded, spark] = ['embedded', sparkAddress()].map((engine) =>
      spawnSync(process.execPath, [BIN, ...args, '--engine', engine, '--quiet'], { encoding: 'utf8' }),
    );
    expect(spark).toMatchObject({ status: 0, stdout: embedded.stdout });
  }
});
