// The tables that parsed SQL names.
import type { Name } from '../sql/command';
import type { Plan } from './plan';
import { expressionsOf, inputsOf } from './traverse';

/** Each node of a parsed query, those of its subqueries too, with the names that `WITH` defines there. */
export function* nodesIn(root: Plan): Generator<[Plan, readonly string[]]> {
  const waiting: [Plan, readonly string[]][] = [[root, []]];
  for (const [plan, outer] of waiting) {
    yield [plan, outer];
    const tables = plan.kind === 'with' ? plan.tables : [];
    const visible = (count: number): string[] => [
      ...outer,
      ...tables.slice(0, count).map(({ name }) => name.toLowerCase()),
    ];
    const seesItself = Number(plan.kind === 'with' && plan.recursive);
    tables.forEach((table, index) => waiting.push([table.plan, visible(index + seesItself)]));
    for (const input of inputsOf(plan)) waiting.push([input, visible(tables.length)]);
    for (const part of expressionsOf(plan)) if (part.kind === 'subquery') waiting.push([part.plan, outer]);
  }
}

/** The names that stand for a view or a stored table, and not for a query of `WITH`. */
export function tablesIn(root: Plan): Name[] {
  return [...nodesIn(root)].flatMap(([plan, local]) =>
    plan.kind === 'table' && (plan.name.length > 1 || !local.includes(plan.name[0].toLowerCase())) ? [plan.name] : [],
  );
}
