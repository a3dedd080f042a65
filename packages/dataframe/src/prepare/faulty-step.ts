import { AnalysisError, NotFoundError, ParseError, type ActionOptions } from '@sparkly/core';
import { blame, isBlamed } from '../call-sites';
import type { Engine } from '../engine';
import type { Plan } from '../plan/plan';
import { inputsOf } from '../plan/traverse';

/** An analysis may read files to infer their schema, and an error should not wait long for its line. */
const PATIENCE_MILLIS = 10_000;

/** The steps from `top` down to the first that has no input or several. */
function chainFrom(top: Plan): Plan[] {
  const chain = [top];
  for (let inputs = inputsOf(top); inputs.length === 1; inputs = inputsOf(inputs[0])) chain.push(inputs[0]);
  return chain;
}

/** Spark does not say which step it refused. This asks for the schemas of a few, to find the first that fails alike. */
export async function blameFaultyStep(error: unknown, root: Plan, engine: Engine, given: ActionOptions): Promise<void> {
  const isOfAnalysis = error instanceof AnalysisError || error instanceof ParseError || error instanceof NotFoundError;
  if (!isOfAnalysis || isBlamed(error)) return;
  const signal = AbortSignal.any([AbortSignal.timeout(PATIENCE_MILLIS), ...(given.signal ? [given.signal] : [])]);
  const gist = (failure: Error): string => failure.message.split('\n')[0];
  const fails = (plan: Plan): Promise<boolean> =>
    engine.schema(plan, { signal }).then(
      () => false,
      (other: Error) => gist(other) === gist(error),
    );
  const failing: Plan[] = [];
  for (let tops: readonly Plan[] = [root]; tops.length > 0;) {
    const chain = chainFrom(tops[0]);
    let count = 0;
    for (let most = chain.length; count < most;) {
      const middle = (count + most) >> 1;
      if (await fails(chain[middle])) count = middle + 1;
      else most = middle;
    }
    failing.push(...chain.slice(0, count));
    if (count === 0) tops = tops.slice(1);
    else tops = count === chain.length ? inputsOf(chain[count - 1]) : [];
  }
  if (!signal.aborted) for (const plan of failing.reverse()) blame(error, plan);
}
