import { InvalidArgumentError } from '@sparkly/core';
import { didYouMean, isRecord, showValue } from '@sparkly/core/spi';

/** What an option takes: in words, and as a test. */
export type Rule = readonly [takes: string, fits: (value: unknown) => boolean];

export const FLAG: Rule = ['true or false', (value: unknown): boolean => typeof value === 'boolean'];

/** Tests are seldom type-checked, and an option that is misread could make one pass. Gives those that are defined. */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options | undefined,
  rules: Readonly<Record<string, Rule>>,
): Partial<Options> {
  if (options === undefined) return {};
  if (!isRecord(options))
    throw new InvalidArgumentError(`${owner} takes its options as an object, not ${showValue(options)}.`);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(rules, name))
      throw new InvalidArgumentError(`${owner} has no option "${name}".${didYouMean(name, Object.keys(rules))}`);
    const [takes, fits] = rules[name];
    if (!fits(value)) throw new InvalidArgumentError(`${name} must be ${takes}, but it is ${showValue(value)}.`);
  }
  return Object.fromEntries(given) as Partial<Options>;
}
