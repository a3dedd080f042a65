import { InvalidArgumentError, types, type Row } from '@sparkly/core';
import type { DataFrame } from './data-frame';
import { literal } from './literal';
import { pairsOf, type Pairs } from './pairs';
import type { Plan, PlanBody } from './plan/plan';
import type { ColumnName } from './row-types';

export type Scalar = string | number | bigint | boolean;
export type Subset<R> = ColumnName<R> | readonly ColumnName<R>[];
export type Filling<R> = Scalar | { readonly [Name in ColumnName<R>]?: Scalar };

export interface DropOptions<R = Row> {
  /** Drops a row if `any` of the columns is null or NaN (the default), or only if `all` are. */
  readonly how?: 'any' | 'all';
  /** Keeps the rows with at least this many values. It wins over `how`. */
  readonly thresh?: number;
  readonly subset?: Subset<R>;
}

function namesOf(subset: string | readonly string[] | undefined): readonly string[] {
  if (subset?.length === 0)
    throw new InvalidArgumentError('The list of columns is empty. Leave it out to mean all of them.');
  return [subset ?? []].flat();
}

/** Spark fills with a bigint, a double, a string or a boolean. */
function filler(value: unknown): ReturnType<typeof literal> {
  if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) {
    throw new InvalidArgumentError(
      'A missing value can be filled with a string, a number or a boolean. For other types, use F.coalesce.',
    );
  }
  return literal(Number.isSafeInteger(value) ? BigInt(value as number) : value);
}

/** `df.na`: what to do about nulls and NaNs. */
export class MissingValues<R = Row> {
  readonly #derive: (body: PlanBody) => DataFrame<R>;
  readonly #input: Plan;

  constructor(derive: (body: PlanBody) => DataFrame<R>, input: Plan) {
    this.#derive = derive;
    this.#input = input;
  }

  /**
   * Drops the rows with a null or a NaN in any of the columns, or by another rule.
   *
   * @example
   * df.na.drop({ how: 'all', subset: ['email', 'phone'] });
   */
  drop<T>(
    this: MissingValues<T>,
    rule: DropOptions<NoInfer<T>> | 'any' | 'all' = {},
    columns?: Subset<NoInfer<T>>,
  ): DataFrame<T> {
    const {
      how = 'any',
      thresh,
      subset = columns,
      ...others
    } = typeof rule === 'string' ? ({ how: rule } as DropOptions<T>) : rule;
    const [unknown] = Object.keys(others);
    if (unknown) throw new InvalidArgumentError(`There is no option "${unknown}". Use how, thresh or subset.`);
    if (how !== 'any' && how !== 'all') throw new InvalidArgumentError(`"how" must be any or all, but it is "${how}".`);
    const minNonNulls = thresh ?? (how === 'all' ? 1 : undefined);
    return this.#derive({ kind: 'dropNa', input: this.#input, names: namesOf(subset), minNonNulls });
  }

  /** Fills the columns whose type suits the value, or each named column with its own value. */
  fill<T>(this: MissingValues<T>, value: Filling<NoInfer<T>>, subset?: Subset<NoInfer<T>>): DataFrame<T> {
    const input = this.#input;
    if (typeof value !== 'object' || value === null)
      return this.#derive({ kind: 'fillNa', input, names: namesOf(subset), values: [filler(value)] });
    const names = Object.keys(value);
    if (names.length === 0 || subset)
      throw new InvalidArgumentError(
        'Give fill() one value, or an object with a value for each column and no list of columns.',
      );
    return this.#derive({ kind: 'fillNa', input, names, values: Object.values(value).map(filler) });
  }

  /** Swaps one whole value for another, in the columns whose type suits it. */
  replace<T>(this: MissingValues<T>, from: Scalar, to: Scalar | null, subset?: Subset<NoInfer<T>>): DataFrame<T>;
  /** Swaps each key of an object, a `Map` or a list of pairs for its value. */
  replace<T>(
    this: MissingValues<T>,
    replacements: Pairs<Scalar, Scalar | null>,
    subset?: Subset<NoInfer<T>>,
  ): DataFrame<T>;
  replace(first: Scalar | Pairs<Scalar, Scalar | null>, second?: unknown, third?: unknown): DataFrame<R> {
    const [given, subset] = typeof first === 'object' ? [pairsOf(first), second] : [[[first, second]], third];
    const kinds = new Set(
      given
        .flat()
        .filter((value) => value !== null)
        .map((value) => (typeof value === 'bigint' ? 'number' : typeof value)),
    );
    if (kinds.size !== 1 || kinds.has('object') || kinds.has('undefined')) {
      throw new InvalidArgumentError(
        'replace() takes all numbers, all strings or all booleans. Only a new value may be null.',
      );
    }
    const pairs = given.map((pair) => pair.map(asDouble)).map(([from, to]) => ({ from, to }));
    return this.#derive({ kind: 'replace', input: this.#input, names: namesOf(subset as string[]), pairs });
  }
}

/** Spark compares the numbers of a replacement as doubles. */
function asDouble(value: unknown): ReturnType<typeof literal> {
  if (typeof value !== 'number' && typeof value !== 'bigint') return literal(value);
  if (typeof value === 'bigint' && !Number.isSafeInteger(Number(value))) {
    throw new InvalidArgumentError(`replace() cannot hold ${value} exactly. Use F.when for it.`);
  }
  return literal(Number(value), types.double);
}
