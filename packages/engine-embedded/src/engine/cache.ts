import type { Database } from '../duckdb/database';
import type { Action, Input, Scan } from '../sources/action';

interface Entry {
  readonly table: Promise<string>;
  /** The running actions that read it, and the cache itself while it keeps it. */
  users: number;
}

/** The tables that hold cached plans' rows, by key. The last user of a table drops it. */
export class Cache {
  private readonly entries = new Map<number, Entry>();

  constructor(private readonly drop: (table: string) => Promise<void>) {}

  scan(key: number, input: Input, action: Action & { readonly database: Database }): Scan {
    const fill = async (): Promise<string> => {
      const table = action.database.newTableName();
      await action.run(`CREATE TABLE ${table} AS ${(await input.open()).sql}`);
      return table;
    };
    const open = async (): Promise<string> => {
      const known = this.entries.get(key);
      const entry = known ?? { table: fill(), users: 1 };
      this.entries.set(key, entry);
      entry.users++;
      action.defer(() => this.leave(entry));
      try {
        return `FROM ${await entry.table}`;
      } catch (error) {
        if (this.entries.get(key) === entry) this.entries.delete(key);
        // Another action's failure, such as its abort, is not this one's.
        if (known) return open();
        throw error;
      }
    };
    const expect = (): void => void (this.entries.has(key) || input.expect());
    return { schema: input.schema, description: 'cached rows', expect, open };
  }

  async release(key: number): Promise<void> {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    if (entry) await this.leave(entry);
  }

  private async leave(entry: Entry): Promise<void> {
    if (--entry.users === 0) await entry.table.then(this.drop, () => undefined);
  }
}
