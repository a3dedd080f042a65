import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

test("each connector's README lists the options that it declares", () => {
  const { status, stderr } = spawnSync(process.execPath, [join(__dirname, '../scripts/option-tables.mjs'), '--check'], {
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
