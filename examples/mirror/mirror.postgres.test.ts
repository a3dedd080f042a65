import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { SparklySession } from '@sparkly/session';
import { Client } from 'pg';
import { POSTGRES } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';

const [folder, table] = [mkdtempSync(join(tmpdir(), 'sparkly-test-')), uniqueName()];
const [app, slow] = [new Client(POSTGRES), new Client(POSTGRES)];
beforeAll(() => Promise.all([app.connect(), slow.connect()]));
afterAll(async () => {
  await Promise.all([app.end(), slow.end()]);
  rmSync(folder, { recursive: true });
});

async function runJob() {
  const { user, password, host, port, database } = POSTGRES;
  const source = `postgres://${user}:${password}@${host}:${port}/${database}/${table}`;
  await promisify(execFile)(process.execPath, [join(__dirname, 'job.mjs'), source, folder]);
  const spark = new SparklySession({ engine: 'embedded', warehouse: join(folder, 'warehouse') });
  const rows = await spark.table('orders').orderBy('id').collect();
  await spark.stop();
  return rows.map(({ id, status }) => `${id} ${status}`);
}

test('the table follows inserts, updates, and a transaction that commits late', async () => {
  await app.query(`CREATE TABLE ${table} (id int PRIMARY KEY, status text, updated_at timestamptz DEFAULT now())`);
  await slow.query(`BEGIN; INSERT INTO ${table} VALUES (1, 'late')`);
  await app.query(`INSERT INTO ${table} VALUES (2, 'new'), (3, 'new')`);
  expect(await runJob()).toEqual(['2 new', '3 new']);

  await slow.query('COMMIT');
  await app.query(`UPDATE ${table} SET status = 'paid', updated_at = now() WHERE id = 2`);
  expect(await runJob()).toEqual(['1 late', '2 paid', '3 new']);
  expect(await runJob()).toEqual(['1 late', '2 paid', '3 new']);
});
