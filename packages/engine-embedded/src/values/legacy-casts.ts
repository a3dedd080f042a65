// The casts to which Spark gives another answer with ANSI off, other than null for an error.
import type { DataType } from '@sparkly/core';
import { unsupported } from '../errors';
import { fitInteger, INTEGER_BITS } from './cast-value';
import { trimAll } from './datetime-text';
import { powerOfTen } from './decimals';
import type { Raw } from './raw';

type Convert = (value: Raw) => Raw;

const INTEGERS = ['tinyint', 'smallint', 'int', 'bigint'];

const bitsOf = ({ kind }: DataType): number => INTEGER_BITS[kind as 'int'];

/** The low bits of a whole number, as Java keeps them. */
export const wrapInteger = (value: bigint, type: DataType): number | bigint =>
  fitInteger(BigInt.asIntN(bitsOf(type), value), type)!;

/** Java stops at the ends of an int or a long, and only then drops bits. */
function saturated(value: number, to: DataType): Raw {
  const end = 2n ** (to.kind === 'bigint' ? 63n : 31n);
  const whole = value >= end ? end - 1n : value <= -end ? -end : BigInt(Math.trunc(value || 0));
  return wrapInteger(whole, to);
}

function toInteger(from: DataType, to: DataType): Convert | undefined {
  if (from.kind === 'float' || from.kind === 'double') return (value) => saturated(value as number, to);
  if (from.kind === 'decimal') return (value) => wrapInteger((value as bigint) / powerOfTen(from.scale), to);
  if (INTEGERS.includes(from.kind)) return (value) => wrapInteger(BigInt(value as number), to);
  if (from.kind !== 'string') return undefined;
  return (value) => {
    const [, sign, digits] = /^([+-]?)(?=[\d.])(\d*)(?:\.\d*)?$/.exec(trimAll(value as string)) ?? [];
    return digits === undefined ? null : (fitInteger(BigInt(`${sign}0${digits}`), to) ?? null);
  };
}

export function legacyCast(from: DataType, to: DataType): Convert | undefined {
  if (from.kind === 'date' && !['string', 'timestamp', 'timestamp_ntz'].includes(to.kind)) return () => null;
  if (INTEGERS.includes(to.kind)) return toInteger(from, to);
  if (from.kind === 'timestamp' && to.kind === 'boolean') return (value) => value !== 0n;
  if (from.kind === 'boolean' && to.kind === 'timestamp') return (value) => BigInt(value as boolean);
  if ((from.kind === 'double' || from.kind === 'float') && to.kind === 'timestamp') {
    return (value) => {
      if (!Number.isFinite(value)) return null;
      if (Math.abs(value as number) > 9e12) throw unsupported('timestamps more than 290,000 years away');
      return BigInt(Math.trunc((value as number) * 1e6));
    };
  }
  if (!INTEGERS.includes(from.kind) || to.kind !== 'binary') return undefined;
  return (value) =>
    Buffer.from(
      BigInt.asUintN(bitsOf(from), BigInt(value as number))
        .toString(16)
        .padStart(bitsOf(from) / 4, '0'),
      'hex',
    );
}
