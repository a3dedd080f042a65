import type { DataType } from '@sparkly/core';
import type { Expression, Settings, UdfDefinition } from '@sparkly/dataframe/spi';
import type { Clock } from '../values/cast-value';
import type { Raw } from '../values/raw';
import type { Mode } from './mode';

/** What expressions need to know of their session. The clock shows one instant for the whole query. */
export interface Session extends Clock {
  readonly mode: Exclude<Mode, 'try'>;
  /** What `TIMESTAMP` means in SQL. */
  readonly timestampType: DataType;
  /** The most that a recursive query may have. -1 is no limit. */
  readonly recursion: { readonly levels: number; readonly rows: number };
  /** Whether a `DISTINCT` aggregate takes maps with their keys in another order for equal. */
  readonly sortsDistinctMaps: boolean;
  readonly database: string;
  readonly udfs: ReadonlyMap<string, UdfDefinition>;
  /** By lower-case name. */
  readonly variables: ReadonlyMap<string, Variable>;
  /** The same session under the settings that a view or a function was made with. */
  withSettings(settings: Settings): Session;
}

export interface Variable {
  readonly type: DataType;
  readonly value: Raw;
  readonly initial?: Expression;
}
