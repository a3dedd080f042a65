import { types } from '@sparkly/core';
import { storageType } from '../duckdb/storage';
import { executionError } from '../errors';
import { sql } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { isIntegral } from '../typing/coercion';
import { INTEGER_BITS } from '../values/cast-value';
import { collected } from './aggregates';
import { operands, wrongOperands } from './arithmetic';
import {
  all,
  type Call,
  compute,
  define,
  type Definition,
  type FunctionTable,
  javascript,
  native,
  typedSql,
} from './definition';

function bitwise(template: string): Definition {
  const build = (args: Typed[], call: Call): Typed => {
    const sides = operands(args, call).map((side) =>
      side.type.kind === 'void' ? cast(side, types.int, call.session) : side,
    );
    if (!isIntegral(sides[0].type)) throw wrongOperands(call, sides[0]);
    const typed = `CAST(${template} AS ${storageType(sides[0].type)})`;
    return sql(sides[0].type, { template: typed, commutes: typed }, ...sides);
  };
  return define('any any', build, { display: '($0 $name $1)' });
}

/** Java shifts by the count modulo the width, and lets bits fall off. In the template `#` is 2 to the width. */
function shift(template: string): Definition {
  const build = ([value, count]: Typed[]): Typed => {
    const bits = value.type.kind === 'int' ? 32n : 64n;
    const moved = template.replaceAll('$0', 'CAST($0 AS HUGEINT)').replaceAll('$1', `($1 & ${bits - 1n})`);
    const wrapped = `(((${moved}) + # // 2) & (# - 1)) - # // 2`.replaceAll('#', `CAST('${2n ** bits}' AS HUGEINT)`);
    return typedSql(value.type, wrapped, value, count);
  };
  const display = ([value, count]: readonly Typed[], _: Typed, { name }: Call): string =>
    name.startsWith('shift') ? `${name}(${value.name}, ${count.name})` : `(${value.name} ${name} ${count.name})`;
  return define('int|bigint int', build, { display });
}

function bitAt([value, position]: Typed[], call: Call): Typed {
  const bits = INTEGER_BITS[value.type.kind as 'int'];
  const run = (number: number | bigint, at: number): number => {
    if (at < 0 || at >= bits)
      throw executionError(
        'INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE',
        `A bit's position must be from 0 to ${bits - 1}, but is ${at}.`,
      );
    return Number((BigInt(number) >> BigInt(at)) & 1n);
  };
  return compute(call, types.tinyint, run, value, position);
}

const BITMAP_BYTES = 4096;
const BITMAP_BITS = BITMAP_BYTES * 8;

function bitmapAggregate<Item>(
  parameter: string,
  fill: number,
  add: (bitmap: Uint8Array, item: Item) => void,
): Definition {
  const run = (items: Item[]): Uint8Array => {
    const bitmap = new Uint8Array(BITMAP_BYTES).fill(fill);
    for (const item of items) add(bitmap, item);
    return bitmap;
  };
  return define(parameter, ([value], call) => compute(call, types.binary, run, collected(value, call, true)), {
    kind: 'aggregate',
    nulls: 'never',
  });
}

function setBit(bitmap: Uint8Array, position: bigint): void {
  if (position < 0 || position >= BITMAP_BITS)
    throw executionError('INVALID_BITMAP_POSITION', `${position} is outside a bitmap of ${BITMAP_BITS} bits.`);
  bitmap[Number(position) >> 3] |= 1 << (Number(position) & 7);
}

export const table: FunctionTable = all(
  { nulls: 'given' },
  {
    '&': bitwise('$0 & $1'),
    '|': bitwise('$0 | $1'),
    '^': bitwise('xor($0, $1)'),
    '~': native('integral', '$0', '~ $0', { display: '~$0' }),
    'shiftleft <<': shift('$0 * (CAST(1 AS HUGEINT) << $1)'),
    'shiftright >>': shift('$0 >> $1'),
    'shiftrightunsigned >>>': shift('($0 & (# - 1)) >> $1'),
    bit_count: define('integral|onlyBoolean', ([value]) => typedSql(types.int, 'bit_count(CAST($0 AS BIGINT))', value)),
    'bit_get getbit': define('integral int', bitAt),
    bitmap_bit_position: native(
      'bigint',
      'bigint',
      `CASE WHEN $0 > 0 THEN ($0 - 1) % ${BITMAP_BITS} ELSE -($0 % ${BITMAP_BITS}) END`,
    ),
    bitmap_bucket_number: native(
      'bigint',
      'bigint',
      `CASE WHEN $0 > 0 THEN 1 + ($0 - 1) // ${BITMAP_BITS} ELSE $0 // ${BITMAP_BITS} END`,
    ),
    bitmap_count: javascript('onlyBinary', 'bigint', (bytes: Uint8Array) =>
      BigInt(bytes.reduce((sum, byte) => sum + byte.toString(2).replaceAll('0', '').length, 0)),
    ),
    bitmap_construct_agg: bitmapAggregate('bigint', 0, setBit),
    bitmap_or_agg: bitmapAggregate('onlyBinary', 0, (bitmap, other: Uint8Array) =>
      bitmap.forEach((_, at) => (bitmap[at] |= other[at] ?? 0)),
    ),
    bitmap_and_agg: bitmapAggregate('onlyBinary', 255, (bitmap, other: Uint8Array) =>
      bitmap.forEach((_, at) => (bitmap[at] &= other[at] ?? 0)),
    ),
  },
);
