import { MalformedDataError, toJson, type Fixture } from '@sparkly/core';
import { isRecord, readFixtureRecords, withStoreUrl } from '@sparkly/core/spi';
import { redis, type RedisLocation } from './index';
import { keyStart } from './keys';
import { Keyspace } from './keyspace';
import type { Command } from './link';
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
    await this.#use((keyspace) => keyspace.send(commands.map((command) => [command[1] as string, command])));
  }

  async teardownData(): Promise<void> {
    await this.#use(async (keyspace, start) => {
      await keyspace.send(this.#keys.splice(0).map((key) => [key, ['del', key]]));
      if (start !== '') await keyspace.removeKeys(start);
    });
  }

  #use(work: (keyspace: Keyspace, start: string) => Promise<unknown>): Promise<unknown> {
    const { data, ...location } = this.#options;
    return withStoreUrl(redis(location), OPTIONS, (url) =>
      Keyspace.use(url, undefined, (keyspace) => work(keyspace, keyStart(url.options))),
    );
  }
}
