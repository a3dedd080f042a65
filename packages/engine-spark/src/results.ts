import {
  AnalysisError,
  ConnectionError,
  UnsupportedFeatureError,
  type ActionOptions,
  type StructType,
} from '@sparkly/core';
import { lacksValues } from '@sparkly/core/spi';
import type { ColumnBatch, QueryResult } from '@sparkly/dataframe/spi';
import { readBatches } from './arrow/read';
import type { ConnectClient } from './client/connect-client';
import type { ExecuteResponse, Message } from './client/protocol';
import { decodeSchema, findType } from './plan/types';

function refuseUnrepresentable(schema: StructType): void {
  for (const { name, dataType } of schema.fields) {
    const repeating = findType(
      dataType,
      (type) => type.kind === 'struct' && new Set(type.names).size < type.fields.length,
    );
    if (repeating) {
      throw new AnalysisError(
        `${repeating.simpleString()} repeats a field's name, so no object can hold it. Rename the fields with a cast.`,
        {
          condition: 'DUPLICATED_FIELD_NAME_IN_ARROW_STRUCT',
        },
      );
    }
    const opaque = findType(dataType, lacksValues);
    if (opaque) {
      throw new UnsupportedFeatureError(
        `The column \`${name}\` holds a ${opaque.simpleString()}, which has no JavaScript value. Cast it to string, or use F.toJson.`,
      );
    }
  }
}

async function* batchesOf(
  responses: AsyncIterable<ExecuteResponse>,
  { onProgress }: ActionOptions,
): AsyncGenerator<ColumnBatch> {
  let rows = 0;
  for await (const { arrowBatch } of responses) {
    if (!arrowBatch) continue;
    const batches = [...readBatches(arrowBatch.data)];
    const length = batches.reduce((sum, batch) => sum + batch.length, 0);
    if ((arrowBatch.startOffset ?? rows) !== rows || length !== arrowBatch.rowCount) {
      throw new ConnectionError(`Spark's result has missing or repeated rows after row ${rows}. Run the query again.`);
    }
    rows += length;
    onProgress?.({ rows });
    yield* batches.filter((batch) => batch.length > 0);
  }
}

/** Starts a query, and waits for its schema, which the server sends first. */
export async function runQuery(client: ConnectClient, root: Message, options: ActionOptions): Promise<QueryResult> {
  const responses = client.execute({ root }, options);
  try {
    const { value: first } = await responses.next();
    if (!first?.schema) throw new ConnectionError('Spark sent a result without its schema.');
    const schema = decodeSchema(first.schema);
    refuseUnrepresentable(schema);
    return { schema, batches: batchesOf(responses, options) };
  } catch (error) {
    await responses.return(undefined);
    throw error;
  }
}
