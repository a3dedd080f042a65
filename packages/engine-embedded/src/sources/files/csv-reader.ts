import { join } from 'node:path';
import { StructType } from '@sparkly/core';
import {
  checkTextTypes,
  compressionOf,
  csvColumnNames,
  csvColumns,
  type CsvFile,
  type CsvLayout,
  type CsvRecord,
  csvRows,
  type DataFile,
  type FindMisfits,
  groupBy,
  inspectCsv,
  isPlainCsv,
  placeColumns,
  type Placement,
  remember,
} from '@sparkly/core/formats';
import { pathList, quoteText } from '../../duckdb/storage';
import { type Branch, type OpenedFormat, type ReadRequest, saveText, textFiles } from './format-reader';
import { misfitsIn } from './misfits';
import { readColumn, ValueCheck } from './text-values';

type PlacedFile = CsvFile & Placement;

/** A file that DuckDB reads exactly: the user's own, or a copy of its rows in a plain form. */
interface Readable {
  readonly source: DataFile;
  readonly file: PlacedFile;
  readonly path: string;
  readonly settings: string;
  /** A copy has two more columns: whether the row had another width, and its text. */
  readonly isCopy: boolean;
}

const quoted = (cell: string | null | undefined): string =>
  typeof cell === 'string' ? `"${cell.replaceAll('"', '""')}"` : '';

class CsvScan {
  private readonly layouts = new Map<DataFile, CsvFile>();
  private readonly readables = new Map<DataFile, Readable>();
  private folder?: string;
  names: readonly string[] = [];

  constructor(private readonly request: ReadRequest) {}

  async inspected(sources: readonly DataFile[]): Promise<CsvFile[]> {
    const { options } = this.request;
    const unseen = sources.filter((source) => !this.layouts.has(source));
    const files = await textFiles(this.request, unseen);
    const layouts = await remember(unseen, ['csv', options], async () => {
      const found: CsvLayout[] = [];
      for (const file of files) found.push(await inspectCsv(file, options));
      // Only the first samples are used, and the rest would fill the memory.
      return found.map((layout, index) => (index < 10 ? layout : { ...layout, sample: { rows: [], whole: false } }));
    });
    unseen.forEach((source, index) => this.layouts.set(source, { ...files[index], ...layouts[index] }));
    return sources.map((source) => this.layouts.get(source) as CsvFile);
  }

  async placed(sources: readonly DataFile[]): Promise<PlacedFile[]> {
    const { schema, options } = this.request;
    const files = await this.inspected(sources);
    return files.map((file) => ({ ...file, ...placeColumns(file, this.names, Boolean(schema), options) }));
  }

  private async *plainText(file: PlacedFile): AsyncGenerator<string> {
    const columns = Array.from({ length: file.width }, (_, index) => index);
    const line = ({ cells, text }: CsvRecord): string => {
      const notes = `${cells.length === file.width ? '' : 'ragged'},${this.request.keepsText ? quoted(text) : ''}`;
      return `${columns.map((index) => quoted(cells[index])).join(',')},${notes}\n`;
    };
    for await (const records of csvRows(file, file.width, this.request.options)) yield records.map(line).join('');
  }

  private async readable(source: DataFile, file: PlacedFile): Promise<Readable> {
    const { action, options, keepsText } = this.request;
    const multiLine = options.flag('multiLine', options.detect);
    const plain =
      !keepsText &&
      (await remember([source], ['plain', options, file.width], () => isPlainCsv(file, file.width, multiLine)));
    const { sep, quote, escape, lineEnd } = plain ? file.syntax : { sep: ',', quote: '"', escape: '"', lineEnd: '\n' };
    const columns = Array.from({ length: file.width + (plain ? 0 : 2) }, (_, index) => `t${index}: 'VARCHAR'`);
    const settings = [
      `columns = {${columns.join(', ')}}, auto_detect = false, hive_partitioning = false`,
      `delim = ${quoteText(sep)}, quote = ${quoteText(quote)}, escape = ${quoteText(quote && escape)}`,
      `new_line = '${lineEnd === '\n' ? '\\n' : '\\r\\n'}', header = ${plain && options.flag('header')}`,
      `allow_quoted_nulls = ${!options.text('nullValue')}, compression = '${(plain && compressionOf(file)) || 'none'}'`,
    ];
    if (plain) return { source, file, path: file.path, settings: settings.join(', '), isCopy: false };
    this.folder ??= await action.temporaryFolder();
    const path = join(this.folder, `${this.readables.size}.csv`);
    const longest = await saveText(path, this.plainText(file));
    // A batch holds whole rows, so none is longer than the longest batch.
    const room = longest > 1 << 20 ? [`max_line_size = ${longest * 2}, parallel = false`] : [];
    return { source, file, path, settings: [...settings, ...room].join(', '), isCopy: true };
  }

  /** Files with equal settings and columns in equal places are read together. */
  async groups(sources: readonly DataFile[]): Promise<Readable[][]> {
    for (const [index, file] of (await this.placed(sources)).entries()) {
      const source = sources[index];
      if (!this.readables.has(source)) this.readables.set(source, await this.readable(source, file));
    }
    const readables = sources.map((source) => this.readables.get(source) as Readable);
    return groupBy(readables, ({ settings, file }) => `${settings}${file.positions}`);
  }

  from(group: readonly Readable[]): string {
    return `read_csv(${pathList(group.map(({ path }) => path))}, ${group[0].settings})`;
  }

  text([{ file }]: readonly Readable[], column: number): string {
    const [position, nullValue] = [file.positions[column], this.request.options.text('nullValue')];
    if (position < 0) return 'CAST(NULL AS VARCHAR)';
    return nullValue ? `nullif(t${position}, ${quoteText(nullValue)})` : `t${position}`;
  }

  findMisfits: FindMisfits = async (tests, separator) => {
    const found: (string | undefined)[] = [];
    const isWanted = (source: DataFile): boolean => !separator || this.layouts.get(source)?.syntax.sep === separator;
    for (const group of await this.groups(this.request.files.filter(isWanted))) {
      const misfits = await misfitsIn(this.request.action, this.from(group), tests, (column) =>
        this.text(group, column),
      );
      misfits.forEach((value, index) => (found[index] ??= value));
    }
    return found;
  };

  /** DuckDB does not know a row's line, so after a failure the file is read again to find it. */
  async locate(file: PlacedFile, column: string, value: string): Promise<string> {
    const position = file.positions[this.names.indexOf(column)];
    const isIt = (cell: string | null): boolean =>
      value.length < 200 ? cell === value : Boolean(cell?.startsWith(value));
    for await (const records of csvRows(file, file.width, this.request.options)) {
      const record = records.find(({ cells }) => isIt(cells[position]));
      if (record) return `${file.name}, line ${record.line}, column ${position + 1}`;
    }
    return file.name;
  }
}

export async function openCsv(request: ReadRequest): Promise<OpenedFormat> {
  const { action, description, options, schema } = request;
  if (schema) checkTextTypes(schema);
  const scan = new CsvScan(request);
  scan.names = schema?.names ?? [];
  for (const source of schema ? [] : request.files) {
    scan.names = csvColumnNames((await scan.inspected([source]))[0], options);
    if (scan.names.length) break;
  }
  const looksAtValues = schema ? options.detect : options.flag('inferSchema');
  const examined = looksAtValues ? request.files : [];
  const readings = await remember(examined, ['columns', options, schema, scan.names], async () =>
    csvColumns(
      { description, files: await scan.placed(examined), names: scan.names, schema },
      options,
      scan.findMisfits,
    ),
  );

  function branch(group: readonly Readable[]): Branch {
    const check = new ValueCheck(action, ({ file, column, value }) => scan.locate(group[file].file, column, value));
    const [
      {
        file: { width },
        isCopy,
      },
    ] = group;
    const isBad = (index: number): string => {
      const text = scan.text(group, index);
      return `(${text} IS NOT NULL AND (${readColumn(action, text, readings[index], options, (parsed) => parsed)}) IS NULL)`;
    };
    return {
      text: `t${width + 1}`,
      isMalformed(columns) {
        // Spark counts a row's values only if it needs them all.
        const ragged = isCopy && columns.length === readings.length ? `t${width} IS NOT NULL` : 'false';
        return [ragged, ...columns.filter((index) => readings[index].field.dataType.kind !== 'string').map(isBad)].join(
          ' OR ',
        );
      },
      files: group.map(({ source }) => source),
      from: scan.from(group),
      column(index) {
        const [text, { field }] = [scan.text(group, index), readings[index]];
        const guard = (parsed: string): string =>
          options.mode === 'FAILFAST' ? check.guard(text, parsed, field.name, field.dataType) : parsed;
        return readColumn(action, text, readings[index], options, guard);
      },
    };
  }
  return {
    schema: new StructType(readings.map(({ field }) => field)),
    branches: async (files) => (readings.length ? (await scan.groups(files)).map(branch) : []),
  };
}
