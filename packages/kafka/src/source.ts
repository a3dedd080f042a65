import { StructType, type Source, type SourceRequest } from '@sparkly/core';
import { abortable } from '@sparkly/core/spi';
import type { Address } from './brokers';
import { Client } from './client';
import { columnsOf } from './columns';
import { parseModeOf, recordsReader } from './decoding';
import { readRange } from './fetch';
import { inferSchema, jsonSides } from './inference';
import { planRanges, type Range } from './offsets';
import type { KafkaUrl } from './options';
import { firstPosition, latestPosition, originOf, rangesBetween, refuseEnds } from './positions';

/** With the cluster's brokers, since those of the URL may be lost by the time that it is read. */
type Part = Range & { readonly brokers: readonly Address[] };

export async function openSource(url: KafkaUrl, request: SourceRequest): Promise<Source<Part>> {
  const { options } = url;
  const mode = parseModeOf(request.mode);
  if (request.streaming) refuseEnds(url);
  // Planned once, so that the inference and every scan of one job see the same records.
  let parts: Promise<Part[]> | undefined;
  const plan = (client: Client): Promise<Part[]> =>
    (parts ??= planRanges(client).then((ranges) => ranges.map((range) => ({ ...range, brokers: client.known }))));
  const canInfer =
    jsonSides(options).includes('value') || (options.valueFormat !== 'row' && jsonSides(options).length > 0);
  const infer = async (client: Client): Promise<StructType> => inferSchema(client, await plan(client), mode);
  const schema = request.schema ?? (canInfer ? await Client.use(url, request.signal, infer) : undefined);
  const { data, meta } = columnsOf(options, schema);
  // It connects when it is first asked, which only the client of a stream does.
  const watcher = new Client(url, request.signal);
  return {
    origin: () => originOf(watcher),
    firstPosition: () => firstPosition(watcher),
    latestPosition: (wanted) => latestPosition(watcher, wanted),
    close: () => watcher.close(),
    schemaIsInferred: !request.schema && canInfer,
    schema: new StructType([...data, ...meta]),
    schemaIsFinal: true,
    async partitions({ filters, range: between, signal }) {
      const pushed = filters.filter(
        ({ column }) => /^(topic|partition)$/.test(column) && meta.some(({ name }) => name === column),
      );
      const ranges = between
        ? rangesBetween(between).map((range) => ({ ...range, brokers: watcher.known }))
        : await Client.use(url, signal, plan);
      return ranges.filter((range) =>
        pushed.every((filter) => {
          const value = range[filter.column as 'topic' | 'partition'];
          return filter.op === 'in' ? filter.values.includes(value) : filter.op !== '=' || filter.value === value;
        }),
      );
    },
    async *read({ columns, partition: range, signal }) {
      const read = recordsReader({ options, mode, range }, data, columns);
      const client = new Client(url, signal, range.brokers);
      try {
        for await (const records of readRange(client, range)) yield { arrays: await abortable(read(records), signal) };
      } finally {
        client.close();
      }
    },
  };
}
