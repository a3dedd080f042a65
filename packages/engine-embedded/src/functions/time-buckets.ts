import { type DataType, types } from '@sparkly/core';
import { literal, sql } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { mismatch } from '../typing/coercion';
import { floorDivide, MICROS } from '../values/calendar';
import { literalName } from '../values/literal-names';
import { calendarParts, shiftTimestamp } from './datetime-arithmetic';
import { asBuilt, type Call, compute, define, type FunctionTable } from './definition';
import { wrongType } from './parameters';

const MEAN_MONTH = (MICROS.day * 146_097n) / 4800n;

function bucket(size: Typed, time: Typed, origin: bigint, type: DataType, call: Call): Typed {
  const amount = BigInt(constantOf(size) as number);
  const zone = type.kind === 'timestamp' ? call.session.zone : undefined;
  const inMonths = size.type.kind === 'interval_year_month';
  if (!inMonths && (amount < MICROS.day || !zone || zone.fixedOffset !== undefined)) {
    const past = `((epoch_us($0) - (${origin})) % ${amount} + ${amount}) % ${amount}`;
    return sql(type, `make_timestamp${zone ? 'tz' : ''}(epoch_us($0) - ${past})`, time);
  }
  const startOf = (index: bigint): bigint =>
    shiftTimestamp(origin, calendarParts(inMonths ? Number(index * amount) : index * amount, size.type), zone);
  const run = (micros: bigint): bigint => {
    // Months and days vary in length, so the estimate may be a bucket off.
    let index = floorDivide(micros - origin, inMonths ? amount * MEAN_MONTH : amount);
    while (startOf(index + 1n) <= micros) index++;
    while (startOf(index) > micros) index--;
    return startOf(index);
  };
  return compute({ ...call, name: `time_bucket ${size.type.kind} ${amount} ${origin}` }, type, run, time);
}

function timeBucket([size, time, given]: Typed[], call: Call): Typed {
  const { session } = call;
  const typed = [time, given].filter((value) => value && value.type.kind !== 'void');
  const type = typed[0]?.type ?? types.timestamp;
  const odd = typed.find((value) => value.type.kind !== type.kind || !type.kind.startsWith('timestamp'));
  if (odd) throw wrongType(call, odd, 'a time and an origin of one timestamp type');
  const epoch = type.kind === 'timestamp' ? session.zone.toInstant(0n) : 0n;
  const origin = given ?? literal(epoch, type, literalName(epoch, type, session));
  const [amount, start] = [size, origin].map(constantOf) as (bigint | null)[];
  if (amount !== null && amount <= 0) throw mismatch('VALUE_OUT_OF_RANGE', 'The size of a bucket must be positive.');
  const isNull = amount === null || start === null || time.type.kind === 'void';
  return {
    ...(isNull ? literal(null, type) : bucket(size, time, start, type, call)),
    name: `time_bucket(${size.name}, ${time.name}, ${origin.name})`,
  };
}

export const table: FunctionTable = {
  time_bucket: define('!duration|months any !any?', timeBucket, { display: asBuilt }),
};
