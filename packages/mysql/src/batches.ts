// The table in which streams record their last batch, in the transaction of its rows.
import { AccessDeniedError, UnsupportedFeatureError, type StreamBatch } from '@sparkly/core';
import { BATCHES_TABLE } from '@sparkly/core/relational';
import { hasBatch } from '@sparkly/core/spi';
import type { Link } from './link';
import { quoteText } from './sql';
import { isTable, quoteTable, type TableName } from './table';

const COLUMNS =
  `(query_id VARCHAR(64), table_name VARCHAR(64), batch_id BIGINT NOT NULL, PRIMARY KEY (query_id, table_name))
  ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin`.replace(/\s+/g, ' ');

const ledgerOf = ({ database }: TableName): TableName => ({ database, name: BATCHES_TABLE });

const isOurs = ({ name }: TableName, { queryId }: StreamBatch): string =>
  `query_id = ${quoteText(queryId)} AND table_name = ${quoteText(name)}`;

/** Checks that the table can undo a batch, creates the table of batches, and drops the stage that a killed run left. */
export async function prepareForBatches(link: Link, table: TableName, stage: TableName): Promise<void> {
  const ledger = ledgerOf(table);
  const about = (name: TableName, what: string): string =>
    `(SELECT MAX(${what}) FROM information_schema.tables LEFT JOIN information_schema.engines USING (engine) WHERE ${isTable(name)})`;
  const { rows } = await link.run(
    `SELECT ${about(table, 'transactions')}, ${about(ledger, '1')}, ${about(stage, '1')}`,
  );
  const [transactions, hasLedger, hasStage] = rows[0];
  if (transactions === 'NO') {
    throw new UnsupportedFeatureError(
      `${link.url} cannot take a stream exactly once: its engine has no transactions. Use InnoDB, or append in foreachBatch.`,
    );
  }
  if (hasStage) await link.run(`DROP TABLE IF EXISTS ${quoteTable(stage)}`);
  if (hasLedger) return;
  const creation = `CREATE TABLE IF NOT EXISTS ${quoteTable(ledger)} ${COLUMNS}`;
  await link.run(creation).catch((cause: unknown) => {
    if (!(cause instanceof AccessDeniedError)) throw cause;
    throw new AccessDeniedError(
      `${cause.message}. A stream records its batches beside its table. Have this run, and get SELECT, INSERT and UPDATE on it: ${creation}`,
      { cause },
    );
  });
}

export async function isCommitted(link: Link, table: TableName, batch: StreamBatch, locking = ''): Promise<boolean> {
  const { rows } = await link.run(
    `SELECT batch_id FROM ${quoteTable(ledgerOf(table))} WHERE ${isOurs(table, batch)}${locking}`,
  );
  return hasBatch(rows.length > 0 ? Number(rows[0][0]) : undefined, batch, link.url);
}

/** Records the batch, or gives false if it is there. It waits for an earlier run whose commit is still under way. */
export async function claimBatch(link: Link, table: TableName, batch: StreamBatch): Promise<boolean> {
  const ledger = quoteTable(ledgerOf(table));
  // Locking a row that is missing would lock the gap that other queries' rows go into.
  await link.run(
    `INSERT INTO ${ledger} VALUES (${quoteText(batch.queryId)}, ${quoteText(table.name)}, -1)
     ON DUPLICATE KEY UPDATE batch_id = batch_id`,
  );
  if (await isCommitted(link, table, batch, ' FOR UPDATE')) return false;
  await link.run(`UPDATE ${ledger} SET batch_id = ${batch.batchId} WHERE ${isOurs(table, batch)}`);
  return true;
}
