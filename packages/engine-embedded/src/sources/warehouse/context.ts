import { didYouMean } from '@sparkly/core/spi';
import type { EngineSettings, Name, Views } from '@sparkly/dataframe/spi';
import { analysisError } from '../../errors';
import type { Action } from '../action';
import { checkNewName, findDatabase, idOf, shownName, tableName, type TableName, withTable } from './names';
import type { ExternalTable, FunctionRecord, ManagedTable, TableRecord } from './records';
import type { Store, TableHandle } from './store';

export interface OpenTable<Stored extends TableRecord = TableRecord> {
  readonly name: TableName;
  readonly handle: TableHandle;
  readonly record: Stored;
}

export type DataTable = OpenTable<ManagedTable | ExternalTable>;

/** What a session keeps between statements. */
export interface SessionState {
  readonly settings: EngineSettings;
  readonly store: Store;
  currentDatabase: string;
  readonly temporaryFunctions: Map<string, FunctionRecord>;
  readonly variables: ReadonlyMap<string, unknown>;
}

/** One action's view of the warehouse. */
export class Context {
  readonly store: Store;

  constructor(
    readonly action: Action,
    readonly session: SessionState,
    /** The prepared temporary views that the statement may name. */
    readonly views: Views = new Map(),
  ) {
    this.store = session.store;
  }

  nameOf(name: Name): TableName {
    return tableName(name, this.session.currentDatabase);
  }

  isTemporary(name: Name): boolean {
    return name.length === 1 && this.session.settings.views.get(name[0]) !== undefined;
  }

  async find(name: TableName, writes = false): Promise<OpenTable | undefined> {
    for (;;) {
      const id = idOf(await this.store.databases(), name);
      if (id === undefined) return undefined;
      const opened = await this.store.open(this.action, id, writes);
      if (opened) return { name, ...opened };
    }
  }

  async notFound(name: TableName): Promise<Error> {
    const stored = (await this.store.databases()).find((database) => database.name === name.database)?.tables ?? [];
    const hint = didYouMean(name.table, [...stored.map(([table]) => table), ...this.session.settings.views.names()]);
    return analysisError('TABLE_OR_VIEW_NOT_FOUND', `There is no table or view ${shownName(name)}.${hint}`);
  }

  async get(given: Name, writes = false): Promise<OpenTable> {
    const name = this.nameOf(given);
    return (await this.find(name, writes)) ?? Promise.reject(await this.notFound(name));
  }

  /** A table that holds rows. `statement` is for the error if it is a view. */
  async table(given: Name, statement: string, writes = true): Promise<DataTable> {
    const found = this.isTemporary(given) ? undefined : await this.get(given, writes);
    if (found && found.record.type !== 'view') return found as DataTable;
    throw analysisError(
      'EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE',
      `${statement} needs a table, and ${given.join('.')} is a view.`,
    );
  }

  /** Fails early where `register` would. */
  async checkPlace(name: TableName): Promise<void> {
    checkNewName(name.table);
    findDatabase(await this.store.databases(), name.database);
  }

  /** Gives a new table its first version and then its name. False if the name is taken and may not be replaced. */
  async register(name: TableName, handle: TableHandle, record: TableRecord, replace: boolean): Promise<boolean> {
    await handle.commit(() => record);
    let free = true;
    await this.store.change(this.action, (databases) => {
      free = replace || idOf(databases, name) === undefined;
      return free ? withTable(databases, name, handle.id) : undefined;
    });
    return free;
  }
}
