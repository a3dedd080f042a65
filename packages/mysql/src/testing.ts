import type { Fixture, OptionInputs } from '@sparkly/core';
import {
  readFixtureFile,
  storeLocation,
  withStoreUrl,
  type NETWORK_OPTIONS,
  type TLS_OPTIONS,
} from '@sparkly/core/spi';
import './index';
import { Link } from './link';
import { OPTIONS } from './options';

export interface MysqlFixtureOptions extends OptionInputs<typeof TLS_OPTIONS & typeof NETWORK_OPTIONS> {
  readonly host: string;
  readonly port?: number;
  readonly user: string;
  readonly password?: string;
  /** The database to select. Without it, the files must name their own. */
  readonly database?: string;
  /** A file of SQL statements to run before the test. */
  readonly data?: string;
  /** A file of SQL statements to run after it. */
  readonly teardown?: string;
}

/** Runs SQL files around a test. */
export class MysqlFixture implements Fixture {
  readonly #options: MysqlFixtureOptions;

  constructor(options: MysqlFixtureOptions) {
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
    await withStoreUrl(storeLocation('mysql', [database], address), OPTIONS, async (url) => {
      const link = await Link.open(url, undefined, { multipleStatements: true });
      try {
        await link.run(script.trimEnd());
        await link.run('COMMIT');
      } finally {
        link.close();
      }
    });
  }
}
