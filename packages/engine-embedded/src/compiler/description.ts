import type { Typed } from '../resolved/expressions';
import type { ScanUse } from './compiler';
import type { Node } from '../resolved/relations';

const names = (entries: readonly { value: Typed }[]): string => entries.map(({ value }) => value.name).join(', ');

function scanLine(node: Extract<Node, { kind: 'scan' }>, unseen: ScanUse[]): string {
  const index = unseen.findIndex(({ scan }) => scan === node.scan);
  if (index < 0) return `Scan ${node.scan.description}`;
  const [{ needs }] = unseen.splice(index, 1);
  const columns = needs.columns.map((position) => node.scan.schema.fields[position].name);
  const filters = needs.filters.map(({ column, op }) => `${column} ${op}`);
  const pushed = [
    `columns: ${columns.join(', ') || 'none'}`,
    filters.length > 0 && `filters: ${filters.join(', ')}`,
    needs.limit !== undefined && `limit: ${needs.limit}`,
  ];
  return `Scan ${node.scan.description} [${pushed.filter(Boolean).join('; ')}]`;
}

function step(node: Node, unseen: ScanUse[]): [line: string, ...inputs: Node[]] {
  switch (node.kind) {
    case 'scan':
      return [scanLine(node, unseen)];
    case 'values':
      return [`Values (${node.rows.length} rows)`];
    case 'range':
      return [`Range ${node.start} to ${node.end} by ${node.step}`];
    case 'extend':
      return [`Project ${names(node.definitions)}`, node.input];
    case 'window':
      return [`Window ${names(node.definitions)}`, node.input];
    case 'generate':
      return [`Generate ${node.list.name}`, node.input];
    case 'filter':
      return [`Filter ${node.condition.name}`, node.input];
    case 'aggregate':
      return [`Aggregate by [${names(node.keys)}]`, node.input];
    case 'join':
      return [`Join ${node.how} ${node.condition?.name ?? ''}`, node.left, node.right];
    case 'sort':
      return [`Sort ${names(node.keys)}`, node.input];
    case 'limit':
      return [node.count === undefined ? `Offset ${node.offset}` : `Limit ${node.count}`, node.input];
    case 'setOperation':
      return [`${node.operator.toUpperCase()}${node.isAll ? ' ALL' : ''}`, ...node.inputs.map((input) => input.node)];
    case 'cached':
      return step(node.stored, unseen);
    case 'recursive':
      return [`Recursive query ${node.id}`, node.anchor.node, node.step.node];
    case 'previous':
      return [`Last rows of query ${node.id}`];
    case 'shared':
      return [`Named query ${node.query.id}`, node.query.node];
  }
}

/** A resolved plan as an indented tree, with what each scan was asked for. */
export function describeNode(root: Node, scans: readonly ScanUse[]): string {
  const unseen = [...scans];
  const lines = (node: Node, indent: string): string => {
    const [line, ...inputs] = step(node, unseen);
    return `${indent}${line.trim()}\n${inputs.map((input) => lines(input, `${indent}  `)).join('')}`;
  };
  return lines(root, '');
}
