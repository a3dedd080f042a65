import {
  InvalidOptionError,
  InvalidValueError,
  StructType,
  type DataUrl,
  type Json,
  type Row,
  type Sink,
  type SinkRequest,
  type WriteTask,
} from '@sparkly/core';
import { jsonEncoder, sendAll } from '@sparkly/core/spi';
import { COMPRESSORS } from './compression';
import { keyFields, keyParts, keyStart } from './keys';
import { Link, type Command } from './link';
import { databaseOf, type RedisUrl } from './options';

const PIPELINES_UNDER_WAY = 8;

/** For each key column, the numbers of delimiters that its values were seen to hold. */
type DelimiterCounts = readonly (readonly number[])[];

export class RedisSink implements Sink {
  readonly clusterBy?: readonly string[];
  private readonly keyBy: readonly string[];
  private readonly partsOf: (row: Row) => string[];
  private readonly encode: (row: Row) => string;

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
  }

  /** Fails on a wrong address or login before any row is computed. */
  begin(): Promise<void> {
    return Link.use(this.url, this.request.signal, async () => undefined);
  }

  clear(): Promise<void> {
    const start = keyStart(this.url.options);
    return Link.use(this.url, this.request.signal, async (link) => {
      await (start === '' ? link.wait(link.client.flushdb()) : link.removeKeys(start));
    });
  }

  overlaps(other: DataUrl<object>): boolean {
    const [mine, theirs] = [this.url, other as RedisUrl].map(
      (url) => `${url.host}:${url.port ?? 6379}/${databaseOf(url)}/${keyStart(url.options)}`,
    );
    return mine.startsWith(theirs) || theirs.startsWith(mine);
  }

  write(batches: AsyncIterable<Row[]>, { signal }: WriteTask): Promise<Json> {
    const counts = this.keyBy.map((): number[] => []);
    return Link.use(this.url, signal, async (link) => {
      await sendAll(this.pipelines(batches, counts), PIPELINES_UNDER_WAY, (commands) => link.pipeline(commands));
      return counts;
    });
  }

  async commit(results: readonly Json[]): Promise<void> {
    this.refuseAmbiguousKeys(
      this.keyBy.map((_, column) => (results as DelimiterCounts[]).flatMap((counts) => counts[column])),
    );
  }

  private async *pipelines(batches: AsyncIterable<Row[]>, counts: number[][]): AsyncGenerator<Command[]> {
    const { keyDelimiter, groupByKey, maxPipelineSize, compression, expire } = this.url.options;
    const start = keyStart(this.url.options);
    const flags = [...(expire ? ['EX', expire] : []), ...(this.request.mode === 'ignore' ? ['NX'] : [])];
    const set = (key: string, json: string): Command => [
      'set',
      key,
      compression ? COMPRESSORS[compression](json) : json,
      ...flags,
    ];
    const commands: Command[] = [];
    let group: { key: string; items: string[] } | undefined;
    for await (const rows of batches) {
      for (const row of rows) {
        const parts = this.partsOf(row);
        const key = start + parts.join(keyDelimiter);
        if (!groupByKey) commands.push(set(key, this.encode(row)));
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
      const count = part.split(this.url.options.keyDelimiter).length;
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
      `redis: the key columns ${varying.join(' and ')} hold the delimiter "${this.url.options.keyDelimiter}", so two groups could get one key. Choose another \`keyDelimiter\`.`,
    );
  }
}
