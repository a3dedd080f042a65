// What `*` stands for.
import type { Star } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { column, makeStruct, structFields } from '../resolved/build';
import { type Attribute, attributeOf, type Typed } from '../resolved/expressions';
import type { Scope } from './context';
import { attributeUnder, foreignColumn, ofPlan } from './frame-columns';
import { findIn, hasQualifier, quoted, sameName, unresolved } from './scope';

function starColumns(scope: Scope, { target, planId }: Star): readonly Typed[] {
  const [output, hidden = []] = scope.layers;
  if (planId !== undefined) {
    const { found } = ofPlan(scope.inputs, { planId, label: '*' }, (plan) => plan.output.map(column));
    if (!found) throw foreignColumn('*');
    return found.values;
  }
  if (!target?.length) return output.map(column);
  const keys = hidden.filter(
    (key) => !key.isOfFiles && hasQualifier(key, target) && !output.some(({ id }) => id === key.id),
  );
  const ofTable = [...keys, ...output.filter((attribute) => hasQualifier(attribute, target))];
  if (ofTable.length > 0) return ofTable.map(column);
  const struct = findIn(scope, output, target) ?? findIn(scope, hidden, target);
  if (struct?.type.kind === 'struct') return structFields(struct);
  if (!struct && scope.environment.enclosing) return scope.environment.enclosing.star({ kind: 'star', target });
  if (struct) throw analysisError('CANNOT_STAR_EXPAND', `${quoted(...target)} is not a struct, so it has no \`.*\`.`);
  throw analysisError('CANNOT_RESOLVE_STAR_EXPAND', `There is no table or struct ${quoted(...target)} for \`.*\`.`);
}

/** A struct without the fields at some paths. As on Spark it is built anew, so a null becomes a struct of nulls. */
function without(value: Typed, paths: readonly (readonly string[])[]): Typed {
  if (paths.length === 0) return value;
  const kept = structFields(value).flatMap((field) => {
    const name = field.alias ?? field.name;
    const inner = paths.filter(([first]) => sameName(first, name)).map((path) => path.slice(1));
    return inner.some((path) => path.length === 0) ? [] : { name, value: without(field, inner) };
  });
  const trimmed = makeStruct(
    kept.map(({ name }) => name),
    kept.map((field) => field.value),
  );
  return { ...trimmed, name: value.name, alias: value.alias ?? value.name };
}

export function expandStar(scope: Scope, star: Star): readonly Typed[] {
  const columns = starColumns(scope, star);
  if (!star.except) return columns;
  // The fields of a struct are named as if they were columns.
  const attributes = columns.map((value, id): Attribute => ({
    ...(attributeOf(value) ?? { ...value, qualifier: [] }),
    name: value.alias ?? value.name,
    id,
    slot: id,
  }));
  const excluded = star.except.map((parts) => {
    const found = findIn(scope, attributes, parts);
    if (!found) throw unresolved(parts, attributes);
    let depth = 0;
    for (let part = found; part.kind !== 'column'; part = part.args[0], depth++) {
      if (part.kind !== 'field')
        throw analysisError('EXCEPT_NESTED_COLUMN_INVALID_TYPE', `${quoted(...parts)} is not a field of a struct.`);
    }
    return [String(attributeUnder(found).id), ...parts.slice(parts.length - depth).map((field) => field.toLowerCase())];
  });
  if (
    excluded.some((path) =>
      excluded.some((other) => other !== path && path.every((part, index) => other[index] === part)),
    )
  ) {
    throw analysisError('EXCEPT_OVERLAPPING_COLUMNS', 'EXCEPT names a column twice. Name each once.');
  }
  return columns.flatMap((value, id) => {
    const paths = excluded.filter(([first]) => first === String(id)).map((path) => path.slice(1));
    return paths.some((path) => path.length === 0) ? [] : without(value, paths);
  });
}
