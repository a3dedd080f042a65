import { InvalidArgumentError, type Row } from '@sparkly/core';
import type { Column } from '../column';
import type { DataFrame } from '../data-frame';
import { createPlan, type Plan, type Probe } from '../plan/plan';
import { frameLike } from './deferred';

type Settle = (metrics: Promise<Row>) => void;
const unused = new WeakMap<Observation, Settle>();

/**
 * Receives the aggregates of `df.observe`, from the first action on the observed rows.
 *
 * @example
 * const seen = new Observation();
 * await orders.observe(seen, F.count('*').alias('rows')).write.byUrl('parquet:copy');
 * const { rows } = await seen.get;
 */
export class Observation {
  /** The aggregates by name. It waits for an action, so await the action first. */
  readonly get: Promise<Row>;

  /** The name is a label for your own use. */
  constructor(
    /** The label that was given. */
    readonly name?: string,
  ) {
    this.get = new Promise((resolve) => unused.set(this, resolve));
    // The action reports the same failure.
    this.get.catch(() => undefined);
  }
}

export function observed<Rows>(frame: DataFrame<Rows>, observation: Observation, metrics: Column[]): DataFrame<Rows> {
  if (metrics.length === 0) throw new InvalidArgumentError('observe() needs at least one aggregate.');
  let settle = unused.get(observation);
  if (!settle) throw new InvalidArgumentError('observe() takes a new Observation(), which no other step has used.');
  unused.delete(observation);
  const measure = async (input: Plan, probe: Probe): Promise<Row> => {
    const { plan } = frameLike(frame, input).agg(...metrics);
    const [{ names }, [values]] = [await probe.schema(plan), await probe.rows(plan)];
    return Object.fromEntries(names.map((name, index) => [name, values[index]]));
  };
  const expand = async (probe: Probe): Promise<Plan> => {
    if (!probe.runs || !settle) return frame.plan;
    const input = probe.hold(frame.plan);
    const found = measure(input, probe);
    settle(found);
    settle = undefined;
    await found;
    return input;
  };
  return frameLike(frame, createPlan({ kind: 'deferred', over: frame.plan, expand }));
}
