import { randomBytes } from 'node:crypto';
import { SparklyError, type ActionOptions, type Value } from '@sparkly/core';
import { quoteName, type WriteTarget } from '@sparkly/dataframe/spi';
import type { ConnectClient } from './client/connect-client';
import { runQuery } from './results';

type TableTarget = Extract<WriteTarget, { kind: 'table' }>;

async function run(client: ConnectClient, query: string, options: ActionOptions = {}): Promise<Value[][]> {
  const rows: Value[][] = [];
  for await (const { length, columns } of (await runQuery(client, { sql: { query } }, options)).batches) {
    for (let row = 0; row < length; row++) rows.push(columns.map((column) => column[row]));
  }
  return rows;
}

/** What `DESCRIBE` says of a stored table, or nothing if there is none. */
async function describe(
  client: ConnectClient,
  name: readonly string[],
  { signal }: ActionOptions,
): Promise<{ partitionBy: string[]; facts: Map<Value, Value> } | undefined> {
  const rows = await run(client, `DESCRIBE TABLE EXTENDED ${quoteName(name)}`, { signal }).catch((error) =>
    error instanceof SparklyError && error.condition === 'TABLE_OR_VIEW_NOT_FOUND' ? [] : Promise.reject(error),
  );
  const labels = rows.map(([label]) => label as string);
  const details = labels.lastIndexOf('# Detailed Table Information');
  if (details < 0) return undefined;
  const partitions = labels.indexOf('# Partition Information');
  const partitionBy = partitions < 0 ? [] : labels.slice(partitions + 2, labels.indexOf('', partitions));
  return { partitionBy, facts: new Map(rows.slice(details).map(([label, value]) => [label, value])) };
}

/**
 * `saveAsTable`, made safe. Spark drops a table before it computes the rows that overwrite it, so here they go to a new
 * table, which then takes the name. An append keeps the table's format and partitions without being told them.
 */
export async function saveTable(
  client: ConnectClient,
  target: TableTarget,
  send: (target: TableTarget) => Promise<void>,
  options: ActionOptions,
): Promise<void> {
  const { mode, name, partitionBy } = target;
  const mayExist = !target.byPosition && (mode === 'append' || mode === 'overwrite');
  const table = mayExist ? await describe(client, name, options) : undefined;
  // Other catalogs replace a table in one step by themselves.
  if (!table || table.facts.get('Catalog') !== 'spark_catalog' || table.facts.get('Type') === 'VIEW')
    return send(target);
  if (mode === 'append') {
    const format = target.format ?? (table.facts.get('Provider') as string);
    return send({ ...target, format, partitionBy: partitionBy.length > 0 ? partitionBy : table.partitionBy });
  }
  if (Object.keys(target.options).some((option) => option.toLowerCase() === 'path')) return send(target);

  const suffix = randomBytes(4).toString('hex');
  const [fresh, old] = ['new', 'old'].map((role) => [
    ...name.slice(0, -1),
    `${name[name.length - 1]}__${role}__${suffix}`,
  ]);
  const rename = (from: readonly string[], to: readonly string[]): Promise<unknown> =>
    run(client, `ALTER TABLE ${quoteName(from)} RENAME TO ${quoteName(to)}`);
  // Spark's in-memory catalog loses sight of a partition such as a=x%2Fy when its table is renamed.
  const repair = (): Promise<unknown> => run(client, `REPAIR TABLE ${quoteName(name)} SYNC PARTITIONS`);
  try {
    await send({ ...target, name: fresh, mode: 'error' });
    await rename(name, old);
    await rename(fresh, name).catch(async (error) => {
      await rename(old, name);
      if (table.partitionBy.length > 0 && table.facts.get('Type') === 'MANAGED') await repair();
      throw error;
    });
  } catch (error) {
    await run(client, `DROP TABLE IF EXISTS ${quoteName(fresh)}`).catch(() => undefined);
    throw error;
  }
  if (partitionBy.length > 0) await repair();
  await run(client, `DROP TABLE ${quoteName(old)}`);
}
