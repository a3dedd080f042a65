import { PreciseDate, type Value } from '@sparkly/core';

/** Awkward values of each type. Every one must come back exactly. */
export const SAMPLES = {
  boolean: [true, false],
  tinyint: [-128, 0, 127],
  smallint: [-32_768, 0, 32_767],
  int: [-2_147_483_648, 0, 2_147_483_647],
  bigint: [-(2n ** 63n), 0n, 2n ** 53n + 1n, 2n ** 63n - 1n],
  float: [Math.fround(-0.1), 0, Math.fround(1.2345678), 16_777_216, Math.fround(3e38)],
  double: [-1.7976931348623157e308, 0, 1e-11, 0.1 + 0.2, 1e21],
  'decimal(38,18)': [
    '-99999999999999999999.999999999999999999',
    '0.000000000000000000',
    '0.000000000000000001',
    '1.500000000000000000',
  ],
  string: ['', ' ', 'A', 'a', 'a ', 'B', 'null', '007', 'é', '日本語 🦆', `'"\\;--\n\t%_?`],
  'string with NUL': ['nul\0', 'nul'],
  binary: [new Uint8Array(), Uint8Array.of(0, 39, 92, 255)],
  date: ['1582-10-10', '1969-12-31', '2024-02-29', '9999-12-31'],
  timestamp: [new Date('1971-01-01T00:00:00Z'), new Date('2024-03-31T01:30:00.123Z')],
  'timestamp with microseconds': [new PreciseDate(1_730_000_000_123, 456), new PreciseDate(1_730_000_000_123, 457)],
  timestamp_ntz: ['1900-01-01T00:00:00', '2024-03-31T02:30:00.123456'],
  'array<int>': [[1], [3, 1, 1]],
  'map<string,bigint>': [
    new Map([
      ['a', 1n],
      ['b c', 2n ** 62n + 1n],
    ]),
  ],
  'struct<a:int,b:string>': [
    { a: 1, b: 'x' },
    { a: null, b: 'y' },
  ],
} satisfies Record<string, Value[]>;

export type SampleType = keyof typeof SAMPLES;
