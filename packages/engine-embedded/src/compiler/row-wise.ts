import { POSITION_SLOT } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { hasSubquery } from '../resolved/facts';
import type { Node, Scanned } from '../resolved/relations';
import { slotsOf } from '../resolved/walks';

function expressionsOf(node: Node): readonly Typed[] | undefined {
  if (node.kind === 'extend') return node.definitions.map(({ value }) => value);
  if (node.kind === 'filter') return [node.condition];
  return node.kind === 'generate' ? [node.list] : undefined;
}

/** The one scan of a query in which no row depends on another, so that any split of its rows gives the same result. */
export function rowWiseScan(top: Node): Scanned | undefined {
  for (let node = top; ;) {
    if (node.kind === 'scan') return node.scan;
    if (node.kind === 'shared') {
      node = node.query.node;
      continue;
    }
    const values = expressionsOf(node);
    if (!values || !('input' in node) || values.some(hasSubquery) || slotsOf(values).includes(POSITION_SLOT))
      return undefined;
    node = node.input;
  }
}
