import { join } from 'node:path';
import { AnalysisError, StructField, StructType, types } from '@sparkly/core';
import { textLines, type DataFile, type TextFile } from '@sparkly/core/formats';
import { pathList } from '../../duckdb/storage';
import { analysisError, unsupported } from '../../errors';
import { saveText, textFiles, type Branch, type OpenedFormat, type ReadRequest } from './format-reader';

const LINES = new StructType([new StructField('value', types.string)]);

export function checkOneString({ fields }: StructType): void {
  const odd = fields.find(({ dataType }) => dataType.kind !== 'string');
  if (fields.length === 1 && !odd) return;
  const found = fields.map(({ name, dataType }) => `${name} ${dataType.simpleString()}`).join(', ');
  const message = `A text file holds one string column, not (${found}). Select one, or use CSV.`;
  throw odd ? analysisError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', message) : new AnalysisError(message);
}

export async function openText(request: ReadRequest): Promise<OpenedFormat> {
  const { action, options, schema = LINES } = request;
  checkOneString(schema);
  // Spark's own reader applies an encoding to the line separator alone.
  if (!options.detect && !/^utf-?8$/i.test(options.text('encoding') ?? 'utf-8'))
    throw unsupported('an encoding in read.text() (a text: URL has one)');

  // DuckDB has no reader of bare lines, so it gets them as CSV.
  async function* asCsv(file: TextFile): AsyncGenerator<string> {
    for await (const lines of textLines(file, options))
      yield lines.map((line) => `"${line.replaceAll('"', '""')}"\n`).join('');
  }
  async function branches(files: readonly DataFile[]): Promise<Branch[]> {
    const folder = await action.temporaryFolder();
    const paths = files.map((_, index) => join(folder, `${index}.csv`));
    let longest = 0;
    for (const [index, file] of (await textFiles(request, files)).entries())
      longest = Math.max(longest, await saveText(paths[index], asCsv(file)));
    const room = longest > 2_000_000 ? `, max_line_size = ${longest * 2}, parallel = false` : '';
    const syntax = `delim = ',', quote = '"', escape = '"', new_line = '\\n', header = false, allow_quoted_nulls = false`;
    const settings = `columns = {line: 'VARCHAR'}, auto_detect = false, hive_partitioning = false, ${syntax}${room}`;
    return [{ files, from: `read_csv(${pathList(paths)}, ${settings})`, column: () => 'line' }];
  }
  return { schema, branches };
}
