import { join } from 'node:path';
import {
  MalformedDataError,
  StructField,
  StructType,
  types,
  UnsupportedFeatureError,
  type DataType,
} from '@sparkly/core';
import {
  groupBy,
  inspectJson,
  isGzip,
  jsonRecords,
  remember,
  type DataFile,
  type JsonFile,
  type JsonLayout,
} from '@sparkly/core/formats';
import { pathList, quoteName, quoteText, storageType, storedField } from '../../compiler/storage';
import { unsupported } from '../../errors';
import { saveText, textFiles, type Branch, type OpenedFormat, type ReadRequest } from './format-reader';
import { lineOf, parseRows } from './json-parser';
import { rewriteJson } from './json-rewriter';
import { Seen } from './json-types';
import { fieldAt, mapEntries, mapList, nullOf, repeatedName, storedStruct, typesIn } from './nested';
import { parseText, ValueCheck } from './text-values';

interface Source {
  readonly source: DataFile;
  readonly file: JsonFile;
}

const DUCKDB_FORMS = { lines: 'newline_delimited', array: 'array', documents: 'unstructured' } as const;
const INTEGERS = ['tinyint', 'smallint', 'int', 'bigint'];

const settingsOf = ({ file }: Source): string =>
  `format = '${DUCKDB_FORMS[file.form]}', compression = '${isGzip(file) ? 'gzip' : 'uncompressed'}', hive_partitioning = false`;

async function inspected(request: ReadRequest, sources: readonly DataFile[]): Promise<Source[]> {
  const files = await textFiles(request, sources);
  const layouts = await remember(sources, ['json', request.options], async () => {
    const found: JsonLayout[] = [];
    for (const file of files) found.push(await inspectJson(file, request.options));
    return found;
  });
  return sources.map((source, index) => ({ source, file: { ...files[index], ...layouts[index] } }));
}

/** What the files hold, found by DuckDB. Nothing if it cannot tell exactly, or if they are not all valid. */
async function survey({ action }: ReadRequest, sources: readonly Source[]): Promise<Seen | undefined> {
  if (sources.some(({ file }) => !file.encoding.isUtf8 || file.encoding.hasMark)) return undefined;
  const seen = new Seen();
  const beyondBigint = `regexp_matches(json, '[:,\\[]\\s*-?([0-9]{20}|9[0-9]{18})')`;
  // json_structure recurses without a limit, so it is kept from text that could be nested very deep.
  const manyLevels = `(strlen(json) > 4000 AND strlen(json) - strlen(replace(replace(json, '[', ''), '{', '')) > 2000)`;
  const structure = `CASE WHEN ${beyondBigint} OR ${manyLevels} THEN '"JSON"' ELSE CAST(json_structure(json) AS VARCHAR) END`;
  try {
    for (const group of groupBy(sources, settingsOf)) {
      const from = `read_json_objects(${pathList(group.map(({ file }) => file.path))}, ${settingsOf(group[0])})`;
      const schema = new StructType([new StructField('structure', types.string)]);
      for await (const { columns } of action.read({ schema, sql: `SELECT DISTINCT ${structure} AS c0 FROM ${from}` })) {
        const exact = (columns[0] as string[]).every(
          (text) => text?.[0] === '{' && seen.addStructure(JSON.parse(text)),
        );
        if (!exact) return undefined;
      }
    }
  } catch (error) {
    // The slow way finds the place of a fault, and can read past it.
    if (/Malformed JSON|Expected top-level|maximum_object_size|GZIP|Invalid JSON/i.test((error as Error).message))
      return undefined;
    throw error;
  }
  return seen.isUniform ? seen : undefined;
}

async function surveySlowly({ options }: ReadRequest, sources: readonly Source[]): Promise<Seen> {
  const seen = new Seen();
  try {
    for (const { file } of sources) {
      for await (const records of jsonRecords(file, options)) {
        for (const record of records) parseRows(file, record).forEach((row) => seen.add(row));
      }
    }
  } catch (cause) {
    if (!(cause instanceof MalformedDataError) || !options.permissive) throw cause;
    const cure = 'Give a schema, or set multiLine if a record takes several lines.';
    throw new UnsupportedFeatureError(
      `${cause.message} Only the Spark engine adds the column _corrupt_record. ${cure}`,
      { cause },
    );
  }
  return seen;
}

/** The DuckDB type that a column is read as, before its scalars are checked and converted. */
function wireType(type: DataType, rewritten: boolean): string {
  if (type.kind === 'array') return `${wireType(type.elementType, rewritten)}[]`;
  if (type.kind === 'map' && type.keyType.kind !== 'string') throw unsupported('JSON maps whose keys are not strings');
  if (type.kind === 'map') return `MAP(VARCHAR, ${wireType(type.valueType, rewritten)})`;
  if (type.kind === 'struct') {
    const fields = type.fields.map(
      ({ name, dataType }, index) =>
        `${rewritten ? storedField(index) : quoteName(name)} ${wireType(dataType, rewritten)}`,
    );
    return `STRUCT(${fields.join(', ') || 'none BOOLEAN'})`;
  }
  if (!rewritten && INTEGERS.includes(type.kind)) return 'BIGINT';
  return type.kind === 'boolean' || type.kind === 'double' ? storageType(type) : 'VARCHAR';
}

function branch(request: ReadRequest, schema: StructType, group: readonly Source[], paths?: readonly string[]): Branch {
  const { action, options } = request;
  const check = new ValueCheck(action, async ({ file: index, value }) => {
    const { file } = group[index];
    for await (const records of jsonRecords(file, options)) {
      const record = records.find(({ text }) => text.includes(value));
      if (record) return `${file.name}, line ${lineOf(record)}`;
    }
    return file.name;
  });
  function converted(sql: string, type: DataType, path: readonly string[]): string {
    const part = (inner: DataType, name: string) => (value: string) => converted(value, inner, [...path, name]);
    if (type.kind === 'array') return mapList(sql, path.length, part(type.elementType, 'element'));
    if (type.kind === 'map') return mapEntries(sql, path.length, (key) => key, part(type.valueType, 'value'));
    if (type.kind === 'struct')
      return storedStruct(sql, type, (index, inner) => part(inner, type.names[index])(fieldAt(sql, index)));
    if (type.kind === 'void') return nullOf(type);
    if (wireType(type, Boolean(paths)) === storageType(type)) return sql;
    const native = INTEGERS.includes(type.kind) || type.kind === 'float';
    const parsed = native
      ? `TRY_CAST(${sql} AS ${storageType(type)})`
      : type.kind === 'binary'
        ? `TRY(from_base64(${sql}))`
        : parseText(action, sql, type, options);
    return options.permissive ? parsed : check.guard(sql, parsed, path.join('.'), type);
  }
  const columns = schema.fields.map(
    ({ name, dataType }, index) =>
      `${paths ? storedField(index) : quoteName(name)}: ${quoteText(wireType(dataType, Boolean(paths)))}`,
  );
  const settings = paths
    ? `format = 'newline_delimited', hive_partitioning = false, maximum_object_size = 67108864`
    : settingsOf(group[0]);
  const list = pathList(paths ?? group.map(({ file }) => file.path));
  const aliases = (columns.length ? columns : ['']).map((_, index) => `j${index}`).join(', ');
  return {
    files: group.map(({ source }) => source),
    from: `read_json(${list}, records = true, columns = {${columns.join(', ') || `none: 'JSON'`}}, ${settings}) AS files(${aliases})`,
    column: (index) => converted(`j${index}`, schema.fields[index].dataType, [schema.names[index]]),
  };
}

const hasAwkwardNames = (schema: StructType): boolean =>
  typesIn(schema).some(
    (type) =>
      type.kind === 'struct' &&
      (repeatedName(type) !== undefined || type.names.some((name) => /^$|\0|^file_index$/i.test(name))),
  );

export async function openJson(request: ReadRequest): Promise<OpenedFormat> {
  const { action, options } = request;
  const surveyed = (sources: readonly Source[]): Promise<Seen | undefined> =>
    remember(
      sources.map(({ source }) => source),
      ['survey', options],
      () => survey(request, sources),
    );
  let whole: { seen?: Seen } | undefined;
  async function inferred(): Promise<StructType> {
    const sources = await inspected(request, request.files);
    whole = { seen: await surveyed(sources) };
    const seen =
      whole.seen ?? (await remember(request.files, ['slow survey', options], () => surveySlowly(request, sources)));
    const type = seen.type(options.flag('primitivesAsString'));
    return type?.kind === 'struct' ? type : new StructType([]);
  }
  const schema = request.schema ?? (await inferred());
  action.onFailure(async ({ message }) => {
    const [, file, line, key] =
      /JSON transform error in file "(.*)", in (\w+[/\w]* \d+): .* has duplicate key (".*")/.exec(message) ?? [];
    return key ? new MalformedDataError(`${file}, ${line}: an object has the key ${key} twice.`) : undefined;
  });

  async function branches(files: readonly DataFile[]): Promise<Branch[]> {
    const sources = await inspected(request, files);
    const seen = whole ? whole.seen : await surveyed(sources);
    if (seen?.suits(schema) && !hasAwkwardNames(schema)) {
      return groupBy(sources, settingsOf).map((group) => branch(request, schema, group));
    }
    const folder = await action.temporaryFolder();
    const paths = sources.map((_, index) => join(folder, `${index}.json`));
    for (const [index, { file }] of sources.entries()) await saveText(paths[index], rewriteJson(file, schema, options));
    return [branch(request, schema, sources, paths)];
  }
  return { schema, branches };
}
