import { types } from '@sparkly/core';
import type { Expression, PlanOf } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { FUNCTIONS } from '../functions';
import { OTHER_SPARK_FUNCTIONS } from '../functions/refused';
import { type Attribute, constantOf } from '../resolved/expressions';
import { dependsOnRow, hasAggregate, hasGenerator } from '../resolved/facts';
import type { Scanned } from '../resolved/relations';
import { cast } from '../typing/casts';
import { commonType, typeName, widerTypeWithoutStrings } from '../typing/coercion';
import { inDatabase } from './bindings';
import {
  analyze,
  type Analyzed,
  type Environment,
  environmentOf,
  type NamedQuery,
  projectionOf,
  schemaOf,
} from './context';
import { generate, itemOf } from './projection';
import { resolve, resolveConstant, sessionOf } from './resolution';
import { quoted, scopeOf } from './scope';

export const ONE_ROW: Analyzed = { node: { kind: 'values', slots: [], rows: [[]] }, output: [] };

const slotsOf = (output: readonly Attribute[]): number[] => output.map(({ slot }) => slot);

export function qualified(input: Analyzed, qualifier: readonly string[]): Analyzed {
  return {
    node: input.node,
    output: input.output.map((attribute) => ({ ...attribute, qualifier })),
    children: [input],
  };
}

function ofScan(scan: Scanned, { analysis }: Environment): Analyzed {
  const output = analysis.attributes(scan.schema);
  return { node: { kind: 'scan', scan, slots: slotsOf(output) }, output };
}

export const scan = (plan: PlanOf<'source' | 'files' | 'localRows'>, environment: Environment): Analyzed =>
  ofScan(environment.analysis.bindings.scan(plan), environment);

const derived = (plan: PlanOf<'cached' | 'mapPartitions'>, input: Analyzed, environment: Environment): Analyzed =>
  ofScan(environment.analysis.bindings.derived(plan, projectionOf(input), schemaOf(input.output)), environment);

export const mapPartitions = (plan: PlanOf<'mapPartitions'>, environment: Environment): Analyzed =>
  derived(plan, analyze(plan.input, environment), environment);

/** Reads the kept rows under the columns of the plan that made them, so that `df.col` still finds those. */
export function cached(plan: PlanOf<'cached'>, environment: Environment): Analyzed {
  const input = analyze(plan.input, environment);
  const stored = derived(plan, input, environment);
  const output = input.output.map((attribute, index) => ({ ...attribute, slot: stored.output[index].slot }));
  return { node: stored.node, output, children: [input] };
}

export function range(
  { start, end, step }: Pick<PlanOf<'range'>, 'start' | 'end' | 'step'>,
  { analysis }: Environment,
): Analyzed {
  if (step === 0n) throw analysisError('FAILED_FUNCTION_CALL', 'The step of a range cannot be 0.');
  const id = analysis.attribute('id', { type: types.bigint, nullable: false });
  return { node: { kind: 'range', slot: id.slot, start, end, step }, output: [id] };
}

export function values(plan: PlanOf<'values'>, environment: Environment): Analyzed {
  const { analysis } = environment;
  const scope = scopeOf(environment);
  const given = plan.rows.map((row) => row.map((expression) => resolve(expression, scope)));
  const [first] = given;
  if (given.some((row) => row.length !== first.length)) {
    throw analysisError(
      'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH',
      `Each row of VALUES must have ${first.length} columns.`,
    );
  }
  const computed = given.flat().find((value) => dependsOnRow(value) || hasGenerator(value));
  if (computed && !hasAggregate(computed) && !(computed.kind === 'call' && computed.operation.volatile))
    throw unsupported(`${computed.name} in VALUES`);
  if (computed) {
    throw analysisError(
      'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE',
      `VALUES cannot hold ${computed.name}.`,
    );
  }
  const output = first.map(({ alias }, index) => {
    const cells = given.map((row) => row[index]);
    const type = commonType(
      cells.map((cell) => cell.type),
      analysis.session,
      widerTypeWithoutStrings,
    );
    if (type)
      return analysis.attribute(alias ?? `col${index + 1}`, { type, nullable: cells.some((cell) => cell.nullable) });
    throw analysisError(
      'INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE',
      `Column ${index + 1} of VALUES mixes ${[...new Set(cells.map((cell) => typeName(cell.type)))].join(' and ')}.`,
    );
  });
  const rows = given.map((row) => row.map((value, index) => cast(value, output[index].type, analysis.session)));
  return { node: { kind: 'values', slots: slotsOf(output), rows }, output };
}

function namedQuery(named: NamedQuery, { analysis }: Environment): Analyzed {
  if (!named.first) {
    const { analyzed, isCorrelated } = named.analyze();
    if (isCorrelated) return analyzed;
    named.first = { query: { ...projectionOf(analyzed), id: analysis.nextId(), uses: 0 }, output: analyzed.output };
  }
  const { query } = named.first;
  query.uses++;
  const output = named.first.output.map((attribute) => analysis.attribute(attribute.name, attribute));
  return { node: { kind: 'shared', query, slots: slotsOf(output) }, output };
}

export function table({ name }: PlanOf<'table'>, environment: Environment): Analyzed {
  const key = name.length === 1 ? name[0].toLowerCase() : undefined;
  const named = key !== undefined && environment.namedQueries.get(key);
  if (named) return qualified(namedQuery(named, environment), name);
  const alone = environmentOf(environment.analysis);
  const view = key !== undefined && environment.views.get(key);
  if (view) return qualified(analyze(view, alone), name);
  const stored = environment.analysis.bindings.table(inDatabase(name, environment.database));
  return qualified('view' in stored ? analyze(stored.view, alone) : ofScan(stored.scan, environment), stored.qualifier);
}

export function withQueries({ input, recursive, tables }: PlanOf<'with'>, outer: Environment): Analyzed {
  if (recursive) throw unsupported('WITH RECURSIVE');
  const own: NamedQuery[] = [];
  const environment = tables.reduce((before: Environment, { name, plan }, index) => {
    if (tables.slice(0, index).some((earlier) => earlier.name.toLowerCase() === name.toLowerCase())) {
      throw analysisError('DUPLICATED_CTE_NAMES', `WITH defines ${quoted(name)} twice.`);
    }
    const named: NamedQuery = {
      analyze() {
        let isCorrelated = false;
        const find = (parts: readonly string[]): ReturnType<NonNullable<Environment['enclosing']>['find']> => {
          const found = before.enclosing?.find(parts);
          isCorrelated ||= found !== undefined;
          return found;
        };
        const analyzed = analyze(plan, { ...before, enclosing: { find } });
        return { analyzed, isCorrelated };
      },
    };
    own.push(named);
    return { ...before, namedQueries: new Map([...before.namedQueries, [name.toLowerCase(), named]]) };
  }, outer);
  const result = analyze(input, environment);
  // A mistake in a query that nothing uses is still a mistake.
  for (const named of own) if (!named.first) named.analyze();
  return result;
}

export function lateralView(plan: Omit<PlanOf<'lateralView'>, 'kind' | 'id'>, environment: Environment): Analyzed {
  const input = analyze(plan.input, environment);
  return expandRows(input, plan, environment);
}

export function expandRows(
  input: Analyzed,
  {
    generator,
    outer,
    alias,
    names,
  }: { generator: Expression; outer: boolean; alias?: string; names: readonly string[] },
  environment: Environment,
): Analyzed {
  const value = resolve(generator, scopeOf(environment, input));
  if (value.kind !== 'generator') {
    throw analysisError(
      'UNSUPPORTED_GENERATOR.NOT_GENERATOR',
      `${value.name} gives no rows. Use a generator, such as explode.`,
    );
  }
  const expanding = { ...value, outer: outer || value.outer };
  const item = itemOf(expanding, environment.analysis, names.length > 0 ? names : undefined);
  const generated = item.attributes.map((attribute) => ({ ...attribute, qualifier: alias ? [alias] : [] }));
  return {
    node: generate(input.node, item, environment.analysis),
    output: [...input.output, ...generated],
    children: [input],
  };
}

export function tableFunction({ name: given, args }: PlanOf<'tableFunction'>, environment: Environment): Analyzed {
  const name = given.toLowerCase();
  if (FUNCTIONS.get(name)?.kind === 'generator') {
    return expandRows(ONE_ROW, { generator: { kind: 'call', name, args }, outer: false, names: [] }, environment);
  }
  if (OTHER_SPARK_FUNCTIONS.has(name) && name !== 'range') throw unsupported(`the table function ${name}`);
  if (name !== 'range')
    throw analysisError('UNRESOLVABLE_TABLE_VALUED_FUNCTION', `There is no table function ${quoted(given)}.`);
  const scope = scopeOf(environment);
  const numbers = args.map((arg) => constantOf(cast(resolveConstant(arg, scope), types.bigint, sessionOf(scope))));
  if (numbers.length < 1 || numbers.length > 4 || numbers.some((number) => typeof number !== 'bigint')) {
    throw analysisError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', 'range takes one to four constant whole numbers.');
  }
  const [start, end, step = 1n] = (numbers.length === 1 ? [0n, ...numbers] : numbers) as bigint[];
  return range({ start, end, step }, environment);
}
