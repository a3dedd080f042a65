// The columns that a step does not give, but that Spark lets later steps name.
import { type Attribute, isTimeWindow } from '../resolved/expressions';
import type { Analyzed } from './context';

/** A time window is hidden only from `*`, and only in its own step. */
export const stillHidden = ({ hidden }: Analyzed): readonly Attribute[] | undefined =>
  hidden?.filter(({ metadata }) => !isTimeWindow(metadata));

/** Each column that a filter or a sort above a step could name, and that the step does not give. */
export function unlisted(input: Analyzed): Attribute[] {
  const found = new Map<number, Attribute>();
  for (let step: Analyzed | undefined = input; step; step = step.fallback) {
    for (const list of [step.output, step.hidden ?? []])
      for (const attribute of list) if (!found.has(attribute.id)) found.set(attribute.id, attribute);
  }
  for (const { id } of input.output) found.delete(id);
  return [...found.values()];
}

/** The hidden and the dropped columns of a step whose rows were changed, each in the slot that it now has. */
export function movedColumns(
  input: Analyzed,
  slotOf: (attribute: Attribute) => number,
): Pick<Analyzed, 'hidden' | 'fallback'> {
  const waiting = new Set(unlisted(input).map(({ id }) => id));
  const take = (attributes: readonly Attribute[] = []): Attribute[] =>
    attributes.filter(({ id }) => waiting.delete(id)).map((attribute) => ({ ...attribute, slot: slotOf(attribute) }));
  const hidden = take(stillHidden(input));
  const steps: Analyzed[] = [];
  for (let step = input.fallback; step; step = step.fallback) {
    const rest = { ...step, output: take(step.output), hidden: take(step.hidden) };
    if (rest.output.length + rest.hidden.length > 0) steps.push(rest);
  }
  return {
    hidden,
    fallback: steps.reduceRight<Analyzed | undefined>((fallback, step) => ({ ...step, fallback }), undefined),
  };
}
