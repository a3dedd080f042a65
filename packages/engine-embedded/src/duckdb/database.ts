import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InvalidOptionError } from '@sparkly/core';
import { Scripts } from './scripts';
import duckdb, { type Connection, type Database as Handle } from '@duckdb/node-bindings';

const watchdog = (): typeof import('./exit-watchdog') => require('./exit-watchdog');

/** The engine's own settings, by DuckDB's names for them. They hold from the first action on. */
const DUCKDB_SETTINGS = {
  'sparkly.embedded.memoryLimit': 'memory_limit',
  'sparkly.embedded.threads': 'threads',
};

const GLOBALS = [
  "TimeZone = 'UTC'",
  // Spark reads GeoParquet's shapes as the bytes that they are.
  'enable_geoparquet_conversion = false',
  // It turns sum(x + 1) into sum(x) + count(x), which hides an overflow.
  "disabled_optimizers = 'sum_rewriter'",
];

const openDatabases = new Set<Database>();

/** A running query would keep an exiting process waiting. */
function onExit(): void {
  for (const database of openDatabases) database.abandon();
  if ([...openDatabases].some(({ scripts, statements }) => statements > 0 && scripts.areInUse))
    watchdog().killIfExitHangs();
}

/** One in-memory DuckDB, and the private folder into which it spills. */
export class Database {
  readonly scripts: Scripts;
  /** How many are running. */
  statements = 0;
  private readonly connections = new Set<Connection>();
  private lastTable = 0;

  private constructor(
    private readonly handle: Handle,
    readonly folder: string,
    private readonly own: Connection,
  ) {
    this.scripts = new Scripts(own);
    if (openDatabases.size === 0) process.on('exit', onExit);
    openDatabases.add(this);
  }

  static async open(options: ReadonlyMap<string, string>): Promise<Database> {
    const folder = mkdtempSync(join(options.get('spark.local.dir')?.split(',')[0] ?? tmpdir(), 'sparkly-'));
    try {
      const config = duckdb.create_config();
      const settings = {
        temp_directory: join(folder, 'spill'),
        autoinstall_known_extensions: 'false',
        autoload_known_extensions: 'false',
        disable_database_invalidation: 'true',
        max_expression_depth: '10000',
      };
      for (const [name, value] of Object.entries(settings)) duckdb.set_config(config, name, value);
      for (const [option, name] of Object.entries(DUCKDB_SETTINGS)) {
        try {
          if (options.has(option)) duckdb.set_config(config, name, options.get(option)!);
        } catch (cause) {
          throw new InvalidOptionError(
            `${option} cannot be "${options.get(option)}". Give a size such as 2GB, or a count.`,
            { cause },
          );
        }
      }
      const handle = await duckdb.open(undefined, config);
      const own = await duckdb.connect(handle);
      await duckdb.query(own, GLOBALS.map((setting) => `SET GLOBAL ${setting}`).join(';'));
      return new Database(handle, folder, own);
    } catch (error) {
      rmSync(folder, { recursive: true, force: true });
      throw error;
    }
  }

  newTableName(): string {
    return `rows_${++this.lastTable}`;
  }

  async connect(): Promise<Connection> {
    const connection = await duckdb.connect(this.handle);
    this.connections.add(connection);
    return connection;
  }

  /** Its statement must have ended. */
  disconnect(connection: Connection): void {
    if (this.connections.delete(connection)) duckdb.disconnect_sync(connection);
  }

  abandon(): void {
    for (const connection of this.connections) duckdb.interrupt(connection);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Every statement must have ended. */
  close(): void {
    for (const connection of this.connections) this.disconnect(connection);
    duckdb.disconnect_sync(this.own);
    duckdb.close_sync(this.handle);
    this.abandon();
    openDatabases.delete(this);
    if (openDatabases.size === 0) process.off('exit', onExit);
  }
}
