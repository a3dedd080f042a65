// `foreach` and `foreachPartition`: a `mapPartitions` that gives no rows.
import { InvalidArgumentError, StructField, StructType, types, type ActionOptions } from '@sparkly/core';
import type { UserCode } from '../plan/expression';
import { createPlan } from '../plan/plan';
import { asExpression, toUserCode, type CodeOptions } from '../user-code';
import { frameLike, type AnyFrame } from './deferred';

const NOTHING = new StructType([new StructField('nothing', types.boolean)]);

/** As text, since it travels to executors with the user's function inside it. */
const VISITORS = {
  row: 'for await (const rows of batches) for (const row of rows) await visit(row);',
  partition: 'await visit((async function* () { for await (const rows of batches) yield* rows; })());',
};

export async function visitAll(
  frame: AnyFrame,
  each: keyof typeof VISITORS,
  visit: UserCode['run'],
  { bindings, ...action }: CodeOptions & ActionOptions,
): Promise<void> {
  if (typeof visit !== 'function') throw new InvalidArgumentError('Give a function. For a module, use mapPartitions.');
  const around = `(visit) => async function* (batches) { ${VISITORS[each]} }`;
  const source = `(batches) => (${around})(${asExpression(String(visit))})(batches)`;
  const run = new Function(`return ${around}`)()(toUserCode(visit, { bindings }).run);
  const code = { run, origin: { source, bindings } };
  await frameLike(frame, createPlan({ kind: 'mapPartitions', input: frame.plan, code, schema: NOTHING })).collect(
    action,
  );
}
