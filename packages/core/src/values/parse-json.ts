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

/** It also matches inside strings, which only costs time. */
const MANY_DIGITS = /(?:^|[:,[])\s*(-?[\d.]{16,}(?:[eE][+-]?\d+)?)/g;
const TOKEN = /[\s,:]*("[^"\\]*(?:\\.[^"\\]*)*"|[^\s,:[\]{}]+|.)/y;

function isExactAsDouble(token: string): boolean {
  const number = Number(token);
  return Math.abs(number) < 2 ** 53 && String(number) === token;
}

function hasLongNumber(text: string): boolean {
  MANY_DIGITS.lastIndex = 0;
  for (let match = MANY_DIGITS.exec(text); match; match = MANY_DIGITS.exec(text))
    if (!isExactAsDouble(match[1])) return true;
  return false;
}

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
    return token.length < 16 || isExactAsDouble(token) ? JSON.parse(token) : new LongNumber(token);
  };
  return value(next());
}

/** What `JSON.parse` gave for the text, unless that has rounded a number. */
export function keepingDigits(text: string, parsed: unknown): unknown {
  return hasLongNumber(text) ? parseKeepingDigits(text) : parsed;
}

/** `JSON.parse`, except that a number which a double would round comes as a `LongNumber`. */
export function parseJson(text: string): unknown {
  return keepingDigits(text, JSON.parse(text));
}

/** Turns each `LongNumber` into a `bigint` if it is whole, and else into the nearest double. */
export function settleNumbers(json: unknown): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (json instanceof LongNumber) return /^-?\d+$/.test(json.text) ? BigInt(json.text) : Number(json.text);
  if (Array.isArray(json)) return json.map(settleNumbers);
  return Object.fromEntries(Object.entries(json).map(([name, item]) => [name, settleNumbers(item)]));
}
