import type { Statement } from '@sparkly/dataframe/spi';
import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type ActionOptions,
  type DataType,
  ExecutionError,
  type Progress,
  SparklyError,
  type StructType,
  type Value,
} from '@sparkly/core';
import { columnsToRows, throwIfAborted } from '@sparkly/core/spi';
import { type ColumnBatch, type Plan, type Settings, sqlParser, type Views } from '@sparkly/dataframe/spi';
import type { Database } from '../duckdb/database';
import { translate } from '../duckdb/errors';
import { logicalType } from '../duckdb/layout';
import { Link, type RawBatch } from '../duckdb/link';
import { literalSql } from '../duckdb/literals';
import { resultSchema } from '../duckdb/plain-rows';
import { inStorageTypes, storageType } from '../duckdb/storage';
import { writeVector } from '../duckdb/vector-writer';
import type { Prepared, Relation } from '../sources/action';
import { typesOf } from '../sources/batches';
import { fromRaw, toRaw, unchanged } from '../values/public-values';
import { type PlannedAction, Planner } from './planner';
import { defaultSetting, dialectOf, keptSettings } from './settings';
import type { EngineState } from './state';
import duckdb, { type Result } from '@duckdb/node-bindings';

/** Vectors are read by the schema, so their types must be exactly its storage. */
const exactly = ({ schema, sql, typedSql }: Relation): string =>
  sql === typedSql && schema.fields.length > 0 ? sql : inStorageTypes(schema, sql);

async function optimistically<Outcome>(relation: Relation, run: (sql: string) => Promise<Outcome>): Promise<Outcome> {
  try {
    if (relation.optimisticSql) return await run(exactly({ ...relation, sql: relation.optimisticSql }));
  } catch (error) {
    if (!(error instanceof ExecutionError) || !/OUT_OF_RANGE|OVERFLOW/.test(error.condition ?? '')) throw error;
  }
  return run(exactly(relation));
}

async function* publicBatches(schema: StructType, batches: AsyncIterable<RawBatch>): AsyncGenerator<ColumnBatch> {
  const conversions = typesOf(schema).map(fromRaw);
  for await (const { length, columns } of batches) {
    const converted = conversions.map((convert, index) =>
      convert === unchanged ? columns[index] : columns[index].map(convert),
    );
    yield { length, columns: converted as Value[][] };
  }
}

export class RunningAction implements PlannedAction {
  readonly signal: AbortSignal;
  readonly planner: Planner;
  /** What `onProgress` or a scan threw. It ends the action, and is the action's error. */
  failure?: { readonly error: unknown };
  private readonly controller = new AbortController();
  private readonly link: Link;
  private readonly cleanUps: (() => unknown)[] = [];
  private readonly explainers: ((error: Error) => Promise<Error | undefined>)[] = [];
  private readonly tables: string[] = [];
  private isExplaining = false;
  private ending?: Promise<void>;
  private part?: RunningAction;

  constructor(
    private readonly engine: EngineState,
    readonly database: Database,
    private readonly given: ActionOptions,
  ) {
    this.signal = this.controller.signal;
    const abort = (): void => this.abort(given.signal!.reason);
    given.signal?.addEventListener('abort', abort);
    this.defer(() => given.signal?.removeEventListener('abort', abort));
    if (given.signal?.aborted) abort();
    this.link = this.newLink();
    this.planner = new Planner(this, engine);
  }

  get options(): ReadonlyMap<string, string> {
    return this.engine.options;
  }

  get timeZone(): string {
    return this.planner.session.zone.id;
  }

  get keptSettings(): Settings {
    return keptSettings(this.options);
  }

  setting(name: string): string | undefined {
    return this.options.get(name) ?? defaultSetting(name);
  }

  parse(text: string, settings: Settings): Statement {
    return sqlParser().parseStatement(text, undefined, { ...dialectOf(settings), substitute: undefined });
  }

  get callsUserCode(): boolean {
    return this.planner.callsUserCode;
  }

  async run(sql: string): Promise<Record<string, unknown>[]> {
    const result = await this.query(sql);
    const schema = resultSchema(result);
    const rows: Record<string, unknown>[][] = [];
    for await (const batch of publicBatches(schema, this.link.batches(result, typesOf(schema))))
      rows.push(columnsToRows(schema.names, batch));
    return rows.flat();
  }

  /** Computes a whole relation in memory, which is quicker than `read` for a caller that keeps every row. */
  async rawBatches(relation: Relation): Promise<AsyncIterable<RawBatch>> {
    return this.link.batches(await optimistically(relation, (sql) => this.query(sql)), typesOf(relation.schema));
  }

  async *readAll(relation: Relation): AsyncGenerator<ColumnBatch> {
    yield* publicBatches(relation.schema, await this.rawBatches(relation));
  }

  async *read(relation: Relation): AsyncGenerator<ColumnBatch> {
    // DuckDB ends a stream that fails half-way as if it were complete. A table can spill, and its rows can be counted.
    const table = this.newTable();
    const [{ Count: expected }] = await optimistically(relation, (sql) => this.run(`CREATE TABLE ${table} AS ${sql}`));
    const link = this.newLink();
    const result = await this.guarded(link.stream(`FROM ${table}`));
    let rows = 0;
    for await (const batch of publicBatches(relation.schema, link.batches(result, typesOf(relation.schema)))) {
      rows += batch.length;
      yield batch;
    }
    throwIfAborted(this.signal);
    if (rows !== Number(expected))
      throw new ExecutionError(
        `Only ${rows} of ${expected} rows could be read back. Check the temporary folder's disk.`,
      );
  }

  async load(schema: StructType, batches: AsyncIterable<ColumnBatch> | Iterable<ColumnBatch>): Promise<Relation> {
    const table = this.newTable();
    const types = typesOf(schema);
    const columns = types.map((type, index) => `c${index} ${storageType(type)}`);
    await this.query(`CREATE TABLE ${table} (${columns.join(', ') || 'unused BOOLEAN'})`);
    const link = this.newLink();
    const appender = await link.use((connection) => duckdb.appender_create(connection, null, table));
    const chunk = duckdb.create_data_chunk(
      types.length > 0 ? types.map(logicalType) : [duckdb.appender_column_type(appender, 0)],
    );
    const conversions = types.map(toRaw);
    const append = (batch: ColumnBatch): void => {
      for (let start = 0, size = duckdb.vector_size(); start < batch.length; start += size) {
        duckdb.data_chunk_reset(chunk);
        duckdb.data_chunk_set_size(chunk, Math.min(size, batch.length - start));
        types.forEach((type, index) =>
          writeVector(
            duckdb.data_chunk_get_vector(chunk, index),
            batch.columns[index].slice(start, start + size).map(conversions[index]),
            type,
          ),
        );
        duckdb.append_data_chunk(appender, chunk);
      }
    };
    try {
      for await (const batch of batches) await this.guarded(link.use(() => append(batch)));
      await this.guarded(link.use(() => duckdb.appender_flush_sync(appender)));
    } finally {
      duckdb.appender_clear(appender);
      duckdb.appender_close_sync(appender);
    }
    return { schema, sql: `FROM ${table}` };
  }

  /** An action within this one, whose tables and connections go as soon as it ends. */
  newPart(): RunningAction {
    return (this.part = new RunningAction(this.engine, this.database, { signal: this.signal }));
  }

  prepare(plan: Plan, views?: Views): Promise<Prepared> {
    return this.planner.prepare(plan, views);
  }

  storeAs(relation: Relation, schema: StructType): Relation {
    return this.planner.storeAs(relation, schema);
  }

  counted(relation: Relation): Relation {
    return this.given.onProgress ? this.planner.counted(relation) : relation;
  }

  compileExpression(sparkSql: string, schema: StructType): string {
    return this.planner.compileExpression(sparkSql, schema);
  }

  literal(value: Value, type: DataType): string {
    return literalSql(toRaw(type)(value), type);
  }

  setOption(name: string, value: string | undefined): Promise<void> {
    return this.engine.setOption(name, value);
  }

  async temporaryFolder(): Promise<string> {
    const folder = await mkdtemp(join(this.database.folder, 'action-'));
    this.defer(() => rm(folder, { recursive: true, force: true }));
    return folder;
  }

  defer(cleanUp: () => unknown): void {
    this.cleanUps.push(cleanUp);
  }

  /** Runs after the other clean-ups, when no statement can still be running. */
  deferToEnd(cleanUp: () => unknown): void {
    this.cleanUps.unshift(cleanUp);
  }

  onFailure(explain: (error: Error) => Promise<Error | undefined>): void {
    this.explainers.push(explain);
  }

  report(progress: Progress): void {
    try {
      this.given.onProgress?.(progress);
    } catch (error) {
      this.fail(error);
    }
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    this.abort(error);
  }

  abort(reason: unknown): void {
    this.controller.abort(reason);
  }

  /** Waits for what still runs, and removes what the action made. It never fails: the action's own outcome counts. */
  end(): Promise<void> {
    return (this.ending ??= (async () => {
      await this.part?.end();
      if (this.tables.length > 0) this.deferToEnd(() => this.dropTables());
      while (this.cleanUps.length > 0)
        await Promise.resolve()
          .then(this.cleanUps.pop())
          .catch(() => undefined);
    })());
  }

  private async dropTables(): Promise<void> {
    const link = new Link(this.database);
    await link.query(this.tables.map((table) => `DROP TABLE IF EXISTS ${table}`).join(';')).finally(() => link.close());
  }

  private newTable(): string {
    return this.tables[this.tables.push(this.database.newTableName()) - 1];
  }

  private newLink(): Link {
    const link = new Link(this.database, this.signal, this.given.onProgress && ((progress) => this.report(progress)));
    this.defer(() => link.close());
    return link;
  }

  private query(sql: string): Promise<Result> {
    return this.guarded(this.link.query(sql));
  }

  private async guarded<Outcome>(statement: Promise<Outcome>): Promise<Outcome> {
    try {
      return await statement;
    } catch (error) {
      throwIfAborted(this.signal);
      if (error instanceof SparklyError) throw error;
      const failure = this.database.scripts.failureBehind((error as Error).message);
      throw failure ? failure.error : ((await this.explained(error as Error)) ?? translate(error as Error));
    }
  }

  private async explained(error: Error): Promise<Error | undefined> {
    if (this.isExplaining) return undefined;
    this.isExplaining = true;
    try {
      for (const explain of this.explainers) {
        const better = await explain(error);
        if (better) return better;
      }
      return undefined;
    } finally {
      this.isExplaining = false;
    }
  }
}
