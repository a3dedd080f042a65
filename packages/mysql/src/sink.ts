import { randomBytes } from 'node:crypto';
import {
  AlreadyExistsError,
  InvalidOptionError,
  type DataIdentity,
  type Json,
  type Row,
  type Sink,
  type SinkRequest,
  type StreamBatch,
  type WriteTask,
} from '@sparkly/core';
import { stageName } from '@sparkly/core/relational';
import { sendAll } from '@sparkly/core/spi';
import { claimBatch, isCommitted, prepareForBatches } from './batches';
import { checkType } from './cells';
import { createStage, tableDefinition } from './create-table';
import { insertExactly, matchColumns, valueLists } from './insert';
import { JsonCheck } from './json-column';
import { Link } from './link';
import type { MysqlUrl } from './options';
import { checkOverwrite, deleteRows, requireHiddenColumns } from './overwrite';
import { quoteName } from './sql';
import {
  checkPath,
  columnsIfPresent,
  columnsOf,
  findTable,
  identify,
  quoteTable,
  subqueryOf,
  type TableColumn,
  type TableName,
} from './table';
import { onDuplicate, refuseNullKeys, upsertKeys, type NullableKeys } from './upsert';

type State = {
  /**
   * Rows go straight into the table, into a stage that becomes the table, or into one whose rows replace the table's.
   * A stream's batch goes into the transaction that records it, and from executors first into a stage.
   */
  readonly plan: 'append' | 'create' | 'replace' | 'batch';
  readonly table: TableName;
  readonly into: TableName;
  readonly columns: readonly TableColumn[];
  readonly keys: NullableKeys;
  readonly mayCascade?: boolean;
};

/** Without the second, an id of 0 would silently become the next number. */
const STRICT = `SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION',
  sql_notes = 1, sql_safe_updates = 0`;
const CLEAN_UP_MILLIS = 10_000;

export class MysqlSink implements Sink<State> {
  /** For a stream's batch: the link of the process that began it, until its first rows take it. */
  private waiting?: Link;
  /** The same link, once it has the transaction that records the batch. */
  private recording?: Link;
  /** False if an earlier run turned out to have committed the batch. */
  private isClaimed = false;

  constructor(
    private readonly url: MysqlUrl,
    private readonly request: SinkRequest,
  ) {
    if (subqueryOf(url) !== undefined)
      throw new InvalidOptionError(`${url}: a \`query\` is for reading. Name the table to write.`);
    checkPath(url);
    request.schema.fields.forEach(checkType);
  }

  identify(): Promise<DataIdentity[]> {
    return this.strictly(this.request.signal, (link) => identify(link, this.url));
  }

  begin({ readsTarget }: { readsTarget: boolean }): Promise<{ state?: State; skip?: boolean }> {
    const { url, request } = this;
    if (request.batch) return this.beginBatch(request.batch);
    const mode = url.options.upsert && request.mode === 'error' ? 'append' : request.mode;
    return this.strictly(request.signal, async (link) => {
      const table = await findTable(link, url);
      const stage = { ...table, name: stageName(undefined) };
      const columns = await columnsIfPresent(link, table);
      if (!columns) return { state: await this.beginCreating(link, table, stage) };
      if (mode === 'ignore') return { skip: true };
      if (mode === 'error')
        throw new AlreadyExistsError(`The table ${url} exists. Set mode=append, overwrite or ignore.`);
      const targets = matchColumns(url, request.schema, columns);
      const keys = url.options.upsert ? await upsertKeys(link, url, table, columns, request.schema) : [];
      if (mode === 'append') return { state: { plan: 'append', table, into: table, columns, keys } };
      if (readsTarget) await requireHiddenColumns(link, url, table, request.schema.names);
      const mayCascade = !(await checkOverwrite(link, url, table));
      await createStage(
        link,
        stage,
        table,
        targets.map(({ column }) => column.name),
      );
      return { state: { plan: 'replace', table, into: stage, columns, keys, mayCascade } };
    });
  }

  /** One transaction. It gives a number that marks this attempt's rows in the stage. */
  async write(batches: AsyncIterable<Row[]>, { state, signal }: WriteTask<State>): Promise<Json> {
    const link = this.waiting;
    if (link) {
      [this.waiting, this.recording] = [undefined, link];
      if (await this.claim(link, state)) await this.insert(link, batches, { ...state, into: state.table });
      else for await (const rows of batches) void rows;
      return null;
    }
    const task = randomBytes(6).readUIntBE(0, 6);
    return this.strictly(signal, async (own) => {
      // Creating it again would wait for the other tasks' transactions.
      if (state.plan === 'batch' && !(await columnsIfPresent(own, state.into)))
        await createStage(own, state.into, state.table, this.namesFor(state));
      await own.run('START TRANSACTION');
      await this.insert(
        own,
        batches,
        state,
        state.plan === 'replace' || state.plan === 'batch' ? String(task) : undefined,
      );
      await own.run('COMMIT');
      return task;
    });
  }

  async commit(tasks: readonly Json[], state: State): Promise<void> {
    if (state.plan === 'append') return;
    if (state.plan === 'batch')
      return this.commitBatch(
        tasks.filter((task) => task !== null),
        state,
      );
    const { request } = this;
    const [table, stage] = [state.table, state.into].map(quoteTable);
    await this.strictly(request.signal, async (link) => {
      try {
        if (state.plan === 'create') return await link.run(`RENAME TABLE ${stage} TO ${table}`);
      } catch (error) {
        // Another writer made the table meanwhile. An append can still add to it, if its columns are the same.
        if (!(error instanceof AlreadyExistsError) || request.mode !== 'append') throw error;
        if (JSON.stringify(await columnsOf(link, state.table)) !== JSON.stringify(state.columns)) throw error;
      }
      const replaces = state.plan === 'replace';
      await link.run('START TRANSACTION');
      if (replaces) await deleteRows(link, state.table, state.mayCascade === true);
      await this.takeFromStage(link, state, replaces ? tasks : undefined);
      await link.run('COMMIT');
      // The write is done, so a stage that cannot be dropped must not make it look failed.
      return link.run(`DROP TABLE ${stage}`).catch(() => undefined);
    });
  }

  async abort({ plan, into }: State): Promise<void> {
    this.close();
    if (plan === 'append') return;
    await Link.use(this.url, AbortSignal.timeout(CLEAN_UP_MILLIS), (link) =>
      link.run(`DROP TABLE IF EXISTS ${quoteTable(into)}`),
    );
  }

  close(): void {
    (this.waiting ?? this.recording)?.close();
    this.waiting = this.recording = undefined;
  }

  /** MySQL cannot create a table inside a transaction, so a missing one is made first, and stays empty until the commit. */
  private async beginBatch(batch: StreamBatch): Promise<{ state?: State; skip?: boolean }> {
    const { url, request } = this;
    const link = (this.waiting = await Link.open(url, request.signal));
    await link.run(STRICT);
    const table = await findTable(link, url);
    const into = { ...table, name: stageName(batch) };
    let columns = await columnsIfPresent(link, table);
    if (!columns) {
      await link.run(`CREATE TABLE IF NOT EXISTS ${quoteTable(table)} ${await this.definition(link)}`);
      columns = await columnsOf(link, table);
    }
    matchColumns(url, request.schema, columns);
    await prepareForBatches(link, table, into);
    if (await isCommitted(link, table, batch)) return { skip: true };
    const keys = url.options.upsert ? await upsertKeys(link, url, table, columns, request.schema) : [];
    return { state: { plan: 'batch', table, into, columns, keys } };
  }

  private async claim(link: Link, { table }: State): Promise<boolean> {
    await link.run('START TRANSACTION');
    return (this.isClaimed = await claimBatch(link, table, this.request.batch as StreamBatch));
  }

  private async commitBatch(tasks: readonly Json[], state: State): Promise<void> {
    const link = (this.recording ?? this.waiting) as Link;
    if (!this.recording) await this.claim(link, state);
    if (this.isClaimed && tasks.length > 0) await this.takeFromStage(link, state, tasks);
    await link.run('COMMIT');
    if (tasks.length > 0) await link.run(`DROP TABLE ${quoteTable(state.into)}`).catch(() => undefined);
  }

  /** `mark` goes with each row into a stage that takes several attempts. */
  private async insert(link: Link, batches: AsyncIterable<Row[]>, state: State, mark?: string): Promise<void> {
    const { url, request } = this;
    const targets = matchColumns(url, request.schema, state.columns);
    const names = [...(mark ? ['_sparkly_task'] : []), ...this.namesFor(state)];
    const start = `INSERT INTO ${quoteTable(state.into)} (${names.map(quoteName).join(', ')}) VALUES `;
    const end = mark ? '' : this.onDuplicate(state);
    async function* checked(): AsyncGenerator<Row[]> {
      for await (const rows of batches) {
        refuseNullKeys(state.keys, rows);
        yield rows;
      }
    }
    const [[packet, version]] = (await link.run('SELECT @@max_allowed_packet, VERSION()')).rows;
    const server = { packetBytes: Number(packet), isMariaDb: String(version).includes('MariaDB') };
    const json = new JsonCheck();
    const context = { ...server, options: url.options, json, isNewTable: state.plan === 'create' };
    await sendAll(valueLists(checked(), { ...context, targets, mark }), 1, async ({ sql, bound }) => {
      await json.confirm(link);
      await insertExactly(link, url, { sql: start + sql + end, bound });
    });
  }

  /** With `tasks`, only the rows of those attempts. */
  private async takeFromStage(link: Link, state: State, tasks: readonly Json[] | undefined): Promise<void> {
    const columns = this.namesFor(state).map(quoteName).join(', ');
    const ours = tasks
      ? ` WHERE _sparkly_task IN (${[-1, ...tasks.map(Number)].join(', ')}) ORDER BY _sparkly_row`
      : '';
    const rows = `SELECT ${columns} FROM ${quoteTable(state.into)}${ours}`;
    await link.run(`INSERT INTO ${quoteTable(state.table)} (${columns}) ${rows}${this.onDuplicate(state)}`, 0);
  }

  private async beginCreating(link: Link, table: TableName, into: TableName): Promise<State> {
    await link.run(`CREATE TABLE ${quoteTable(into)} ${await this.definition(link)}`);
    return { plan: 'create', table, into, columns: await columnsOf(link, into), keys: [] };
  }

  private definition(link: Link): Promise<string> {
    const { url, request } = this;
    if (url.options.upsert && !url.options.primaryKey?.length) {
      throw new InvalidOptionError(
        `${url}: \`upsert\` needs a primary or unique key. For a new table, set \`primaryKey\`.`,
      );
    }
    return tableDefinition(link, request.schema, url.options);
  }

  private strictly<Result>(signal: AbortSignal | undefined, work: (link: Link) => Promise<Result>): Promise<Result> {
    return Link.use(this.url, signal, async (link) => {
      await link.run(STRICT);
      return work(link);
    });
  }

  private namesFor({ columns }: State): string[] {
    return matchColumns(this.url, this.request.schema, columns).map(({ column }) => column.name);
  }

  private onDuplicate(state: State): string {
    return this.url.options.upsert ? onDuplicate(this.namesFor(state)) : '';
  }
}
