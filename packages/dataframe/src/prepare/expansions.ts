import type { StructType } from '@sparkly/core';
import type { Expression } from '../plan/expression';
import { createPlan, type Plan, type PlanOf } from '../plan/plan';
import { NUMERIC_KINDS } from '../steps/deferred';

type SchemaOf = (plan: Plan) => Promise<StructType>;

const column = (name: string): Expression => ({ kind: 'column', parts: [name] });

/** Each input carries a copy of its coalesced columns through the joins, so the join's rule still finds the originals. */
export async function expandMultijoin(plan: PlanOf<'multijoin'>, schemaOf: SchemaOf): Promise<Plan> {
  const { inputs, how, condition, using } = plan;
  const wanted = new Set(plan.coalesce.map((name) => name.toLowerCase()));
  const merged = new Map<string, { name: string; copies: string[] }>();
  const sides: Plan[] = [];
  for (const [position, input] of inputs.entries()) {
    const givesColumns = position === 0 || (how !== 'semi' && how !== 'anti');
    const names = wanted.size > 0 && givesColumns ? (await schemaOf(input)).names : [];
    const columns = names
      .filter((name) => wanted.has(name.toLowerCase()))
      .map((name, index) => {
        const entry = merged.get(name.toLowerCase()) ?? { name, copies: [] };
        const copy = `__coalesce_${plan.id}_${position}_${index}`;
        merged.set(name.toLowerCase(), { ...entry, copies: [...entry.copies, copy] });
        return { name: copy, value: column(name) };
      });
    sides.push(columns.length > 0 ? createPlan({ kind: 'withColumns', input, columns }) : input);
  }
  const joined = sides.reduce((left, right) => createPlan({ kind: 'join', left, right, how, condition, using }));
  const entries = [...merged.values()];
  const drop = (input: Plan, names: string[]): Plan => createPlan({ kind: 'drop', input, names, columns: [] });
  if (entries.length === 0)
    return sides.length > 1 ? joined : createPlan({ kind: 'project', input: joined, columns: [{ kind: 'star' }] });
  const coalesced = createPlan({
    kind: 'withColumns',
    input: drop(
      joined,
      entries.map(({ name }) => name),
    ),
    columns: entries.map(({ name, copies }) => ({
      name,
      value: { kind: 'call', name: 'coalesce', args: copies.map(column) } as const,
    })),
  });
  return drop(
    coalesced,
    entries.flatMap(({ copies }) => copies),
  );
}

export async function expandAggregateNumbers(
  { input, name, step }: PlanOf<'aggregateNumbers'>,
  schemaOf: SchemaOf,
): Promise<Plan> {
  const numeric = (await schemaOf(input)).fields.filter(({ dataType }) => NUMERIC_KINDS.includes(dataType.kind));
  const aggregates = numeric.map((field): Expression => ({ kind: 'call', name, args: [column(field.name)] }));
  return createPlan({ ...step, input, aggregates });
}
