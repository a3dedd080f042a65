// What is known of an expression without looking at its SQL. It is derived once, as each node is made.
import type { Bound, Computation, Facts, Over, SortKey, Typed } from './expressions';

const TRAITS = {
  column: 1,
  aggregate: 2,
  window: 4,
  generator: 8,
  subquery: 16,
  volatile: 32,
  fails: 64,
  grouping: 128,
  costly: 256,
  batchable: 512,
};

type Change = (part: Typed) => Typed;

const mapKeys = (keys: readonly SortKey[], change: Change): SortKey[] =>
  keys.map((key) => ({ ...key, value: change(key.value) }));

function mapOver({ partitionBy, orderBy, frame }: Over, change: Change): Over {
  const bound = (given: Bound): Bound =>
    typeof given === 'string' ? given : { ...given, offset: change(given.offset) };
  return {
    partitionBy: partitionBy.map(change),
    orderBy: mapKeys(orderBy, change),
    frame: frame && { ...frame, start: bound(frame.start), end: bound(frame.end) },
  };
}

/** The same node, with each expression that it holds changed. Its facts are then out of date. */
export function mapParts(node: Computation, change: Change): Computation {
  const args = node.args.map((arg) => change(arg));
  switch (node.kind) {
    case 'struct':
      return { ...node, args, guard: node.guard && change(node.guard) };
    case 'subquery':
      return { ...node, args, outer: node.outer.map(change) };
    case 'aggregate':
    case 'window': {
      const filter = node.filter && change(node.filter);
      const own = { args, filter, orderBy: node.orderBy && mapKeys(node.orderBy, change) };
      return node.kind === 'window' ? { ...node, ...own, over: mapOver(node.over, change) } : { ...node, ...own };
    }
    default:
      return { ...node, args };
  }
}

function partsOf(node: Computation): readonly Typed[] {
  if (!['struct', 'subquery', 'aggregate', 'window'].includes(node.kind)) return node.args;
  const parts: Typed[] = [];
  mapParts(node, (part) => parts[parts.push(part) - 1]);
  return parts;
}

function ownTraits(node: Computation): number {
  switch (node.kind) {
    case 'column':
    case 'aggregate':
    case 'window':
    case 'generator':
    case 'subquery':
      return TRAITS[node.kind];
    case 'grouping':
      return TRAITS.grouping | TRAITS.aggregate;
    case 'call':
      return (
        (node.operation.volatile ? TRAITS.volatile : 0) |
        (node.operation.exactAt === undefined ? 0 : TRAITS.costly) |
        (node.operation.forMany ? TRAITS.batchable : 0)
      );
    case 'script':
      return TRAITS.fails | TRAITS.costly | (node.script.volatile ? TRAITS.volatile : 0);
    case 'failure':
      return TRAITS.fails;
    case 'lambda':
      return TRAITS.costly;
    case 'literal':
    case 'variable':
    case 'test':
    case 'logic':
    case 'struct':
    case 'field':
      return 0;
  }
}

export function factsOf(node: Computation): Facts {
  const parts = partsOf(node);
  let traits = ownTraits(node);
  let freeVariables: readonly number[] = node.kind === 'variable' ? [node.id] : [];
  for (const { facts } of parts) {
    traits |= facts.traits;
    if (facts.freeVariables.length > 0) freeVariables = [...new Set([...freeVariables, ...facts.freeVariables])];
  }
  if (node.kind === 'lambda') freeVariables = freeVariables.filter((id) => !node.variables.includes(id));
  return { parts, traits, freeVariables };
}

const having =
  (traits: number) =>
  ({ facts }: Typed): boolean =>
    (facts.traits & traits) !== 0;

export const hasColumn = having(TRAITS.column);
export const hasAggregate = having(TRAITS.aggregate);
export const hasGrouping = having(TRAITS.grouping);
export const hasWindow = having(TRAITS.window);
export const hasGenerator = having(TRAITS.generator);
export const hasSubquery = having(TRAITS.subquery);
export const isVolatile = having(TRAITS.volatile);
export const isCostly = having(TRAITS.costly);
export const hasBatchable = having(TRAITS.batchable);
export const canFail = having(TRAITS.fails);
export const dependsOnRow = having(
  TRAITS.column | TRAITS.volatile | TRAITS.subquery | TRAITS.aggregate | TRAITS.window,
);
