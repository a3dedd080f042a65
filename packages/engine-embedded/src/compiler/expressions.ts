// Writes an expression as DuckDB SQL. A costly part that is used several times is computed once and named, by a
// lambda over a list of one, so that the text grows in line with the expression.
import type { Facts, Typed } from '../resolved/expressions';
import { isVolatile } from '../resolved/facts';
import { binding, inPlace } from './bindings';
import { type Form, formOf, type Surroundings } from './forms';

/** A part with longer SQL is named rather than repeated. */
const LONGEST_REPEATED = 600;

/** DuckDB's search for common parts is cubic in the depth, so a run of calls, as in `a + b + c`, is named this often. */
const LONGEST_RUN = 50;

/** One distinct computation in the expression. */
interface Part {
  readonly typed: Typed;
  readonly form: Form;
  readonly operands: (string | Part)[];
  uses: number;
  /** The innermost part through which all its uses pass. It is named there, so a branch not taken never computes it. */
  home?: Part;
  depth: number;
  /** How many calls lead to it, each the first operand of the next. A first operand is computed in any case. */
  run: number;
  /** The outermost call that lets it be computed in advance. It is the home, if all uses pass through it. */
  sponsor?: Part;
}

/** Copies of a literal may have different types. */
const identityOf = (typed: Typed): Facts | Typed =>
  typed.kind === 'literal' || typed.kind === 'column' ? typed : typed.facts;

function sponsoring(part: Part, known: ReadonlyMap<Facts | Typed, Part>): Part {
  const { typed } = part;
  if (typed.kind !== 'call' || typed.operation.namesFrom === undefined) return part;
  for (const arg of typed.args.slice(typed.operation.namesFrom)) {
    const operand = known.get(identityOf(arg));
    if (operand) operand.sponsor = part;
  }
  return part;
}

/** The parts of an expression, each after its operands. A loop, since operators may come thousands in a row. */
function partsOf(root: Typed, around: Surroundings, picksRows: boolean): Part[] {
  const known = new Map<Facts | Typed, Part>();
  const start = (typed: Typed, form: Form): Part => ({ typed, form, operands: [], uses: 0, depth: 0, run: 0 });
  const done: Part[] = [];
  for (const path = [start(root, formOf(root, around, picksRows))]; path.length > 0;) {
    const { form, operands } = path.at(-1)!;
    const piece = form.pieces[operands.length];
    if (piece === undefined) done.push(around.namesOperands ? sponsoring(path.pop()!, known) : path.pop()!);
    else if (typeof piece === 'string') operands.push(piece);
    else {
      const identity = identityOf(piece);
      if (!known.has(identity)) path.push(known.set(identity, start(piece, formOf(piece, around))).get(identity)!);
      const operand = known.get(identity)!;
      operand.uses += operands.length >= (form.lambdaFrom ?? Infinity) ? 2 : 1;
      operands.push(operand);
    }
  }
  return done;
}

function commonHome(one: Part, other: Part): Part {
  while (one !== other) [one, other] = one.depth > other.depth ? [one.home!, other] : [one, other.home!];
  return one;
}

function findHomes(parts: readonly Part[]): void {
  for (const part of parts.toReversed()) {
    for (let outer = part.home; outer && part.sponsor && outer.depth >= part.sponsor.depth; outer = outer.home)
      if (outer === part.sponsor) part.home = outer;
    part.depth = part.home ? part.home.depth + 1 : 0;
    const [, first] = part.operands;
    if (part.typed.kind === 'call' && typeof first === 'object' && first.uses === 1) first.run = part.run + 1;
    for (const operand of part.operands) {
      if (typeof operand !== 'string') operand.home = operand.home ? commonHome(operand.home, part) : part;
    }
  }
}

const named = (variable: string, value: string, body: string): string => inPlace(binding(variable, value, body));

/** A column, a variable or a field of one. */
const AT_HAND = /^(\(|struct_extract\()*\w+(\)|, '\w+')*$/;

function isWorthNaming({ typed, uses, run, home, sponsor }: Part, text: string): boolean {
  if (run > 0 && run % LONGEST_RUN === 0 && typed.kind === 'call') return true;
  if (uses < 2 || typed.kind === 'lambda' || typed.kind === 'failure' || typed.kind === 'literal') return false;
  if (home === sponsor) return !AT_HAND.test(text);
  return isVolatile(typed) || text.length > LONGEST_REPEATED;
}

/** The position from which operands may be computed for only some rows, or many times for one. */
function firstBranch({ operands }: Part): number {
  const at = operands.findIndex(
    (piece) => typeof piece === 'string' && /\b(THEN|AND|OR|lambda|coalesce)\b/.test(piece),
  );
  if (at < 0) return Infinity;
  return /^[( ]*coalesce\($/.test(operands[at] as string) ? at + 2 : at;
}

/** `given` has the SQL that stands for some of the parts. */
function write(
  parts: readonly Part[],
  given: ReadonlyMap<Part, string>,
  { fresh }: Surroundings,
): { text: string; hasLambda: boolean } {
  const texts = new Map(given);
  const names = new Map<Part | undefined, [variable: string, value: string][]>();
  for (const part of parts) {
    if (texts.has(part)) continue;
    let text = '';
    const branchesAt = firstBranch(part);
    for (const [index, operand] of part.operands.entries()) {
      if (typeof operand === 'string') text += operand;
      else text += index < branchesAt ? texts.get(operand) : inPlace(texts.get(operand)!);
    }
    text = (names.get(part) ?? []).reduceRight((body, [variable, value]) => binding(variable, value, body), text);
    if (isWorthNaming(part, text)) {
      const variable = fresh('b');
      names.set(part.home, [...(names.get(part.home) ?? []), [variable, text]]);
      text = variable;
    }
    texts.set(part, text);
  }
  const hasLambda = names.size > 0 || parts.some(({ form }) => form.lambdaFrom !== undefined);
  return { text: texts.get(parts.at(-1)!)!, hasLambda };
}

/** With `picksRows`, it matters only whether the value is true. */
export function expressionSql(root: Typed, around: Surroundings, picksRows = false): string {
  const parts = partsOf(root, around, picksRows);
  findHomes(parts);
  const { text, hasLambda } = write(parts, new Map(), around);
  const subqueries = parts.filter(({ form }) => form.isSubquery);
  if (!hasLambda || subqueries.length === 0) return text;
  // DuckDB allows no subquery inside a lambda, so they are all computed first.
  const variable = around.fresh('b');
  const fields = subqueries.map(({ operands }, index) => `p${index}: ${operands.join('')}`);
  const given = new Map(subqueries.map((part, index) => [part, `struct_extract(${variable}, 'p${index}')`]));
  return named(variable, `{${fields.join(', ')}}`, write(parts, given, around).text);
}
