// The tables that parsed SQL names.
import type { Name } from '../sql/command';
import type { Expression } from './expression';
import type { Plan } from './plan';
import { expressionsOf, inputsOf } from './traverse';

/** Each node of a plan and of its subqueries that is not yet `seen`, with the names that `WITH` defines there. */
export function* nodesIn(
  root: Plan,
  seen = new Set<Plan>(),
): Generator<[Plan, local: readonly string[], parts: Expression[]]> {
  const waiting: [Plan, readonly string[]][] = [[root, []]];
  for (const [plan, outer] of waiting) {
    if (seen.has(plan)) continue;
    seen.add(plan);
    const parts = expressionsOf(plan);
    yield [plan, outer, parts];
    const tables = plan.kind === 'with' ? plan.tables : [];
    const visible = (count: number): string[] => [
      ...outer,
      ...tables.slice(0, count).map(({ name }) => name.toLowerCase()),
    ];
    const seesItself = Number(plan.kind === 'with' && plan.recursive);
    tables.forEach((table, index) => waiting.push([table.plan, visible(index + seesItself)]));
    for (const input of inputsOf(plan)) waiting.push([input, visible(tables.length)]);
    for (const part of parts) if (part.kind === 'subquery') waiting.push([part.plan, outer]);
  }
}

/** The names that stand for a view or a stored table, and not for a query of `WITH`. */
export function tablesIn(root: Plan): Name[] {
  return [...nodesIn(root)].flatMap(([plan, local]) =>
    plan.kind === 'table' && (plan.name.length > 1 || !local.includes(plan.name[0].toLowerCase())) ? [plan.name] : [],
  );
}
