// What a query can ask about the files that its rows are from.
import { unsupported } from '../errors';
import { column } from '../resolved/build';
import type { Attribute, Typed } from '../resolved/expressions';
import { inputsOfNode, type Node } from '../resolved/relations';
import type { Analyzed, Scope } from './context';

/** `_metadata` is in sight under the name of a table or an alias, but not under that of a query. */
export const metadataOf = ({ node, hidden, fallback }: Analyzed): Attribute[] =>
  node.kind === 'scan' && !fallback ? (hidden?.filter(({ isOfFiles }) => isOfFiles) ?? []) : [];

const readsFiles = (node: Node): boolean =>
  node.kind === 'scan' ? Boolean(node.scan.endsInMetadata) : inputsOfNode(node).some(readsFiles);

/** The `_metadata` of the file that is being read, if any is. Past a step that moves rows, Spark's answer depends on its plan. */
export function currentFile(name: string, { inputs, isChain }: Scope): Typed[] {
  if (!inputs.some(({ node }) => readsFiles(node))) return [];
  let { node } = inputs[0];
  while (node.kind === 'extend' || node.kind === 'filter' || node.kind === 'generate') node = node.input;
  if (node.kind !== 'scan' || (inputs.length > 1 && !isChain))
    throw unsupported(`${name} after a step other than select and filter (select it right after the read)`);
  const [slot, { dataType }] = [node.slots.at(-1)!, node.scan.schema.fields.at(-1)!];
  return [column({ id: slot, slot, name, type: dataType, nullable: false, qualifier: [] })];
}
