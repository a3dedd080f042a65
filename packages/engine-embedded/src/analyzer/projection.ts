import { AnalysisError, type Metadata } from '@sparkly/core';
import type { Expression } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { orOneNull } from '../functions/row-operations';
import { column, literal } from '../resolved/build';
import { keyOf } from '../resolved/equality';
import { type Attribute, attributeOf, isLiteral, type Typed, type TypedOf } from '../resolved/expressions';
import { hasAggregate, hasGenerator, hasWindow } from '../resolved/facts';
import type { Definition, Node } from '../resolved/relations';
import { columnsOf, rewrite } from '../resolved/walks';
import type { Analysis, Analyzed, Environment, Scope } from './context';
import { Grouping } from './grouping';
import { stillHidden } from './hidden-columns';
import { resolve, unwrapText } from './resolution';
import { sameName, unresolved } from './scope';
import { expandStar } from './stars';
import { withSteadyOrder } from './steady-order';

/** One entry of a select list, before aggregates, windows and generators are taken out of it. */
export interface Item {
  readonly value: Typed;
  /** One, unless it is a generator. */
  readonly attributes: readonly Attribute[];
  /** It may read the entries of a lower rank. Without ranks, those are the earlier ones. */
  readonly rank?: number;
}

export const isGenerator = ({ value }: Item): boolean => value.kind === 'generator';

function generatedAttributes(
  value: TypedOf<'generator'>,
  names: readonly string[] | undefined,
  analysis: Analysis,
): Attribute[] {
  const columns = value.columns(literal(null, value.type));
  if (names && names.length !== columns.length) {
    throw analysisError(
      'UDTF_ALIAS_NUMBER_MISMATCH',
      `${value.name} gives ${columns.length} columns, but has ${names.length} aliases.`,
    );
  }
  return columns.map((generated, index) =>
    analysis.attribute(names?.[index] ?? generated.name, {
      ...generated,
      nullable: generated.nullable || value.outer,
    }),
  );
}

export function itemOf(value: Typed, analysis: Analysis, names?: readonly string[], metadata?: Metadata): Item {
  if (value.kind === 'generator') return { value, attributes: generatedAttributes(value, names, analysis) };
  if (hasGenerator(value)) {
    throw analysisError(
      'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS',
      `Select the generator in ${value.name} by itself first.`,
    );
  }
  if (names && names.length !== 1) {
    throw analysisError('MULTI_ALIAS_WITHOUT_GENERATOR', `${value.name} is one column, so it takes one alias.`);
  }
  const { type, nullable } = value;
  const attribute = attributeOf(value);
  const name = names?.[0] ?? value.alias ?? value.name;
  if (attribute && !names && value.alias === undefined && sameName(name, attribute.name))
    return { value, attributes: [{ ...attribute, name, type, nullable, needsQualifier: false }] };
  return {
    value,
    attributes: [analysis.attribute(name, { type, nullable, metadata: metadata ?? attribute?.metadata })],
  };
}

/** Resolves one entry of a select list, and tells whether later ones can name it. */
function resolveItem(given: Expression, outer: Scope): { items: Item[]; isNamed: boolean } {
  const [expression, scope] = unwrapText(given, outer);
  const { analysis } = scope.environment;
  if (expression.kind === 'star')
    return { items: expandStar(scope, expression).map((value) => itemOf(value, analysis)), isNamed: false };
  const { child, names, metadata } =
    expression.kind === 'alias' ? expression : { child: expression, names: undefined, metadata: undefined };
  const value = resolve(child, scope);
  const isField = child.kind === 'column' && child.parts.length > 1 && value.kind !== 'column';
  return { items: [itemOf(value, analysis, names, metadata)], isNamed: names !== undefined || isField };
}

const isUnresolved = (error: unknown): boolean =>
  error instanceof AnalysisError && /^UNRESOLVED_COLUMN/.test(error.condition ?? '');

/**
 * Resolves a select list. Where no column has a name, it may be an earlier entry's alias, or the column of any
 * generator in the list: an entry that fails for a name is tried again once another generator is known.
 */
export function resolveItems(columns: readonly Expression[], outer: Scope): Item[] {
  const resolved: ReturnType<typeof resolveItem>[] = [];
  const generated: Attribute[] = [];
  let rank = 0;
  for (let known = 0; ;) {
    let failure: unknown;
    const aliases: Attribute[] = [];
    for (const [index, given] of columns.entries()) {
      try {
        if (!resolved[index]) {
          const { items, isNamed } = resolveItem(given, { ...outer, aliases: [...aliases], generated: [...generated] });
          resolved[index] = {
            items: items.map((item) => ({ ...item, rank: rank++ })),
            isNamed: isNamed && items[0].attributes.length === 1,
          };
          generated.push(...items.filter(isGenerator).flatMap(({ attributes }) => attributes));
        }
        if (resolved[index].isNamed) aliases.push(...resolved[index].items[0].attributes);
      } catch (error) {
        if (!isUnresolved(error)) throw failure ?? error;
        failure ??= error;
      }
    }
    if (!failure) return resolved.flatMap(({ items }) => items);
    if (generated.length === known) throw failure;
    known = generated.length;
  }
}

/** Replaces the aliases of a select list by what they stand for. */
export function inlineAliases(value: Typed, items: readonly Item[]): Typed {
  return rewrite(value, (part) => {
    const attribute = attributeOf(part);
    const item = attribute && items.find(({ attributes }) => attributes[0].slot === attribute.slot);
    return item && !isGenerator(item) && attributeOf(item.value)?.slot !== attribute.slot
      ? inlineAliases(item.value, items)
      : undefined;
  });
}

/** Computes the window functions of some expressions first: as in Spark, a step for each way to sort the rows. */
export function withWindows(input: Node, values: readonly Typed[], analysis: Analysis): [Node, Typed[]] {
  if (!values.some(hasWindow)) return [input, [...values]];
  const columns = new Map<string, Attribute>();
  const steps = new Map<string, Definition[]>();
  const rest = values.map((value) =>
    rewrite(value, (part) => {
      if (part.kind !== 'window') return hasWindow(part) ? undefined : part;
      const key = keyOf(part);
      if (!columns.has(key)) {
        columns.set(key, analysis.attribute(part.name, part));
        const { partitionBy, orderBy } = part.over;
        const sorting = JSON.stringify([
          partitionBy.map(keyOf),
          orderBy.map((by) => [keyOf(by.value), by.descending, by.nullsFirst]),
        ]);
        steps.set(sorting, [...(steps.get(sorting) ?? []), { slot: columns.get(key)!.slot, value: part }]);
      }
      return { ...column(columns.get(key)!), type: part.type };
    }),
  );
  return [
    [...steps.values()].reduce<Node>((node, definitions) => ({ kind: 'window', input: node, definitions }), input),
    rest,
  ];
}

export function generate(input: Node, { value, attributes }: Item, analysis: Analysis): Node {
  const { outer, columns, args } = value as TypedOf<'generator'>;
  const list = { ...(outer ? orOneNull(args[0]) : args[0]), name: value.name };
  const item = analysis.attribute('', { type: value.type, nullable: true });
  const definitions = columns(column(item)).map((generated, index) => ({
    slot: attributes[index].slot,
    value: generated,
  }));
  return { kind: 'extend', input: { kind: 'generate', input, slot: item.slot, list }, definitions };
}

/** Computes a select list over a node, which is the aggregation if there is one. */
export function computeItems(
  start: Node,
  items: readonly Item[],
  analysis: Analysis,
  grouping?: Grouping,
): Pick<Analyzed, 'node' | 'output'> {
  if (items.some(isGenerator) && items.some((item) => hasWindow(item.value) && !isGenerator(item))) {
    // Spark expands the rows before it computes the windows.
    const generators = items.filter(isGenerator).sort((one, other) => (one.rank ?? 0) - (other.rank ?? 0));
    if (grouping || generators.some(({ value }) => hasWindow(value)))
      throw unsupported('generators and windows in one aggregation');
    const expanded = generators.reduce((node, item) => generate(node, item, analysis), start);
    const plain = items.flatMap((item): Item | Item[] =>
      isGenerator(item)
        ? item.attributes.map((made) => ({ value: column(made), attributes: [made], rank: item.rank }))
        : item,
    );
    return computeItems(expanded, plain, analysis);
  }
  const generated = new Set(
    grouping && items.filter(isGenerator).flatMap(({ attributes }) => attributes.map(({ slot }) => slot)),
  );
  const early =
    generated.size > 0 &&
    columnsOf(...items.map(({ value }) => value)).find(({ attribute }) => generated.has(attribute.slot));
  if (early) throw unresolved([early.name], grouping!.input.output);
  const own = items.map(({ value }) => (hasWindow(value) ? inlineAliases(value, items) : value));
  const lifted = grouping ? own.map((value) => grouping.lift(value)) : own;
  const [windowed, values] = withWindows(start, lifted, analysis);
  let node = windowed;
  let definitions: Definition[] = [];
  const flush = (): Node => (node = definitions.length > 0 ? { kind: 'extend', input: node, definitions } : node);
  const compute = (index: number): readonly Attribute[] => {
    const [{ attributes }, value] = [items[index], values[index]];
    if (value.kind === 'generator') {
      node = generate(flush(), { value, attributes }, analysis);
      definitions = [];
      return attributes;
    }
    const [attribute] = attributes;
    const nullable =
      attribute.nullable || (grouping?.hasSets === true && !hasAggregate(own[index]) && !isLiteral(value));
    const isOwn = attribute.slot === attribute.id && attribute.id !== attributeOf(own[index])?.id;
    if (isOwn) definitions.push({ slot: attribute.slot, value });
    // A plain column passes through. Reading it from its own slot lets filters on it reach the source.
    return [{ ...attribute, nullable, slot: attributeOf(value)?.slot ?? attribute.slot }];
  };
  const outputs: (readonly Attribute[])[] = [];
  for (const index of [...items.keys()].sort((one, other) => (items[one].rank ?? one) - (items[other].rank ?? other)))
    outputs[index] = compute(index);
  return { node: flush(), output: outputs.flat() };
}

/** A select list without keys: a plain projection, or one row of aggregates. */
export function projectItems(input: Analyzed, items: readonly Item[], { analysis }: Environment): Analyzed {
  if (!items.some(({ value }) => hasAggregate(value))) {
    const start = withSteadyOrder(
      input,
      items.map(({ value }) => value),
    );
    return { ...computeItems(start, items, analysis), hidden: stillHidden(input), fallback: input, children: [input] };
  }
  const grouping = new Grouping(input, [], undefined, analysis);
  return overGrouping(grouping, items, analysis);
}

/** A select list over an aggregation, or over the filter on it. */
export function overGrouping(
  grouping: Grouping,
  items: readonly Item[],
  analysis: Analysis,
  start = grouping.node,
): Analyzed {
  const isSealed = items.some((item) => hasWindow(item.value) || isGenerator(item));
  return {
    ...computeItems(start, items, analysis, grouping),
    grouping,
    isSealed,
    fallback: grouping.plainKeys,
    children: [grouping.input],
  };
}

export function project(input: Analyzed, values: readonly Typed[], environment: Environment): Analyzed {
  return projectItems(
    input,
    values.map((value) => itemOf(value, environment.analysis)),
    environment,
  );
}
