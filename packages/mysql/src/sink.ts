import { randomBytes } from 'node:crypto';
import {
  AlreadyExistsError,
  InvalidOptionError,
  NotFoundError,
  UnsupportedFeatureError,
  type Json,
  type Row,
  type Sink,
  type SinkRequest,
  type WriteTask,
} from '@sparkly/core';
import { pathParts, sendAll } from '@sparkly/core/spi';
import { tableDefinition } from './create-table';
import { insertExactly, matchColumns, rowWriter, valueLists } from './insert';
import { Link } from './link';
import type { MysqlUrl } from './options';
import { literalWriter, quoteName, quoteText } from './sql';

/** Rows go straight into the table, into a stage that becomes the table, or into one whose rows replace the table's. */
type State = { readonly plan: 'append' | 'create' | 'replace'; readonly into: string };

/** Without the second, an id of 0 would silently become the next number. */
const STRICT = "SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION', sql_notes = 1";
const CLEAN_UP_MILLIS = 10_000;

export class MysqlSink implements Sink<State> {
  private readonly name: string;
  private readonly table: string;
  private readonly columns: string;

  constructor(
    private readonly url: MysqlUrl,
    private readonly request: SinkRequest,
  ) {
    const { query, dbtable } = url.options;
    if (query !== undefined) throw new InvalidOptionError(`${url}: \`query\` is for reading. Name the table to write.`);
    const [, table] = pathParts(url, 'database', dbtable === undefined ? 'table' : 'table?');
    this.name = dbtable ?? table;
    this.table = quoteName(this.name);
    this.columns = request.schema.names.map(quoteName).join(', ');
    // A type that MySQL lacks is refused before anything is created.
    request.schema.fields.forEach(literalWriter);
  }

  begin(): Promise<{ state?: State; skip?: boolean }> {
    const { url, table, request } = this;
    const mode = url.options.upsert && request.mode === 'error' ? 'append' : request.mode;
    const stage = quoteName(`_sparkly_stage_${randomBytes(8).toString('hex')}`);
    return this.strictly(request.signal, async (link) => {
      const existing = await link.run(`SELECT * FROM ${table} LIMIT 0`).catch((error: unknown) => {
        if (!(error instanceof NotFoundError)) throw error;
      });
      if (existing && mode === 'ignore') return { skip: true };
      if (existing && mode === 'error')
        throw new AlreadyExistsError(`The table ${url} exists. Set mode=append, overwrite or ignore.`);
      if (url.options.upsert) await this.requireKey(link, existing !== undefined);
      if (!existing) {
        await link.run(`CREATE TABLE ${stage} ${tableDefinition(request.schema, url.options)}`);
        return { state: { plan: 'create', into: stage } };
      }
      const names = matchColumns(url, request.schema, existing.fields).map(({ name }) => `t.${quoteName(name)}`);
      if (mode === 'append') return { state: { plan: 'append', into: table } };
      await this.requireSafeReplace(link);
      // The outer join makes every column nullable, which leaves defaults and generated keys to the real table.
      await link.run(
        `CREATE TABLE ${stage} (_sparkly_row BIGINT AUTO_INCREMENT PRIMARY KEY, _sparkly_task BIGINT)
         SELECT ${names.join(', ')} FROM (SELECT 1) one LEFT JOIN ${table} t ON FALSE LIMIT 0`,
      );
      return { state: { plan: 'replace', into: stage } };
    });
  }

  /** One transaction. It gives a number that marks this attempt's rows in the stage. */
  write(batches: AsyncIterable<Row[]>, { state, signal }: WriteTask<State>): Promise<Json> {
    const { url, request } = this;
    const task = randomBytes(6).readUIntBE(0, 6);
    return this.strictly(signal, async (link) => {
      const { fields } = await link.run(`SELECT * FROM ${state.into} LIMIT 0`);
      const write = rowWriter(request.schema, matchColumns(url, request.schema, fields));
      const marked = state.plan === 'replace';
      const start = `INSERT INTO ${state.into} (${this.columns}${marked ? ', _sparkly_task' : ''}) VALUES `;
      const lists = valueLists(batches, marked ? (row) => `${write(row)},${task}` : write, url.options.batchSize);
      await link.run('START TRANSACTION');
      await sendAll(lists, 1, (list) => insertExactly(link, url, start + list + (marked ? '' : this.onDuplicate())));
      await link.run('COMMIT');
      return task;
    });
  }

  async commit(tasks: readonly Json[], state: State): Promise<void> {
    if (state.plan === 'append') return;
    const { table, columns, request } = this;
    await this.strictly(request.signal, async (link) => {
      try {
        if (state.plan === 'create') return await link.run(`RENAME TABLE ${state.into} TO ${table}`);
      } catch (error) {
        // Another writer made the table meanwhile, and an append can still add to it.
        if (!(error instanceof AlreadyExistsError) || request.mode !== 'append') throw error;
      }
      const replaces = state.plan === 'replace';
      const ours = replaces
        ? ` WHERE _sparkly_task IN (${[-1, ...tasks.map(Number)].join(', ')}) ORDER BY _sparkly_row`
        : '';
      await link.run('START TRANSACTION');
      if (replaces) await link.run(`DELETE FROM ${table}`, 0);
      await link.run(
        `INSERT INTO ${table} (${columns}) SELECT ${columns} FROM ${state.into}${ours}${this.onDuplicate()}`,
        0,
      );
      await link.run('COMMIT');
      // The write is done, so a stage that cannot be dropped must not make it look failed.
      return link.run(`DROP TABLE ${state.into}`).catch(() => undefined);
    });
  }

  async abort({ plan, into }: State): Promise<void> {
    if (plan === 'append') return;
    await Link.use(this.url, AbortSignal.timeout(CLEAN_UP_MILLIS), (link) => link.run(`DROP TABLE IF EXISTS ${into}`));
  }

  private strictly<Result>(signal: AbortSignal | undefined, work: (link: Link) => Promise<Result>): Promise<Result> {
    return Link.use(this.url, signal, async (link) => {
      await link.run(STRICT);
      return work(link);
    });
  }

  private onDuplicate(): string {
    if (!this.url.options.upsert) return '';
    const updates = this.request.schema.names.map(quoteName).map((name) => `${name} = VALUES(${name})`);
    return ` ON DUPLICATE KEY UPDATE ${updates.join(', ')}`;
  }

  private async requireKey(link: Link, exists: boolean): Promise<void> {
    const keys = exists
      ? (await link.run(`SHOW INDEX FROM ${this.table} WHERE Non_unique = 0`)).rows
      : this.url.options.primaryKey;
    if (keys?.length) return;
    throw new InvalidOptionError(
      `${this.url}: \`upsert\` needs a primary or unique key. For a new table, set \`primaryKey\`.`,
    );
  }

  /** Replacing deletes every row in a transaction, so it must be one that can be undone, and that touches no other table. */
  private async requireSafeReplace(link: Link): Promise<void> {
    const name = quoteText(this.name);
    const { rows } = await link.run(
      `SELECT CONCAT('its engine ', engine, ' has no transactions') FROM information_schema.tables JOIN information_schema.engines USING (engine)
       WHERE table_schema = DATABASE() AND table_name = ${name} AND transactions <> 'YES'
       UNION ALL
       SELECT CONCAT('deleting its rows would change the table ', table_name) FROM information_schema.referential_constraints
       WHERE unique_constraint_schema = DATABASE() AND referenced_table_name = ${name} AND table_name <> ${name}
       AND delete_rule IN ('CASCADE', 'SET NULL')`,
    );
    if (rows.length === 0) return;
    throw new UnsupportedFeatureError(
      `${this.url} cannot be overwritten safely: ${rows[0][0]}. Use upsert=true, or empty it yourself and append.`,
    );
  }
}
