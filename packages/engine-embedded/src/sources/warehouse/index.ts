import { resolve } from 'node:path';
import { fileLocation, isFileFormat } from '@sparkly/core/spi';
import type { Command, CommandOf, EngineSettings, Name, Plan, Views, WriteTarget } from '@sparkly/dataframe/spi';
import type { Action, Scan } from '../action';
import { openFiles } from '../files';
import { writingTo } from '../files/write';
import { Context, type DataTable, type SessionState } from './context';
import { createTable, saveTable } from './creation';
import { createFunction, dropFunction, findFunction, type StoredFunction } from './functions';
import { insertRows } from './inserts';
import { CATALOG_NAME } from './names';
import type { FunctionRecord } from './records';
import { Store } from './store';
import { scanTable } from './table-data';
import { createView, viewPlan } from './views';
import * as changes from './changes';
import * as reports from './reports';

type StoredTable = { qualifier: string[] } & ({ scan: Scan } | { view: Plan });

/** Variables belong to the engine. */
export type CatalogCommand = Exclude<
  Command,
  { kind: 'declare' | 'setVariables' | 'dropVariable' | 'executeImmediate' }
>;

type Handler<Kind extends Command['kind']> = (
  context: Context,
  command: CommandOf<Kind>,
) => Promise<reports.Report | void>;

const HANDLERS: { readonly [Kind in CatalogCommand['kind']]: Handler<Kind> } = {
  ...changes,
  ...reports,
  createTable,
  createView,
  createFunction,
  dropFunction,
  showViews: reports.showTables,
  insert: async (context, command) => insertRows(context, await context.table(command.name, 'INSERT'), command),
  async inserts(context, { all }) {
    for (const command of all) await HANDLERS.insert(context, command);
  },
  // Nothing about a table is kept between actions, so there is only its name to check.
  refresh: async (context, { name }) => void (context.isTemporary(name) || (await context.get(name))),
  reset: async ({ action }, { key }) => action.setOption(key, undefined),
};

/** The embedded engine's tables, in a folder that several processes may share. It is made by the first write. */
export class Warehouse implements SessionState {
  readonly store: Store;
  currentDatabase = 'default';

  readonly temporaryFunctions = new Map<string, FunctionRecord>();

  constructor(
    readonly settings: EngineSettings,
    readonly variables: ReadonlyMap<string, unknown>,
  ) {
    const folder = settings.warehouse ?? settings.options['spark.sql.warehouse.dir'] ?? 'spark-warehouse';
    this.store = new Store(resolve(fileLocation('parquet', [folder]).paths[0]));
  }

  async resolve(action: Action, name: Name): Promise<StoredTable> {
    const context = new Context(action, this);
    const format = name[0].toLowerCase();
    // In parquet.`some/path` the second part is a path.
    if (name.length === 2 && isFileFormat(format) && !(await context.find(context.nameOf(name)))) {
      return { qualifier: [], scan: await openFiles(action, fileLocation(format, [name[1]])) };
    }
    const table = await context.get(name);
    const qualifier = [CATALOG_NAME, table.name.database, table.name.table];
    return table.record.type === 'view'
      ? { qualifier, view: viewPlan(table.record, action) }
      : { qualifier, scan: await scanTable(action, table as DataTable) };
  }

  findFunction(action: Action, name: string, database?: string): Promise<StoredFunction | undefined> {
    return findFunction(new Context(action, this), name, database);
  }

  write(action: Action, target: Extract<WriteTarget, { kind: 'table' }>, query: Plan): Promise<void> {
    return writingTo(this.store.folder, () => saveTable(new Context(action, this), target, query));
  }

  async execute(action: Action, command: CatalogCommand, views: Views): Promise<reports.Report> {
    const handler = HANDLERS[command.kind] as Handler<Command['kind']>;
    return (
      (await writingTo(this.store.folder, () => handler(new Context(action, this, views), command))) ??
      reports.report([], [])
    );
  }
}
