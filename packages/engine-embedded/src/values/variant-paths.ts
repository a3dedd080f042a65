// Paths into a variant, and the changes that Spark's functions make at one.
import type { Variant, VariantStep } from '@sparkly/core/spi';
import { executionError } from '../errors';

const STEP = /\.([^.[]+)|\['([^']*)'\]|\["([^"]*)"\]|\[(\d+)\]/gy;

/** The steps of a path such as `$.a[0]['b c']`, or undefined if it is none. */
export function variantSteps(path: string): VariantStep[] | undefined {
  const found = [...path.slice(1).matchAll(STEP)];
  if (`$${found.map(([text]) => text).join('')}` !== path) return undefined;
  const steps = found.map((match) => match[1] ?? match[2] ?? match[3] ?? Number(match[4]));
  return steps.some((step) => typeof step === 'number' && step >= 2 ** 31) ? undefined : steps;
}

type Container = Variant[] | Map<string, Variant>;

const suits = (variant: Variant, step: VariantStep): variant is Container =>
  typeof step === 'number' ? Array.isArray(variant) : variant instanceof Map;

const childOf = (parent: Container, step: VariantStep): Variant | undefined =>
  Array.isArray(parent) ? parent[step as number] : parent.get(step as string);

/** Each null takes at least two of the 128 MiB that Spark allows a variant. */
const MOST_ELEMENTS = 2 ** 26;

function setChild(parent: Container, step: VariantStep, child: Variant): Variant {
  if (!Array.isArray(parent)) parent.set(step as string, child);
  else if ((step as number) > MOST_ELEMENTS)
    throw executionError('VARIANT_SIZE_LIMIT', `No variant has ${step} elements.`);
  else {
    while (parent.length < (step as number)) parent.push(null);
    parent[step as number] = child;
  }
  return child;
}

function mismatch(): Error {
  return executionError(
    'VARIANT_PATH_TYPE_MISMATCH',
    'The path asks for an object or an array where the variant has another value. Use the try_ function to get null.',
  );
}

/** What holds the path's last step. With `creates`, whatever is missing on the way is made. */
function parentAt(root: Variant, steps: readonly VariantStep[], creates: boolean): Container | undefined {
  let parent = root;
  for (const [depth, step] of steps.entries()) {
    if (!suits(parent, step)) throw mismatch();
    if (depth === steps.length - 1) return parent;
    const child = childOf(parent, step);
    if (child === undefined && !creates) return undefined;
    parent =
      child === undefined ? setChild(parent, step, typeof steps[depth + 1] === 'number' ? [] : new Map()) : child;
  }
  return undefined;
}

// These change the variant in place.

export function insertAt(root: Variant, steps: readonly VariantStep[], value: Variant): void {
  const [parent, step] = [parentAt(root, steps, true)!, steps.at(-1)!];
  if (childOf(parent, step) === undefined) setChild(parent, step, value);
  else if (Array.isArray(parent)) parent.splice(step as number, 0, value);
  else throw executionError('VARIANT_DUPLICATE_KEY', `The variant already has the field \`${step}\`. Use variant_set.`);
}

export function setAt(root: Variant, steps: readonly VariantStep[], value: Variant, creates = true): void {
  const [parent, step] = [parentAt(root, steps, creates), steps.at(-1)!];
  if (parent && (creates || childOf(parent, step) !== undefined)) setChild(parent, step, value);
}

export function appendAt(root: Variant, steps: readonly VariantStep[], value: Variant): void {
  (parentAt(root, [...steps, 0], false) as Variant[] | undefined)?.push(value);
}

export function deleteAt(root: Variant | undefined, [step, ...rest]: readonly VariantStep[]): void {
  if (root === undefined || !suits(root, step)) return;
  if (rest.length > 0) deleteAt(childOf(root, step), rest);
  else if (Array.isArray(root)) root.splice(step as number, 1);
  else root.delete(step as string);
}

export function withoutNulls(variant: Variant, inArrays: boolean): Variant {
  if (Array.isArray(variant))
    return variant.filter((item) => item !== null || !inArrays).map((item) => withoutNulls(item, inArrays));
  if (!(variant instanceof Map)) return variant;
  const kept = [...variant].filter(([, item]) => item !== null);
  return new Map(kept.map(([name, item]) => [name, withoutNulls(item, inArrays)]));
}
