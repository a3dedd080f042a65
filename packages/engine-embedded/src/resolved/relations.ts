import { type Filter, StructType } from '@sparkly/core';
import type { JoinType } from '@sparkly/dataframe/spi';
import type { SortKey, Typed } from './expressions';

export interface Definition {
  readonly slot: number;
  readonly value: Typed;
}

/** Data from outside the query. The tree knows only this much of it. */
export interface Scanned {
  readonly schema: StructType;
  /** For `explain`. It holds no secret. */
  readonly description: string;
  /** For files, the same scan with Spark's hidden column `_metadata` as one more. */
  readonly withMetadata?: Scanned;
  readonly endsInMetadata?: boolean;
}

/** What a query needs of a scan. The query applies the filters and the limit again. */
export interface ScanNeeds {
  /** Positions in the schema. */
  readonly columns: readonly number[];
  readonly filters: readonly Filter[];
  readonly limit?: number;
}

/** A relation and the slots of it that matter, in order. */
export interface Projection {
  readonly node: Node;
  readonly slots: readonly number[];
}

export type SetOperator = 'union' | 'intersect' | 'except';

/** A named query. It is computed once, however often it is used. */
export interface SharedQuery extends Projection {
  readonly id: number;
  uses: number;
}

/**
 * A resolved relation. Columns are numbered slots, unique in the query. No node drops a column: the compiler keeps
 * those that something above needs.
 */
export type Node =
  | { kind: 'scan'; scan: Scanned; slots: readonly number[] }
  | { kind: 'values'; slots: readonly number[]; rows: readonly (readonly Typed[])[] }
  | { kind: 'range'; slot: number; start: bigint; end: bigint; step: bigint }
  /** A definition may use the earlier ones. */
  | { kind: 'extend'; input: Node; definitions: readonly Definition[] }
  /** Its definitions are window functions with the same partitions and order. */
  | { kind: 'window'; input: Node; definitions: readonly Definition[] }
  | { kind: 'generate'; input: Node; slot: number; list: Typed }
  | { kind: 'filter'; input: Node; condition: Typed }
  | {
      kind: 'aggregate';
      input: Node;
      keys: readonly Definition[];
      sets?: readonly (readonly number[])[];
      aggregates: readonly Definition[];
    }
  /** `lateral` lists the left slots that the right side reads. */
  | { kind: 'join'; left: Node; right: Node; how: JoinType; condition?: Typed; lateral?: readonly number[] }
  /** With `breaksTies` it only makes the order that the rows have the same in each run. */
  | { kind: 'sort'; input: Node; keys: readonly SortKey[]; breaksTies?: boolean }
  | { kind: 'limit'; input: Node; count?: number; offset?: number }
  | {
      kind: 'setOperation';
      operator: SetOperator;
      isAll: boolean;
      inputs: readonly Projection[];
      slots: readonly number[];
    }
  | { kind: 'shared'; query: SharedQuery; slots: readonly number[] }
  /** The rows of `input`, from `stored` unless a slot is needed that was not kept. */
  | { kind: 'cached'; input: Node; stored: Node; unstored: ReadonlySet<number> }
  /** The anchor's rows, then those of the step, again and again until it gives none. A limit of -1 is none. */
  | {
      kind: 'recursive';
      id: number;
      anchor: Projection;
      step: Projection;
      slots: readonly number[];
      most: { levels: number; rows: number };
    }
  /** Inside a step, the rows that the last round gave. */
  | { kind: 'previous'; id: number; slots: readonly number[] };

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

/** The relations that a node reads, but for those in subqueries of its expressions. */
export function inputsOfNode(node: Node): readonly Node[] {
  if ('input' in node) return [node.input];
  if (node.kind === 'join') return [node.left, node.right];
  if (node.kind === 'setOperation') return node.inputs.map((input) => input.node);
  if (node.kind === 'recursive') return [node.anchor.node, node.step.node];
  return node.kind === 'shared' ? [node.query.node] : [];
}
