import { isRecord, LongNumber } from '@sparkly/core/spi';
import { childOf, descendantsOf, isOpen, isPoint, isWhole, memberOf, typeOf, type Field } from './mapping';

/** `long` is a whole number that a double would round, and `huge` one that a bigint cannot hold either. */
export type ValueKind = 'boolean' | 'whole' | 'long' | 'huge' | 'fraction' | 'text' | 'nanoseconds' | 'object';

const SUB_MICROSECOND = /[.,]\d{6}\d*[1-9]/;

function numberKind(text: string): ValueKind {
  if (!/^[+-]?\d+(\.0*)?$/.test(text)) return Number.isInteger(Number(text)) && /e/i.test(text) ? 'whole' : 'fraction';
  const whole = BigInt(text.replace(/\..*/, ''));
  return Number.isSafeInteger(Number(whole)) ? 'whole' : BigInt.asIntN(64, whole) === whole ? 'long' : 'huge';
}

function kindOf(field: Field, value: unknown): ValueKind {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'whole' : 'fraction';
  if (value instanceof LongNumber) return numberKind(value.text);
  if (typeof value !== 'string') return typeof value === 'boolean' ? 'boolean' : 'object';
  if (field.mappings.some(isWhole) && Number.isFinite(Number(value || NaN))) return numberKind(value);
  const hasNanos = field.mappings.some((mapping) => typeOf(mapping) === 'date_nanos') && SUB_MICROSECOND.test(value);
  return hasNanos ? 'nanoseconds' : 'text';
}

/** Whether the documents may hold fields that no mapping lists, apart from those in an object that is read whole. */
export const hasUnmappedFields = (root: Field): boolean =>
  [root, ...descendantsOf(root).filter(({ children }) => children.size > 0)].some(({ mappings }) =>
    mappings.some(isOpen),
  );

/** What documents show and a mapping does not: arrays, fields that are not mapped, and values that do not fit a type. */
export class Sample {
  private readonly kinds = new Map<Field, Set<ValueKind>>();

  /** The fields that it finds, and their depths, are added to `root`. */
  constructor(private readonly root: Field) {}

  add(document: unknown): void {
    this.note(this.root, document, 0, false);
  }

  kindsOf(field: Field): ReadonlySet<ValueKind> {
    return this.kinds.get(field) ?? new Set();
  }

  private note(field: Field, value: unknown, depth: number, isInOpenObject: boolean): void {
    if (value === null || value === undefined || isPoint(field)) return;
    if (Array.isArray(value)) {
      field.depth = Math.max(field.depth, depth + 1);
      for (const item of value) this.note(field, item, depth + 1, isInOpenObject);
      return;
    }
    this.kinds.set(field, (this.kinds.get(field) ?? new Set<ValueKind>()).add(kindOf(field, value)));
    const isReadWhole = field.noted.size > 0 || (field.mappings.length > 0 && field.children.size === 0);
    if (!isRecord(value) || (isReadWhole && field !== this.root)) return;
    const mayHaveMore = isInOpenObject || field.mappings.some(isOpen);
    if (mayHaveMore) for (const key of Object.keys(value)) childOf(field, key.split('.')[0]);
    for (const [name, child] of field.children)
      this.note(child, memberOf(value, name, mayHaveMore || child.children.size > 0), 0, mayHaveMore);
  }
}
