import { JsonType, parseJson } from '@sparkly/core/spi';

test.each([
  ['1, null, 9223372036854775807', 'bigint'],
  ['1, 9223372036854775808', 'decimal(38,0)'],
  ['1, 0.5, 1e300, 1.2345678901234568E10', 'double'],
  ['9007199254740993, 0.25', 'decimal(38,2)'],
  ['0.10000000000000000001, 1e-7', 'decimal(38,20)'],
  ['9007199254740993, 1e300', 'string'],
  ['0.10000000000000001, 150000000000000000', 'double'],
  ['1e999', 'string'],
  ['1, "a"', 'string'],
  ['{}, null', 'string'],
  ['[], [[true]]', 'array<array<boolean>>'],
  ['{"a": 1}, {"b": {"c": null}}', 'struct<a:bigint,b:struct<c:string>>'],
])('%s are %s', (values, expected) => {
  const found = new JsonType();
  for (const value of parseJson(`[${values}]`) as unknown[]) found.add(value);
  expect(found.type().simpleString()).toBe(expected);
});
