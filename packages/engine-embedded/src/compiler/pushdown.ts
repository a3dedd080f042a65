// The conditions that a source may apply by itself.
import type { Filter } from '@sparkly/core';
import { MIRRORED } from '../resolved/equality';
import type { Typed } from '../resolved/expressions';
import type { Scanned } from '../resolved/relations';
import { fromRaw } from '../values/public-values';
import type { Raw } from '../values/raw';

/** A test of a plain column against literals. */
export interface Predicate {
  readonly slot: number;
  readonly op: Filter['op'];
  readonly values: readonly Raw[];
}

export function predicateOf(condition: Typed): Predicate | undefined {
  if (condition.kind !== 'test') return undefined;
  const isMirrored = condition.op in MIRRORED && condition.args[0].kind === 'literal';
  const [subject, ...others] = isMirrored ? condition.args.toReversed() : condition.args;
  const values = others.map((other) => (other.kind === 'literal' ? other.value : null));
  // A store has its own idea of NaN, and of where it sorts.
  const isPlain = values.every((value) => value !== null && !Number.isNaN(value));
  const isNested = others.length > 0 && ['array', 'map', 'struct'].includes(subject.type.kind);
  if (subject.kind !== 'column' || !isPlain || isNested) return undefined;
  return { slot: subject.attribute.slot, op: isMirrored ? MIRRORED[condition.op as '='] : condition.op, values };
}

export function toFilter({ op, values }: Predicate, scan: Scanned, position: number): Filter {
  const { name: column, dataType } = scan.schema.fields[position];
  const given = values.map(fromRaw(dataType));
  if (op === 'isNull' || op === 'isNotNull') return { op, column };
  return op === 'in' ? { op, column, values: given } : { op, column, value: given[0] };
}
