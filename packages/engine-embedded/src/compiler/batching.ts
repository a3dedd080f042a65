// Several look-ups in one column, such as three fields of a JSON text, become one.
import { ArrayType, types } from '@sparkly/core';
import { column, literal, sql } from '../resolved/build';
import { keyOf } from '../resolved/equality';
import { constantOf, type Typed, type TypedOf } from '../resolved/expressions';
import { hasBatchable } from '../resolved/facts';
import type { Definition } from '../resolved/relations';
import { partsIn, rewrite } from '../resolved/walks';

const isAtHand = (value: Typed): boolean =>
  value.kind === 'column' || (value.kind === 'field' && isAtHand(value.args[0]));

const isBatchable = (part: Typed): part is TypedOf<'call'> =>
  part.kind === 'call' && part.operation.forMany !== undefined && isAtHand(part.args[0]);

const batchKey = ({ operation, args }: TypedOf<'call'>): string => `${keyOf(args[0])} ${operation.forMany}`;

/** The same definitions, with one more before the first that needs it for each batch. `added` tells them apart. */
export function batched(
  definitions: readonly Definition[],
  newSlot: () => number,
): { all: Definition[]; added: Set<Definition> } {
  const constants = new Map<string, Set<string>>();
  const values = definitions.map(({ value }) => value);
  for (const call of partsIn(values, hasBatchable).filter(isBatchable))
    constants.set(batchKey(call), (constants.get(batchKey(call)) ?? new Set()).add(constantOf(call.args[1]) as string));

  const [all, added] = [[] as Definition[], new Set<Definition>()];
  const lists = new Map<string, Typed>();
  const results = new Map<string, Typed>();
  const replace = (part: Typed): Typed | undefined => {
    if (!isBatchable(part)) return hasBatchable(part) ? undefined : part;
    const [key, wanted] = [batchKey(part), [...constants.get(batchKey(part))!]];
    if (wanted.length < 2) return part;
    if (!lists.has(key)) {
      const [slot, type] = [newSlot(), new ArrayType(part.type)];
      const value = sql(type, part.operation.forMany!, part.args[0], literal(wanted, new ArrayType(types.string)));
      added.add(all[all.push({ slot, value }) - 1]);
      lists.set(key, column({ id: slot, slot, name: '', type, nullable: true, qualifier: [] }));
    }
    const position = wanted.indexOf(constantOf(part.args[1]) as string) + 1;
    if (!results.has(`${position} ${key}`))
      results.set(`${position} ${key}`, sql(part.type, `list_extract($0, ${position})`, lists.get(key)!));
    return results.get(`${position} ${key}`);
  };
  for (const definition of definitions) {
    const value = rewrite(definition.value, replace);
    all.push({ ...definition, value });
  }
  return { all, added };
}
