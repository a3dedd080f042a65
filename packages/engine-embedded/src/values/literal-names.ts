import type { DataType } from '@sparkly/core';
import type { Clock } from './cast-value';
import type { Raw } from './raw';
import { toText } from './to-text';

const TYPED_LITERALS = new Set(['date', 'timestamp', 'timestamp_ntz', 'interval']);

/** How Spark prints a literal in a column's name. */
export function literalName(value: Raw, type: DataType, session: Clock): string {
  if (value === null) return 'NULL';
  if (type.kind === 'binary') {
    return `X'${Buffer.from(value as Uint8Array)
      .toString('hex')
      .toUpperCase()}'`;
  }
  if (type.kind === 'array') {
    return `ARRAY(${(value as Raw[]).map((item) => literalName(item, type.elementType, session)).join(', ')})`;
  }
  const shown = toText(type, session)(value);
  return TYPED_LITERALS.has(type.kind) ? `${type.kind.toUpperCase()} '${shown}'` : shown;
}
