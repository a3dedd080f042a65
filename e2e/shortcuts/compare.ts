// Compares each shortcut with the exact form that it stands for. The proof compares the engine with Spark.
import { isDeepStrictEqual } from 'node:util';
import { SparklySession } from '@sparkly/session';

/** `npm run sweep:shortcuts` gives more rows, and SEED other ones. */
export const ROWS = Number(process.env.SHORTCUT_ROWS ?? 1500);
let state = Number(process.env.SEED ?? 1);

export function random() {
  state = (state + 0x6d2b79f5) | 0;
  const mixed = Math.imul(state ^ (state >>> 15), state | 1);
  const more = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
  return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
}

export const below = (limit) => Math.floor(random() * limit);
export const oneOf = (choices) => choices[below(choices.length)];
export const several = (most, make) => Array.from({ length: below(most + 1) }, make);
export const digits = (count) => Array.from({ length: count }, () => below(10)).join('');
export const quoted = (text) => `'${text.replace(/[\\']/g, '\\$&')}'`;

/** Mostly the text itself, and sometimes with a character or two dropped, doubled or replaced by one of the pieces. */
export function damaged(text, pieces, share = 0.3) {
  const characters = [...text];
  while (random() < share) {
    const at = below(characters.length + 1);
    characters.splice(at, below(2), ...oneOf([[], [oneOf(pieces)], characters.slice(at, at + 1)]));
  }
  return characters.join('');
}

const sessions = [];
afterAll(() => Promise.all(sessions.map((spark) => spark.stop())));

async function answers(spark, schema, rows, expression) {
  try {
    return (await spark.createDataFrame(rows, schema).selectExpr(expression).collect({ rows: 'arrays' })).flat();
  } catch (error) {
    if (error.name === 'InternalError' || /Analysis|Parse/.test(error.name)) throw error;
    return { failure: error.condition ?? error.name };
  }
}

/**
 * Gives `check(schema, makeRow, expression)`. A `§` before a constant in the expression makes it a column on the exact
 * side, for functions that take their shortcut for every constant.
 */
export function comparer(options = {}) {
  const [quick, exact] = [true, false].map(
    (shortcuts) =>
      new SparklySession({ engine: 'embedded', options: { ...options, 'sparkly.embedded.shortcuts': shortcuts } }),
  );
  sessions.push(quick, exact);
  return async function check(columns, makeRow, expression, count = ROWS) {
    const schema = `${columns}, nothing string`;
    const written = [expression.replaceAll("§'", "'"), expression.replaceAll("§'", "nothing || '")];
    const rows = Array.from({ length: count }, (_, index) => [
      ...makeRow(index).map((value) => (below(40) ? value : null)),
      '',
    ]);
    const plans = await Promise.all(
      [quick, exact].map((spark, side) =>
        spark.createDataFrame([], schema).selectExpr(written[side]).explain({ extended: true }),
      ),
    );
    // Two equal plans would prove nothing. The shortcut of a hash is another script, which a plan does not show.
    const [one, other] = plans.map((plan) => plan.replace(/script_\d+\(\d+|\b[a-z]\d+_?/g, ''));
    expect(one !== other || /^(xx)?hash/.test(expression)).toBe(true);

    // Rows that fail are found by halving, and must fail alike.
    let [agreed, failures] = [0, 0];
    for (const waiting = [rows]; waiting.length > 0 && failures < 12;) {
      const part = waiting.pop();
      const [ours, theirs] = await Promise.all(
        [quick, exact].map((spark, side) => answers(spark, schema, part, written[side])),
      );
      if (theirs.failure && part.length > 1)
        waiting.push(part.slice(0, part.length >> 1), part.slice(part.length >> 1));
      else if (theirs.failure || ours.failure) expect([part[0], ours]).toEqual([part[0], (failures++, theirs)]);
      else {
        const width = theirs.length / part.length;
        const differs = theirs.findIndex((value, index) => !isDeepStrictEqual(value, ours[index]));
        const row = part[Math.floor(differs / width)];
        expect({ row, value: ours[differs], count: ours.length }).toEqual({
          row,
          value: theirs[differs],
          count: theirs.length,
        });
        agreed += theirs.filter((value) => value !== null).length;
      }
    }
    expect(agreed).toBeGreaterThan(0);
  };
}
