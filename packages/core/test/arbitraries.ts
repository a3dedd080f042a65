import fc from 'fast-check';
import { ArrayType, DecimalType, MapType, parseSchema, StructField, StructType, toJson } from '../src';
import * as spi from '../src/spi';

export const SEEDED = { seed: 20_240_131, numRuns: 300 };

export const anyText = fc.oneof(fc.string({ unit: 'binary', maxLength: 8 }), fc.string({ maxLength: 12 }));
const fieldName = fc.oneof(anyText, fc.constantFrom('__proto__', 'constructor', 'date', 'not', 'a.b', '`'));
const micros = fc.bigInt(-(10n ** 18n), 10n ** 18n);
const int = (bits: number) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });

const ATOMIC_VALUES = {
  boolean: fc.boolean(),
  tinyint: int(8),
  smallint: int(16),
  int: int(32),
  bigint: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  float: fc.float(),
  double: fc.double(),
  string: anyText,
  binary: fc.uint8Array(),
  date: fc.integer({ min: -3_000_000, max: 5_000_000 }).map(spi.dateFromDays),
  timestamp: micros.map(spi.timestampFromMicros),
  timestamp_ntz: micros.map(spi.ntzFromMicros),
  'interval year to month': int(32).map(spi.yearMonthFromMonths),
  'interval day to second': micros.map(spi.dayTimeFromMicros),
  interval: fc.record({ months: int(16), days: int(16), micros }).map(spi.intervalFromParts),
};

export const { type: anyType } = fc.letrec((tie) => ({
  atomic: fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...Object.keys(ATOMIC_VALUES)).map(parseSchema) },
    fc
      .tuple(fc.integer({ min: 1, max: 38 }), fc.nat(38))
      .map(([precision, scale]) => new DecimalType(precision, Math.min(scale, precision))),
  ),
  type: fc.oneof(
    { maxDepth: 3 },
    tie('atomic'),
    tie('type').map((element) => new ArrayType(element)),
    fc.tuple(tie('atomic'), tie('type')).map(([key, value]) => new MapType(key, value)),
    fc
      .uniqueArray(fc.tuple(fieldName, tie('type')), { maxLength: 3, selector: ([name]) => name })
      .map((fields) => new StructType(fields.map(([name, type]) => new StructField(name, type)))),
  ),
}));

function present(type) {
  switch (type.kind) {
    case 'decimal': {
      const most = 10n ** BigInt(type.precision) - 1n;
      return fc.bigInt(-most, most).map((unscaled) => spi.decimalFromUnscaled(unscaled, type.scale));
    }
    case 'array':
      return fc.array(valueOf(type.elementType), { maxLength: 3 });
    case 'map': {
      const entry = fc.tuple(
        present(type.keyType).filter((key) => !Object.is(key, -0)),
        valueOf(type.valueType),
      );
      return fc
        .uniqueArray(entry, { maxLength: 3, selector: ([key]) => toJson(key) })
        .map((entries) => new Map(entries));
    }
    case 'struct':
      return fc
        .tuple(...type.fields.map(({ dataType }) => valueOf(dataType)))
        .map((values) => Object.fromEntries(values.map((value, at) => [type.names[at], value])));
    default:
      return ATOMIC_VALUES[type.simpleString()];
  }
}

/** Exact values of a type, null among them. */
export const valueOf = (type) => fc.option(present(type));
