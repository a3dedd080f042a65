import { DataLocation, InvalidArgumentError, type Row, type SchemaInput, type StructType } from '@sparkly/core';
import { fileLocation, isFileFormat, toStructType } from '@sparkly/core/spi';
import { DataFrame } from './data-frame';
import { FormatSettings, type SourceOptions } from './format-settings';
import { parseName, quoteName } from './names';
import { createPlan, type PlanBody } from './plan/plan';
import type { RowOfSchema } from './row-types';
import type { Runner } from './runner';

/** The URL's options, which win over those in its query. */
export type UrlOptions = Readonly<Record<string, unknown>>;

type Paths = string | readonly string[];
export type ReadOptions<Schema> = { readonly schema?: Schema } & UrlOptions;
export type RowsRead<Schema, R> = [Schema] extends [never] ? R : RowOfSchema<Schema>;

/** `spark.read`. Nothing is opened before an action. */
export class DataFrameReader<R = Row> extends FormatSettings {
  #schema?: StructType;

  constructor(private readonly runner: Runner) {
    super();
  }

  /** Reads what a URL names, such as `csv:orders.csv?header=true` or `mysql://db/shop/orders`. */
  byUrl<Schema extends SchemaInput = never>(
    url: string | DataLocation,
    options: ReadOptions<Schema> = {},
  ): DataFrame<RowsRead<Schema, R>> {
    if (this.formatName) throw new InvalidArgumentError('A URL names its own format, so leave out format().');
    const { schema, ...others } = options;
    const location = new DataLocation(url, { ...this.allOptions, ...others });
    return this.#frame({ kind: 'read', location, schema: schema === undefined ? this.#schema : toStructType(schema) });
  }

  /** Reads the typed form of a URL, such as `mysql({ host, database, table })`. */
  from<Schema extends SchemaInput = never>(
    location: DataLocation,
    options?: ReadOptions<Schema>,
  ): DataFrame<RowsRead<Schema, R>> {
    return this.byUrl(location, options);
  }

  /** Gives the columns, so that none are inferred. A declared struct also types the rows. */
  schema<Schema extends SchemaInput>(schema: Schema): DataFrameReader<RowOfSchema<Schema>> {
    this.#schema = toStructType(schema);
    return this as DataFrameReader<unknown> as DataFrameReader<RowOfSchema<Schema>>;
  }

  /** Reads as Spark does, with its defaults: nothing is detected. */
  load(path?: Paths, given?: SourceOptions): DataFrame<R> {
    const { paths, options } = this.options(given).pathsAndOptions(path);
    const format = this.formatName ?? 'parquet';
    const known = format.toLowerCase();
    const schema = this.#schema;
    if (!isFileFormat(known)) return this.#frame({ kind: 'jvmSource', format, paths, options, schema });
    if (paths.length === 0) throw new InvalidArgumentError(`Reading ${known} needs a path.`);
    return this.#frame({ kind: 'files', files: fileLocation(known, paths, options), schema });
  }

  /** Reads CSV with Spark's defaults: no header, and every column a string. `byUrl` detects more. */
  csv(path: Paths, options?: SourceOptions): DataFrame<R> {
    return this.format('csv').load(path, options);
  }

  /** Reads one JSON value from each line, or with `multiLine` from each file. */
  json(path: Paths, options?: SourceOptions): DataFrame<R> {
    return this.format('json').load(path, options);
  }

  /** Reads Parquet files or folders. Folders such as `year=2024` become columns. */
  parquet(path: Paths, options?: SourceOptions): DataFrame<R> {
    return this.format('parquet').load(path, options);
  }

  /** A row for each line, or with `wholetext` for each file, in a column named `value`. */
  text(path: Paths, options?: SourceOptions): DataFrame<R> {
    return this.format('text').load(path, options);
  }

  /** A temporary view as it is now, or else a table. */
  table(name: string): DataFrame {
    if (this.#schema || Object.keys(this.allOptions).length > 0)
      throw new InvalidArgumentError(
        'A table has its own schema and options, so remove schema() and option() before table().',
      );
    const parts = parseName(name);
    const { views } = this.runner;
    const view = parts.length === 1 ? views.get(parts[0]) : undefined;
    if (view) return this.#frame({ kind: 'alias', input: view, name: parts[0] });
    if (parts.length > 1 || !views.isDefinedInSql(parts[0])) return this.#frame({ kind: 'table', name: parts });
    return this.#frame({
      kind: 'alias',
      name: parts[0],
      input: createPlan({ kind: 'sql', text: `SELECT * FROM ${quoteName(parts)}`, views: views.current }),
    });
  }

  #frame<Rows>(body: PlanBody): DataFrame<Rows> {
    return new DataFrame(this.runner, createPlan(body));
  }
}
