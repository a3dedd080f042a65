import { InvalidValueError, type Row, SparklyError } from '@sparkly/core';
import { batchConverter } from '@sparkly/core/spi';
import type { ColumnBatch, PlanOf } from '@sparkly/dataframe/spi';
import { userCodeFailed } from '../errors';
import type { Action, Input, Relation, Scan } from './action';
import { rowBatches } from './batches';

async function* mapped(
  { code, schema }: PlanOf<'mapPartitions'>,
  input: AsyncIterable<Row[]>,
): AsyncGenerator<ColumnBatch> {
  const convert = batchConverter(schema);
  let inputFailure: { error: unknown } | undefined;
  const watched = async function* (): AsyncGenerator<Row[]> {
    try {
      yield* input;
    } catch (error) {
      inputFailure = { error };
      throw error;
    }
  };
  try {
    for await (const rows of code.run(watched() as never) as AsyncIterable<unknown>) {
      if (!Array.isArray(rows)) throw new InvalidValueError('The function of mapPartitions must yield arrays of rows.');
      yield { length: rows.length, columns: convert(rows) };
    }
  } catch (error) {
    if (!inputFailure)
      throw error instanceof SparklyError ? error : userCodeFailed('The function of mapPartitions', error);
  }
  // A function that catches its input's failure must not make a short result look complete.
  if (inputFailure) throw inputFailure.error;
}

export function mapPartitionsScan(plan: PlanOf<'mapPartitions'>, input: Input, action: Action): Scan {
  let loaded: Relation | undefined;
  return {
    schema: plan.schema,
    description: 'mapPartitions',
    expect: input.expect,
    open: async () =>
      (loaded ??= await action.load(plan.schema, mapped(plan, rowBatches(action, await input.open())))).sql,
  };
}
