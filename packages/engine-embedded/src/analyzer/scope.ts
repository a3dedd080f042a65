import { AnalysisError } from '@sparkly/core';
import { didYouMean, quoteIdentifier } from '@sparkly/core/spi';
import { analysisError, unsupported } from '../errors';
import { extract } from '../functions/extraction';
import { column, literal, text } from '../resolved/build';
import type { Attribute, Typed } from '../resolved/expressions';
import { literalSqlName } from '../values/literal-names';
import type { Analyzed, Environment, Scope } from './context';

export const sameName = (left: string, right: string): boolean =>
  left === right || left.toLowerCase() === right.toLowerCase();

export const quoted = (...parts: readonly string[]): string => parts.map(quoteIdentifier).join('.');

export function scopeOf(environment: Environment, ...inputs: readonly Analyzed[]): Scope {
  const output = inputs.length === 1 ? inputs[0].output : inputs.flatMap((input) => input.output);
  return { environment, inputs, layers: [output, inputs.flatMap((input) => input.hidden ?? [])] };
}

/** The scope of a filter or a sort, which also sees the columns that projections below it dropped. */
export function scopeWithDropped(environment: Environment, input: Analyzed): Scope {
  const inputs: Analyzed[] = [];
  for (let step: Analyzed | undefined = input; step; step = step.fallback) inputs.push(step);
  return { environment, inputs, isChain: true, layers: inputs.flatMap((step) => [step.output, step.hidden ?? []]) };
}

const indexes = new WeakMap<readonly Attribute[], Map<string, Attribute[]>>();

export function named(attributes: readonly Attribute[], name: string): readonly Attribute[] {
  if (attributes.length < 200) return attributes.filter((attribute) => sameName(attribute.name, name));
  let index = indexes.get(attributes);
  if (!index) indexes.set(attributes, (index = indexOf(attributes)));
  return index.get(name.toLowerCase()) ?? [];
}

function indexOf(attributes: readonly Attribute[]): Map<string, Attribute[]> {
  const index = new Map<string, Attribute[]>();
  for (const attribute of attributes) {
    const key = attribute.name.toLowerCase();
    index.set(key, [...(index.get(key) ?? []), attribute]);
  }
  return index;
}

export const hasQualifier = ({ qualifier }: Attribute, parts: readonly string[]): boolean =>
  parts.length <= qualifier.length && parts.every((part, index) => sameName(part, qualifier.at(index - parts.length)!));

/** Finds `[qualifier.]column[.field...]`. The longest qualifier wins. */
export function findIn(scope: Scope, attributes: readonly Attribute[], parts: readonly string[]): Typed | undefined {
  for (let length = Math.min(parts.length - 1, 3); length >= 0; length--) {
    const matches = named(attributes, parts[length]).filter(
      (found) => hasQualifier(found, parts.slice(0, length)) && (length > 0 || !found.needsQualifier),
    );
    if (matches.length === 0) continue;
    if (matches.some(({ id }) => id !== matches[0].id)) {
      const choices = matches.map(({ qualifier, name }) => quoted(...qualifier, name));
      throw analysisError(
        'AMBIGUOUS_REFERENCE',
        `${quoted(...parts)} may mean any of ${choices.join(', ')}. Qualify it, or rename one of them.`,
      );
    }
    return withFields(scope, { ...column(matches[0]), name: parts[length] }, parts.slice(length + 1));
  }
  return undefined;
}

function withFields(scope: Scope, start: Typed, fields: readonly string[]): Typed {
  return fields.reduce<Typed>(
    (parent, field) => ({
      ...extract(parent, text(field), scope.environment.analysis.session),
      name: `${parent.name}.${field}`,
      alias: field,
    }),
    start,
  );
}

/** Finds a name, but takes a fault in it for its absence. */
export function leniently(find: () => Typed | undefined): Typed | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof AnalysisError) return undefined;
    throw error;
  }
}

export function findInLayers(scope: Scope, parts: readonly string[]): Typed | undefined {
  const variable = scope.variables?.get(parts[0].toLowerCase());
  if (variable) return withFields(scope, variable, parts.slice(1));
  for (const [index, layer] of scope.layers.entries()) {
    const found =
      index < (scope.lenientLayers ?? 0) ? leniently(() => findIn(scope, layer, parts)) : findIn(scope, layer, parts);
    if (found) return found;
  }
  return undefined;
}

/** Finds another entry of the same select list. */
export function findAlias(scope: Scope, parts: readonly string[]): Typed | undefined {
  const { aliases = [], generated = [] } = scope;
  if (named(aliases, parts[0]).length > 1) {
    throw analysisError(
      'AMBIGUOUS_LATERAL_COLUMN_ALIAS',
      `Two earlier columns are named ${quoted(parts[0])}. Rename one.`,
    );
  }
  const earlier = findIn(scope, aliases, parts);
  return earlier
    ? { ...earlier, alias: earlier.alias ?? earlier.name, name: `lateralAliasReference(${earlier.name})` }
    : findIn(scope, generated, parts);
}

/** Finds a session variable, whose name may follow `session.` or `system.session.`. */
export function findVariable(scope: Scope, parts: readonly string[]): Typed | undefined {
  const { environment } = scope;
  const { variables } = environment.analysis.session;
  for (const prefix of [['system', 'session'], ['session'], []]) {
    const [name = '', ...fields] = parts.slice(prefix.length);
    const variable =
      prefix.every((part, index) => sameName(part, parts[index] ?? '')) && variables.get(name.toLowerCase());
    if (!variable) continue;
    const shown = `variablereference(system.session.${name.toLowerCase()}=${literalSqlName(variable.value, variable.type, environment.analysis.session)})`;
    return withFields(scope, { ...literal(variable.value, variable.type, shown), nullable: true, alias: name }, fields);
  }
  return undefined;
}

export function unresolved(parts: readonly string[], attributes: readonly Attribute[]): Error {
  if (/^_gen_input_\d+$/.test(parts[0])) return unsupported("Spark's internal names for a generator's arguments");
  const names = [...new Set(attributes.map(({ name }) => name))];
  const listed = names.slice(0, 20).map((name) => quoted(name));
  const isAmbiguous = parts.length === 1 && new Set(named(attributes, parts[0]).map(({ id }) => id)).size > 1;
  const hint = isAmbiguous ? ' Several have that name: qualify it, or rename one.' : didYouMean(parts.at(-1)!, names);
  const choices = names.length > 0 ? ` The columns are ${listed.join(', ')}${names.length > 20 ? ', ...' : '.'}` : '';
  return analysisError(
    `UNRESOLVED_COLUMN.${names.length > 0 ? 'WITH' : 'WITHOUT'}_SUGGESTION`,
    `There is no ${isAmbiguous ? 'single ' : ''}column ${quoted(...parts)}.${hint}${choices}`,
  );
}
