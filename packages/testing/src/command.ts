import { messageOf } from '@sparkly/core/spi';
import { SparklySession } from '@sparkly/session';
import { keptServers, type KeptServers } from '@sparkly/session/spi';

const USAGE = `Keeps a local Spark server running between this project's test runs.

  sparkly-testing up        start Spark in the background
  sparkly-testing down      stop it
  sparkly-testing refresh   restart it
  sparkly-testing status    show whether it is running

A session that declares other packages, jars or start-up options gets a new server, which replaces the old one.`;

async function status(kept: KeptServers): Promise<void> {
  if (!kept.enabled) return console.log('down: no background Spark is running for this project.');
  const servers = await kept.list();
  if (servers.length === 0) console.log('up: no Spark is running yet; the next session will start one.');
  for (const { address, startedAt, logPath } of servers)
    console.log(`up: Spark runs at ${address} since ${startedAt}. Its log is ${logPath}`);
}

async function up(kept: KeptServers): Promise<void> {
  await kept.enable();
  if ((await kept.list()).length === 0) {
    const spark = new SparklySession({ engine: 'spark', temporaryWarehouse: true });
    // The first query and the first look at the catalog are slow too.
    await spark
      .execute('SHOW DATABASES')
      .then(() => spark.range(1).count())
      .finally(() => spark.stop());
  }
  await status(kept);
}

async function down(kept: KeptServers): Promise<void> {
  await kept.disable();
  await status(kept);
}

const COMMANDS = new Map([
  ['up', up],
  ['down', down],
  ['status', status],
  ['refresh', (kept: KeptServers) => kept.disable().then(() => up(kept))],
]);

/** Gives the exit status. */
export async function main([name = 'help', ...rest]: string[]): Promise<number> {
  const command = COMMANDS.get(name);
  if (!command || rest.length > 0) {
    const asked = ['help', '--help', '-h'].includes(rest[0] ?? name);
    console[asked ? 'log' : 'error'](USAGE);
    return asked ? 0 : 2;
  }
  try {
    await command(keptServers());
    return 0;
  } catch (error) {
    console.error(`sparkly-testing: ${messageOf(error)}`);
    return 1;
  }
}
