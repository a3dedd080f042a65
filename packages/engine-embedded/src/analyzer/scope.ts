import { didYouMean, quoteIdentifier } from '@sparkly/core/spi';
import type { ColumnReference, Star } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { extract } from '../functions/extraction';
import { column, structFields, text } from '../resolved/build';
import { type Attribute, attributeOf, type Typed } from '../resolved/expressions';
import { columnsOf, rewrite } from '../resolved/walks';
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
  return { environment, inputs, layers: inputs.flatMap((step) => [step.output, step.hidden ?? []]) };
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

const hasQualifier = ({ qualifier }: Attribute, parts: readonly string[]): boolean =>
  parts.length <= qualifier.length && parts.every((part, index) => sameName(part, qualifier.at(index - parts.length)!));

/** Finds `[qualifier.]column[.field...]`. The longest qualifier wins. */
export function findIn(attributes: readonly Attribute[], parts: readonly string[]): Typed | undefined {
  for (let length = Math.min(parts.length - 1, 3); length >= 0; length--) {
    const matches = named(attributes, parts[length]).filter((found) => hasQualifier(found, parts.slice(0, length)));
    if (matches.length === 0) continue;
    if (matches.some(({ id }) => id !== matches[0].id)) {
      const choices = matches.map(({ qualifier, name }) => quoted(...qualifier, name));
      throw analysisError(
        'AMBIGUOUS_REFERENCE',
        `${quoted(...parts)} may mean any of ${choices.join(', ')}. Qualify it, or rename one of them.`,
      );
    }
    return withFields({ ...column(matches[0]), name: parts[length] }, parts.slice(length + 1));
  }
  return undefined;
}

function withFields(start: Typed, fields: readonly string[]): Typed {
  return fields.reduce<Typed>(
    (parent, field) => ({ ...extract(parent, text(field)), name: `${parent.name}.${field}`, alias: field }),
    start,
  );
}

export function findInLayers(scope: Scope, parts: readonly string[]): Typed | undefined {
  const variable = scope.variables?.get(parts[0].toLowerCase());
  if (variable) return withFields(variable, parts.slice(1));
  for (const layer of scope.layers) {
    const found = findIn(layer, parts);
    if (found) return found;
  }
  const { aliases = [] } = scope;
  if (named(aliases, parts[0]).length > 1) {
    throw analysisError(
      'AMBIGUOUS_LATERAL_COLUMN_ALIAS',
      `Two earlier columns are named ${quoted(parts[0])}. Rename one.`,
    );
  }
  const earlier = findIn(aliases, parts);
  return (
    earlier && { ...earlier, alias: earlier.alias ?? earlier.name, name: `lateralAliasReference(${earlier.name})` }
  );
}

export function unresolved(parts: readonly string[], attributes: readonly Attribute[]): Error {
  const names = [...new Set(attributes.map(({ name }) => name))];
  const listed = names.slice(0, 20).map((name) => quoted(name));
  const hint = didYouMean(parts.at(-1)!, names);
  const choices = names.length > 0 ? ` The columns are ${listed.join(', ')}${names.length > 20 ? ', ...' : '.'}` : '';
  return analysisError(
    `UNRESOLVED_COLUMN.${names.length > 0 ? 'WITH' : 'WITHOUT'}_SUGGESTION`,
    `There is no column ${quoted(...parts)}.${hint}${choices}`,
  );
}

interface Candidate {
  readonly values: readonly Typed[];
  readonly depth: number;
}

const attributeUnder = (typed: Typed): Attribute => columnsOf(typed)[0].attribute;

/** Looks for one DataFrame's columns among the inputs. A DataFrame that is itself an input wins over one inside another. */
function ofPlan(
  inputs: readonly Analyzed[],
  { planId, label }: { planId: number; label: string },
  pick: (plan: Analyzed) => readonly Typed[] | undefined,
): { found?: Candidate; seen: boolean } {
  let seen = false;
  const visible = (plan: Analyzed, value: Typed): Attribute | undefined =>
    [...plan.output, ...(plan.hidden ?? [])].find(({ id }) => id === attributeUnder(value).id);
  const search = (plans: readonly Analyzed[], depth: number): Candidate | undefined => {
    const candidates = plans.flatMap((plan): Candidate[] => {
      const isIt = plan.planId === planId;
      seen ||= isIt;
      const picked = isIt ? pick(plan) : undefined;
      const candidate = isIt ? picked && { values: picked, depth } : search(plan.children ?? [], depth + 1);
      if (!candidate?.values.every((value) => visible(plan, value))) return [];
      // A step above the DataFrame may have moved its columns, or made them nullable.
      const values = candidate.values.map((value) => {
        const attribute = visible(plan, value)!;
        const moved = rewrite(value, (part) =>
          part.kind === 'column' ? { ...part, attribute, type: attribute.type } : undefined,
        );
        return { ...moved, nullable: value.nullable || attribute.nullable };
      });
      return [{ values, depth: candidate.depth }];
    });
    const direct = candidates.filter((candidate) => candidate.depth === 0);
    if (candidates.length <= 1 || direct.length === 1) return direct[0] ?? candidates[0];
    throw analysisError(
      'AMBIGUOUS_COLUMN_REFERENCE',
      `Column ${label} is on both sides of a self-join. Give each side an alias, and use F.col('alias.column').`,
    );
  };
  return { found: search(inputs, 0), seen };
}

function foreignColumn(label: string): Error {
  return analysisError(
    'CANNOT_RESOLVE_DATAFRAME_COLUMN',
    `Column ${label} belongs to a DataFrame that is not an input here. Use F.col() to name a column of this one.`,
  );
}

/** The column that `df.col(name)` means. */
export function findOfPlan(scope: Scope, { parts, planId }: ColumnReference & { planId: number }): Typed | undefined {
  const label = quoted(...parts);
  const pick = (plan: Analyzed): Typed[] | undefined => {
    const found = findIn(plan.output, parts) ?? findIn(plan.hidden ?? [], parts);
    return found && [found];
  };
  // Later inputs of a filter or a sort are the steps below its input, tried in turn.
  const isChain = scope.inputs[0]?.fallback !== undefined && scope.inputs[0].fallback === scope.inputs[1];
  let seenAnywhere = false;
  for (const inputs of isChain ? scope.inputs.map((input) => [input]) : [scope.inputs]) {
    const { found, seen } = ofPlan(inputs, { planId, label }, pick);
    if (found) return found.values[0];
    seenAnywhere ||= seen;
  }
  if (!seenAnywhere) throw foreignColumn(label);
  return undefined;
}

function starColumns(scope: Scope, { target, planId }: Star): readonly Typed[] {
  const [output, hidden = []] = scope.layers;
  if (planId !== undefined) {
    const { found } = ofPlan(scope.inputs, { planId, label: '*' }, (plan) => plan.output.map(column));
    if (!found) throw foreignColumn('*');
    return found.values;
  }
  if (!target?.length) return output.map(column);
  const keys = hidden.filter((key) => hasQualifier(key, target) && !output.some(({ id }) => id === key.id));
  const ofTable = [...keys, ...output.filter((attribute) => hasQualifier(attribute, target))];
  if (ofTable.length > 0) return ofTable.map(column);
  const struct = findIn(output, target);
  if (struct?.type.kind === 'struct') return structFields(struct);
  if (struct) throw analysisError('CANNOT_STAR_EXPAND', `${quoted(...target)} is not a struct, so it has no \`.*\`.`);
  throw analysisError('CANNOT_RESOLVE_STAR_EXPAND', `There is no table or struct ${quoted(...target)} for \`.*\`.`);
}

export function expandStar(scope: Scope, star: Star): readonly Typed[] {
  const columns = starColumns(scope, star);
  const excluded = (star.except ?? []).map((parts) => {
    const found = findIn(
      columns.flatMap((value) => attributeOf(value) ?? []),
      parts,
    );
    if (found?.kind === 'column') return found.attribute.id;
    if (found || columns.some(({ kind }) => kind !== 'column')) throw unsupported('nested fields in * EXCEPT');
    throw unresolved(parts, scope.layers[0]);
  });
  if (new Set(excluded).size < excluded.length) {
    throw analysisError('EXCEPT_OVERLAPPING_COLUMNS', 'EXCEPT names a column twice. Name each once.');
  }
  return columns.filter((value) => value.kind !== 'column' || !excluded.includes(value.attribute.id));
}
