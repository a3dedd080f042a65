import {
  DataLocation,
  InvalidArgumentError,
  UnsupportedFeatureError,
  type Row,
  type SchemaInput,
  type StructType,
} from '@sparkly/core';
import { fileLocation, isFileFormat, toStructType } from '@sparkly/core/spi';
import { DataFrame } from '../data-frame';
import { FormatSettings, type SourceOptions } from '../format-settings';
import { createPlan } from '../plan/plan';
import { DataFrameReader, type ReadOptions, type RowsRead } from '../reader';
import type { RowOfSchema } from '../row-types';
import type { Runner } from '../runner';
import type { Stream } from './finding';

/** `spark.readStream`. Nothing is opened before a query starts. */
export class DataStreamReader<R = Row> extends FormatSettings {
  readonly #runner: Runner;
  #schema?: StructType;

  constructor(runner: Runner) {
    super();
    this.#runner = runner;
  }

  /** Follows what a URL names: a Kafka topic, a table with a `cursor`, or a folder such as `json:incoming`. */
  byUrl<Schema extends SchemaInput = never>(
    url: string | DataLocation,
    options: ReadOptions<Schema> = {},
  ): DataFrame<RowsRead<Schema, R>> {
    if (this.formatName) throw new InvalidArgumentError('A URL names its own format, so leave out format().');
    const { schema, ...others } = options;
    const location = new DataLocation(url, { ...this.allOptions, ...others });
    return this.#frame(location, schema === undefined ? this.#schema : toStructType(schema));
  }

  /** Follows the typed form of a URL, such as `kafka({ host, topic })`. */
  from<Schema extends SchemaInput = never>(
    location: DataLocation,
    options?: ReadOptions<Schema>,
  ): DataFrame<RowsRead<Schema, R>> {
    return this.byUrl(location, options);
  }

  /** Gives the columns. Without them, those that are found at the query's first start hold for good. */
  schema<Schema extends SchemaInput>(schema: Schema): DataStreamReader<RowOfSchema<Schema>> {
    this.#schema = toStructType(schema);
    return this as DataStreamReader<unknown> as DataStreamReader<RowOfSchema<Schema>>;
  }

  /** Follows a folder or a glob with Spark's defaults: nothing is detected. */
  load(path?: string, given?: SourceOptions): DataFrame<R> {
    const { paths, options } = this.options(given).pathsAndOptions(path);
    const format = (this.formatName ?? 'parquet').toLowerCase();
    if (!isFileFormat(format)) {
      throw new UnsupportedFeatureError(
        `readStream.format() takes csv, json, parquet and text, not ${format}. Name a store by URL, as in readStream.byUrl('kafka://broker/topic').`,
      );
    }
    if (paths.length !== 1) throw new InvalidArgumentError(`A stream of ${format} needs one path: a folder or a glob.`);
    return this.#frame(fileLocation(format, paths, options), this.#schema);
  }

  /** Follows a folder of CSV files, with Spark's defaults: no header, and every column a string. */
  csv(path: string, options?: SourceOptions): DataFrame<R> {
    return this.format('csv').load(path, options);
  }

  /** Follows a folder of files with one JSON value on each line. */
  json(path: string, options?: SourceOptions): DataFrame<R> {
    return this.format('json').load(path, options);
  }

  /** Follows a folder of Parquet files. */
  parquet(path: string, options?: SourceOptions): DataFrame<R> {
    return this.format('parquet').load(path, options);
  }

  /** Follows a folder of text files, with a row for each line. */
  text(path: string, options?: SourceOptions): DataFrame<R> {
    return this.format('text').load(path, options);
  }

  /** A temporary view of a stream. A stored table cannot be followed. */
  table(name: string): DataFrame {
    const frame = new DataFrameReader(this.#runner).options(this.allOptions).table(name);
    if (frame.isStreaming) return frame;
    throw new UnsupportedFeatureError(
      `${name} is no view of a stream, and a table cannot be read as one. Stream from its source, or from a folder of files.`,
    );
  }

  #frame<Rows>(location: Stream['location'], schema?: StructType): DataFrame<Rows> {
    return new DataFrame(this.#runner, createPlan({ kind: 'stream', location, schema }));
  }
}
