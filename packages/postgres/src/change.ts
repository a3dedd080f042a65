// One transaction on the target: it creates or empties the table, takes rows, and records a stream's batch.
import { isDeepStrictEqual } from 'node:util';
import { AlreadyExistsError, type SinkRequest } from '@sparkly/core';
import { claimBatch, lockName } from './batches';
import { NO_TIME_LIMIT, type Link } from './link';
import { checkOverwrite, unsafeOverwrite } from './overwrite';
import { advanceSequences } from './sequences';
import { quoteName, quoteNames } from './sql';
import { columnsOf, quoteTable, tableAt, type Table, type TableColumn, type TableName } from './table';
import { checkUpsert, ROW_NUMBER, upsertClauses, type UpsertKey } from './upsert';

/** What `begin` decided. It travels to executors. */
export type Plan = {
  readonly action: 'append' | 'create' | 'replace';
  readonly table: TableName;
  /** Where executors put rows that must be committed together. */
  readonly stage: TableName;
  /** Those that the rows fill, each with the rows' name for it. */
  readonly columns: readonly (TableColumn & { readonly field: string })[];
  /** Whether rows can go straight into the table. Else they wait in a temporary one for a single INSERT. */
  readonly takesCopy: boolean;
  readonly key?: UpsertKey;
  /** What follows the name in CREATE TABLE. */
  readonly definition?: string;
};

const BUFFER = 'pg_temp._sparkly_rows';

export const namesOf = ({ columns }: Plan): string => quoteNames(columns.map(({ name }) => name));

/** The columns of a table in which rows wait. They have the target's types, and none of its constraints. */
export function waitingColumns({ columns, key }: Plan): string {
  const defined = columns.map(
    ({ name, declared, collation }) => `${quoteName(name)} ${declared}${collation ? ` COLLATE ${collation}` : ''}`,
  );
  return [...defined, ...(key ? [`${ROW_NUMBER} bigint GENERATED ALWAYS AS IDENTITY (CACHE 1000)`] : [])].join(', ');
}

export const tableExists = (place: unknown): AlreadyExistsError =>
  new AlreadyExistsError(`The table ${place} exists. Set mode=append, overwrite or ignore.`);

export class Change {
  /** Whether the old rows are deleted by the statement that adds the new ones. */
  #replacesAtOnce = false;
  #isBuffered = false;

  private constructor(
    readonly link: Link,
    private readonly plan: Plan,
  ) {}

  /** Undefined if there is nothing to do: the batch is there, or another writer has made a table that is to be ignored. */
  static async start(link: Link, plan: Plan, request: SinkRequest): Promise<Change | undefined> {
    if (request.batch && !(await claimBatch(link, plan.table, request.batch))) return undefined;
    const change = new Change(link, plan);
    const isNew = plan.action === 'create' && (await change.#create(request));
    if (plan.action === 'create' && !isNew && request.mode === 'ignore') return undefined;
    if (request.mode === 'overwrite' && !isNew) await change.#beginReplacing();
    change.#isBuffered = !plan.takesCopy || plan.key !== undefined || change.#replacesAtOnce;
    if (change.#isBuffered) await link.run(`CREATE TEMPORARY TABLE ${BUFFER} (${waitingColumns(plan)}) ON COMMIT DROP`);
    return change;
  }

  /** Takes rows in COPY's text format. */
  async copy(chunks: AsyncIterable<string>): Promise<void> {
    await this.link.copyIn(`${this.#into} (${namesOf(this.plan)})`, chunks);
  }

  /** Takes the rows that follow FROM, in the order that they were staged in, and gives their number. */
  async take(rows: string): Promise<number> {
    const names = namesOf(this.plan);
    const order = this.plan.key ? ` ORDER BY ${ROW_NUMBER}` : '';
    const insert = `INSERT INTO ${this.#into} (${names}) OVERRIDING SYSTEM VALUE SELECT * FROM waiting`;
    const sql = `WITH waiting AS (SELECT ${names} FROM ${rows}${order}), added AS (${insert}) SELECT count(*) FROM waiting`;
    return Number(await this.link.value(sql, NO_TIME_LIMIT));
  }

  /** All that remains is the commit. */
  async finish(): Promise<void> {
    if (this.#isBuffered) await this.#emptyBuffer();
    await advanceSequences(this.link, this.plan.table, this.plan.columns);
  }

  get #into(): string {
    return this.#isBuffered ? BUFFER : quoteTable(this.plan.table);
  }

  /** False if another writer has made the table meanwhile. Its columns must then be the same. */
  async #create({ mode }: SinkRequest): Promise<boolean> {
    const { link, plan } = this;
    await lockName(link, plan.table);
    const table = await tableAt(link, plan.table);
    if (!table) await link.run(`CREATE TABLE ${quoteTable(plan.table)} ${plan.definition}`);
    if (!table || mode === 'ignore') return !table;
    const shape = (columns: readonly TableColumn[]) =>
      columns.filter(({ generatedAs }) => !generatedAs).map(({ name, declared }) => [name, declared]);
    const isSame = isDeepStrictEqual(shape(await columnsOf(link, table)), shape(plan.columns));
    if (!isSame || (mode === 'error' && !plan.key)) throw tableExists(link.url);
    return false;
  }

  /** DELETE, unlike TRUNCATE, lets readers go on with the old rows. The lock keeps out other writers and new foreign keys. */
  async #beginReplacing(): Promise<void> {
    const { link, plan } = this;
    const name = quoteTable(plan.table);
    const table = await tableAt(link, plan.table);
    if (table?.kind !== 'foreign table') await link.run(`LOCK ${name} IN SHARE ROW EXCLUSIVE MODE`);
    // A foreign key is checked when a statement ends, so rows that refer to a key outlast its replacement.
    this.#replacesAtOnce = await checkOverwrite(link, table as Table);
    if (this.#replacesAtOnce) return;
    await link.run(`DELETE FROM ${name}`, NO_TIME_LIMIT);
    if (await link.value(`SELECT 1 WHERE has_any_column_privilege(${table?.oid}, 'SELECT')`))
      this.#refuseLeftovers(await link.value(`SELECT 1 FROM ${name} LIMIT 1`, NO_TIME_LIMIT));
  }

  #refuseLeftovers(count: string | undefined): void {
    if (Number(count) > 0) throw unsafeOverwrite(this.link.url, 'a trigger, a rule or a policy keeps some of its rows');
  }

  async #emptyBuffer(): Promise<void> {
    const { link, plan } = this;
    const { key, columns } = plan;
    const [table, names] = [quoteTable(plan.table), namesOf(plan)];
    if (key) await checkUpsert(link, BUFFER, { ...plan, key });
    const { distinct = '', ending = '' } = key ? upsertClauses(key, columns) : {};
    const insert = (when: string): string =>
      `INSERT INTO ${table} (${names}) OVERRIDING SYSTEM VALUE
       SELECT ${distinct} ${names} FROM ${BUFFER} WHERE ${when} ${ending}`;
    if (!this.#replacesAtOnce) return void (await link.run(insert('TRUE'), NO_TIME_LIMIT));
    // Counting the deleted rows makes the deletion end before the first new row is added.
    const deleted = '(SELECT count(*) FROM deleted)';
    const replacing = `WITH deleted AS (DELETE FROM ${table} RETURNING 1), added AS (${insert(`${deleted} >= 0`)})
      SELECT count(*) - ${deleted} FROM ${table}`;
    this.#refuseLeftovers(await link.value(replacing, NO_TIME_LIMIT));
  }
}
