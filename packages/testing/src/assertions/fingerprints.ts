import { types as kinds } from 'node:util';
import type { Fingerprint } from './matching';
import { fieldsOf, leafText, microsOf } from './values';

const [NUMBER, LIST] = [1, 2];

function mix(hash: number, next: number): number {
  const product = Math.imul(hash ^ next, 0x9e3779b1) + 0x7f4a7c15;
  return product ^ (product >>> 15);
}

function hashText(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

function hashLeaf(value: unknown): number {
  if (typeof value === 'string') return hashText(value);
  const whole = typeof value === 'bigint' ? Number(value) : kinds.isDate(value) ? value.getTime() : undefined;
  if (!Number.isSafeInteger(whole)) return hashText(leafText(value));
  const rest = typeof value === 'bigint' ? 0 : microsOf(value as Date);
  return mix(mix(mix(0, whole! / 2 ** 32), whole!), rest);
}

interface Layout {
  readonly keys: readonly string[];
  readonly sorted: readonly string[];
  readonly hash: number;
}

/** Reduces values to a hash of all but their finite numbers, and those numbers. */
export class Fingerprints {
  /** By first key. Many rows have the same keys, which are then sorted only once. */
  readonly #layouts = new Map<string, Layout>();

  of(value: unknown, depth: number): Fingerprint {
    const numbers: number[] = [];
    const hash = this.#hash(value, depth, numbers);
    // Values whose hashes collide must still have equally many numbers.
    return { shape: hash + numbers.length * 2 ** 32, numbers };
  }

  #hash(value: unknown, depth: number, numbers: number[]): number {
    if (Number.isFinite(value)) {
      numbers.push(value as number);
      return NUMBER;
    }
    if (Array.isArray(value)) return this.#hashList(value, depth, numbers);
    const fields = fieldsOf(value);
    if (!fields) return hashLeaf(value);
    const layout = this.#layout(Object.keys(fields));
    let { hash } = layout;
    for (const name of layout.sorted) hash = mix(hash, this.#hash(fields[name], depth, numbers));
    return hash;
  }

  #hashList(items: readonly unknown[], depth: number, numbers: number[]): number {
    let hash = LIST;
    if (depth <= 0) {
      for (const item of items) hash = mix(hash, this.#hash(item, 0, numbers));
      return hash;
    }
    const inner: number[] = [];
    for (const item of items) hash = (hash + mix(LIST, this.#hash(item, depth - 1, inner))) | 0;
    for (const number of inner.sort((left, right) => left - right)) numbers.push(number);
    return hash;
  }

  #layout(keys: string[]): Layout {
    const known = this.#layouts.get(keys[0]);
    if (known?.keys.length === keys.length && known.keys.every((key, index) => key === keys[index])) return known;
    const sorted = keys.toSorted();
    const layout = { keys, sorted, hash: sorted.reduce((hash, name) => mix(hash, hashText(name)), 0) };
    this.#layouts.set(keys[0], layout);
    return layout;
  }
}
