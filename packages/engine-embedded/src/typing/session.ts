import type { UdfDefinition } from '@sparkly/dataframe/spi';
import type { Clock } from '../values/cast-value';
import type { Mode } from './mode';

/** What expressions need to know of their session. The clock shows one instant for the whole query. */
export interface Session extends Clock {
  readonly mode: Exclude<Mode, 'try'>;
  readonly database: string;
  readonly udfs: ReadonlyMap<string, UdfDefinition>;
}
