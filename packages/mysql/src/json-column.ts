// MySQL parses JSON into a form of its own, which keeps one value for each name and reads numbers into doubles.
import { InvalidValueError } from '@sparkly/core';
import { canonicalNumber } from '@sparkly/core/relational';
import type { Link } from './link';
import { quoteText } from './sql';

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|-?\d[\d.eE+-]*|[{}]/g;
/** Whole numbers of 64 bits are kept as such, and so few digits survive any parser. */
const SAFE_NUMBER = /^-?(\d{1,18}|[\d.]{1,15})$/;
const NUMBERS_PER_QUESTION = 1000;

/** Checks the texts that go into JSON columns. */
export class JsonCheck {
  /** The numbers that only the server can vouch for, each with its column. */
  readonly #doubtful = new Map<string, string>();

  add(column: string, json: string): void {
    const objects: Set<string>[] = [];
    for (const [token, quoted, colon] of json.matchAll(TOKEN)) {
      if (token === '{') objects.push(new Set());
      else if (token === '}') objects.pop();
      else if (quoted === undefined && !SAFE_NUMBER.test(token)) this.#doubtful.set(token, column);
      else if (colon && objects.at(-1)?.size === objects.at(-1)?.add(quoted).size) {
        throw new InvalidValueError(
          `The JSON for the column \`${column}\` has the name ${quoted} twice in one object, and MySQL would keep one. Use a LONGTEXT column.`,
        );
      }
    }
  }

  /** Asks how the server reads the numbers added since the last call. Its parser can be off in the last digit. */
  async confirm(link: Link): Promise<void> {
    const doubtful = [...this.#doubtful].filter(([token]) => canonicalNumber(token) !== undefined);
    this.#doubtful.clear();
    while (doubtful.length > 0) {
      const asked = doubtful.splice(-NUMBERS_PER_QUESTION);
      const texts = asked.map(([token]) => quoteText(token));
      const { rows } = await link.run(
        `SELECT ${texts.map((text) => `CASE WHEN JSON_VALID(${text}) THEN CONCAT(CAST(${text} AS JSON)) END n`).join(',')}`,
      );
      const changed = asked.find(([token], index) => canonicalNumber(token) !== canonicalNumber(`${rows[0][index]}`));
      if (!changed) continue;
      throw new InvalidValueError(
        `The JSON column \`${changed[1]}\` cannot hold the number ${changed[0]} exactly. Write it as a string, or use a LONGTEXT column.`,
      );
    }
  }
}
