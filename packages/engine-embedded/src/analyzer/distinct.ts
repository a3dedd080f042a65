import type { PlanOf } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { applyFunction, createCall } from '../functions';
import { column } from '../resolved/build';
import { type Attribute, attributeOf, type Typed } from '../resolved/expressions';
import { hasMap, hasVariant } from '../typing/ordering';
import { analyze, type Analyzed, type Environment, over } from './context';
import { Grouping } from './grouping';
import { movedColumns, unlisted } from './hidden-columns';
import { named, quoted } from './scope';

export function requireComparableRows(output: readonly Attribute[]): void {
  const variant = output.find(({ type }) => hasVariant(type));
  if (variant) {
    throw analysisError(
      'UNSUPPORTED_FEATURE.SET_OPERATION_ON_VARIANT_TYPE',
      `Rows cannot be compared, since ${quoted(variant.name)} holds a variant. Cast it.`,
    );
  }
  const map = output.find(({ type }) => hasMap(type));
  if (map) {
    throw analysisError(
      'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE',
      `Rows cannot be compared, since ${quoted(map.name)} holds a map. Convert it with map_entries.`,
    );
  }
}

/** One row for each value of the keys: the first, if the rows have an order. */
export function distinctRows(
  input: Analyzed,
  { analysis }: Environment,
  keys = input.output,
  keepsDropped = false,
): Analyzed {
  requireComparableRows(keys === input.output ? keys : keys.filter(({ type }) => hasVariant(type)));
  const grouping = new Grouping({ ...input, hidden: unlisted(input) }, keys.map(column), undefined, analysis);
  const first = (attribute: Attribute): Typed =>
    applyFunction(createCall('first', analysis.session), [column(attribute)]);
  const values = input.output.map((attribute) =>
    grouping.lift(keys.includes(attribute) ? column(attribute) : first(attribute)),
  );
  const output = input.output.map((attribute, index) => ({ ...attribute, slot: attributeOf(values[index])!.slot }));
  if (keys.length === 0) return over(input, { kind: 'limit', input: input.node, count: 1 });
  const others = keepsDropped && movedColumns(input, (attribute) => attributeOf(grouping.lift(first(attribute)))!.slot);
  return { node: grouping.node, output, ...others, children: [input] };
}

export function deduplicate({ input: plan, names }: PlanOf<'deduplicate'>, environment: Environment): Analyzed {
  const input = analyze(plan, environment);
  const keys = names?.flatMap((name) => {
    const found = named(input.output, name);
    if (found.length > 0) return found;
    const choices = input.output.map((attribute) => quoted(attribute.name)).join(', ');
    throw analysisError('UNRESOLVED_COLUMN_AMONG_FIELD_NAMES', `There is no column ${quoted(name)} among ${choices}.`);
  });
  return distinctRows(input, environment, keys, true);
}
