import { StructField, StructType, types } from '@sparkly/core';
import {
  compressionOf,
  type DataFile,
  groupBy,
  inspectJson,
  type JsonFile,
  type JsonLayout,
  LONG_NUMBER,
  remember,
  Seen,
} from '@sparkly/core/formats';
import { pathList, quoteText } from '../../duckdb/storage';
import { escapesOf, exactPattern } from '../../resolved/shortcuts';
import { type ReadRequest, textFiles } from './format-reader';
import { typesIn } from './nested';
import { survivesAsDouble } from './text-values';

export interface Source {
  readonly source: DataFile;
  readonly file: JsonFile;
}

const DUCKDB_FORMS = { lines: 'newline_delimited', array: 'array', documents: 'unstructured' } as const;

export const settingsOf = ({ file }: Source): string =>
  `format = '${DUCKDB_FORMS[file.form]}', compression = '${compressionOf(file) ?? 'uncompressed'}', hive_partitioning = false`;

export async function inspected(request: ReadRequest, sources: readonly DataFile[]): Promise<Source[]> {
  const files = await textFiles(request, sources);
  const layouts = await remember(sources, ['json', request.options], async () => {
    const found: JsonLayout[] = [];
    for (const file of files) found.push(await inspectJson(file, request.options));
    return found;
  });
  return sources.map((source, index) => ({ source, file: { ...files[index], ...layouts[index] } }));
}

const BEYOND_BIGINT = `regexp_matches(json, '[:,\\[]\\s*-?([0-9]{20}|9[0-9]{18})')`;
/** json_structure recurses without a limit, so it is kept from text that could be nested very deep. */
const MANY_LEVELS = `(strlen(json) > 4000 AND strlen(json) - strlen(replace(replace(json, '[', ''), '{', '')) > 2000)`;
const FRACTIONS = `regexp_extract_all(json, '[:,\\[]\\s*(-?[0-9]+[.eE][0-9eE+-]+)', 1)`;
const ROUNDED_FRACTION = `CASE WHEN regexp_matches(json, '${LONG_NUMBER}') THEN list_bool_or(list_transform(${FRACTIONS},
  lambda number: regexp_matches(number, '[eE][+-]?[0-9]{3}') OR NOT (${survivesAsDouble('number')}))) END`;
const LONG_WHOLE = `'([:,\\[]\\s*)-?[0-9]{16,}(\\s*[,\\]}])'`;

/** The names of the fields whose numbers must keep their digits. */
export const exactFields = (schema?: StructType): string[] =>
  (schema ? typesIn(schema) : [])
    .flatMap((type) => (type.kind === 'struct' ? type.fields : []))
    .flatMap(({ name, dataType }) => (dataType.kind === 'decimal' || dataType.kind === 'float' ? name : []));

/** Whether such a field may have too many digits for a double, be empty, or hide its name behind an escape. */
function losesDigits(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const escapes = `\\\\(?:${escapesOf(names.join(''))}${/[\p{Cc}"\\/]/u.test(names.join('')) ? '|[^u]' : ''})`;
  const values = names.map(
    (name) => `"${exactPattern(name)}"\\s*:\\s*(?:""|-?[0-9.]{16}|-?[0-9.]+[eE][+-]?[0-9]{3}|-0[^.])`,
  );
  return [escapes, values.join('|')].map((pattern) => `regexp_matches(json, ${quoteText(pattern)})`);
}

/** For each kind of record, its structure; and if `exact`, the same with `true` for the long whole numbers. */
function structuresIn(from: string, exact: boolean, fields: readonly string[]): string {
  const tooHard = [BEYOND_BIGINT, MANY_LEVELS, ...losesDigits(fields), ...(exact ? [ROUNDED_FRACTION] : [])].join(
    ' OR ',
  );
  const marked = `json_structure(regexp_replace(json, ${LONG_WHOLE}, '\\1true\\2', 'g'))`;
  return `SELECT DISTINCT CASE WHEN ${tooHard} THEN '"JSON"' ELSE CAST(json_structure(json) AS VARCHAR) END AS c0,
    CASE WHEN ${exact} AND regexp_matches(json, ${LONG_WHOLE}) AND NOT ${MANY_LEVELS} THEN CAST(${marked} AS VARCHAR) END AS c1
    FROM ${from}`;
}

const STRUCTURES = new StructType(['structure', 'marked'].map((name) => new StructField(name, types.string)));

/** What the files hold, found by DuckDB. Nothing if it cannot tell exactly, or if they are not all valid. */
export async function survey(
  { action, options, schema }: ReadRequest,
  sources: readonly Source[],
): Promise<Seen | undefined> {
  if (sources.some(({ file }) => !file.encoding.isUtf8 || file.encoding.hasMark)) return undefined;
  const seen = new Seen();
  try {
    for (const group of groupBy(sources, settingsOf)) {
      const from = `read_json_objects(${pathList(group.map(({ file }) => file.path))}, ${settingsOf(group[0])})`;
      for await (const { columns } of action.read({
        schema: STRUCTURES,
        sql: structuresIn(from, options.detect && !schema, exactFields(schema)),
      })) {
        const [structures, marked] = columns as (string | null)[][];
        if (!structures.every((text) => text?.[0] === '{' && seen.addStructure(JSON.parse(text)))) return undefined;
        for (const text of marked) if (text) seen.addLongNumbers(JSON.parse(text));
      }
    }
  } catch (error) {
    // The slow way finds the place of a fault, and can read past it.
    if (/Malformed JSON|Expected top-level|maximum_object_size|GZIP|Invalid JSON/i.test((error as Error).message))
      return undefined;
    throw error;
  }
  return seen.isUniform && !seen.losesDigits ? seen : undefined;
}
