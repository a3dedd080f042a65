// The table in which streams record their last batch, in the transaction of its rows.
import { AccessDeniedError, type StreamBatch } from '@sparkly/core';
import { BATCHES_TABLE } from '@sparkly/core/relational';
import { hasBatch } from '@sparkly/core/spi';
import type { Link } from './link';
import { quoteText } from './sql';
import { quoteTable, tableAt, type TableName } from './table';

const COLUMNS = '(query_id text, table_name text, batch_id bigint NOT NULL, PRIMARY KEY (query_id, table_name))';

const ledgerOf = ({ schema }: TableName): TableName => ({ schema, name: BATCHES_TABLE });

/** Two transactions that create one table would clash, even with IF NOT EXISTS. This makes the second wait. */
export const lockName = (link: Link, table: TableName): Promise<unknown> =>
  link.run(`SELECT pg_advisory_xact_lock(hashtextextended(${quoteText(`sparkly ${quoteTable(table)}`)}, 0))`);

export async function createLedger(link: Link, table: TableName): Promise<void> {
  const ledger = ledgerOf(table);
  if (await tableAt(link, ledger)) return;
  const creation = `CREATE TABLE IF NOT EXISTS ${quoteTable(ledger)} ${COLUMNS}`;
  await lockName(link, ledger);
  await link.run(creation).catch((cause: unknown) => {
    if (!(cause instanceof AccessDeniedError)) throw cause;
    throw new AccessDeniedError(
      `${cause.message} A stream records its batches beside its table. Have this run, and get SELECT, INSERT and UPDATE on it: ${creation}`,
      { cause },
    );
  });
}

export async function isCommitted(link: Link, table: TableName, batch: StreamBatch): Promise<boolean> {
  const stored = await link.value(
    `SELECT batch_id FROM ${quoteTable(ledgerOf(table))}
     WHERE query_id = ${quoteText(batch.queryId)} AND table_name = ${quoteText(table.name)}`,
  );
  return hasBatch(stored === undefined ? undefined : Number(stored), batch, link.url);
}

/** Records the batch, or gives false if it is there. It waits for an earlier run whose commit is still under way. */
export async function claimBatch(link: Link, table: TableName, batch: StreamBatch): Promise<boolean> {
  const { queryId, batchId } = batch;
  // The checkpoint moves on after the commit, so the commit must survive a crash of the server.
  const { rowCount } = await link.run(
    `SELECT set_config('synchronous_commit', 'local', true) WHERE current_setting('synchronous_commit') = 'off';
     INSERT INTO ${quoteTable(ledgerOf(table))} AS last VALUES (${quoteText(queryId)}, ${quoteText(table.name)}, ${batchId})
     ON CONFLICT (query_id, table_name) DO UPDATE SET batch_id = ${batchId} WHERE last.batch_id < ${batchId}`,
  );
  return rowCount === 1 || !(await isCommitted(link, table, batch));
}
