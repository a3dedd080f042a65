import { createPlan, type PlanOf } from '@sparkly/dataframe/spi';

/** A checkpoint is an entry of the cache that nothing releases. The empty input gives its schema, and is never read. */
export function keptRows({ key, schema }: PlanOf<'checkpoint'>): PlanOf<'cached'> {
  const columns = schema.fields.map(() => []);
  return createPlan({ kind: 'cached', input: { kind: 'localRows', id: Number(key), schema, length: 0, columns } });
}
