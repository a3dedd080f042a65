import { ArrayType, type DataType, StructField, StructType } from '@sparkly/core';
import type { PlanOf } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { eachOf } from '../functions/row-operations';
import { column, lambda, literal, makeStruct, structFields } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import type { Projection, SetOperator } from '../resolved/relations';
import { cast } from '../typing/casts';
import { sameStructure, sameType, typeName, widerType } from '../typing/coercion';
import type { Session } from '../typing/session';
import { analyze, type Analyzed, type Environment, projectionOf } from './context';
import { distinctRows, requireComparableRows } from './distinct';
import { project } from './projection';
import { quoted, sameName } from './scope';

function requireUniqueNames(names: readonly string[]): void {
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name.toLowerCase()).size);
  if (repeated !== undefined) {
    throw analysisError(
      'COLUMN_ALREADY_EXISTS',
      `There are two columns named ${quoted(repeated)}. Rename one of them.`,
    );
  }
}

/** The left type, with the fields that only the right one has at the end of each struct. */
function withMissingFields(left: DataType, right: DataType): DataType {
  if (left.kind === 'array' && right.kind === 'array')
    return new ArrayType(withMissingFields(left.elementType, right.elementType));
  if (left.kind !== 'struct' || right.kind !== 'struct') return left;
  const own = left.fields.map((field) => {
    const other = right.fields.find(({ name }) => sameName(name, field.name));
    return other ? new StructField(field.name, withMissingFields(field.dataType, other.dataType)) : field;
  });
  return new StructType([
    ...own,
    ...right.fields.filter((field) => !left.names.some((name) => sameName(name, field.name))),
  ]);
}

/** Puts named values in the order of the target's fields, at every depth. */
function inOrderOf(target: StructType, values: readonly Typed[], allowMissing: boolean): Typed[] {
  const nameOf = (value: Typed): string => value.alias ?? value.name;
  const ordered = target.fields.map(({ name, dataType }) => {
    const value = values.find((candidate) => sameName(nameOf(candidate), name));
    if (value) return { ...reshaped(value, dataType, allowMissing), alias: name };
    if (allowMissing) return { ...literal(null, dataType), alias: name };
    throw analysisError(
      'UNRESOLVED_COLUMN_AMONG_FIELD_NAMES',
      `One side has no ${quoted(name)}; it has ${values.map((other) => quoted(nameOf(other))).join(', ')}. Add it, or set allowMissingColumns.`,
    );
  });
  return [...ordered, ...values.filter((value) => !target.names.some((name) => sameName(name, nameOf(value))))];
}

function reshaped(value: Typed, target: DataType, allowMissing: boolean): Typed {
  const { type } = value;
  if (type.simpleString() === target.simpleString()) return value;
  if (type.kind === 'array' && target.kind === 'array') {
    const each = lambda([{ type: type.elementType, nullable: true }], (item) =>
      reshaped(item, target.elementType, allowMissing),
    );
    return eachOf(value, each);
  }
  if (type.kind !== 'struct' || target.kind !== 'struct') return value;
  const fields = inOrderOf(target, structFields(value), allowMissing);
  return makeStruct(
    fields.map((field) => field.alias!),
    fields,
    value,
  );
}

function alignByName(sides: readonly Analyzed[], allowMissing: boolean, environment: Environment): Analyzed[] {
  const [left, right] = sides.map(
    ({ output }) => new StructType(output.map(({ name, type }) => new StructField(name, type))),
  );
  for (const { names } of [left, right]) requireUniqueNames(names);
  const target = allowMissing ? (withMissingFields(left, right) as StructType) : left;
  return sides.map((side) => project(side, inOrderOf(target, side.output.map(column), allowMissing), environment));
}

function commonColumnType(
  [left, right]: readonly Analyzed[],
  index: number,
  operator: string,
  session: Session,
): DataType {
  const [one, other] = [left.output[index].type, right.output[index].type];
  const wider = widerType(one, other, session) ?? (sameStructure(one, other) ? one : undefined);
  if (wider) return wider;
  throw analysisError(
    'INCOMPATIBLE_COLUMN_TYPE',
    `Column ${index + 1} of the ${operator} is ${typeName(one)} on one side and ${typeName(other)} on the other. Cast one of them.`,
  );
}

/** A union of a union is one union, however long the chain. */
function branchesOf(side: Projection): readonly Projection[] {
  const { slots } = side;
  let { node } = side;
  while (node.kind === 'extend') node = node.input;
  if (node.kind !== 'setOperation' || node.operator !== 'union' || !node.isAll) return [side];
  return String(node.slots) === String(slots) ? node.inputs : [side];
}

function combine(
  sides: readonly Analyzed[],
  operator: SetOperator,
  isAll: boolean,
  environment: Environment,
): Analyzed {
  const { analysis } = environment;
  const [left, right] = sides.map(({ output }) => output);
  if (left.length !== right.length) {
    throw analysisError(
      'NUM_COLUMNS_MISMATCH',
      `One side of the ${operator} has ${left.length} columns, and the other ${right.length}.`,
    );
  }
  const common = left.map((_, index) => commonColumnType(sides, index, operator, analysis.session));
  const converted = sides.map((side) =>
    project(
      side,
      side.output.map((attribute, index) => cast(column(attribute), common[index], analysis.session)),
      environment,
    ),
  );
  const output = left.map((attribute, index) => {
    const [first, second] = converted.map((input) => input.output[index].nullable);
    const nullable = { union: first || second, intersect: first && second, except: first }[operator];
    return {
      ...attribute,
      metadata: sameType(common[index], attribute.type) ? attribute.metadata : undefined,
      slot: analysis.nextId(),
      type: common[index],
      nullable,
    };
  });
  if (operator !== 'union') requireComparableRows(output);
  const inputs = converted.map(projectionOf).flatMap((side) => (operator === 'union' ? branchesOf(side) : side));
  return { node: { kind: 'setOperation', operator, isAll, inputs, slots: output.map(({ slot }) => slot) }, output };
}

function combineStep(plan: PlanOf<'setOperation'>, left: Analyzed, environment: Environment): Analyzed {
  const { operation, all, byName, allowMissingColumns = false } = plan;
  const given = [left, analyze(plan.right, environment)];
  const sides = byName ? alignByName(given, allowMissingColumns, environment) : given;
  if (operation !== 'union') return { ...combine(sides, operation, all, environment), children: [left] };
  const union = combine(sides, operation, true, environment);
  return all ? union : distinctRows(union, environment);
}

/** A chain of unions is walked in a loop: there may be thousands. */
export function setOperation(last: PlanOf<'setOperation'>, environment: Environment): Analyzed {
  const chain = [last];
  let first = last.left;
  for (; last.operation === 'union' && first.kind === 'setOperation' && first.operation === 'union'; first = first.left)
    chain.push(first);
  return chain.reduceRight((left, plan) => combineStep(plan, left, environment), analyze(first, environment));
}
