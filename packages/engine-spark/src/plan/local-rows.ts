import { StructField, StructType } from '@sparkly/core';
import type { ColumnBatch } from '@sparkly/core/spi';
import { writeBatch } from '../arrow/write';
import type { Message } from '../client/protocol';
import type { RemoteSession } from '../remote-session';

const ROWS_IN_CHUNK = 10_000;
const INLINE_BYTES = 1024 * 1024;

function unionOf(relations: readonly Message[]): Message {
  if (relations.length === 1) return relations[0];
  const half = relations.length >> 1;
  const [leftInput, rightInput] = [unionOf(relations.slice(0, half)), unionOf(relations.slice(half))];
  return { setOp: { leftInput, rightInput, setOpType: 'SET_OP_TYPE_UNION', isAll: true } };
}

/** Rows of this process as a relation: inside the plan if they are few, else uploaded chunk by chunk. */
export async function localRelation(
  schema: StructType,
  batches: AsyncIterable<ColumnBatch> | Iterable<ColumnBatch>,
  session: RemoteSession,
): Promise<Message> {
  // Spark matches the rows to the schema by name, and names may repeat.
  const repeats = new Set(schema.names.map((name) => name.toLowerCase())).size < schema.fields.length;
  const unique = new StructType(
    schema.fields.map((field, index) =>
      repeats ? new StructField(`c${index}`, field.dataType, field.nullable, field.metadata) : field,
    ),
  );
  const dataHashes: string[] = [];
  // Spark 4.0 takes no chunks, so there they all go inside the plan.
  const inlined: Uint8Array[] = [];
  const send = async (chunk: Uint8Array): Promise<unknown> =>
    (await session.isAtLeast('4.1')) ? dataHashes.push(await session.artifacts.cache(chunk)) : inlined.push(chunk);
  let held: Uint8Array | undefined;
  let total = 0;
  for await (const { length, columns } of batches) {
    total += length;
    for (let start = 0; start < length && columns.length > 0; start += ROWS_IN_CHUNK) {
      if (held) await send(held);
      const end = Math.min(length, start + ROWS_IN_CHUNK);
      held = writeBatch(unique, { length: end - start, columns: columns.map((column) => column.slice(start, end)) });
    }
  }
  if (schema.fields.length === 0) return { project: { input: { range: { start: 0, end: total, step: 1 } } } };
  const json = JSON.stringify(unique);
  let relation: Message = { localRelation: { data: held, schema: json } };
  if (held && (dataHashes.length + inlined.length > 0 || held.length > INLINE_BYTES)) await send(held);
  if (inlined.length > 0) relation = unionOf(inlined.map((data) => ({ localRelation: { data, schema: json } })));
  if (dataHashes.length > 0) {
    relation = {
      chunkedCachedLocalRelation: { dataHashes, schemaHash: await session.artifacts.cache(Buffer.from(json)) },
    };
  }
  return repeats ? { toDf: { input: relation, columnNames: schema.names } } : relation;
}
