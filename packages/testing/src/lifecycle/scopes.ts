import { InvalidArgumentError, type Fixture } from '@sparkly/core';
import { messageOf, showValue } from '@sparkly/core/spi';
import { finishComparisons } from '../assertions/pending';
import { checkOptions, type Rule } from '../options';
import { around } from './runner';

/** Around each test, or once around the enclosing `describe` block or file. */
export type Scope = 'test' | 'block';

export const SCOPE: Rule = [
  '"test" or "block" (outside describe(), a block is the file)',
  (value: unknown): boolean => value === 'test' || value === 'block',
];

function listOf(fixtures: Fixture | readonly Fixture[]): Fixture[] {
  const list = [fixtures].flat();
  for (const fixture of list) {
    if (typeof fixture?.setupData !== 'function' || typeof fixture.teardownData !== 'function')
      throw new InvalidArgumentError(
        `A fixture has setupData() and teardownData(), but this is ${showValue(fixture)}.`,
      );
  }
  return list;
}

function throwAll(errors: unknown[]): void {
  if (errors.length > 1) throw new AggregateError(errors, errors.map(messageOf).join('\nThen: '));
  if (errors.length > 0) throw errors[0];
}

/** The fixtures that are set up, oldest first. */
class FixtureStack {
  readonly #entries: { fixture: Fixture; owner: object }[] = [];

  /** After a failure, tears down those before it and the one that failed. */
  async setUp(fixtures: readonly Fixture[], owner: object): Promise<void> {
    const height = this.#entries.length;
    try {
      for (const fixture of fixtures) {
        this.#entries.push({ fixture, owner });
        await fixture.setupData();
      }
    } catch (error) {
      await this.#unwindTo(height, [error]);
    }
  }

  /** Tears down the owner's latest `count` fixtures, and first all that were set up after them. */
  tearDown(owner: object, count: number, errors: unknown[] = []): Promise<void> {
    const last = this.#entries.findLastIndex((entry) => entry.owner === owner);
    return this.#unwindTo(last < 0 ? Infinity : last + 1 - count, errors);
  }

  async #unwindTo(height: number, errors: unknown[]): Promise<void> {
    while (this.#entries.length > height) {
      try {
        await this.#entries.pop()!.fixture.teardownData();
      } catch (error) {
        errors.push(error);
      }
    }
    throwAll(errors);
  }
}

// Runners disagree on the order of their hooks, and node:test may overlap them. One stack and one queue settle both.
const stack = new FixtureStack();
let queue: Promise<unknown> = Promise.resolve();

function inTurn(work: () => Promise<void>): Promise<void> {
  const result = queue.then(work);
  queue = result.catch(() => {});
  return result;
}

/** Sets the fixtures up in order, and tears them down in reverse, whatever fails. */
export function useFixtures(fixtures: Fixture | readonly Fixture[], options?: { readonly scope?: Scope }): void {
  const { scope = 'test' } = checkOptions('useFixtures()', options, { scope: SCOPE });
  const list = listOf(fixtures);
  around(
    scope === 'test',
    () => inTurn(() => stack.setUp(list, list)),
    () => inTurn(() => finishComparisons().then(() => stack.tearDown(list, list.length))),
  );
}

/** Runs some code between the fixtures' set-up and their tear-down. It needs no test runner. */
export async function withFixtures<Result>(
  fixtures: Fixture | readonly Fixture[],
  run: () => Result | Promise<Result>,
): Promise<Result> {
  const own = new FixtureStack();
  const list = listOf(fixtures);
  const errors: unknown[] = [];
  await own.setUp(list, list);
  const result = await (async () => run())().catch((error: unknown) => void errors.push(error));
  await own.tearDown(list, list.length, errors);
  return result as Result;
}
