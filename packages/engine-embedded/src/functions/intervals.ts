import { type DataType, DecimalType, types } from '@sparkly/core';
import { executionError } from '../errors';
import { literal } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { DAY_TIME, YEAR_MONTH } from '../typing/coercion';
import { MICROS } from '../values/calendar';
import { fitInteger } from '../values/cast-value';
import type { Raw } from '../values/raw';
import { type Call, compute, define, type Definition, type FunctionTable } from './definition';

const SECONDS = new DecimalType(18, 6);

function fitted(value: bigint, type: DataType, condition = 'INTERVAL_ARITHMETIC_OVERFLOW'): Raw {
  const result = fitInteger(value, type);
  if (result === undefined) throw executionError(condition, 'The interval is too large.');
  return result;
}

/** A constructor whose whole-number fields are followed, perhaps, by seconds. Each is 0 if it is left out. */
function maker(fields: number, hasSeconds: boolean, type: DataType, make: (...amounts: bigint[]) => Raw): Definition {
  const build = (args: Typed[], call: Call): Typed => {
    const seconds = hasSeconds ? [cast(args[fields] ?? literal(0n, SECONDS), SECONDS, call.session)] : [];
    const run = (...amounts: (number | bigint)[]): Raw => make(...amounts.map(BigInt));
    return compute(call, type, run, ...args.slice(0, fields), ...seconds);
  };
  const display = (args: readonly Typed[], _: Typed, call: Call): string =>
    `${call.name}(${args.map(({ name }) => name).join(', ')}${hasSeconds && args.length === fields ? ', 0.000000' : ''})`;
  return define(`${'int=0 '.repeat(fields)}${hasSeconds ? 'numeric?' : ''}`, build, {
    display,
    followsAnsi: type === types.interval,
  });
}

export const table: FunctionTable = {
  make_ym_interval: maker(2, false, YEAR_MONTH, (years, months) => fitted(years * 12n + months, YEAR_MONTH)),
  make_dt_interval: maker(3, true, DAY_TIME, (days, hours, minutes, micros) =>
    fitted(days * MICROS.day + hours * MICROS.hour + minutes * MICROS.minute + micros, DAY_TIME),
  ),
  'make_interval try_make_interval': maker(
    6,
    true,
    types.interval,
    (years, months, weeks, days, hours, minutes, micros) => [
      fitted(years * 12n + months, types.int, 'ARITHMETIC_OVERFLOW'),
      fitted(weeks * 7n + days, types.int, 'ARITHMETIC_OVERFLOW'),
      fitted(hours * MICROS.hour + minutes * MICROS.minute + micros, types.bigint, 'ARITHMETIC_OVERFLOW'),
    ],
  ),
};
