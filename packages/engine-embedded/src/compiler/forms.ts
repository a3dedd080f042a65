// The DuckDB SQL of one expression, with gaps for its operands.
import { ArrayType, InternalError } from '@sparkly/core';
import { asIfFailing, raiseSql } from '../duckdb/errors';
import { literalSql } from '../duckdb/literals';
import { storageType, storedField } from '../duckdb/storage';
import { constantOf, isBound, type Operation, type Typed, type TypedOf } from '../resolved/expressions';
import { canFail, isVolatile } from '../resolved/facts';
import { aggregationSql } from './aggregations';
import { inPlace } from './bindings';
import type { OrderTerm } from './select';

/** What an expression's SQL depends on. */
export interface Surroundings {
  column(slot: number): string;
  /** The start of a call of JavaScript, up to the opening bracket and the script's number. */
  script(typed: TypedOf<'script'>): string;
  query(typed: TypedOf<'subquery'>, outer: ReadonlyMap<number, string>): string;
  /** The SQL of a part that is written by itself, such as an aggregate's argument. */
  apart(typed: Typed): string;
  fresh(prefix: string): string;
  template(operation: Operation): string;
  /** Whether a call may have its operands computed in advance. */
  readonly namesOperands: boolean;
  /** The order of the rows, for aggregates and windows that depend on it. */
  readonly order: readonly OrderTerm[];
}

export interface Form {
  readonly pieces: readonly (string | Typed)[];
  /** The position from which pieces may lie in a lambda, and so be computed many times. */
  readonly lambdaFrom?: number;
  readonly isSubquery?: boolean;
}

/** A longer list of literals becomes a table to join with. */
const LONGEST_LIST = 5000;

function filled(template: string, args: readonly Typed[]): Form {
  const pieces = `(${template})`.split(/\$(\d+)/).map((piece, index) => (index % 2 ? args[Number(piece)] : piece));
  const lambdaFrom = pieces.findIndex((piece) => typeof piece === 'string' && piece.includes('lambda '));
  return lambdaFrom < 0 ? { pieces } : { pieces, lambdaFrom };
}

const listed = (args: readonly Typed[], each: (index: number) => string, separator = ', '): string =>
  args.map((_, index) => each(index)).join(separator);

/** Spark does not compute the right side once the left is null. DuckDB does so only in CASE. */
const stoppingAtNull = (template: string, [left, right]: readonly Typed[]): string =>
  left.nullable && canFail(right) ? `CASE WHEN $0 IS NOT NULL THEN ${template} END` : template;

/** DuckDB may run a lambda over a whole dictionary of lists, even those of rows that were dropped. A slice stops that. */
const withoutDictionary = (template: string, args: readonly Typed[]): string =>
  args.some((arg) => arg.kind === 'lambda' && canFail(arg))
    ? template.replace(/^list_(transform|filter)\(\$0/, (start) => `${start}[${asIfFailing(1)}:]`)
    : template;

function membership([value, ...list]: readonly Typed[], around: Surroundings): Form {
  const values = list.flatMap((item) => (item.kind === 'literal' ? [item.value] : []));
  const items = listed(list, (index) => `$${index + 1}`);
  // DuckDB computes the left side again for each item.
  if (isVolatile(value))
    return filled(`list_transform([$0], lambda sought: sought IN (${items}))[1]`, [value, ...list]);
  if (list.length <= LONGEST_LIST || values.length < list.length || value.facts.freeVariables.length > 0)
    return filled(`$0 IN (${items})`, [value, ...list]);
  const table = `SELECT unnest(${literalSql(values, new ArrayType(value.type))})`;
  return { pieces: [`(${inPlace(around.apart(value))} IN (${table}))`], isSubquery: true };
}

function testForm({ op, args }: TypedOf<'test'>, around: Surroundings, picksRows: boolean): Form {
  if (op === 'in') return membership(args, around);
  if (op === 'isNull' || op === 'isNotNull') return filled(`$0 IS ${op === 'isNull' ? '' : 'NOT '}NULL`, args);
  // DuckDB can join on a plain comparison only.
  return filled(picksRows ? `$0 ${op} $1` : stoppingAtNull(`$0 ${op} $1`, args), args);
}

function logicForm({ op, args }: TypedOf<'logic'>): Form {
  if (op === 'not') return filled('NOT $0', args);
  const both = `$0 ${op.toUpperCase()} $1`;
  // Spark leaves the right side alone once the left has decided.
  const decided = op === 'and' ? 'NOT $0 THEN false' : '$0 THEN true';
  return filled(canFail(args[1]) ? `CASE WHEN ${decided} ELSE ${both} END` : both, args);
}

function structForm({ args, guard }: TypedOf<'struct'>): Form {
  const fields = listed(args, (index) => `${storedField(index)}: $${index}`);
  const struct = `{${fields || `${storedField(0)}: CAST(NULL AS BOOLEAN)`}}`;
  return guard
    ? filled(`CASE WHEN $${args.length} IS NOT NULL THEN ${struct} END`, [...args, guard])
    : filled(struct, args);
}

function subquerySql(typed: TypedOf<'subquery'>, around: Surroundings, picksRows: boolean): string {
  const outer = new Map(typed.outerSlots.map((slot, index) => [slot, inPlace(around.apart(typed.outer[index]))]));
  const query = around.query(typed, outer);
  if (typed.form === 'scalar') return `(${query})`;
  if (typed.form === 'exists') return `(EXISTS (${query}))`;
  const left = typed.args.map((arg) => inPlace(around.apart(arg)));
  // DuckDB's IN of several columns is not exact about nulls, so it is spelt out.
  const equal = left.map((value, index) => `${value} = c${index}`).join(' AND ');
  const unknown = typed.nullable ? ` WHEN EXISTS (FROM (${query}) WHERE (${equal}) IS NULL) THEN NULL` : '';
  const isIn =
    left.length === 1
      ? `${left[0]} IN (${query})`
      : `CASE WHEN EXISTS (FROM (${query}) WHERE ${equal}) THEN true${unknown} ELSE false END`;
  const holds = typed.form === 'in' ? `(${isIn})` : `(NOT (${isIn}))`;
  // Spark computes these by a join, so where SQL has null it has false.
  return picksRows ? holds : `coalesce(${holds}, false)`;
}

/** With `picksRows`, it matters only whether the value is true. */
export function formOf(typed: Typed, around: Surroundings, picksRows = false): Form {
  const { args } = typed;
  switch (typed.kind) {
    case 'literal':
      return { pieces: [literalSql(typed.value, typed.type)] };
    case 'column':
      return { pieces: [around.column(typed.attribute.slot)] };
    case 'variable':
      return { pieces: [`v${typed.id}_`] };
    case 'lambda':
      return { pieces: [`lambda ${typed.variables.map((id) => `v${id}_`).join(', ')}: `, args[0]], lambdaFrom: 2 };
    case 'call': {
      const template = withoutDictionary(around.template(typed.operation), args);
      return filled(typed.operation.stopsAtNull ? stoppingAtNull(template, args) : template, args);
    }
    case 'script': {
      const sent = args.filter((arg) => !isBound(typed.script, arg));
      const values = listed(sent, (index) => `, CAST($${index} AS ${storageType(sent[index].type)})`, '');
      return filled(`${around.script(typed)}${values})`, sent);
    }
    case 'failure':
      if (args.every((arg) => typeof constantOf(arg) === 'string'))
        return { pieces: [raiseSql(typed.condition, args.map(constantOf).join(''))] };
      return filled(`error('[${typed.condition}] '${listed(args, (index) => ` || $${index}`, '')})`, args);
    case 'test':
      return testForm(typed, around, picksRows);
    case 'logic':
      return logicForm(typed);
    case 'struct':
      return structForm(typed);
    case 'field':
      return filled(`struct_extract($0, '${storedField(typed.index)}')`, args);
    case 'aggregate':
    case 'window':
      return { pieces: [aggregationSql(typed, around)] };
    case 'grouping':
      return { pieces: [`CAST(grouping(${args.map(around.apart).join(', ')}) AS ${storageType(typed.type)})`] };
    case 'subquery':
      return { pieces: [subquerySql(typed, around, picksRows)], isSubquery: true };
    case 'generator':
      throw new InternalError(`The generator ${typed.name} was left inside an expression.`);
  }
}
