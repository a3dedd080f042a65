import { ArrayType, StructField, StructType, type DataType } from '@sparkly/core';
import type { Plan, PlanOf } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { makeStruct, structFields } from '../functions/extraction';
import { cast } from '../typing/casts';
import { sameStructure, typeName, widerType } from '../typing/coercion';
import { analyze, projectionOf, type Analyzed, type Environment } from './context';
import { distinctRows, requireComparableRows } from './distinct';
import { project } from './projection';
import { quoted, sameName } from './scope';
import { column, lambda, literal, sql, type Typed } from '../resolved/expressions';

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
      `One side has no ${quoted(name)}; it has ${values.map((other) => quoted(nameOf(other))).join(', ')}. Add it, or allow missing columns.`,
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
    return sql(new ArrayType(each.type), 'list_transform($0, $1)', value, each);
  }
  if (type.kind !== 'struct' || target.kind !== 'struct') return value;
  const fields = inOrderOf(target, structFields(value), allowMissing);
  const struct = makeStruct(
    fields.map((field) => field.alias!),
    fields,
  );
  return sql(struct.type, 'CASE WHEN $0 IS NOT NULL THEN $1 END', value, struct);
}

function alignByName(sides: readonly Analyzed[], allowMissing: boolean, environment: Environment): Analyzed[] {
  const [left, right] = sides.map(
    ({ output }) => new StructType(output.map(({ name, type }) => new StructField(name, type))),
  );
  for (const { names } of [left, right]) requireUniqueNames(names);
  const target = allowMissing ? (withMissingFields(left, right) as StructType) : left;
  return sides.map((side) => project(side, inOrderOf(target, side.output.map(column), allowMissing), environment));
}

function commonColumnType(sides: readonly Analyzed[], index: number, operator: string): DataType {
  return sides
    .map(({ output }) => output[index].type)
    .reduce((common, type) => {
      const wider = widerType(common, type) ?? (sameStructure(common, type) ? common : undefined);
      if (wider) return wider;
      throw analysisError(
        'INCOMPATIBLE_COLUMN_TYPE',
        `Column ${index + 1} of a ${operator} is ${typeName(common)} on one side and ${typeName(type)} on the other. Cast one of them.`,
      );
    });
}

export function combine(sides: readonly Analyzed[], operator: string, environment: Environment): Analyzed {
  const { analysis } = environment;
  const [{ output: first }] = sides;
  const other = sides.find(({ output }) => output.length !== first.length);
  if (other) {
    throw analysisError(
      'NUM_COLUMNS_MISMATCH',
      `One side of a ${operator} has ${first.length} columns, and another ${other.output.length}.`,
    );
  }
  const common = first.map((_, index) => commonColumnType(sides, index, operator));
  const inputs = sides.map((side) =>
    project(
      side,
      side.output.map((attribute, index) => cast(column(attribute), common[index], analysis.outside)),
      environment,
    ),
  );
  const output = first.map((attribute, index) => {
    const flags = inputs.map((input) => input.output[index].nullable);
    const nullable = operator.startsWith('UNION')
      ? flags.includes(true)
      : flags[0] && (operator.startsWith('EXCEPT') || flags[1]);
    return { ...attribute, slot: analysis.nextId(), type: common[index], nullable };
  });
  if (operator !== 'UNION ALL') requireComparableRows(output);
  const slots = output.map(({ slot }) => slot);
  return { node: { kind: 'setOperation', operator, inputs: inputs.map(projectionOf), slots }, output };
}

/** The inputs of a chain of plain unions, which may be thousands long. */
function unionInputs(plan: PlanOf<'setOperation'>): Plan[] {
  const inputs = [plan.right];
  let { left } = plan;
  for (; left.kind === 'setOperation' && left.operation === 'union' && left.all && !left.byName; left = left.left) {
    inputs.push(left.right);
  }
  return [left, ...inputs.reverse()];
}

export function setOperation(plan: PlanOf<'setOperation'>, environment: Environment): Analyzed {
  const { operation, all, byName, allowMissingColumns = false } = plan;
  const plans = operation === 'union' && !byName ? unionInputs(plan) : [plan.left, plan.right];
  const given = plans.map((side) => analyze(side, environment));
  const sides = byName ? alignByName(given, allowMissingColumns, environment) : given;
  if (operation !== 'union') {
    return { ...combine(sides, `${operation.toUpperCase()}${all ? ' ALL' : ''}`, environment), children: [given[0]] };
  }
  // Types widen pair by pair, so a chain is one union only where the columns agree already.
  const agree = (one: Analyzed, other: Analyzed): boolean =>
    one.output.every(({ type }, index) => other.output[index] && sameStructure(type, other.output[index].type));
  const union = sides.every((side) => agree(sides[0], side))
    ? combine(sides, 'UNION ALL', environment)
    : sides.reduce((left, right) => combine([left, right], 'UNION ALL', environment));
  return all ? union : distinctRows(union, environment);
}
