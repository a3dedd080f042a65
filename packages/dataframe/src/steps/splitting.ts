import { InvalidArgumentError } from '@sparkly/core';
import type { DataFrame } from '../data-frame';
import { createPlan } from '../plan/plan';
import { columnNamed, frameLike, withSchema } from './deferred';

/** Each part draws the same number for a row, and keeps its own range. Sorting first makes the rows' order repeatable. */
export function split<Rows>(frame: DataFrame<Rows>, weights: readonly number[], seed: number): DataFrame<Rows>[] {
  const areValid = Array.isArray(weights) && weights.every((weight) => Number.isFinite(weight) && weight >= 0);
  const sums = areValid ? weights.reduce((all, weight) => [...all, all.at(-1)! + weight], [0]) : [0];
  const total = sums.at(-1)!;
  if (!(total > 0))
    throw new InvalidArgumentError('The weights of randomSplit must be 0 or more, and at least one must be positive.');
  const input = withSchema(frame, ({ fields }) => {
    // Maps and calendar intervals have no order of their own.
    const keys = fields.map(({ name, dataType }) =>
      /map<|variant|interval/.test(dataType.simpleString()) ? columnNamed(name).cast('string') : columnNamed(name),
    );
    return keys.length > 0 ? frame.sortWithinPartitions(keys) : frame;
  }).plan;
  return weights.map((_, index) => {
    const [lower, upper] = [sums[index] / total, sums[index + 1] / total];
    return frameLike(frame, createPlan({ kind: 'sample', input, lower, upper, withReplacement: false, seed }));
  });
}
