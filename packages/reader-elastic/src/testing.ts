import { InvalidArgumentError, MalformedDataError, NotFoundError, toJson, type Fixture } from '@sparkly/core';
import { isRecord, readFixtureRecords, withStoreUrl } from '@sparkly/core/spi';
import { sendBulk, type BulkItem } from './bulk';
import { Client } from './client';
import { elastic, type ElasticLocation } from './index';
import { OPTIONS } from './options';

export interface ElasticFixtureOptions extends ElasticLocation {
  /** Accepted for old fixtures. Elasticsearch has no types any more. */
  readonly type?: string;
  /** A JSON file with the index's `properties`. */
  readonly mapping?: string;
  /** A file in the bulk format. */
  readonly data?: string;
}

function bulkItems(records: readonly unknown[], file: string): BulkItem[] {
  const items: BulkItem[] = [];
  for (let at = 0; at < records.length; at++) {
    const record = records[at];
    const [action, target] = isRecord(record) ? (Object.entries(record)[0] ?? []) : [];
    if (!/^(index|create|update|delete)$/.test(action ?? '') || !isRecord(target)) {
      throw new MalformedDataError(`Record ${at + 1} of ${file} must be a bulk action, such as {"index":{"_id":"1"}}.`);
    }
    const lines = [
      { [action as string]: { ...target, _type: undefined } },
      ...(action === 'delete' ? [] : [records[++at]]),
    ];
    items.push({
      row: items.length + 1,
      id: target._id?.toString(),
      lines: lines.map((line) => `${toJson(line)}\n`).join(''),
    });
  }
  return items;
}

/** Creates and fills an index before a test, and deletes it afterwards. */
export class ElasticFixture implements Fixture {
  readonly #options: ElasticFixtureOptions;

  constructor(options: ElasticFixtureOptions) {
    if (/[*,]|^_/.test(options.index))
      throw new InvalidArgumentError('ElasticFixture deletes its `index`, so that cannot be a pattern.');
    this.#options = options;
  }

  setupData(): Promise<void> {
    const { index, mapping, data, type } = this.#options;
    return this.#use(async (client) => {
      if (mapping !== undefined) {
        const [json] = await readFixtureRecords(mapping);
        if (!isRecord(json)) throw new MalformedDataError(`${mapping} must hold an object with "properties".`);
        const mappings = type !== undefined && !json.properties ? (json[type] ?? json) : json;
        await client.send({
          method: 'PUT',
          path: [index],
          body: toJson({ settings: { number_of_shards: 1 }, mappings }),
        });
      }
      const items = data === undefined ? [] : bulkItems(await readFixtureRecords(data), data);
      if (items.length === 0) return;
      await sendBulk(client, index, items, false);
      await client.ask({ method: 'POST', path: ['_refresh'] });
    });
  }

  teardownData(): Promise<void> {
    return this.#use(async (client) => {
      await client.ask({ method: 'DELETE', path: [this.#options.index] }).catch((error: unknown) => {
        if (!(error instanceof NotFoundError)) throw error;
      });
    });
  }

  #use(work: (client: Client) => Promise<void>): Promise<void> {
    const { type, mapping, data, ...location } = this.#options;
    return withStoreUrl(elastic(location), OPTIONS, (url) => Client.use(url, undefined, work));
  }
}
