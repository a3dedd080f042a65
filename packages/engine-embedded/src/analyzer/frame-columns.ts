// What `df.col(name)` means: the column of that DataFrame, wherever it is among a step's inputs.
import type { ColumnReference } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import type { Attribute, Typed } from '../resolved/expressions';
import { columnsOf, rewrite } from '../resolved/walks';
import type { Analyzed, Scope } from './context';
import { findIn, quoted } from './scope';

interface Candidate {
  readonly values: readonly Typed[];
  readonly depth: number;
}

export const attributeUnder = (typed: Typed): Attribute => columnsOf(typed)[0].attribute;

/** Looks for one DataFrame's columns among the inputs. A DataFrame that is itself an input wins over one inside another. */
export function ofPlan(
  inputs: readonly Analyzed[],
  { planId, label }: { planId: number; label: string },
  pick: (plan: Analyzed) => readonly Typed[] | undefined,
): { found?: Candidate; seen: boolean } {
  let seen = false;
  const visible = (plan: Analyzed, value: Typed): Attribute | undefined =>
    [...plan.output, ...(plan.hidden ?? [])].find(({ id }) => id === attributeUnder(value).id);
  const search = (plans: readonly Analyzed[], depth: number, parent?: Analyzed): Candidate | undefined => {
    const candidates = plans.flatMap((plan): Candidate[] => {
      const isIt = plan.planId === planId;
      seen ||= isIt;
      const picked = isIt ? pick(plan) : undefined;
      const candidate = isIt ? picked && { values: picked, depth } : search(plan.children ?? [], depth + 1, plan);
      if (!candidate?.values.every((value) => visible(plan, value))) return [];
      // A step above the DataFrame may have moved its columns, or made them nullable.
      const values = candidate.values.map((value) => {
        const attribute = visible(plan, value)!;
        const moved = rewrite(value, (part) =>
          part.kind === 'column' ? { ...part, attribute, type: attribute.type } : undefined,
        );
        return { ...moved, nullable: value.nullable || attribute.nullable };
      });
      return [{ values, depth: candidate.depth }];
    });
    const direct = candidates.filter((candidate) => candidate.depth === 0);
    if (candidates.length <= 1 || direct.length === 1) return direct[0] ?? candidates[0];
    // Of a join's two keys with one name, the one that it gives wins.
    const given = candidates.filter(({ values }) =>
      values.every((value) => parent?.output.some(({ id }) => id === attributeUnder(value).id)),
    );
    if (given.length === 1) return given[0];
    throw analysisError(
      'AMBIGUOUS_COLUMN_REFERENCE',
      `Column ${label} is on both sides of a self-join. Give each side an alias, and use F.col('alias.column').`,
    );
  };
  return { found: search(inputs, 0), seen };
}

export function foreignColumn(label: string): Error {
  return analysisError(
    'CANNOT_RESOLVE_DATAFRAME_COLUMN',
    `Column ${label} belongs to a DataFrame that is not an input here. Use F.col() to name a column of this one.`,
  );
}

/** The column that `df.col(name)` means. */
export function findOfPlan(scope: Scope, { parts, planId }: ColumnReference & { planId: number }): Typed | undefined {
  const label = quoted(...parts);
  const pick = (plan: Analyzed): Typed[] | undefined => {
    const found = findIn(scope, plan.output, parts) ?? findIn(scope, plan.hidden ?? [], parts);
    return found && [found];
  };
  let seenAnywhere = false;
  for (const inputs of scope.isChain ? scope.inputs.map((input) => [input]) : [scope.inputs]) {
    const { found, seen } = ofPlan(inputs, { planId, label }, pick);
    if (found) return found.values[0];
    seenAnywhere ||= seen;
  }
  if (!seenAnywhere) throw foreignColumn(label);
  return undefined;
}
