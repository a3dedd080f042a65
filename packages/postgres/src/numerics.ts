// A `numeric` without a precision, or with more than 38 digits, gets its type from its values.
import { ArrayType, DecimalType, types, type DataType } from '@sparkly/core';
import { MAX_PRECISION } from '@sparkly/core/spi';
import { declaredDecimal, USUAL_SCALE } from './columns';
import type { Link } from './link';
import { quoteName } from './sql';
import type { TableColumn } from './table';

type Candidate = Pick<TableColumn, 'name' | 'type'> & { readonly dimensions?: number };

/** The most digits before and after the point. NaN and the infinities are left to the read, which names them. */
function digitsOf(number: string): string[] {
  const isFinite = `FILTER (WHERE scale(${number}) IS NOT NULL)`;
  return [`length(nullif(trunc(max(abs(${number})) ${isFinite}), 0)::text)`, `max(min_scale(${number}))`];
}

function measuresOf({ name, type }: Candidate): string[] {
  if (!type.element) return digitsOf(quoteName(name));
  return digitsOf('sparkly_n').map((digits) => `max((SELECT ${digits} FROM unnest(${quoteName(name)}) sparkly_n))`);
}

function typeFor(whole: number, decimals: number): DataType {
  const scale = Math.min(Math.max(decimals, USUAL_SCALE), MAX_PRECISION - whole);
  return scale >= decimals ? new DecimalType(MAX_PRECISION, scale) : types.string;
}

/** For each such column, the decimal that holds all its values, or else string. It takes one pass over the rows. */
export async function numericTypes(
  link: Link,
  from: string,
  all: readonly Candidate[],
): Promise<Map<string, DataType>> {
  const open = all.filter(
    ({ type }) => (type.element ?? type).name === 'numeric' && !declaredDecimal(type.element ?? type),
  );
  if (open.length === 0) return new Map();
  const [digits] = (await link.run(`SELECT ${open.flatMap(measuresOf).join(', ')} FROM ${from}`)).rows;
  return new Map(
    open.map(({ name, type, dimensions }, index) => {
      const levels = Array.from({ length: type.element ? dimensions || 1 : 0 });
      const number = typeFor(Number(digits[index * 2]), Number(digits[index * 2 + 1]));
      return [name, levels.reduce<DataType>((inside) => new ArrayType(inside), number)];
    }),
  );
}
