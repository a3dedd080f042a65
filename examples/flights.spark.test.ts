import { printedRows } from './expected-flights';

test.each(['flights.mjs', 'own-scheme.mjs'])('%s prints the same table on Spark', (example) => {
  const embedded = printedRows(example);
  expect(embedded.length).toBeGreaterThan(1);
  expect(printedRows(example, { SPARKLY_ENGINE: process.env.SPARKLY_TEST_SPARK ?? 'spark' })).toEqual(embedded);
});
