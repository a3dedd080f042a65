import { InvalidArgumentError } from '@sparkly/core';

/** A `Map`, a list of pairs, or an object, whose keys are strings. */
export type Pairs<Key, Item> = Iterable<readonly [Key, Item]> | Readonly<Record<string, Item>>;

export function pairsOf<Key, Item>(pairs: Pairs<Key, Item>): (readonly [Key | string, Item])[] {
  const list = Symbol.iterator in pairs ? [...(pairs as Iterable<readonly [Key, Item]>)] : Object.entries(pairs);
  if (list.every((pair) => Array.isArray(pair) && pair.length === 2)) return list;
  throw new InvalidArgumentError('Give an object, a Map, or a list of [key, value] pairs.');
}
