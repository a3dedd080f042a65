// Structural equality: two expressions have one key if they compute the same thing, whatever their names.
import type { Aggregation, Facts, Over, SortKey, Typed } from './expressions';

/** A longer key is replaced by its digest, so that a node's key is short however large its tree. */
const LONGEST_KEY = 800;

export const MIRRORED = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** The lambdas that are being looked into. A variable is known by its place among theirs. */
interface Inside {
  readonly variables: readonly number[];
  readonly keys: WeakMap<Facts, string>;
}

const OUTSIDE: Inside = { variables: [], keys: new WeakMap() };
const uniques = new WeakMap<object, number>();
let lastUnique = 0;

function unique(identity: object): string {
  if (!uniques.has(identity)) uniques.set(identity, ++lastUnique);
  return `unique ${uniques.get(identity)}`;
}

function commutingLabel(typed: Typed): string | undefined {
  if (typed.kind === 'logic') return typed.op === 'not' ? undefined : typed.op;
  return typed.kind === 'call' ? typed.operation.commutes : typed.kind === 'script' ? typed.script.commutes : undefined;
}

/** The operands of a run of one commuting operation, such as the three of `a + (b + c)`. */
function operandsOf(typed: Typed, label: string): Typed[] {
  const operands: Typed[] = [];
  const opened = new Set<Facts>();
  for (const waiting = [typed]; waiting.length > 0;) {
    const next = waiting.pop()!;
    if (commutingLabel(next) !== label || opened.has(next.facts)) operands.push(next);
    else waiting.push(...next.args);
    opened.add(next.facts);
  }
  return operands;
}

const directions = (keys: readonly SortKey[] = []): unknown => keys.map((key) => [key.descending, key.nullsFirst]);

function overLabel({ partitionBy, orderBy, frame }: Over): unknown {
  const bounds = frame && [frame.start, frame.end].map((end) => (typeof end === 'string' ? end : end.precedes));
  return [partitionBy.length, directions(orderBy), frame?.unit, bounds];
}

const aggregationLabel = (call: Aggregation): unknown => [
  call.function,
  [call.distinct, call.ignoreNulls, call.filter, call.followsRows].map(Boolean),
  directions(call.orderBy),
];

const exactly = (_: string, item: unknown): unknown =>
  Object.is(item, -0) ? '-0' : typeof item === 'bigint' || typeof item === 'number' ? String(item) : item;

/** What tells a node from others that have the same parts. */
function labelOf(typed: Typed, inside: Inside): string {
  switch (typed.kind) {
    case 'literal':
      return `${JSON.stringify(typed.value, exactly)}:${typed.type.simpleString()}`;
    case 'column':
      return String(typed.attribute.slot);
    case 'variable':
      return inside.variables.includes(typed.id) ? `${inside.variables.indexOf(typed.id)}` : `free ${typed.id}`;
    case 'lambda':
      return String(typed.variables.length);
    case 'call':
      return typed.operation.volatile ? unique(typed.facts) : typed.operation.template;
    case 'script':
      return typed.script.label;
    case 'failure':
      return typed.condition;
    case 'test':
    case 'logic':
      return typed.op;
    case 'struct':
      return String(typed.args.length);
    case 'field':
      return String(typed.index);
    case 'aggregate':
      return JSON.stringify(aggregationLabel(typed));
    case 'window':
      return JSON.stringify([aggregationLabel(typed), overLabel(typed.over)]);
    case 'grouping':
      return String(typed.isOfOneKey);
    case 'generator':
      return unique(typed.columns);
    case 'subquery':
      return `${typed.form} ${typed.spelling ?? unique(typed.query)}`;
  }
}

function structureOf(typed: Typed, around: Inside): [label: string, parts: string[]] {
  const inside =
    typed.kind === 'lambda' ? { variables: [...around.variables, ...typed.variables], keys: new WeakMap() } : around;
  const commuting = commutingLabel(typed);
  const parts = (commuting ? operandsOf(typed, commuting) : typed.facts.parts).map((part) => keyIn(part, inside));
  if (commuting) return [commuting, parts.sort()];
  const isMirrored = typed.kind === 'test' && typed.op in MIRRORED && parts[0] > parts[1];
  return isMirrored ? [MIRRORED[typed.op as '='], parts.reverse()] : [labelOf(typed, inside), parts];
}

function keyIn(typed: Typed, around: Inside): string {
  const { facts } = typed;
  const inside = facts.freeVariables.length > 0 ? around : OUTSIDE;
  const known = inside.keys.get(facts);
  if (known) return known;
  const [label, parts] = structureOf(typed, inside);
  const whole = `${typed.kind} ${label.length} ${label}(${parts.join()})`;
  const key =
    whole.length > LONGEST_KEY
      ? (require('node:crypto') as typeof import('node:crypto')).createHash('sha256').update(whole).digest('base64')
      : whole;
  // A copy of a leaf may have another type or slot.
  if (parts.length > 0) inside.keys.set(facts, key);
  return key;
}

export const keyOf = (typed: Typed): string => keyIn(typed, OUTSIDE);

export const isSame = (one: Typed, other: Typed): boolean => keyOf(one) === keyOf(other);
