import type { DataType, Value } from '@sparkly/core';
import type { Options } from './options';
import type { PgType } from './pg-types';

/** A Spark type whose values go into a PostgreSQL type. */
export interface Pair {
  readonly from: DataType;
  readonly into: PgType;
  /** Whether the text is a part of an array or a composite value in the server's own form. */
  readonly isServerText?: boolean;
  readonly options: Options;
  refuse(value: Value, cure?: string): never;
}

/** Gives the text that the server reads as a value, which is not null. */
export type Writer = (value: Value) => string;

/** Undefined if no value of the type fits. */
export type Rule = (pair: Pair) => Writer | undefined;
