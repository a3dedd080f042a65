import { MalformedDataError, toJson, type Fixture } from '@sparkly/core';
import { isRecord, readFixtureRecords, withStoreUrl } from '@sparkly/core/spi';
import { redis, type RedisLocation } from './index';
import { keyStart } from './keys';
import { Link, type Command } from './link';
import { OPTIONS } from './options';

export interface RedisFixtureOptions extends RedisLocation {
  /** A file of `{ "key": …, "value": … }` objects, as JSON Lines or an array. A value that is no string is stored as JSON. */
  readonly data?: string;
}

/** Sets keys before a test. Afterwards it removes them, and all keys under `keyPrefix` if that is given. */
export class RedisFixture implements Fixture {
  readonly #options: RedisFixtureOptions;
  #keys: string[] = [];

  constructor(options: RedisFixtureOptions) {
    this.#options = options;
  }

  async setupData(): Promise<void> {
    const { data } = this.#options;
    const records = data === undefined ? [] : await readFixtureRecords(data);
    const commands = records.map((record): Command => {
      if (!isRecord(record) || typeof record.key !== 'string' || record.value === undefined) {
        throw new MalformedDataError(`Each record of ${data} needs a string "key" and a "value".`);
      }
      return ['set', record.key, typeof record.value === 'string' ? record.value : toJson(record.value)];
    });
    this.#keys = commands.map(([, key]) => key as string);
    await this.#use((link) => link.pipeline(commands));
  }

  async teardownData(): Promise<void> {
    await this.#use(async (link, start) => {
      await link.pipeline(this.#keys.splice(0).map((key) => ['del', key]));
      if (start !== '') await link.removeKeys(start);
    });
  }

  #use(work: (link: Link, start: string) => Promise<unknown>): Promise<unknown> {
    const { data, ...location } = this.#options;
    return withStoreUrl(redis(location), OPTIONS, (url) =>
      Link.use(url, undefined, (link) => work(link, keyStart(url.options))),
    );
  }
}
