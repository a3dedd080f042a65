// What a plan needs from outside before it can be analyzed.
import { createPlan, type Expression, nodesIn, type Plan, type PlanOf, type Views } from '@sparkly/dataframe/spi';
import { inDatabase } from '../analyzer/bindings';
import { constantsOf } from '../analyzer/constants';
import { queryOf } from '../analyzer/plans';
import { FUNCTIONS } from '../functions';

/** A tree that shares one set of names: a DataFrame's steps, or one piece of parsed SQL. */
export interface Tree {
  readonly plan: Plan;
  readonly views?: Views;
  /** For a stored view, the database of its names. */
  readonly database?: string;
}

export interface Wants {
  readonly files: PlanOf<'files'>[];
  readonly tables: (readonly string[])[];
  readonly functions: { name: string; database?: string }[];
  readonly constants: Expression[];
  readonly pivots: PlanOf<'pivot'>[];
}

/** Looks through some trees, and the temporary views and the SQL text that they use. */
export function wantsOf(roots: readonly Tree[]): Wants {
  const wants: Wants = { files: [], tables: [], functions: [], constants: [], pivots: [] };
  const trees = [...roots];
  const seen = new Set<Plan>();
  for (const { plan: root, views, database } of trees) {
    const call = (name: string): unknown => FUNCTIONS.get(name) ?? wants.functions.push({ name, database });
    for (const [plan, local, expressions] of nodesIn(root, seen)) {
      if (plan.kind === 'files') wants.files.push(plan);
      if (plan.kind === 'pivot' && !plan.values) wants.pivots.push(plan);
      if (plan.kind === 'sql') trees.push({ plan: queryOf(plan), views: plan.views, database: plan.database });
      if (plan.kind === 'table') {
        const key = plan.name.length === 1 ? plan.name[0].toLowerCase() : '';
        const view = views?.get(key);
        if (view && !local.includes(key)) trees.push({ plan: view });
        else if (!local.includes(key)) wants.tables.push(inDatabase(plan.name, database));
      }
      if (plan.kind === 'tableFunction' && plan.name !== 'range') call(plan.name);
      for (const text of expressions) {
        if (text.kind === 'call') call(text.name.toLowerCase());
        if (text.kind === 'sqlExpression')
          trees.push({ plan: createPlan({ kind: 'values', rows: [[text.parsed!]] }), views: text.views ?? views });
      }
      for (const constant of constantsOf(plan, expressions)) wants.constants.push(constant);
    }
  }
  return wants;
}
