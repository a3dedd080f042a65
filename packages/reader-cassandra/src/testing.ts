import type { Fixture, OptionInputs, StoreAddress } from '@sparkly/core';
import { readFixtureFile, storeLocation, withStoreUrl } from '@sparkly/core/spi';
import './index';
import { OPTIONS } from './options';
import { Session } from './session';
import { splitStatements } from './statements';

export interface CassandraFixtureOptions extends StoreAddress, OptionInputs<typeof OPTIONS> {
  /** A file of CQL statements to run before the test. No keyspace is selected. */
  readonly setupFile?: string;
  /** A file of CQL statements to run after it. */
  readonly teardownFile?: string;
}

/** Runs CQL files around a test. */
export class CassandraFixture implements Fixture {
  readonly #options: CassandraFixtureOptions;

  constructor(options: CassandraFixtureOptions) {
    this.#options = options;
  }

  setupData(): Promise<void> {
    return this.#run(this.#options.setupFile);
  }

  teardownData(): Promise<void> {
    return this.#run(this.#options.teardownFile);
  }

  async #run(file: string | undefined): Promise<void> {
    if (file === undefined) return;
    const { setupFile, teardownFile, ...address } = this.#options;
    const statements = splitStatements(await readFixtureFile(file));
    await withStoreUrl(storeLocation('cassandra', [], address), OPTIONS, async (url) => {
      const session = await Session.open(url);
      try {
        for (const statement of statements) await session.wait(session.client.execute(statement));
      } finally {
        await session.close();
      }
    });
  }
}
