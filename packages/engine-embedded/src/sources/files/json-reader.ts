import { join } from 'node:path';
import { type DataType, MalformedDataError, type StructType } from '@sparkly/core';
import { type DataFile, groupBy, jsonRecords, lineOf, remember, type Seen, surveyJson } from '@sparkly/core/formats';
import { pathList, quoteName, quoteText, storageType, storedField } from '../../duckdb/storage';
import { unsupported } from '../../errors';
import { hasVariant } from '../../typing/ordering';
import { type Branch, type OpenedFormat, type ReadRequest, saveText } from './format-reader';
import { INTEGER_BITS, rewriteJson, WHOLE_RECORD } from './json-rewriter';
import { exactFields, inspected, settingsOf, type Source, survey } from './json-survey';
import { depthOf, fieldAt, mapEntries, mapList, nullOf, repeatedName, SHALLOW, storedStruct, typesIn } from './nested';
import { parseText, ValueCheck } from './text-values';

/** Copies of some files, whose rows fit the schema. */
interface Rewritten {
  readonly paths: readonly string[];
  /** No row has more bytes than this. */
  readonly longest: number;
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
    return `STRUCT(${fields.join(', ') || `${rewritten ? storedField(0) : 'none'} BOOLEAN`})`;
  }
  if (type.kind in INTEGER_BITS) return rewritten ? storageType(type) : 'BIGINT';
  return type.kind === 'boolean' || type.kind === 'double' ? storageType(type) : 'VARCHAR';
}

function branch(request: ReadRequest, schema: StructType, group: readonly Source[], copies?: Rewritten): Branch {
  const { action, options } = request;
  const check = new ValueCheck(action, async ({ file: index, value }) => {
    const { file } = group[index];
    for await (const records of jsonRecords(file, options)) {
      const record = records.find(({ text }) => text.includes(value));
      if (record) return `${file.name}, line ${lineOf(record)}`;
    }
    return file.name;
  });
  const isReady = (type: DataType): boolean =>
    (Boolean(copies) || !typesIn(type).some(({ kind }) => kind === 'struct')) &&
    wireType(type, Boolean(copies)) === storageType(type);
  function parsed(sql: string, type: DataType): string {
    if (type.kind in INTEGER_BITS || type.kind === 'float') return `TRY_CAST(${sql} AS ${storageType(type)})`;
    return type.kind === 'binary' ? `TRY(from_base64(${sql}))` : parseText(action, sql, type, options);
  }
  function converted(sql: string, type: DataType, path: readonly string[]): string {
    const part = (inner: DataType, name: string) => (value: string) => converted(value, inner, [...path, name]);
    if (type.kind === 'void') return nullOf(type);
    if (isReady(type)) return sql;
    if (type.kind === 'array') return mapList(sql, path.length, part(type.elementType, 'element'));
    if (type.kind === 'map') return mapEntries(sql, path.length, (key) => key, part(type.valueType, 'value'));
    if (type.kind === 'struct')
      return storedStruct(sql, type, (index, inner) => part(inner, type.names[index])(fieldAt(sql, index)));
    return options.mode === 'FAILFAST' ? check.guard(sql, parsed(sql, type), path.join('.'), type) : parsed(sql, type);
  }
  /** Whether a value holds a scalar that cannot be converted. */
  function isBad(sql: string, type: DataType, depth: number): string {
    const anyOf = (list: string, inner: DataType): string =>
      `list_contains(${mapList(list, depth, (item) => isBad(item, inner, depth + 1))}, true) IS TRUE`;
    if (type.kind === 'void' || isReady(type)) return 'false';
    if (type.kind === 'array') return anyOf(sql, type.elementType);
    if (type.kind === 'map') return anyOf(`map_values(${sql})`, type.valueType);
    if (type.kind !== 'struct') return `(${sql} IS NOT NULL AND (${parsed(sql, type)}) IS NULL)`;
    return ['false', ...type.fields.map(({ dataType }, index) => isBad(fieldAt(sql, index), dataType, depth))].join(
      ' OR ',
    );
  }
  const columns = schema.fields.map(
    ({ name, dataType }, index) =>
      `${copies ? storedField(index) : quoteName(name)}: ${quoteText(wireType(dataType, Boolean(copies)))}`,
  );
  if (copies) columns.push(`faults: 'INTEGER[]'`, `text: 'VARCHAR'`);
  const settings = copies
    ? `format = 'newline_delimited', hive_partitioning = false, maximum_object_size = ${Math.max(copies.longest + 1, 1 << 24)}`
    : settingsOf(group[0]);
  const list = pathList(copies?.paths ?? group.map(({ file }) => file.path));
  const aliases = (columns.length ? columns : ['']).map((_, index) => `j${index}`).join(', ');
  const { fields } = schema;
  return {
    files: group.map(({ source }) => source),
    from: `read_json(${list}, records = true, columns = {${columns.join(', ') || `none: 'JSON'`}}, ${settings}) AS files(${aliases})`,
    column: (index) => converted(`j${index}`, fields[index].dataType, [fields[index].name]),
    text: `j${fields.length + 1}`,
    isMalformed: (used) =>
      [
        copies ? `list_has_any(j${fields.length}, [${[WHOLE_RECORD, ...used]}])` : 'false',
        ...used.map((index) => isBad(`j${index}`, fields[index].dataType, 0)),
      ].join(' OR '),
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
      ['survey', options, Boolean(request.schema), exactFields(request.schema)],
      () => survey(request, sources),
    );
  let addsCorruptColumn = false;
  let whole: { seen?: Seen } | undefined;
  async function inferred(): Promise<StructType> {
    const sources = await inspected(request, request.files);
    whole = { seen: await surveyed(sources) };
    const files = sources.map(({ file }) => file);
    const seen =
      whole.seen ?? (await remember(request.files, ['slow survey', options], () => surveyJson(files, options)));
    addsCorruptColumn = seen.hasCorrupt;
    return seen.schema(options);
  }
  const schema = request.schema ?? (await inferred());
  const keepsText = request.keepsText || addsCorruptColumn;
  action.onFailure(async ({ message }) => {
    const [, file, line, key] =
      /JSON transform error in file "(.*)", in (\w+[/\w]* \d+): .* has duplicate key (".*")/.exec(message) ?? [];
    return key ? new MalformedDataError(`${file}, ${line}: an object has the key ${key} twice.`) : undefined;
  });

  async function branches(files: readonly DataFile[]): Promise<Branch[]> {
    const sources = await inspected(request, files);
    // Spark takes such a file for one record, and drops or keeps it as a whole.
    if (
      !options.detect &&
      (keepsText || options.mode === 'DROPMALFORMED') &&
      sources.some(({ file }) => file.form !== 'lines')
    )
      throw unsupported('finding the malformed rows of JSON that is not one record on each line (a json: URL can)');
    const suitsDuckDb = !keepsText && !hasVariant(schema) && !hasAwkwardNames(schema) && depthOf(schema) <= SHALLOW;
    if (suitsDuckDb && (whole ? whole.seen : await surveyed(sources))?.suits(schema)) {
      return groupBy(sources, settingsOf).map((group) => branch(request, schema, group));
    }
    const folder = await action.temporaryFolder();
    const paths = sources.map((_, index) => join(folder, `${index}.json`));
    let longest = 0;
    for (const [index, { file }] of sources.entries())
      longest = Math.max(longest, await saveText(paths[index], rewriteJson(file, schema, { options, keepsText })));
    return [branch(request, schema, sources, { paths, longest })];
  }
  return { schema, addsCorruptColumn, branches };
}
