import { ExecutionError, types } from '@sparkly/core';
import type { Expression, Plan, PlanOf } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { column, sql } from '../resolved/build';
import { type Attribute, constantOf, isLiteral, type TypedOf } from '../resolved/expressions';
import { dependsOnRow, hasAggregate, hasGenerator } from '../resolved/facts';
import type { Node, NodeOf, Scanned } from '../resolved/relations';
import { cast } from '../typing/casts';
import { commonType, typeName, widerTypeWithoutStrings } from '../typing/coercion';
import { sizedText } from '../typing/storing';
import { inDatabase } from './bindings';
import {
  analyze,
  type Analyzed,
  type Environment,
  environmentOf,
  over,
  projectionOf,
  schemaOf,
  withNewValues,
} from './context';
import { metadataOf } from './file-columns';
import { unlisted } from './hidden-columns';
import { namedQuery } from './named-queries';
import { generate, itemOf } from './projection';
import { resolve } from './resolution';
import { scopeOf } from './scope';

export const ONE_ROW: Analyzed = { node: { kind: 'values', slots: [], rows: [[]] }, output: [] };

const slotsOf = (output: readonly Attribute[]): number[] => output.map(({ slot }) => slot);

export function qualified(input: Analyzed, qualifier: readonly string[]): Analyzed {
  return {
    node: input.node,
    output: input.output.map((attribute) => ({ ...attribute, qualifier })),
    hidden: metadataOf(input).map((attribute) => ({ ...attribute, qualifier })),
    children: [input],
  };
}

function ofScan(given: Scanned, { analysis }: Environment): Analyzed {
  const scan = given.withMetadata ?? given;
  const all = analysis.attributes(scan.schema);
  const count = given.schema.fields.length;
  const hidden = all.slice(count).map((attribute) => ({ ...attribute, isOfFiles: true }));
  return { node: { kind: 'scan', scan, slots: slotsOf(all) }, output: all.slice(0, count), hidden };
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
  const slots = slotsOf(input.output);
  // As on Spark, a step that names a column which was not kept computes the rows again.
  const unstored = new Set(slotsOf(unlisted(input)).filter((slot) => !slots.includes(slot)));
  const node: Node = {
    kind: 'cached',
    input: input.node,
    stored: { ...(stored.node as NodeOf<'scan'>), slots },
    unstored,
  };
  return { ...over(input, node), grouping: undefined };
}

export function range(
  { start, end, step }: Pick<PlanOf<'range'>, 'start' | 'end' | 'step'>,
  { analysis }: Environment,
): Analyzed {
  if (step === 0n) throw analysisError('FAILED_FUNCTION_CALL', 'The step of a range cannot be 0.');
  const id = analysis.attribute('id', { type: types.bigint, nullable: false });
  return { node: { kind: 'range', slot: id.slot, start, end, step }, output: [id] };
}

/** Spark computes the cells of `VALUES` while it analyzes. A script over literals is one that failed to. */
function checkCell({ script, args, name }: TypedOf<'script'>): void {
  try {
    script.run(...(args.map(constantOf) as never[]));
  } catch (error) {
    if (!(error instanceof ExecutionError)) throw error;
    throw analysisError(
      'INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION',
      `VALUES cannot compute ${name}: ${error.message}`,
    );
  }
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
  const failing = given
    .flat()
    .find((value) => value.kind === 'script' && value.args.every(isLiteral) && !value.script.volatile);
  if (failing?.kind === 'script') checkCell(failing);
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

/** A `CHAR` column is padded when it is read too: CSV drops the spaces, and other writers never add them. */
function withPadding(input: Analyzed, { analysis }: Environment): Analyzed {
  return withNewValues(input, analysis, (attribute) => {
    const sized = sizedText(attribute.metadata);
    if (!sized?.isPadded) return undefined;
    return sql(
      types.string,
      `rpad($0, CAST(greatest(length($0), ${sized.length}) AS INTEGER), ' ')`,
      column(attribute),
    );
  });
}

export function table({ name }: PlanOf<'table'>, environment: Environment): Analyzed {
  const key = name.length === 1 ? name[0].toLowerCase() : undefined;
  const named = key !== undefined && environment.namedQueries.get(key);
  if (named) return qualified(namedQuery(named, environment), name);
  const alone = environmentOf(environment.analysis);
  const view = key !== undefined && environment.views.get(key);
  const ofView = (plan: Plan): Analyzed => ({ ...analyze(plan, alone), hidden: undefined });
  if (view) return qualified(ofView(view), name);
  const stored = environment.analysis.bindings.table(inDatabase(name, environment.database));
  return qualified(
    'view' in stored ? ofView(stored.view) : withPadding(ofScan(stored.scan, environment), environment),
    stored.qualifier,
  );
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
    fallback: input,
    children: [input],
  };
}
