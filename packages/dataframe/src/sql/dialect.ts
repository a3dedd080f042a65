import type { DataType } from '@sparkly/core';

/** What a session's settings change in how SQL is read. */
export interface SqlDialect {
  readonly timestampType?: DataType;
  /** Double quotes enclose a name, not a string. */
  readonly quotesNames?: boolean;
  /** Replaces the variables of the form `${name}`. */
  readonly substitute?: (text: string) => string;
}

/** The key in a column's metadata for a type that queries see as a string, such as `char(5)`. */
export const DECLARED_TYPE = '__CHAR_VARCHAR_TYPE_STRING';
