// A seeded random number follows from its row's position, so the positions must be the same in each run.
import { column, POSITION_SLOT } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { inputsOfNode, type Node } from '../resolved/relations';
import { slotsOf } from '../resolved/walks';
import type { Analyzed } from './context';

/** DuckDB's threads give the rows of a join or an aggregation in another order each time. */
function isShuffled(top: Node): boolean {
  const nodes = new Set([top]);
  for (const node of nodes) {
    const isConcatenation = node.kind === 'setOperation' && node.operator === 'union';
    if (['aggregate', 'join', 'window', 'recursive', 'sort', 'setOperation'].includes(node.kind) && !isConcatenation)
      return true;
    for (const input of inputsOfNode(node)) nodes.add(input);
  }
  return false;
}

/** The rows on which some expressions are computed. Where those need positions, rows that tie are ordered by all their columns. */
export function withSteadyOrder({ node, output }: Analyzed, values: readonly Typed[]): Node {
  if (output.length === 0 || !slotsOf(values).includes(POSITION_SLOT) || !isShuffled(node)) return node;
  const keys = output.map((attribute) => ({ value: column(attribute), descending: false, nullsFirst: true }));
  return { kind: 'sort', input: node, keys, breaksTies: true };
}
