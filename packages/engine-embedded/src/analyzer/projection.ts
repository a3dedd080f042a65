import type { Metadata } from '@sparkly/core';
import type { Expression } from '@sparkly/dataframe/spi';
import type { Definition, Node } from '../resolved/relations';
import { analysisError, unsupported } from '../errors';
import type { Analysis, Analyzed, Environment } from './context';
import { resolve, unwrapText } from './expressions';
import { Grouping } from './grouping';
import { sameName, expandStar, type Scope } from './scope';
import {
  column,
  hasAggregate,
  hasGenerator,
  hasWindow,
  keyOf,
  rewrite,
  sql,
  type Attribute,
  type Typed,
} from '../resolved/expressions';

/** One entry of a select list, before aggregates, windows and generators are taken out of it. */
export interface Item {
  readonly value: Typed;
  /** One, unless it is a generator. */
  readonly attributes: readonly Attribute[];
}

function generatedAttributes(value: Typed, names: readonly string[] | undefined, analysis: Analysis): Attribute[] {
  const columns = value.generator!.columns(sql(value.type, 'NULL'));
  if (names && names.length !== columns.length) {
    throw analysisError(
      'UDTF_ALIAS_NUMBER_MISMATCH',
      `${value.name} gives ${columns.length} columns, but has ${names.length} aliases.`,
    );
  }
  return columns.map((generated, index) =>
    analysis.attribute(names?.[index] ?? generated.name, {
      ...generated,
      nullable: generated.nullable || value.generator!.outer,
    }),
  );
}

export function itemOf(value: Typed, analysis: Analysis, names?: readonly string[], metadata?: Metadata): Item {
  if (value.generator) return { value, attributes: generatedAttributes(value, names, analysis) };
  if (hasGenerator(value)) {
    throw analysisError(
      'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS',
      `Select the generator in ${value.name} by itself first.`,
    );
  }
  if (names && names.length !== 1) {
    throw analysisError('MULTI_ALIAS_WITHOUT_GENERATOR', `${value.name} is one column, so it takes one alias.`);
  }
  const { attribute, type, nullable } = value;
  const name = names?.[0] ?? value.alias ?? value.name;
  if (attribute && !names && value.alias === undefined && sameName(name, attribute.name))
    return { value, attributes: [{ ...attribute, name, type, nullable }] };
  return {
    value,
    attributes: [analysis.attribute(name, { type, nullable, metadata: metadata ?? attribute?.metadata })],
  };
}

/** Resolves a select list. An entry may use the aliases before it, where no column has that name. */
export function resolveItems(columns: readonly Expression[], outer: Scope): Item[] {
  const { analysis } = outer.environment;
  let aliases: readonly Attribute[] = [];
  return columns.flatMap((given) => {
    const [expression, scope] = unwrapText(given, { ...outer, aliases });
    if (expression.kind === 'star') return expandStar(scope, expression).map((value) => itemOf(value, analysis));
    if (expression.kind !== 'alias') return itemOf(resolve(expression, scope), analysis);
    const item = itemOf(resolve(expression.child, scope), analysis, expression.names, expression.metadata);
    aliases = [...aliases, ...item.attributes];
    return item;
  });
}

/** Replaces the aliases of a select list by what they stand for. */
export function inlineAliases(value: Typed, items: readonly Item[]): Typed {
  return rewrite(value, ({ attribute }) => {
    const item = attribute && items.find(({ attributes }) => attributes[0].slot === attribute.slot);
    return item && !item.value.generator && item.value.attribute?.slot !== attribute.slot
      ? inlineAliases(item.value, items)
      : undefined;
  });
}

/** Computes the window functions of some expressions in a step of their own. */
export function withWindows(input: Node, values: readonly Typed[], analysis: Analysis): [Node, Typed[]] {
  if (!values.some(hasWindow)) return [input, [...values]];
  const windows = new Map<string, Definition & { attribute: Attribute }>();
  const rest = values.map((value) =>
    rewrite(value, (part) => {
      if (part.role !== 'window') return undefined;
      const key = keyOf(part);
      if (!windows.has(key)) {
        const attribute = analysis.attribute(part.name, part);
        windows.set(key, { slot: attribute.slot, value: part, attribute });
      }
      return { ...column(windows.get(key)!.attribute), type: part.type };
    }),
  );
  return [{ kind: 'window', input, definitions: [...windows.values()] }, rest];
}

export function generate(input: Node, { value, attributes }: Item, analysis: Analysis): Node {
  const { outer, columns } = value.generator!;
  const rows = { ...value, generator: undefined };
  const list = outer ? sql(value.type, 'CASE WHEN len($0) > 0 THEN $0 ELSE [NULL] END', rows) : rows;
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
  if (items.some(({ value }) => value.generator) && items.some(({ value }) => hasWindow(value) && !value.generator)) {
    // Spark expands the rows before it computes the windows.
    const generators = items.filter(({ value }) => value.generator);
    if (grouping || generators.some(({ value }) => hasWindow(value)))
      throw unsupported('generators and windows in one aggregation');
    const expanded = generators.reduce((node, item) => generate(node, item, analysis), start);
    const plain = items.flatMap((item) =>
      item.value.generator ? item.attributes.map((made) => ({ value: column(made), attributes: [made] })) : item,
    );
    return computeItems(expanded, plain, analysis);
  }
  const own = items.map(({ value }) => (hasWindow(value) ? inlineAliases(value, items) : value));
  const lifted = grouping ? own.map((value) => ({ ...grouping.lift(value), generator: value.generator })) : own;
  const [windowed, values] = withWindows(start, lifted, analysis);
  let node = windowed;
  let definitions: Definition[] = [];
  const flush = (): Node => (node = definitions.length > 0 ? { kind: 'extend', input: node, definitions } : node);
  const output = items.flatMap(({ attributes }, index) => {
    const value = values[index];
    if (value.generator) {
      node = generate(flush(), { value, attributes }, analysis);
      definitions = [];
      return attributes;
    }
    const [attribute] = attributes;
    const nullable = attribute.nullable || (grouping?.hasSets === true && !hasAggregate(own[index]) && !value.constant);
    const isOwn = attribute.slot === attribute.id && attribute.id !== own[index].attribute?.id;
    if (isOwn) definitions.push({ slot: attribute.slot, value });
    // A plain column passes through. Reading it from its own slot lets filters on it reach the source.
    return { ...attribute, nullable, slot: value.attribute?.slot ?? attribute.slot };
  });
  return { node: flush(), output };
}

/** A select list without keys: a plain projection, or one row of aggregates. */
export function projectItems(input: Analyzed, items: readonly Item[], { analysis }: Environment): Analyzed {
  if (!items.some(({ value }) => hasAggregate(value))) {
    return { ...computeItems(input.node, items, analysis), fallback: input, children: [input] };
  }
  const grouping = new Grouping(input, [], undefined, analysis);
  return { ...computeItems(grouping.node, items, analysis, grouping), grouping, children: [input] };
}

export function project(input: Analyzed, values: readonly Typed[], environment: Environment): Analyzed {
  return projectItems(
    input,
    values.map((value) => itemOf(value, environment.analysis)),
    environment,
  );
}
