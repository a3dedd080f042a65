import { inspect, types as kinds } from 'node:util';
import { timestampToMicros } from '@sparkly/core/spi';
import type { Comparison } from './comparison';
import { fieldsOf, KEY_MARK } from './values';

const SHOWN_ITEMS = 10;
const SEARCHED_FOR_LIKENESS = 1000;

function show(value: unknown): string {
  if (kinds.isDate(value) && !Number.isNaN(value.getTime())) {
    const micros = Number(((timestampToMicros(value) % 1000n) + 1000n) % 1000n);
    return value.toISOString().replace('Z', micros ? `${String(micros).padStart(3, '0')}Z` : 'Z');
  }
  return inspect(value, { depth: 6, breakLength: Infinity, compact: true, maxArrayLength: 20, maxStringLength: 200 });
}

function more(count: number, what: string): string[] {
  return count > SHOWN_ITEMS ? [`… and ${count - SHOWN_ITEMS} more ${what}`] : [];
}

/** Lines that say where two values differ. Paths count positions in the actual value. */
export class Differences {
  constructor(private readonly comparison: Comparison) {}

  between(actual: unknown, expected: unknown, depth: number, path = ''): string[] {
    if (Array.isArray(actual) && Array.isArray(expected)) {
      return depth > 0 ? this.#inAnyOrder(actual, expected, depth - 1, path) : this.#inOrder(actual, expected, path);
    }
    const [left, right] = [fieldsOf(actual), fieldsOf(expected)];
    if (left && right) {
      return [...new Set([...Object.keys(left), ...Object.keys(right)])].flatMap((name) => {
        const place = name.startsWith(KEY_MARK)
          ? `${path}[${name.slice(KEY_MARK.length)}]`
          : `${path}${path && '.'}${name}`;
        if (!Object.hasOwn(right, name)) return [`${place}: unexpected ${show(left[name])}`];
        if (!Object.hasOwn(left, name)) return [`${place}: missing, expected ${show(right[name])}`];
        return this.between(left[name], right[name], depth, place);
      });
    }
    if (this.comparison.equal(actual, expected, depth)) return [];
    return [`${path && `${path}: `}${show(actual)}, expected ${show(expected)}`];
  }

  #inOrder(actual: unknown[], expected: unknown[], path: string): string[] {
    const positions = Array.from({ length: Math.max(actual.length, expected.length) }, (_, index) => index).filter(
      (index) =>
        index >= actual.length || index >= expected.length || !this.comparison.equal(actual[index], expected[index], 0),
    );
    const lines = positions.slice(0, SHOWN_ITEMS).flatMap((index) => {
      const place = `${path}[${index}]`;
      if (index >= expected.length) return [`${place}: unexpected ${show(actual[index])}`];
      if (index >= actual.length) return [`${place}: missing, expected ${show(expected[index])}`];
      return this.between(actual[index], expected[index], 0, place);
    });
    return [...lines, ...more(positions.length, 'that differ')];
  }

  #inAnyOrder(actual: unknown[], expected: unknown[], depth: number, path: string): string[] {
    if (this.comparison.equal(actual, expected, 0)) return [];
    const leftovers = this.comparison.leftovers(actual, expected, depth);
    const missing = leftovers.expected.map((index) => expected[index]);
    const lines = leftovers.actual.slice(0, SHOWN_ITEMS).flatMap((index) => {
      const place = `${path}[${index}]`;
      const alike = this.#mostAlike(actual[index], missing, depth);
      if (!alike) return [`${place}: unexpected ${show(actual[index])}`];
      const [partner] = missing.splice(alike.index, 1);
      return this.between(actual[index], partner, depth, place).map((line) => `${line} (where ${alike.shared})`);
    });
    return [
      ...lines,
      ...more(leftovers.actual.length, 'unexpected'),
      ...missing.slice(0, SHOWN_ITEMS).map((item) => `${path && `${path}: `}missing ${show(item)}`),
      ...more(missing.length, 'missing'),
    ];
  }

  /** The row that shares the most fields with this one, if that is at least half, and one shared field to know it by. */
  #mostAlike(row: unknown, candidates: unknown[], depth: number): { index: number; shared: string } | undefined {
    const fields = Object.entries(fieldsOf(row) ?? {});
    let best: { index: number; same: typeof fields } | undefined;
    for (const [index, candidate] of candidates.slice(0, SEARCHED_FOR_LIKENESS).entries()) {
      const other = fieldsOf(candidate) ?? {};
      const same = fields.filter(
        ([name, value]) => Object.hasOwn(other, name) && this.comparison.equal(value, other[name], depth),
      );
      if (same.length > (best?.same.length ?? 0)) best = { index, same };
    }
    if (!best || best.same.length * 2 < fields.length) return undefined;
    const [name, value] = best.same[0];
    return { index: best.index, shared: `${name.replace(KEY_MARK, '')} is ${show(value)}` };
  }
}
