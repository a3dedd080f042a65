import { PreciseDate, udf } from '@sparkly/session';
import { Rate } from './rate.js';

export function tax(total: number): string {
  return `${total * Rate.Standard} ${PreciseDate.name}`;
}

/** A module may make a UDF of its own export. */
export const taxColumn = udf({ module: import.meta.url, export: 'tax' });
