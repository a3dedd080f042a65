import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { SparklySession } from '@sparkly/session';
import { MYSQL } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { scratch, sparkAddress } from '../files/support';

const ROOT = join(__dirname, '../..');
const { root: project } = scratch();

afterAll(async () => {
  const spark = new SparklySession({ engine: sparkAddress() });
  await spark.execute('DROP TABLE IF EXISTS state_delays');
  await spark.stop();
});

test("the tutorial's files and commands work, and Spark prints the same", async () => {
  // Links stand in for the install, which has a test of its own.
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(join(ROOT, 'e2e/node_modules/@sparkly'), join(project, 'node_modules/@sparkly'));
  symlinkSync(join(ROOT, 'examples/node_modules/vega-datasets'), join(project, 'node_modules/vega-datasets'));
  const env = {
    ...process.env,
    SPARKLY_ENGINE: 'embedded',
    AIRPORTS_URL: `mysql://${MYSQL.user}:${MYSQL.password}@${MYSQL.host}:${MYSQL.port}/${MYSQL.database}/${uniqueName()}`,
  };
  const printed = new Map<string, string>();
  const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
  for (const [, language, code] of page.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    if (language === 'js') writeFileSync(join(project, /^\/\/ (\S+)/.exec(code)[1]), code);
    const lines = language === 'sh' ? code.trim().split('\n') : [];
    for (const line of lines.filter((text) => !text.startsWith('npm '))) {
      const command = line
        .replace('npx sparkly', 'node node_modules/@sparkly/cli/bin/sparkly.js')
        .replace('SPARKLY_ENGINE=spark', 'SPARKLY_ENGINE="$SPARKLY_TEST_SPARK"');
      printed.set(line, (await promisify(execFile)('sh', ['-c', command], { cwd: project, env })).stdout);
    }
  }
  expect([...printed.values()]).toContain('flights\n3000000\n');
  expect(printed.get('node job.mjs').match(/^\| +[A-Z]{2}\|/gm)).toHaveLength(5);
  expect(printed.get('SPARKLY_ENGINE=spark node job.mjs')).toBe(printed.get('node job.mjs'));
}, 300_000);
