import {
  AlreadyExistsError,
  InvalidOptionError,
  InvalidUrlError,
  InvalidValueError,
  toJson,
  type DataIdentity,
  type DataUrl,
  type Row,
  type Sink,
  type SinkRequest,
  type StructField,
  type Value,
  type WriteTask,
} from '@sparkly/core';
import { didYouMean, pathParts, sendAll } from '@sparkly/core/spi';
import { sendBulk, type BulkItem } from './bulk';
import { Client } from './client';
import { documentEncoder } from './encode';
import { identityOf, pageSize } from './indices';
import { fieldsOf } from './mapping';
import { mapNewFields } from './new-fields';
import type { ElasticUrl } from './options';
import { ID, METADATA } from './schema';
import { checkShards, scroll, type Page } from './scroll';
import { checkTarget, createTarget, findTarget, hasPipeline, readTarget, TIME_FIELD, type Target } from './target';

const BULK_CHARACTERS = 4 << 20;
const MAX_ID_BYTES = 512;
/** The server's own fields, which no document may hold. */
const RESERVED = /^_(id|index|source|routing|version|seq_no|ignored|field_names|nested_path|data_stream_timestamp)$/;

export class ElasticSink implements Sink {
  private readonly index: string;
  /** The columns that are kept: in the documents, or as their ids. */
  private readonly columns: readonly StructField[];
  private readonly idOf?: (row: Row) => string;
  private readonly routingOf?: (row: Row) => string;
  private rowCheck?: Promise<(row: Row) => void>;

  constructor(
    private readonly url: ElasticUrl,
    private readonly request: SinkRequest,
  ) {
    const { operation, routingColumn, excludeColumns = [] } = url.options;
    [this.index] = pathParts(url, 'index', 'type?');
    if (/[*,{]|^_/.test(this.index)) throw new InvalidUrlError(`${url} is a pattern, but a write goes to one index.`);
    this.columns = request.schema.fields.filter(({ name }) => name !== METADATA.name && !excludeColumns.includes(name));
    const idColumn = url.options.idColumn ?? this.columns.find(({ name }) => name === ID)?.name;
    if (idColumn === undefined && /^up/.test(operation))
      throw new InvalidOptionError(`${url}: the operation ${operation} needs \`idColumn\`.`);
    if (operation === 'update' && request.mode === 'overwrite')
      throw new InvalidOptionError(`${url}: an overwrite would leave nothing to update. Use mode=append, or upsert.`);
    const reserved = this.columns.find(({ name }) => RESERVED.test(name) && !(name === ID && idColumn === ID));
    if (reserved) {
      throw new InvalidOptionError(
        `${url}: no document may hold a field \`${reserved.name}\`. Rename the column, or add it to \`excludeColumns\`.`,
      );
    }
    this.idOf = this.textOf('idColumn', idColumn);
    this.routingOf = this.textOf('routingColumn', routingColumn);
  }

  begin(): Promise<{ skip: boolean }> {
    const { url, index, request } = this;
    return Client.use(url, request.signal, async (client) => {
      const existing = await findTarget(client, index);
      if (existing && (await this.isSkipped(client))) return { skip: true };
      const target = existing ?? (await createTarget(client, index));
      checkTarget(url, request, this.idOf !== undefined, target);
      // This refuses the columns that can never fit, before the mapping is changed.
      this.encoderFor(target);
      if (!existing) await mapNewFields(client, target.written, this.columns, true);
      else if (!hasPipeline(target.written)) await mapNewFields(client, target.written, this.stored, false);
      return { skip: false };
    });
  }

  async identify(): Promise<DataIdentity[]> {
    const target = await Client.use(this.url, this.request.signal, (client) => findTarget(client, this.index));
    return identityOf(this.url, target?.indices ?? []);
  }

  async checkBeforeClear(rows: readonly Row[]): Promise<void> {
    const { url, index, request } = this;
    this.rowCheck ??= Client.use(url, request.signal, async (client) => this.checkFor(await readTarget(client, index)));
    rows.forEach(await this.rowCheck);
  }

  /** Deletes the documents and not the index, which keeps its mapping, settings and aliases. */
  clear(): Promise<void> {
    const { url, index, request } = this;
    return Client.use(url, request.signal, async (client) => {
      await this.refresh(client);
      const size = pageSize((await readTarget(client, index)).indices, url.options.scrollSize);
      for await (const hits of scroll(client, index, { size, _source: false })) {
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
    const { url, index, idOf } = this;
    const isRepeatable = idOf !== undefined && url.options.operation !== 'create';
    return Client.use(url, signal, async (client) => {
      const target = await readTarget(client, index);
      // With ids, one request at a time keeps the order of rows that share one.
      await sendAll(this.bulks(batches, target), idOf ? 1 : 4, (items) =>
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

  private get stored(): StructField[] {
    return this.columns.filter(({ name }) => name !== ID);
  }

  private async isSkipped(client: Client): Promise<boolean> {
    const { url, index, request } = this;
    const mode = request.mode === 'error' && /^up/.test(url.options.operation) ? 'append' : request.mode;
    if (mode === 'append' || mode === 'overwrite') return false;
    await this.refresh(client);
    const found = await client.ask<Page>({ method: 'POST', path: [index, '_search'], body: '{"size":0}' });
    checkShards(client, found);
    const hasDocuments = found.hits.total.value > 0;
    if (hasDocuments && mode === 'error')
      throw new AlreadyExistsError(`The index ${url} has documents. Set mode=append, overwrite or ignore.`);
    return hasDocuments;
  }

  private encoderFor({ written }: Target, foresees = false): (row: Row) => string {
    const { writeNulls } = this.url.options;
    return documentEncoder(this.stored, fieldsOf([written]), {
      writeNulls,
      nestedLimit: Number(written.settings['index.mapping.nested_objects.limit'] ?? 10_000),
      refusals: hasPipeline(written) ? 'inexact' : foresees ? 'all' : 'types',
    });
  }

  private checkFor(target: Target): (row: Row) => void {
    const encode = this.encoderFor(target, true);
    return (row) => {
      encode(row);
      this.routingOf?.(row);
      if (Buffer.byteLength(this.idOf?.(row) ?? '') > MAX_ID_BYTES)
        throw new InvalidValueError(`${this.url}: \`idColumn\` gives an id of more than ${MAX_ID_BYTES} bytes.`);
      if (target.isDataStream && row[TIME_FIELD] === null)
        throw new InvalidValueError(`The column \`${TIME_FIELD}\` is null in a row, but a data stream needs it.`);
    };
  }

  private async *bulks(batches: AsyncIterable<Row[]>, target: Target): AsyncGenerator<BulkItem[]> {
    const { operation, batchSize } = this.url.options;
    const encode = this.encoderFor(target);
    const action = target.isDataStream ? 'create' : operation === 'upsert' ? 'update' : operation;
    const items: BulkItem[] = [];
    let [characters, count] = [0, 0];
    for await (const rows of batches) {
      for (const row of rows) {
        const id = this.idOf?.(row);
        const address = {
          _id: id,
          routing: this.routingOf?.(row),
          retry_on_conflict: action === 'update' ? 3 : undefined,
        };
        const body =
          action === 'update' ? `{"doc":${encode(row)},"doc_as_upsert":${operation === 'upsert'}}` : encode(row);
        characters += body.length;
        const length = items.push({ id, row: ++count, lines: `{"${action}":${JSON.stringify(address)}}\n${body}\n` });
        if (length < batchSize && characters < BULK_CHARACTERS) continue;
        characters = 0;
        yield items.splice(0);
      }
    }
    if (items.length > 0) yield items;
  }

  /** Reads the column that an option names, or one member of a struct or a map, as text. */
  private textOf(option: 'idColumn' | 'routingColumn', path?: string): ((row: Row) => string) | undefined {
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
