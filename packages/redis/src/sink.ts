import {
  InvalidOptionError,
  InvalidValueError,
  StructType,
  type DataIdentity,
  type Json,
  type Row,
  type Sink,
  type SinkRequest,
  type WriteTask,
} from '@sparkly/core';
import { jsonEncoder, sendAll } from '@sparkly/core/spi';
import { COMPRESSORS } from './compression';
import { hashWriter } from './hashes';
import { delimiterOf, keyFields, keyParts, keyStart } from './keys';
import { Keyspace } from './keyspace';
import type { Command } from './link';
import { setMerger } from './merged-sets';
import type { RedisUrl } from './options';

const PIPELINES_UNDER_WAY = 8;

/** For each key column, the numbers of delimiters that its values were seen to hold. */
type DelimiterCounts = readonly (readonly number[])[];

type Write = [key: string, ...commands: Command[]];

export class RedisSink implements Sink {
  readonly clusterBy?: readonly string[];
  private readonly keyBy: readonly string[];
  private readonly partsOf: (row: Row) => string[];
  private readonly encode: (row: Row) => string;
  private readonly hash?: (key: string, row: Row) => Command[];
  private readonly checkedCounts: number[][];
  private rehearsal?: Promise<void>;

  constructor(
    private readonly url: RedisUrl,
    private readonly request: SinkRequest,
  ) {
    const { keyBy = [], groupByKey, excludeKeyColumns, excludeNullFields, timestampFormat } = url.options;
    if (keyBy.length === 0)
      throw new InvalidOptionError('redis: url must define keyBy columns to construct redis key, as in ?keyBy=id.');
    const stored = request.schema.fields.filter(({ name }) => !excludeKeyColumns || !keyBy.includes(name));
    this.keyBy = keyBy;
    this.clusterBy = groupByKey ? keyBy : undefined;
    this.partsOf = keyParts(keyFields(request.schema, keyBy));
    this.encode = jsonEncoder(new StructType(stored), { omitNulls: excludeNullFields, timestampFormat });
    this.checkedCounts = keyBy.map(() => []);
    const { valueFormat, compression, expire } = url.options;
    if (valueFormat !== 'hash') return;
    if (groupByKey || compression)
      throw new InvalidOptionError('redis: `groupByKey` and `compression` are for JSON values, not for hashes.');
    this.hash = hashWriter(stored, { timestampFormat, expire, onlyIfMissing: request.mode === 'ignore' });
  }

  /** Fails on a wrong address or login before any row is computed. */
  begin(): Promise<void> {
    return Keyspace.use(this.url, this.request.signal, async (keyspace) => {
      for (const node of keyspace.masters) await keyspace.linkTo(node);
    });
  }

  identify(): Promise<DataIdentity[]> {
    return Keyspace.use(this.url, this.request.signal, (keyspace) => keyspace.identify('sink'));
  }

  async checkBeforeClear(rows: readonly Row[]): Promise<void> {
    const { options } = this.url;
    const [start, delimiter] = [keyStart(options), delimiterOf(options)];
    for (const row of rows) {
      const parts = this.partsOf(row);
      if (options.groupByKey) this.countDelimiters(parts, this.checkedCounts);
      this.hash?.(start + parts.join(delimiter), row);
    }
    await (this.rehearsal ??= this.rehearse(start + this.partsOf(rows[0]).join(delimiter)));
  }

  clear(): Promise<void> {
    return Keyspace.use(this.url, this.request.signal, (keyspace) => keyspace.removeKeys(keyStart(this.url.options)));
  }

  write(batches: AsyncIterable<Row[]>, { signal }: WriteTask): Promise<Json> {
    const counts = this.keyBy.map((): number[] => []);
    return Keyspace.use(this.url, signal, async (keyspace) => {
      await sendAll(this.pipelines(batches, counts), PIPELINES_UNDER_WAY, await this.senderTo(keyspace));
      return counts;
    });
  }

  async commit(results: readonly Json[]): Promise<void> {
    this.refuseAmbiguousKeys(
      this.keyBy.map((_, column) => (results as DelimiterCounts[]).flatMap((counts) => counts[column])),
    );
  }

  /** MSET takes no expiry and no condition, and in a cluster only the keys of one slot. */
  private async senderTo(keyspace: Keyspace): Promise<(writes: Write[]) => Promise<unknown>> {
    const isPlain = !this.hash && !this.url.options.expire && this.request.mode !== 'ignore';
    if (!isPlain || keyspace.masters[0] !== null) return (writes) => keyspace.send(writes);
    const send = setMerger(await keyspace.linkTo(null));
    return (writes) => send(writes.map((write) => write[1]));
  }

  /** The server checks the login's rights when it queues a command. The queue is never run. */
  private rehearse(key: string): Promise<void> {
    return Keyspace.use(this.url, this.request.signal, async (keyspace) => {
      const link = await keyspace.linkTo(keyspace.masterOf(key));
      // A hash needs the transaction, and a string can do without.
      if (!(await (this.hash ? link.call('MULTI') : link.callIfAllowed('MULTI')))) return;
      const expiry: Command[] = this.url.options.expire ? [['expire', key, 1]] : [];
      // A server that is full has room once it is cleared.
      await link.pipeline(this.hash ? [['hset', key, '', ''], ...expiry] : [['set', key, '']], /^OOM/);
    });
  }

  private async *pipelines(batches: AsyncIterable<Row[]>, counts: number[][]): AsyncGenerator<Write[]> {
    const keyDelimiter = delimiterOf(this.url.options);
    const { groupByKey, maxPipelineSize, compression, expire } = this.url.options;
    const start = keyStart(this.url.options);
    const flags = [...(expire ? ['EX', expire] : []), ...(this.request.mode === 'ignore' ? ['NX'] : [])];
    const set = (key: string, json: string): Write => {
      const value = compression ? COMPRESSORS[compression](json) : json;
      return [key, flags.length > 0 ? ['set', key, value, ...flags] : ['set', key, value]];
    };
    const commands: Write[] = [];
    let group: { key: string; items: string[] } | undefined;
    for await (const rows of batches) {
      for (const row of rows) {
        const parts = this.partsOf(row);
        const key = start + (parts.length === 1 ? parts[0] : parts.join(keyDelimiter));
        if (this.hash) commands.push([key, ...this.hash(key, row)]);
        else if (!groupByKey) commands.push(set(key, this.encode(row)));
        else if (group?.key === key) group.items.push(this.encode(row));
        else {
          this.countDelimiters(parts, counts);
          if (group) commands.push(set(group.key, `[${group.items.join(',')}]`));
          group = { key, items: [this.encode(row)] };
        }
        if (commands.length === maxPipelineSize) yield commands.splice(0);
      }
    }
    if (group) commands.push(set(group.key, `[${group.items.join(',')}]`));
    if (commands.length > 0) yield commands;
  }

  private countDelimiters(parts: readonly string[], counts: number[][]): void {
    parts.forEach((part, column) => {
      const count = part.split(delimiterOf(this.url.options)).length;
      if (counts[column].includes(count)) return;
      counts[column].push(count);
      this.refuseAmbiguousKeys(counts);
    });
  }

  /** ('a.b', 'c') and ('a', 'b.c') are two groups with one key, and the second would replace the first. */
  private refuseAmbiguousKeys(counts: DelimiterCounts): void {
    const varying = this.keyBy.filter((_, column) => new Set(counts[column]).size > 1);
    if (varying.length < 2) return;
    throw new InvalidValueError(
      `redis: the key columns ${varying.join(' and ')} hold the delimiter "${delimiterOf(this.url.options)}", so two groups could get one key. Choose another \`keyDelimiter\`.`,
    );
  }
}
