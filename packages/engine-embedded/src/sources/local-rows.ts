import type { PlanOf } from '@sparkly/dataframe/spi';
import type { Action, Scan } from './action';
import { placed, someFields } from './batches';

/** Up to this many values go into the query as text, which is quicker than making a table. */
const MOST_INLINE_VALUES = 200;

export function localRowsScan({ schema, length, columns }: PlanOf<'localRows'>, action: Action): Scan {
  return {
    schema,
    description: `${length} local rows`,
    async open({ columns: positions }) {
      const wanted = someFields(schema, positions);
      if (positions.length === 0) return `FROM range(${length})`;
      if (length === 0 || length * positions.length > MOST_INLINE_VALUES || wanted.simpleString().includes('<', 7)) {
        return placed(
          await action.load(wanted, [{ length, columns: positions.map((position) => columns[position]) }]),
          positions,
        );
      }
      const tuple = (_: unknown, row: number): string =>
        `(${positions.map((position) => action.literal(columns[position][row], schema.fields[position].dataType)).join(', ')})`;
      return `FROM (VALUES ${Array.from({ length }, tuple).join(', ')}) t(${positions.map((position) => `c${position}`).join(', ')})`;
    },
  };
}
