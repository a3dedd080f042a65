import { Column } from './column';
import { DataFrame } from './data-frame';
import { max } from './functions/aggregate';
import { col, lit, when } from './functions/basic';
import { struct } from './functions/collection';
import { joinRule, type JoinName, type JoinOn } from './joins';
import { toOperand, topLevelName, type ColumnOrName, type Field, type Operand } from './operands';
import { pairsOf, type Pairs } from './pairs';
import { createPlan } from './plan/plan';

export interface MultijoinOptions {
  readonly on?: JoinOn;
  /** Default: inner. */
  readonly how?: JoinName;
  /** Each of these becomes one column, at the end, with the first value that is not null. */
  readonly coalesce?: readonly (string | Field)[];
}

/** Joins DataFrames from left to right, each by the same rule. No DataFrames give null. */
export function multijoin(
  frames: readonly [DataFrame<unknown>, ...DataFrame<unknown>[]],
  options?: MultijoinOptions,
): DataFrame;
export function multijoin(frames: readonly DataFrame<unknown>[], options?: MultijoinOptions): DataFrame | null;
export function multijoin(
  frames: readonly DataFrame<unknown>[],
  { on, how, coalesce = [] }: MultijoinOptions = {},
): DataFrame | null {
  if (frames.length === 0) return null;
  const { runner } = frames[0];
  const inputs = frames.map((frame) => runner.planOf(frame));
  return new DataFrame(
    runner,
    createPlan({ kind: 'multijoin', inputs, ...joinRule(on, how), coalesce: coalesce.map(topLevelName) }),
  );
}

export interface SwitchOptions<Key> {
  /** The result if no case matches. Default: null. */
  readonly default?: Operand;
  /** Tests a case, in place of equality. */
  readonly operand?: (column: Column, key: Key) => Column;
}

/** The result of the first case that matches. An object lists whole-number keys first, so use pairs where order matters. */
export function switchCase<Key = string>(
  column: ColumnOrName,
  cases: Pairs<Key, Operand>,
  options: SwitchOptions<Key> = {},
): Column {
  const { default: fallback = null, operand = (subject, key) => subject.equalTo(key as Operand) } = options;
  const args = pairsOf(cases).flatMap(([key, result]) => [operand(col(column), key as Key), result]);
  return args.length === 0
    ? lit(fallback)
    : new Column({ kind: 'call', name: 'when', args: [...args, fallback].map(toOperand) });
}

/** An aggregate: `field` of the row with the greatest `by`. A tie goes to the greater `field`, and null sorts lowest. */
export function argmax(
  field: ColumnOrName,
  by: ColumnOrName | readonly ColumnOrName[],
  { condition }: { readonly condition?: ColumnOrName } = {},
): Column {
  const keys = (Array.isArray(by) ? by : [by]).map((key: ColumnOrName, index) => col(key).alias(`by${index}`));
  const ranked = struct(...keys, col(field).alias('field'));
  return max(condition === undefined ? ranked : when(condition, ranked)).getField('field');
}
