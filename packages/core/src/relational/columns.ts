import { AnalysisError, InvalidOptionError } from '../errors';
import { parseQualifiedName } from '../text/names';
import { didYouMean } from '../text/suggest';
import type { StructType } from '../types/data-types';

/** The error for a column of the rows that their table lacks. */
export function missingColumn(place: unknown, name: string, columns: readonly { name: string }[]): AnalysisError {
  const names = columns.map((column) => column.name);
  const hint = didYouMean(name, names) || ' Drop it from the rows, or add it to the table.';
  return new AnalysisError(`${place} has no column \`${name}\`.${hint}`, { condition: 'COLUMN_NOT_DEFINED_IN_TABLE' });
}

/** `name TYPE, name TYPE`, where a type may hold commas in parentheses or quotes. */
function parseTypes(text = ''): Map<string, string> {
  const parts = text.match(/(?:`[^`]*`|"[^"]*"|\((?:'[^']*'|[^)])*\)|[^,])+/g) ?? [];
  return new Map(
    parts.map((part) => {
      const [, name, type] = /^\s*((?:`[^`]*`)+|(?:"[^"]*")+|\S+)\s+(\S.*)$/s.exec(part) ?? [];
      if (!type)
        throw new InvalidOptionError(`\`createTableColumnTypes\` takes "name TYPE, name TYPE", not "${part.trim()}".`);
      return [name[0] === '"' ? name.slice(1, -1).replaceAll('""', '"') : parseQualifiedName(name).join('.'), type];
    }),
  );
}

/** The SQL types that the user chose for a new table. They and its key must name columns of the rows. */
export function chosenTypes(
  schema: StructType,
  options: { readonly primaryKey?: readonly string[]; readonly createTableColumnTypes?: string },
): Map<string, string> {
  const chosen = parseTypes(options.createTableColumnTypes);
  const unknown = [...(options.primaryKey ?? []), ...chosen.keys()].find((name) => !schema.names.includes(name));
  if (unknown === undefined) return chosen;
  throw new InvalidOptionError(`The rows have no column \`${unknown}\` to create.${didYouMean(unknown, schema.names)}`);
}
