import type { Fixture, OptionInputs } from '@sparkly/core';
import { closingAfter, readFixtureFile, storeLocation, withStoreUrl } from '@sparkly/core/spi';
import './index';
import { Link } from './link';
import { OPTIONS, type LOGIN_OPTIONS } from './options';
import { quoteText } from './sql';

export interface PostgresFixtureOptions extends OptionInputs<typeof LOGIN_OPTIONS> {
  readonly host: string;
  readonly port?: number;
  readonly user: string;
  readonly password?: string;
  /** Without it, the one that has the user's name. */
  readonly database?: string;
  /** A file of SQL statements to run before the test. */
  readonly data?: string;
  /** A file of SQL statements to run after it. */
  readonly teardown?: string;
}

/** Runs SQL files around a test. */
export class PostgresFixture implements Fixture {
  readonly #options: PostgresFixtureOptions;

  constructor(options: PostgresFixtureOptions) {
    this.#options = options;
  }

  setupData(): Promise<void> {
    return this.#run(this.#options.data);
  }

  teardownData(): Promise<void> {
    return this.#run(this.#options.teardown);
  }

  async #run(file: string | undefined): Promise<void> {
    const { data, teardown, database, ...address } = this.#options;
    const script = file === undefined ? '' : await readFixtureFile(file);
    if (script.trim() === '') return;
    await withStoreUrl(storeLocation('postgres', [database], address), OPTIONS, async (url) =>
      closingAfter(await Link.open(url), async (link) => {
        const { currentSchema } = url.options;
        if (currentSchema) await link.run(`SELECT set_config('search_path', ${quoteText(currentSchema)}, false)`);
        await link.run(script);
        await link.run('COMMIT');
      }),
    );
  }
}
