import { setField } from './objects';

/** A JSON number with more digits than a double holds, kept as it was written. */
export class LongNumber {
  constructor(readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return 'LongNumber';
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.text;
  }
}

const MAYBE_LONG_NUMBER = /(?:^|[:,[])\s*-?[\d.]{16}/;
const TOKEN = /[\s,:]*("[^"\\]*(?:\\.[^"\\]*)*"|[^\s,:[\]{}]+|.)/y;

/** Parses text that is known to be valid JSON. */
function parseKeepingDigits(text: string): unknown {
  TOKEN.lastIndex = 0;
  const next = (): string => (TOKEN.exec(text) as RegExpExecArray)[1];
  const string = (token: string): string => (token.includes('\\') ? JSON.parse(token) : token.slice(1, -1));
  const value = (token: string): unknown => {
    if (token === '[') {
      const items = [];
      for (let item = next(); item !== ']'; item = next()) items.push(value(item));
      return items;
    }
    if (token === '{') {
      const object = {};
      for (let key = next(); key !== '}'; key = next()) setField(object, string(key), value(next()));
      return object;
    }
    if (token[0] === '"') return string(token);
    const parsed: unknown = JSON.parse(token);
    return token.length < 16 || (String(parsed) === token && Math.abs(parsed as number) < 2 ** 53)
      ? parsed
      : new LongNumber(token);
  };
  return value(next());
}

/** `JSON.parse`, except that a number which a double would round comes as a `LongNumber`. */
export function parseJson(text: string): unknown {
  const parsed: unknown = JSON.parse(text);
  return MAYBE_LONG_NUMBER.test(text) ? parseKeepingDigits(text) : parsed;
}

/** Turns each `LongNumber` into a `bigint` if it is whole, and else into the nearest double. */
export function settleNumbers(json: unknown): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (json instanceof LongNumber) return /^-?\d+$/.test(json.text) ? BigInt(json.text) : Number(json.text);
  if (Array.isArray(json)) return json.map(settleNumbers);
  return Object.fromEntries(Object.entries(json).map(([name, item]) => [name, settleNumbers(item)]));
}
