// Guards against a read that would lack values which the index has.
import { InvalidValueError, UnsupportedFeatureError, type DataType, type StructField } from '@sparkly/core';
import { isRecord } from '@sparkly/core/spi';
import { descendantsOf, fieldAt, matches, type Field, type FieldMapping } from './mapping';
import type { ElasticUrl } from './options';
import { ID, isWanted } from './schema';

const withoutArrays = (type: DataType): DataType => (type.kind === 'array' ? withoutArrays(type.elementType) : type);

function leafPaths(columns: readonly StructField[], prefix = ''): string[] {
  return columns.flatMap(({ name, dataType }) => {
    const type = withoutArrays(dataType);
    return type.kind === 'struct' ? leafPaths(type.fields, `${prefix}${name}.`) : prefix + name;
  });
}

function isLeftOut({ _source: { includes = [], excludes = [] } = {} }: FieldMapping, path: string): boolean {
  const isPartly = (patterns: string[]): boolean => patterns.some((pattern) => pattern.startsWith(`${path}.`));
  return matches(excludes, path) || isPartly(excludes) || (includes.length > 0 && !matches(includes, path));
}

/** A field that the mapping keeps out of `_source` can be searched, but would read as null. */
export function refuseUnstored(url: ElasticUrl, root: Field, columns: readonly StructField[]): void {
  const unstored = leafPaths(columns).find((path) => {
    const field = fieldAt(root, path);
    const parts = field?.children.size
      ? descendantsOf(field).filter(({ children }) => children.size === 0)
      : [{ path }];
    return path !== ID && parts.some((part) => root.mappings.some((mapping) => isLeftOut(mapping, part.path)));
  });
  if (unstored !== undefined) {
    throw new UnsupportedFeatureError(
      `${url} keeps \`${unstored}\` out of \`_source\`, so its values cannot be read. Leave it out of the schema, or set excludeFields=${unstored}.`,
    );
  }
}

/**
 * Gives a check that a document has no field which the sample missed. A job that picks some columns cannot want such a
 * field, unless it is inside one of them.
 */
export function strayFieldGuard(
  url: ElasticUrl,
  root: Field,
  columns: readonly StructField[],
  wantsAll: boolean,
): (document: unknown) => void {
  const walk = (value: unknown, members: readonly StructField[], prefix: string): void => {
    if (Array.isArray(value)) for (const item of value) walk(item, members, prefix);
    if (!isRecord(value)) return;
    for (const [key, item] of Object.entries(value)) {
      const [name, ...rest] = key.split('.');
      const member = members.find((candidate) => candidate.name === name);
      const [path, type] = [prefix + name, member && withoutArrays(member.dataType)];
      if (type?.kind === 'struct') walk(rest.length > 0 ? { [rest.join('.')]: item } : item, type.fields, `${path}.`);
      if (member || item === null || !(wantsAll || prefix) || fieldAt(root, path) || !isWanted(url.options, path))
        continue;
      throw new InvalidValueError(
        `A document of ${url} has the field \`${path}\`, which is in no mapping and was not in the sample. Raise \`sampleSize\`, give a schema, or set excludeFields=${path}.`,
      );
    }
  };
  return (document) => walk(document, columns, '');
}
