import { InvalidArgumentError, type Row } from '@sparkly/core';
import type { Column } from '../column';
import type { DataFrame } from '../data-frame';
import { col } from '../functions/basic';
import { monotonicallyIncreasingId } from '../functions/misc';
import { rowNumber } from '../functions/window';
import { wholeNumber } from '../literal';
import { Window } from '../window';

export interface NearestOptions<How = 'inner' | 'left'> {
  /** With `distance`, the default, the smallest ranking is the best, and with `similarity` the largest. */
  readonly direction?: 'distance' | 'similarity';
  /** With `left`, a row without a match stays. Default: inner. */
  readonly how?: How;
}

const [ROW, RANK] = ['__sparkly_left_row', '__sparkly_rank'];

export function nearest(
  left: DataFrame,
  right: DataFrame<unknown>,
  ranking: Column,
  count: number,
  { direction = 'distance', how = 'inner' }: NearestOptions,
): DataFrame<Row> {
  if (!['distance', 'similarity'].includes(direction) || !['inner', 'left'].includes(how))
    throw new InvalidArgumentError(
      'In nearestByJoin, "direction" must be distance or similarity, and "how" must be inner or left.',
    );
  const bestFirst = Window.partitionBy(ROW).orderBy(direction === 'distance' ? ranking.asc() : ranking.desc());
  return left
    .withColumn(ROW, monotonicallyIncreasingId())
    .join(right as DataFrame, ranking.isNotNull(), how)
    .withColumn(RANK, rowNumber().over(bestFirst))
    .filter(col(RANK).leq(wholeNumber(count, 'The number of matches', 1)))
    .drop(ROW, RANK);
}
