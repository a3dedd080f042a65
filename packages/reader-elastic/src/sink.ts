import {
  AlreadyExistsError,
  InvalidOptionError,
  InvalidUrlError,
  InvalidValueError,
  NotFoundError,
  toJson,
  type DataUrl,
  type Row,
  type Sink,
  type SinkRequest,
  type StructField,
  type Value,
  type WriteTask,
} from '@sparkly/core';
import { didYouMean, messageOf, pathParts, sendAll } from '@sparkly/core/spi';
import { sendBulk, type BulkItem } from './bulk';
import { Client } from './client';
import { documentEncoder, propertiesOf } from './encode';
import { readMapping } from './mapping';
import type { ElasticUrl } from './options';
import { METADATA } from './schema';
import { checkShards, scroll, type Page } from './scroll';

const BULK_CHARACTERS = 4 << 20;

export class ElasticSink implements Sink {
  private readonly index: string;
  private readonly fields: readonly StructField[];
  private readonly idOf?: (row: Row) => string;
  private readonly routingOf?: (row: Row) => string;

  constructor(
    private readonly url: ElasticUrl,
    private readonly request: SinkRequest,
  ) {
    const { idColumn, operation, excludeColumns = [] } = url.options;
    [this.index] = pathParts(url, 'index', 'type?');
    if (/[*,{]|^_/.test(this.index)) throw new InvalidUrlError(`${url} is a pattern, but a write goes to one index.`);
    if (idColumn === undefined && /^up/.test(operation))
      throw new InvalidOptionError(`${url}: the operation ${operation} needs \`idColumn\`.`);
    this.fields = request.schema.fields.filter(({ name }) => name !== METADATA.name && !excludeColumns.includes(name));
    this.idOf = this.textOf('idColumn');
    this.routingOf = this.textOf('routingColumn');
  }

  begin(): Promise<{ skip: boolean }> {
    const { url, index, request } = this;
    return Client.use(url, request.signal, async (client) => {
      const existing = await readMapping(client, index).catch((error: unknown) => {
        if (!(error instanceof NotFoundError)) throw error;
      });
      if (!existing) await this.createIndex(client);
      const mode = request.mode === 'error' && /^up/.test(url.options.operation) ? 'append' : request.mode;
      if (!existing || mode === 'append' || mode === 'overwrite') return { skip: false };
      await this.refresh(client);
      const found = await client.ask<Page>({ method: 'POST', path: [index, '_search'], body: '{"size":0}' });
      checkShards(client, found);
      const hasDocuments = found.hits.total.value > 0;
      if (hasDocuments && mode === 'error')
        throw new AlreadyExistsError(`The index ${url} has documents. Set mode=append, overwrite or ignore.`);
      return { skip: hasDocuments };
    });
  }

  /** Deletes the documents and not the index, which keeps its mapping, settings and aliases. */
  clear(): Promise<void> {
    const { url, index, request } = this;
    return Client.use(url, request.signal, async (client) => {
      await this.refresh(client);
      for await (const hits of scroll(client, index, { size: url.options.scrollSize, _source: false })) {
        const items = hits.map(({ _index, _id, _routing: routing }, row) => ({
          row,
          id: _id,
          lines: `${toJson({ delete: { _index, _id, routing } })}\n`,
        }));
        if (items.length > 0) await sendBulk(client, undefined, items, true, request.signal);
      }
    });
  }

  overlaps({ host, port, path }: DataUrl<object>): boolean {
    const covers = (pattern: string): boolean =>
      pattern === '_all' ||
      new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`).test(this.index);
    return host === this.url.host && (port ?? 9200) === (this.url.port ?? 9200) && path[0].split(',').some(covers);
  }

  write(batches: AsyncIterable<Row[]>, { signal }: WriteTask): Promise<void> {
    const { url, index, fields, idOf } = this;
    const isRepeatable = idOf !== undefined && url.options.operation !== 'create';
    return Client.use(url, signal, async (client) => {
      const encode = documentEncoder(fields, await readMapping(client, index), url.options.writeNulls);
      // With ids, one request at a time keeps the order of rows that share one.
      await sendAll(this.bulks(batches, encode), idOf ? 1 : 2, (items) =>
        sendBulk(client, index, items, isRepeatable, signal),
      );
    });
  }

  async commit(): Promise<void> {
    if (this.url.options.refresh) await Client.use(this.url, this.request.signal, (client) => this.refresh(client));
  }

  private refresh(client: Client): Promise<unknown> {
    return client.ask({ method: 'POST', path: [this.index, '_refresh'] });
  }

  /** The index is made bare first, so that its templates decide. Only what they leave open is mapped from the schema. */
  private async createIndex(client: Client): Promise<void> {
    try {
      await client.send({ method: 'PUT', path: [this.index] });
    } catch (error) {
      if (messageOf(error).startsWith('resource_already_exists')) return;
      if (!messageOf(error).includes('creates data streams only')) throw error;
      await client.send({ method: 'PUT', path: ['_data_stream', this.index] });
    }
    const { mappings, children } = await readMapping(client, this.index);
    if (mappings.some(({ dynamic = true, dynamic_templates: templates }) => templates || String(dynamic) !== 'true'))
      return;
    const properties = propertiesOf(this.fields.filter(({ name }) => !children.has(name.split('.')[0])));
    await client.ask({ method: 'PUT', path: [this.index, '_mapping'], body: toJson({ properties }) });
  }

  private async *bulks(batches: AsyncIterable<Row[]>, encode: (row: Row) => string): AsyncGenerator<BulkItem[]> {
    const { operation, batchSize } = this.url.options;
    const action = operation === 'upsert' ? 'update' : operation;
    const items: BulkItem[] = [];
    let [characters, count] = [0, 0];
    for await (const rows of batches) {
      for (const row of rows) {
        const id = this.idOf?.(row);
        const target = {
          _id: id,
          routing: this.routingOf?.(row),
          retry_on_conflict: action === 'update' ? 3 : undefined,
        };
        const body =
          action === 'update' ? `{"doc":${encode(row)},"doc_as_upsert":${operation === 'upsert'}}` : encode(row);
        characters += body.length;
        const length = items.push({ id, row: ++count, lines: `{"${action}":${JSON.stringify(target)}}\n${body}\n` });
        if (length < batchSize && characters < BULK_CHARACTERS) continue;
        characters = 0;
        yield items.splice(0);
      }
    }
    if (items.length > 0) yield items;
  }

  /** Reads the column that an option names, or one member of a struct or a map, as text. */
  private textOf(option: 'idColumn' | 'routingColumn'): ((row: Row) => string) | undefined {
    const path = this.url.options[option];
    if (path === undefined) return undefined;
    const { names } = this.request.schema;
    const steps = names.includes(path) ? [path] : path.split('.');
    if (!names.includes(steps[0]))
      throw new InvalidOptionError(`${this.url}: \`${option}\` names no column.${didYouMean(steps[0], names)}`);
    const member = (owner: Value | undefined, step: string): Value | undefined =>
      owner instanceof Map ? owner.get(step) : (owner as Row | null)?.[step];
    return (row) => {
      const value = steps.reduce<Value | undefined>(member, row) ?? '';
      if (value !== '') return typeof value === 'object' ? toJson(value).replace(/^"|"$/g, '') : String(value);
      throw new InvalidValueError(`The column \`${path}\` is null or empty in a row, but \`${option}\` needs it.`);
    };
  }
}
