import type { StructType } from '@sparkly/core';
import type { FunctionDefinition, Plan, PlanOf, Settings } from '@sparkly/dataframe/spi';
import type { Typed } from '../resolved/expressions';
import type { Projection, Scanned } from '../resolved/relations';
import type { Raw } from '../values/raw';

/** What a name in the catalog stands for. */
export type BoundTable = { readonly qualifier: readonly string[] } & ({ scan: Scanned } | { view: Plan });

/** A function that is written in SQL, with the settings and the database that it was made in. */
export interface SqlFunction {
  readonly name: string;
  readonly definition: FunctionDefinition;
  readonly settings?: Settings;
  readonly database?: string;
}

/** All that analysis knows of the outside. It is found beforehand, and what could not be found throws its error. */
export interface Bindings {
  scan(plan: PlanOf<'source' | 'files' | 'localRows'>): Scanned;
  /** Rows that are made from those of an analyzed input. Nothing is computed yet. */
  derived(plan: PlanOf<'cached' | 'mapPartitions'>, input: Projection, schema: StructType): Scanned;
  table(name: readonly string[]): BoundTable;
  function(name: string, database?: string): SqlFunction | undefined;
  /** The value of a constant expression that analysis needs, such as the `1 + 1` of a limit. */
  constant(value: Typed): Raw | undefined;
  /** The distinct values of a pivot that lists none, in order. */
  pivotValues(plan: PlanOf<'pivot'>): readonly Raw[];
}

export const inDatabase = (name: readonly string[], database?: string): readonly string[] =>
  database && name.length === 1 ? [database, ...name] : name;
