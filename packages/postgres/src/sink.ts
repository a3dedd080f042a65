import { randomBytes } from 'node:crypto';
import {
  AnalysisError,
  InvalidOptionError,
  UnsupportedFeatureError,
  WriteError,
  type DataIdentity,
  type Json,
  type Row,
  type Sink,
  type SinkRequest,
  type WriteTask,
} from '@sparkly/core';
import { missingColumn, stageName } from '@sparkly/core/relational';
import { createLedger, isCommitted, lockName } from './batches';
import { cellWriter } from './cells';
import { Change, namesOf, tableExists, waitingColumns, type Plan } from './change';
import { checkType, tableDefinition } from './create-table';
import { READING, WRITING, type Link } from './link';
import { Links, type Transaction } from './links';
import type { PostgresUrl } from './options';
import { checkOverwrite, requireHiddenColumns } from './overwrite';
import {
  checkPath,
  columnsOf,
  findTable,
  identify,
  named,
  newTableName,
  quoteTable,
  subqueryOf,
  tableAt,
  type Table,
  type TableColumn,
} from './table';
import { upsertKey } from './upsert';

const CHUNK_CHARACTERS = 1 << 16;
const CLEAN_UP_MILLIS = 10_000;
const TASK = '_sparkly_task';

/** The rows that one attempt of a task left in the stage. */
type Staged = { readonly task: number; readonly rows: number };

/**
 * The process that begins a write sends its rows in the transaction that commits it. Executors cannot share that, so
 * they fill a stage, which the commit empties. Only a plain append lets each of them commit its own rows.
 */
export class PostgresSink implements Sink<Plan> {
  readonly #links: Links;
  /** Whether this process has begun the write, and sent no rows yet. */
  #isOwnTurn = false;
  /** False once it is known that all rows go through this process's own transaction. */
  #mayHaveStage = true;
  #own?: { readonly link: Link; readonly change: Change | undefined };

  constructor(
    private readonly url: PostgresUrl,
    private readonly request: SinkRequest,
  ) {
    if (subqueryOf(url) !== undefined)
      throw new InvalidOptionError(`${url}: a \`query\` is for reading. Name the table to write.`);
    checkPath(url);
    request.schema.fields.forEach(checkType);
    this.#links = new Links(url);
  }

  identify(): Promise<DataIdentity[]> {
    return this.#links.use({ kind: READING, signal: this.request.signal }, identify);
  }

  async begin({ readsTarget }: { readsTarget: boolean }): Promise<{ state?: Plan; skip?: boolean }> {
    const { url, request } = this;
    const mode = url.options.upsert && request.mode === 'error' ? 'append' : request.mode;
    const state = await this.#links.use(this.#writing, async (link) => {
      const table = await findTable(link);
      if (table && mode === 'ignore') return undefined;
      if (table && mode === 'error') throw tableExists(url);
      const plan = table
        ? await this.#plan(link, table, mode === 'append' ? mode : 'replace')
        : await this.#planNew(link);
      if (table && mode === 'overwrite') await checkOverwrite(link, table);
      if (table?.kind === 'view' && mode === 'overwrite' && readsTarget) await requireHiddenColumns(link, table);
      if (!request.batch) return plan;
      if (await tableAt(link, plan.stage)) await link.run(`DROP TABLE ${quoteTable(plan.stage)}`);
      await createLedger(link, plan.table);
      return (await isCommitted(link, plan.table, request.batch)) ? undefined : plan;
    });
    this.#isOwnTurn = true;
    return { state, skip: !state };
  }

  async write(batches: AsyncIterable<Row[]>, { state: plan, signal }: WriteTask<Plan>): Promise<Staged | null> {
    if (this.#isOwnTurn) {
      [this.#isOwnTurn, this.#mayHaveStage] = [false, false];
      const { change } = await this.#start(plan);
      if (change) await change.copy(this.#chunks(batches, plan));
      else for await (const rows of batches) void rows;
      return null;
    }
    const writing = { kind: WRITING, signal };
    if (plan.action === 'append' && !this.request.batch) {
      return this.#links.use(writing, async (link) => {
        const change = await Change.start(link, plan, this.request);
        await change?.copy(this.#chunks(batches, plan));
        await change?.finish();
        return null;
      });
    }
    this.#mayHaveStage = true;
    const [stage, task] = [quoteTable(plan.stage), randomBytes(6).readUIntBE(0, 6)];
    await this.#links.use(writing, async (link) => {
      await lockName(link, plan.stage);
      await link.run(`CREATE UNLOGGED TABLE IF NOT EXISTS ${stage} (${TASK} bigint, ${waitingColumns(plan)})`);
    });
    return this.#links.use(writing, async (link) => ({
      task,
      rows: await link.copyIn(`${stage} (${TASK}, ${namesOf(plan)})`, this.#chunks(batches, plan, `${task}\t`)),
    }));
  }

  async commit(results: readonly Json[], plan: Plan): Promise<void> {
    if (!this.#own && plan.action === 'append' && !this.request.batch) return;
    const { link, change } = this.#own ?? (await this.#start(plan));
    const staged = results.filter((result) => result !== null) as Staged[];
    const stage = quoteTable(plan.stage);
    if (change && staged.length > 0) {
      // A task that ran twice has left its rows twice, and only one attempt has reported.
      const taken = await change.take(`${stage} WHERE ${TASK} IN (${staged.map(({ task }) => task).join(', ')})`);
      // The server empties an unlogged table when it recovers from a crash.
      if (taken !== staged.reduce((sum, { rows }) => sum + rows, 0))
        throw new WriteError(`${this.url}: the server has lost rows that waited for the commit. Run the job again.`, {
          transient: true,
        });
    }
    await change?.finish();
    if (staged.length > 0) await link.run(`DROP TABLE IF EXISTS ${stage}`);
    await this.#links.end(link);
  }

  async abort(plan: Plan): Promise<void> {
    if (this.#own) this.#links.drop(this.#own.link);
    if (!this.#mayHaveStage || (plan.action === 'append' && !this.request.batch)) return;
    await this.#links.use({ kind: WRITING, signal: AbortSignal.timeout(CLEAN_UP_MILLIS) }, async (link) => {
      await lockName(link, plan.stage);
      await link.run(`DROP TABLE IF EXISTS ${quoteTable(plan.stage)}`);
    });
  }

  close(): void {
    this.#links.close();
  }

  get #writing(): Transaction {
    return { kind: WRITING, signal: this.request.signal };
  }

  async #start(plan: Plan): Promise<{ link: Link; change: Change | undefined }> {
    const link = await this.#links.begin(this.#writing);
    this.#own = { link, change: undefined };
    return (this.#own = { link, change: await Change.start(link, plan, this.request) });
  }

  /** Creates the table for a moment, to learn whether that can be done, and what its columns are. */
  async #planNew(link: Link): Promise<Plan> {
    const { url, request } = this;
    const [name, definition] = [await newTableName(link), tableDefinition(request.schema, url.options)];
    if (url.options.upsert && !/\b(PRIMARY KEY|UNIQUE)\b/i.test(definition))
      throw new InvalidOptionError(
        `${url}: \`upsert\` needs a primary or unique key. For a new table, set \`primaryKey\`.`,
      );
    const trial = { schema: name.schema, name: stageName(undefined) };
    await link.run(`SAVEPOINT trial; CREATE TABLE ${quoteTable(trial)} ${definition}`);
    const plan = await this.#plan(link, (await tableAt(link, trial)) as Table, 'create');
    await link.run('ROLLBACK TO trial');
    return { ...plan, table: name, definition };
  }

  async #plan(link: Link, table: Table, action: Plan['action']): Promise<Plan> {
    const { url, request } = this;
    if (table.kind === 'materialized view' || table.kind === 'sequence')
      throw new UnsupportedFeatureError(`${url} is a ${table.kind}, which takes no rows. Write to a table.`);
    const all = await columnsOf(link, table);
    const columns = this.#filledColumns(all);
    const key = url.options.upsert ? await upsertKey(link, table, all, columns) : undefined;
    const { schema, name, takesCopy } = table;
    return {
      action,
      table: { schema, name },
      stage: { schema, name: stageName(request.batch) },
      columns,
      takesCopy,
      key,
    };
  }

  /** Generated columns are left to the server. */
  #filledColumns(all: readonly TableColumn[]): Plan['columns'] {
    const columns = this.request.schema.names.flatMap((field) => {
      const column = named(all, field);
      if (!column) throw missingColumn(this.url, field, all);
      return column.generatedAs ? [] : [{ ...column, field }];
    });
    if (columns.length > 0) return columns;
    throw new AnalysisError(`The rows for ${this.url} have no column that can be written.`);
  }

  /** The rows in COPY's text format. Each line starts with `start`. */
  async *#chunks(batches: AsyncIterable<Row[]>, { columns }: Plan, start = ''): AsyncGenerator<string> {
    const { fields } = this.request.schema;
    const names = columns.map(({ field }) => field);
    const writers = columns.map((column) =>
      cellWriter(fields[fields.findIndex(({ name }) => name === column.field)], column, this.url.options),
    );
    let text = '';
    for await (const rows of batches) {
      for (const row of rows) {
        text += start + writers[0](row[names[0]]);
        for (let index = 1; index < names.length; index++) text += `\t${writers[index](row[names[index]])}`;
        text += '\n';
        if (text.length < CHUNK_CHARACTERS) continue;
        yield text;
        text = '';
      }
    }
    if (text !== '') yield text;
  }
}
