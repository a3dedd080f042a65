import duckdb, { type Connection, type DataChunk, type Vector } from '@duckdb/node-bindings';
import { type DataType, types } from '@sparkly/core';
import { isBound, type TypedOf } from '../resolved/expressions';
import { asIfFailing } from './errors';
import { logicalType } from './layout';
import { storageType } from './storage';
import { readVector } from './vector-reader';

interface Entry {
  readonly runOver: (input: DataChunk, output: Vector) => void;
  failure?: { readonly error: unknown };
}

/**
 * The JavaScript that queries call. DuckDB never forgets a function, so it gets one for each signature, whose first
 * argument says which script to run.
 */
export class Scripts {
  private readonly functions = new Map<string, string>();
  private readonly entries = new Map<number, Entry>();
  private lastNumber = 0;

  /** The connection must run no queries: registering on a busy one hangs. */
  constructor(private readonly connection: Connection) {}

  get areInUse(): boolean {
    return this.entries.size > 0;
  }

  /** Gives the start of the SQL that calls a script, and the number that `remove` takes. */
  add(typed: TypedOf<'script'>): { call: string; number: number } {
    const signature = [typed.type, ...typed.args.filter((arg) => !isBound(typed.script, arg)).map(({ type }) => type)];
    const key = signature.map(storageType).join(';');
    if (!this.functions.has(key)) this.functions.set(key, this.register(signature));
    const number = ++this.lastNumber;
    this.entries.set(number, {
      runOver: (require('./script-runs') as typeof import('./script-runs')).chunkRunner(typed),
    });
    return { call: `${this.functions.get(key)}(${asIfFailing(number)}`, number };
  }

  remove(number: number): void {
    this.entries.delete(number);
  }

  /** What a script threw, if that is why a statement failed. */
  failureBehind(message: string): Entry['failure'] {
    return this.entries.get(Number(/^[\w ]*Error: script (\d+) failed/.exec(message)?.[1]))?.failure;
  }

  private register([result, ...parameters]: readonly DataType[]): string {
    const name = `script_${this.functions.size}`;
    const definition = duckdb.create_scalar_function();
    duckdb.scalar_function_set_name(definition, name);
    for (const type of [types.bigint, ...parameters])
      duckdb.scalar_function_add_parameter(definition, logicalType(type));
    duckdb.scalar_function_set_return_type(definition, logicalType(result));
    // Without these DuckDB skips null literals, calls twice under a filter, and calls for rows that it has dropped.
    duckdb.scalar_function_set_special_handling(definition);
    duckdb.scalar_function_set_volatile(definition);
    duckdb.scalar_function_set_function(definition, (info, input, output) => {
      if (duckdb.data_chunk_get_size(input) === 0) return;
      const number = Number(readVector(duckdb.data_chunk_get_vector(input, 0), 1, types.bigint)[0]);
      const entry = this.entries.get(number)!;
      try {
        if (entry.failure) throw entry.failure.error;
        entry.runOver(input, output);
      } catch (error) {
        entry.failure = { error };
        duckdb.scalar_function_set_error(info, `script ${number} failed`);
      }
    });
    duckdb.register_scalar_function(this.connection, definition);
    duckdb.destroy_scalar_function_sync(definition);
    return name;
  }
}
