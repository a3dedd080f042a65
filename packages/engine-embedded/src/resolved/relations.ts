import type { JoinType } from '@sparkly/dataframe/spi';
import type { Typed } from './expressions';
import type { Scan } from '../sources/action';

export interface Definition {
  readonly slot: number;
  readonly value: Typed;
}

export interface SortKey {
  readonly value: Typed;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** A relation and the slots of it that matter, in order. */
export interface Projection {
  readonly node: Node;
  readonly slots: readonly number[];
}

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
  | { kind: 'scan'; scan: Scan; slots: readonly number[] }
  | { kind: 'values'; slots: readonly number[]; rows: readonly (readonly Typed[])[] }
  | { kind: 'range'; slot: number; start: bigint; end: bigint; step: bigint }
  /** A definition may use the earlier ones. */
  | { kind: 'extend'; input: Node; definitions: readonly Definition[] }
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
  | { kind: 'sort'; input: Node; keys: readonly SortKey[] }
  | { kind: 'limit'; input: Node; count?: number; offset?: number }
  | { kind: 'setOperation'; operator: string; inputs: readonly Projection[]; slots: readonly number[] }
  | { kind: 'shared'; query: SharedQuery; slots: readonly number[] };

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;
