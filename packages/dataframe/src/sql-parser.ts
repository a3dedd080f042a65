import { InvalidArgumentError } from '@sparkly/core';
import type * as Parser from './sql';

/** The SQL parser, loaded on first use: a job of DataFrames alone starts without it. */
export const sqlParser = (): typeof Parser => require('./sql');

/** A lazy command would run never or many times, so `sql` takes only queries. */
export function refuseCommand(text: string): void {
  const command = sqlParser().commandWord(text);
  if (command) {
    throw new InvalidArgumentError(
      `sql() builds a query that runs later, and ${command} is a command. Use "await spark.execute(…)".`,
    );
  }
}

/** The lower-case name of the temporary view that a statement makes, drops or changes, and which of these it does. */
export function viewCommand(text: string): { verb: 'create' | 'drop' | 'alter'; name: string } | undefined {
  return sqlParser().viewCommand(text);
}
