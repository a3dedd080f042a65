import type { Json } from '@sparkly/core';
import type { RemoteStore, RemoteWrite } from '@sparkly/core/spi';
import type { PortableCode } from './portable-code';

/** Spark passes no batch that has no columns, so such rows travel with this one. */
export const FILLER_COLUMN = '__sparkly_row';

interface UserTask {
  readonly code: PortableCode;
  /** Names the function in errors. */
  readonly label: string;
  /** The zone of timestamps that the function gives as text without one. */
  readonly timeZone?: string;
}

/** What the client asks of the workers. Each also gets the schema of its results. */
export type Task =
  | ({ readonly kind: 'udf'; readonly callOnNull: boolean; readonly hasArguments: boolean } & UserTask)
  | ({ readonly kind: 'map' } & UserTask)
  /** Its input rows are positions in `partitions`. */
  | { readonly kind: 'scan'; readonly remote: RemoteStore; readonly scan: Json; readonly partitions: readonly Json[] }
  /** Gives one row, with the JSON of what the sink returned. */
  | { readonly kind: 'write'; readonly remote: RemoteWrite };

export interface Assignment {
  readonly task: Task;
  readonly schema: Json;
}
