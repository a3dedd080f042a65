import { StructField, StructType } from '@sparkly/core';
import type { ColumnBatch } from '@sparkly/core/spi';
import { writeBatch } from '../arrow/write';
import type { Artifacts } from '../client/artifacts';
import type { Message } from '../client/protocol';

const ROWS_IN_CHUNK = 10_000;
const INLINE_BYTES = 1024 * 1024;

/** Rows of this process as a relation: inside the plan if they are few, else uploaded chunk by chunk. */
export async function localRelation(
  schema: StructType,
  batches: AsyncIterable<ColumnBatch> | Iterable<ColumnBatch>,
  artifacts: Artifacts,
): Promise<Message> {
  // Spark matches the rows to the schema by name, and names may repeat.
  const repeats = new Set(schema.names.map((name) => name.toLowerCase())).size < schema.fields.length;
  const unique = new StructType(
    schema.fields.map((field, index) =>
      repeats ? new StructField(`c${index}`, field.dataType, field.nullable, field.metadata) : field,
    ),
  );
  const dataHashes: string[] = [];
  let held: Uint8Array | undefined;
  let total = 0;
  for await (const { length, columns } of batches) {
    total += length;
    for (let start = 0; start < length && columns.length > 0; start += ROWS_IN_CHUNK) {
      if (held) dataHashes.push(await artifacts.cache(held));
      const end = Math.min(length, start + ROWS_IN_CHUNK);
      held = writeBatch(unique, { length: end - start, columns: columns.map((column) => column.slice(start, end)) });
    }
  }
  if (schema.fields.length === 0) return { project: { input: { range: { start: 0, end: total, step: 1 } } } };
  const json = JSON.stringify(unique);
  let relation: Message = { localRelation: { data: held, schema: json } };
  if (held && (dataHashes.length > 0 || held.length > INLINE_BYTES)) {
    dataHashes.push(await artifacts.cache(held));
    relation = { chunkedCachedLocalRelation: { dataHashes, schemaHash: await artifacts.cache(Buffer.from(json)) } };
  }
  return repeats ? { toDf: { input: relation, columnNames: schema.names } } : relation;
}
