import type { DataType } from '../types/data-types';

const NUMBER_KINDS = new Set(['tinyint', 'smallint', 'int', 'float', 'double']);

/** An object's keys are always text. This gives the key that the text stands for, or the text if there is none. */
export function keyFromText(text: string, type: DataType): unknown {
  if (type.kind === 'bigint') return /^-?\d+$/.test(text) ? BigInt(text) : text;
  if (type.kind === 'boolean') return text === 'true' || (text === 'false' ? false : text);
  if (!NUMBER_KINDS.has(type.kind)) return text;
  return /^(-?(\d+(\.\d+)?(e[+-]?\d+)?|Infinity)|NaN)$/i.test(text) ? Number(text) : text;
}
