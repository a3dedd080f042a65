// As in Spark, a filter runs before the columns that it does not need, so these never see the rows that it drops. DuckDB
// would not move a condition that can fail, and a costly column is often computed in a select of its own.
import { joined, POSITION_SLOT } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { isCostly, isVolatile } from '../resolved/facts';
import type { Definition, Node, NodeOf } from '../resolved/relations';
import { conjuncts, slotsOf } from '../resolved/walks';

const arranged = new WeakSet<Node>();

/** The conditions that must all hold. The two sides of a BETWEEN share a random value, so random ones stay together. */
export function conditionsOf(condition: Typed): Typed[] {
  const all = conjuncts(condition);
  const random = all.filter(isVolatile);
  if (random.length < 2) return all;
  return all.flatMap((part) => (part === random.at(-1) ? joined('and', random) : random.includes(part) ? [] : part));
}

const mustStay = (value: Typed): boolean => isVolatile(value) || slotsOf([value]).includes(POSITION_SLOT);

/** The same run of filters and projections with each column as late as it can be. Undefined if none is costly. */
export function withLateColumns(top: NodeOf<'filter'>): Node | undefined {
  const steps: NodeOf<'filter' | 'extend'>[] = [];
  let node: Node = top;
  for (; !arranged.has(node) && (node.kind === 'filter' || node.kind === 'extend'); node = node.input) steps.push(node);
  if (!steps.some((step) => step.kind === 'extend' && step.definitions.some(({ value }) => isCostly(value))))
    return undefined;

  const waiting = new Map<number, Definition & { readonly place: number }>();
  const define = (wanted: readonly number[]): void => {
    const [slots, definitions] = [[...wanted], [] as (Definition & { place: number })[]];
    for (const slot of slots) {
      const definition = waiting.get(slot);
      if (!waiting.delete(slot)) continue;
      definitions.push(definition!);
      slots.push(...slotsOf([definition!.value]));
    }
    definitions.sort((one, other) => one.place - other.place);
    if (definitions.length > 0) node = { kind: 'extend', input: node, definitions };
  };
  let place = 0;
  for (const step of steps.reverse()) {
    for (const definition of step.kind === 'extend' ? step.definitions : []) {
      waiting.set(definition.slot, { ...definition, place: place++ });
      if (mustStay(definition.value)) define([definition.slot]);
    }
    for (const condition of step.kind === 'filter' ? conditionsOf(step.condition) : []) {
      define(slotsOf([condition]));
      node = { kind: 'filter', input: node, condition };
      arranged.add(node);
    }
  }
  define([...waiting.keys()]);
  return node;
}
