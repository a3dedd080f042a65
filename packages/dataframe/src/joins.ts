import { InvalidArgumentError } from '@sparkly/core';
import { Column } from './column';
import { topLevelName, type Field } from './operands';
import type { Expression } from './plan/expression';
import type { JoinType } from './plan/plan';

const JOIN_TYPES = {
  inner: 'inner',
  cross: 'cross',
  outer: 'full',
  full: 'full',
  fullouter: 'full',
  left: 'left',
  leftouter: 'left',
  right: 'right',
  rightouter: 'right',
  semi: 'semi',
  leftsemi: 'semi',
  anti: 'anti',
  leftanti: 'anti',
} as const;

export type JoinName = keyof typeof JOIN_TYPES | `${'full' | 'left' | 'right'}_outer` | `left_${'semi' | 'anti'}`;

/** Names that both sides have, or conditions that must all hold. */
export type JoinOn<Name extends string = string> =
  Name | Field | readonly (Name | Field)[] | Column | readonly Column[];

export interface JoinRule {
  readonly how: JoinType;
  readonly condition?: Expression;
  readonly using?: readonly string[];
}

export function joinRule(on: JoinOn | undefined, name: JoinName = 'inner'): JoinRule {
  const key = String(name).toLowerCase().replaceAll('_', '');
  if (!Object.hasOwn(JOIN_TYPES, key)) {
    throw new InvalidArgumentError(
      `"${name}" is not a type of join. Use inner, cross, left, right, full, semi or anti.`,
      {
        condition: 'UNSUPPORTED_JOIN_TYPE',
      },
    );
  }
  const how = JOIN_TYPES[key as keyof typeof JOIN_TYPES];
  const items: readonly unknown[] = Array.isArray(on) ? on : on == null ? [] : [on];
  const conditions = items.filter((item) => item instanceof Column);
  if (items.length === 0) return { how };
  if (conditions.length === 0) return { how, using: (items as (string | Field)[]).map(topLevelName) };
  if (conditions.length < items.length)
    throw new InvalidArgumentError('Join on column names or on conditions, not on a mix of both.');
  return { how, condition: conditions.reduce((all, next) => all.and(next)).expression };
}
