import { AnalysisError, type StructField, type StructType } from '@sparkly/core';
import { didYouMean } from '@sparkly/core/spi';
import { Column } from '../column';
import type { DataFrame } from '../data-frame';
import { createPlan, type Plan, type Probe } from '../plan/plan';
import type { Runner } from '../runner';

export type AnyFrame = DataFrame<unknown>;

/** Another DataFrame of the same session. */
export function frameLike<Rows = Record<string, never>>(frame: AnyFrame, plan: Plan): DataFrame<Rows> {
  return new (frame.constructor as new (runner: Runner, plan: Plan) => DataFrame<Rows>)(frame.runner, plan);
}

/** A step that each action spells out anew, from the schema that `frame` has then. */
export function withSchema<Rows>(
  frame: AnyFrame,
  build: (schema: StructType, probe: Probe) => AnyFrame | Promise<AnyFrame>,
): DataFrame<Rows> {
  const expand = async (probe: Probe): Promise<Plan> => (await build(await probe.schema(frame.plan), probe)).plan;
  return frameLike(frame, createPlan({ kind: 'deferred', over: frame.plan, expand }));
}

/** A top-level column, whatever its name holds. */
export const columnNamed = (name: string): Column => new Column({ kind: 'column', parts: [name] });

export const fieldsNamed = ({ fields }: StructType, name: string): StructField[] =>
  fields.filter((field) => field.name.toLowerCase() === name.toLowerCase());

export function noSuchColumn(path: string, { names }: StructType): AnalysisError {
  return new AnalysisError(`There is no column \`${path}\`.${didYouMean(path, names)}`, {
    condition: 'UNRESOLVED_COLUMN.WITH_SUGGESTION',
  });
}

export const NUMERIC_KINDS = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'decimal'];
