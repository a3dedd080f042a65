import { hasSubquery, isVolatile, type Typed } from '../resolved/expressions';
import { literalSql } from '../duckdb/literals';
import { storageType } from '../duckdb/storage';

/** What an expression's SQL depends on. */
export interface Surroundings {
  column(slot: number): string;
  /** The start of a call of JavaScript, up to the opening bracket and the script's number. */
  script(typed: Typed): string;
  subquery(typed: Typed, outer: ReadonlyMap<number, string>): string;
  fresh(prefix: string): string;
  template(typed: Typed): string;
  /** The order of the rows, for aggregates that depend on it. */
  readonly order?: string;
}

/** An argument longer than this is computed once rather than repeated, or nested calls would grow exponentially. */
const LONGEST_REPEATED = 600;

const PLACEHOLDER = /\$(\d+|order|query)/g;

function repeatedArguments({ template, args }: Typed, texts: readonly string[]): number[] {
  const costly = (index: number): boolean => texts[index].length > LONGEST_REPEATED || isVolatile(args[index]);
  const lambdaStart = template.indexOf('lambda ');
  const seen = new Set<number>();
  const repeated = new Set<number>();
  for (const match of template.matchAll(/\$(\d+)/g)) {
    const index = Number(match[1]);
    const inLambda = lambdaStart >= 0 && match.index > lambdaStart;
    if ((seen.has(index) || inLambda) && args[index].role !== 'lambda' && costly(index)) repeated.add(index);
    seen.add(index);
  }
  // DuckDB allows no subquery inside a lambda, so they all move out of it.
  const subqueries = [...seen].filter((index) => hasSubquery(args[index]) && args[index].role !== 'lambda');
  return repeated.size > 0 || lambdaStart >= 0 ? [...new Set([...repeated, ...subqueries])] : [];
}

/** DuckDB SQL for an expression. */
export function expressionSql(typed: Typed, around: Surroundings): string {
  if (typed.constant) return literalSql(typed.constant.value, typed.type);
  if (typed.attribute) return around.column(typed.attribute.slot);
  if (typed.role === 'variable') return typed.template;

  const texts = typed.args.map((arg) => expressionSql(arg, around));
  if (typed.script) {
    const args = texts.map((text, index) => `CAST(${text} AS ${storageType(typed.args[index].type)})`);
    return `${[around.script(typed), ...args].join(', ')})`;
  }

  const named: Record<string, string> = { order: around.order ?? '' };
  if (typed.subquery) {
    const { outerSlots } = typed.subquery;
    const first = texts.length - outerSlots.length;
    named.query = around.subquery(typed, new Map(outerSlots.map((slot, index) => [slot, texts[first + index]])));
  }
  const fill = (): string =>
    around.template(typed).replace(PLACEHOLDER, (_, key: string) => named[key] ?? texts[Number(key)]);
  if (typed.role) return fill();

  const bound = typed.subquery ? [] : repeatedArguments(typed, texts);
  if (bound.length === 0) return `(${fill()})`;
  const variable = around.fresh('b');
  const fields = bound.map((index) => `p${index}: ${texts[index]}`);
  for (const index of bound) texts[index] = `struct_extract(${variable}, 'p${index}')`;
  return `(list_transform([{${fields.join(', ')}}], lambda ${variable}: ${fill()})[1])`;
}
