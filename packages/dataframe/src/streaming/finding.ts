import { SparklyError } from '@sparkly/core';
import type { Plan, PlanOf, Views } from '../plan/plan';
import { expressionsOf, inputsOf } from '../plan/traverse';
import { parseSql, parseSqlExpression, type Uses } from '../prepare/sql-text';
import type { Runner } from '../runner';
import { sqlParser } from '../sql-parser';

export type Stream = PlanOf<'stream'>;

/** The streams that a plan reads, before it is prepared, in the order in which the program made them. */
export function streamsIn(root: Plan, runner: Runner): Stream[] {
  function viewsOf(text: string, views: Views | undefined, parse: () => { uses: Uses }): Plan[] {
    if (!views) return [];
    let uses: Uses;
    try {
      ({ uses } = parse());
    } catch (error) {
      // The action reports the mistake.
      if (!(error instanceof SparklyError)) throw error;
      uses = sqlParser().possibleNames(text);
    }
    return [...runner.views.usedBy(uses, views).values()];
  }
  const reached = new Set([root]);
  for (const plan of reached) {
    const inExpressions = expressionsOf(plan).flatMap((part) => {
      if (part.kind !== 'sqlExpression') return part.kind === 'subquery' ? [part.plan] : [];
      return viewsOf(part.text, part.views, () => parseSqlExpression(part.text, runner.engine));
    });
    const inText = plan.kind === 'sql' ? viewsOf(plan.text, plan.views, () => parseSql(plan, runner.engine)) : [];
    const inputs = plan.kind === 'deferred' ? [plan.over] : inputsOf(plan);
    for (const next of [...inputs, ...inText, ...inExpressions]) reached.add(next);
  }
  return [...reached].filter((plan) => plan.kind === 'stream').sort((one, other) => one.id - other.id);
}
