import { StructField, StructType, types, type ScanRequest } from '@sparkly/core';
import { planScan, scanSource, scanToJson, type OpenedSource } from '@sparkly/core/spi';
import type { Message } from '../client/protocol';
import type { Workspace } from './encoder';
import { encodeColumn } from './expressions';
import { localRelation } from './local-rows';
import { encodeType } from './types';

const PLACEHOLDER = new StructType([new StructField('row', types.boolean)]);

async function scanned(
  source: OpenedSource,
  scan: ScanRequest,
  schema: StructType,
  { session, dispatcher }: Workspace,
): Promise<Message> {
  const { remote, parallelism = Infinity } = source;
  if (!remote) return localRelation(schema, scanSource(source, scan), session);
  const partitions = await planScan(source, scan);
  const range = {
    start: 0,
    end: partitions.length,
    step: 1,
    numPartitions: Math.max(1, Math.min(partitions.length, parallelism)),
  };
  const task = { kind: 'scan', remote, scan: scanToJson(source, scan), partitions } as const;
  return dispatcher.eachPartition({ range }, ['id'], task, schema.fields.length > 0 ? schema : PLACEHOLDER);
}

/** A connector's rows. The columns that are not read stay as nulls, so that Spark's errors can still suggest them. */
export async function sourceRelation(source: OpenedSource, scan: ScanRequest, workspace: Workspace): Promise<Message> {
  const { fields } = source.schema;
  const read = fields.filter(({ name }) => scan.columns.includes(name));
  const input = await scanned(source, scan, new StructType(read), workspace);
  if (read.length === fields.length) return input;
  const expressions = fields.map((field) =>
    read.includes(field)
      ? encodeColumn(field.name)
      : { alias: { name: [field.name], expr: { literal: { null: encodeType(field.dataType) } } } },
  );
  return { project: { input, expressions } };
}
