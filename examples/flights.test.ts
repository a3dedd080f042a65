import { airports, expectedFlights, printedRows } from './expected-flights';

test('the main job prints the table that plain loops give', () => {
  expect(printedRows('flights.mjs')).toEqual(expectedFlights());
});

test('a scheme of your own joins with a file', () => {
  const count = (states) => airports().filter(({ state }) => states.includes(state)).length;
  expect(printedRows('own-scheme.mjs')).toEqual([
    ['New England', count(['CT', 'MA', 'ME', 'NH', 'RI', 'VT'])],
    ['Pacific', count(['AK', 'CA', 'HI', 'OR', 'WA'])],
  ]);
});
