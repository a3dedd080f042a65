import { InvalidArgumentError } from '@sparkly/core';
import { parseQualifiedName, quoteIdentifier } from '@sparkly/core/spi';

export function partsOf(name: string): string[] {
  if (typeof name !== 'string') throw new InvalidArgumentError(`A name must be text, not ${typeof name}.`);
  return parseQualifiedName(name);
}

export const sqlName = (name: string | readonly string[]): string =>
  (typeof name === 'object' && name ? name : partsOf(name)).map(quoteIdentifier).join('.');

/** The database in a name such as `shop.orders`, or null if it has none. */
export function getDbName(name: string): string | null {
  return partsOf(name).at(-2) ?? null;
}

/** The table in a name such as `shop.orders`. */
export function getTableName(name: string): string {
  return partsOf(name).at(-1) as string;
}
