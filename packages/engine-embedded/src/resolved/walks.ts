// Walks over resolved expressions. Their parts are often shared, and each is visited once.
import type { Facts, Typed, TypedOf } from './expressions';
import { factsOf, hasColumn, mapParts } from './facts';

/** Replaces the outermost parts for which `replace` gives something. */
export function rewrite(root: Typed, replace: (typed: Typed) => Typed | undefined): Typed {
  const rebuilt = new Map<Facts, Typed | undefined>();
  const withNewParts = (typed: Typed): Typed | undefined => {
    let hasChanged = false;
    const node = mapParts(typed, (part) => {
      const next = visit(part);
      hasChanged ||= next !== part;
      return next;
    });
    return hasChanged ? ({ ...node, facts: factsOf(node) } as Typed) : undefined;
  };
  const visit = (typed: Typed): Typed => {
    const replaced = replace(typed);
    if (replaced || typed.facts.parts.length === 0) return replaced ?? typed;
    if (!rebuilt.has(typed.facts)) rebuilt.set(typed.facts, withNewParts(typed));
    const { type, nullable, name, alias } = typed;
    const changed = rebuilt.get(typed.facts);
    return changed ? { ...changed, type, nullable, name, alias } : typed;
  };
  return visit(root);
}

/** The expressions and their parts, but not the parts of those that `enters` turns down. */
export function partsIn(roots: readonly Typed[], enters: (typed: Typed) => boolean): Typed[] {
  const found = [...roots];
  const entered = new Set<Facts>();
  for (const typed of found) {
    if (entered.has(typed.facts) || !enters(typed)) continue;
    entered.add(typed.facts);
    for (const part of typed.facts.parts) found.push(part);
  }
  return found;
}

/** The columns that some expressions read. */
export const columnsOf = (...values: readonly Typed[]): TypedOf<'column'>[] =>
  partsIn(values, hasColumn).filter((part) => part.kind === 'column');

export const slotsOf = (values: readonly Typed[]): number[] =>
  partsIn(values, hasColumn).flatMap((part) => (part.kind === 'column' ? part.attribute.slot : []));

/** The conditions that must all hold for this one to, in order. */
export function conjuncts(condition: Typed): Typed[] {
  const found: Typed[] = [];
  for (const waiting = [condition]; waiting.length > 0;) {
    const next = waiting.pop()!;
    if (next.kind === 'logic' && next.op === 'and') waiting.push(...next.args.toReversed());
    else found.push(next);
  }
  return found;
}
