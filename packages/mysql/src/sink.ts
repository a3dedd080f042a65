import { randomBytes } from 'node:crypto';
import {
  AlreadyExistsError,
  InvalidOptionError,
  type DataIdentity,
  type Json,
  type Row,
  type Sink,
  type SinkRequest,
  type WriteTask,
} from '@sparkly/core';
import { sendAll } from '@sparkly/core/spi';
import { checkType } from './cells';
import { tableDefinition } from './create-table';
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
  /** Rows go straight into the table, into a stage that becomes the table, or into one whose rows replace the table's. */
  readonly plan: 'append' | 'create' | 'replace';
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
    const mode = url.options.upsert && request.mode === 'error' ? 'append' : request.mode;
    return this.strictly(request.signal, async (link) => {
      const table = await findTable(link, url);
      const stage = { ...table, name: `_sparkly_stage_${randomBytes(8).toString('hex')}` };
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
      // The outer join makes every column nullable, which leaves defaults and generated keys to the real table.
      await link.run(
        `CREATE TABLE ${quoteTable(stage)} (_sparkly_row BIGINT AUTO_INCREMENT PRIMARY KEY, _sparkly_task BIGINT)
         SELECT ${targets.map(({ column }) => `t.${quoteName(column.name)}`).join(', ')}
         FROM (SELECT 1) one LEFT JOIN ${quoteTable(table)} t ON FALSE LIMIT 0`,
      );
      return { state: { plan: 'replace', table, into: stage, columns, keys, mayCascade } };
    });
  }

  /** One transaction. It gives a number that marks this attempt's rows in the stage. */
  write(batches: AsyncIterable<Row[]>, { state, signal }: WriteTask<State>): Promise<Json> {
    const { url, request } = this;
    const task = randomBytes(6).readUIntBE(0, 6);
    const targets = matchColumns(url, request.schema, state.columns);
    const mark = state.plan === 'replace' ? String(task) : undefined;
    const names = [...(mark ? ['_sparkly_task'] : []), ...this.namesFor(state)];
    const start = `INSERT INTO ${quoteTable(state.into)} (${names.map(quoteName).join(', ')}) VALUES `;
    const end = mark ? '' : this.onDuplicate(state);
    async function* checked(): AsyncGenerator<Row[]> {
      for await (const rows of batches) {
        refuseNullKeys(state.keys, rows);
        yield rows;
      }
    }
    return this.strictly(signal, async (link) => {
      const [[packet, version]] = (await link.run('SELECT @@max_allowed_packet, VERSION()')).rows;
      const server = { packetBytes: Number(packet), isMariaDb: String(version).includes('MariaDB') };
      const json = new JsonCheck();
      const context = { ...server, options: url.options, json, isNewTable: state.plan === 'create' };
      await link.run('START TRANSACTION');
      await sendAll(valueLists(checked(), { ...context, targets, mark }), 1, async ({ sql, bound }) => {
        await json.confirm(link);
        await insertExactly(link, url, { sql: start + sql + end, bound });
      });
      await link.run('COMMIT');
      return task;
    });
  }

  async commit(tasks: readonly Json[], state: State): Promise<void> {
    if (state.plan === 'append') return;
    const { request } = this;
    const [table, stage] = [state.table, state.into].map(quoteTable);
    const columns = this.namesFor(state).map(quoteName).join(', ');
    await this.strictly(request.signal, async (link) => {
      try {
        if (state.plan === 'create') return await link.run(`RENAME TABLE ${stage} TO ${table}`);
      } catch (error) {
        // Another writer made the table meanwhile. An append can still add to it, if its columns are the same.
        if (!(error instanceof AlreadyExistsError) || request.mode !== 'append') throw error;
        if (JSON.stringify(await columnsOf(link, state.table)) !== JSON.stringify(state.columns)) throw error;
      }
      const replaces = state.plan === 'replace';
      const ours = replaces
        ? ` WHERE _sparkly_task IN (${[-1, ...tasks.map(Number)].join(', ')}) ORDER BY _sparkly_row`
        : '';
      await link.run('START TRANSACTION');
      if (replaces) await deleteRows(link, state.table, state.mayCascade === true);
      await link.run(
        `INSERT INTO ${table} (${columns}) SELECT ${columns} FROM ${stage}${ours}${this.onDuplicate(state)}`,
        0,
      );
      await link.run('COMMIT');
      // The write is done, so a stage that cannot be dropped must not make it look failed.
      return link.run(`DROP TABLE ${stage}`).catch(() => undefined);
    });
  }

  async abort({ plan, into }: State): Promise<void> {
    if (plan === 'append') return;
    await Link.use(this.url, AbortSignal.timeout(CLEAN_UP_MILLIS), (link) =>
      link.run(`DROP TABLE IF EXISTS ${quoteTable(into)}`),
    );
  }

  private async beginCreating(link: Link, table: TableName, into: TableName): Promise<State> {
    const { url, request } = this;
    if (url.options.upsert && !url.options.primaryKey?.length) {
      throw new InvalidOptionError(
        `${url}: \`upsert\` needs a primary or unique key. For a new table, set \`primaryKey\`.`,
      );
    }
    await link.run(`CREATE TABLE ${quoteTable(into)} ${await tableDefinition(link, request.schema, url.options)}`);
    return { plan: 'create', table, into, columns: await columnsOf(link, into), keys: [] };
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
