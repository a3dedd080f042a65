import type { ActionOptions } from './action';
import type { Row } from './values/value';

/** Data that a test needs in a store. */
export interface Fixture {
  setupData(): void | Promise<void>;
  /** Also called after a setup that failed half-way. */
  teardownData(): void | Promise<void>;
}

/** Something that runs Spark SQL, such as a session. */
export interface SqlRunner {
  /** Runs any statement now, and gives its rows. Parameters are named (`:name`) or positional (`?`). */
  execute(
    sql: string,
    parameters?: Readonly<Record<string, unknown>> | readonly unknown[],
    options?: ActionOptions,
  ): Promise<Row[]>;
}
