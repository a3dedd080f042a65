import { InvalidOptionError, schemaOf, type ActionOptions, type SchemaInput } from '@sparkly/core';
import {
  wholePath,
  sparkText,
  didYouMean,
  fileLocation,
  hadoopAccess,
  isFileFormat,
  quoteIdentifier,
  resolveRead,
  typeToSql,
} from '@sparkly/core/spi';
import { propertyList, type PropertyValue } from './properties';

export interface CreateTableOptions extends ActionOptions {
  /** Makes the table external. A path, or a URL such as `parquet:s3://lake/orders`, which also gives the format and its options. */
  readonly path?: string;
  /** The format: `parquet` by default. */
  readonly source?: string;
  /** Without it, the files at `path` give the columns. */
  readonly schema?: SchemaInput;
  /** Needs `schema`. Without one, the partition folders at `path` are found. */
  readonly partitionBy?: readonly string[];
  /** What to do if the table exists: `error` by default. */
  readonly mode?: 'error' | 'overwrite' | 'ignore';
  /** The format's options, with Spark's defaults. */
  readonly options?: Readonly<Record<string, PropertyValue>>;
  readonly properties?: Readonly<Record<string, PropertyValue>>;
  readonly comment?: string;
}

const KNOWN = [
  'path',
  'source',
  'schema',
  'partitionBy',
  'mode',
  'options',
  'properties',
  'comment',
  'signal',
  'onProgress',
];

async function placeOf({
  path,
  source = 'parquet',
  schema,
  options = {},
}: CreateTableOptions): Promise<
  Required<Pick<CreateTableOptions, 'source' | 'options'>> & Pick<CreateTableOptions, 'path' | 'schema'>
> {
  const url = path && /^(csv|json|parquet|text):/i.test(path) ? await resolveRead(path) : undefined;
  const format = source.toLowerCase();
  const files =
    url?.kind === 'files'
      ? url.files
      : path && isFileFormat(format)
        ? fileLocation(format, [path], options)
        : undefined;
  if (!files) return { path, source, schema, options };
  const [setting] = Object.keys(files.storage);
  if (setting !== undefined) {
    const cure = "Leave it out, and give the file system's settings in the session's options, as spark.hadoop.*.";
    throw new InvalidOptionError(`A table cannot keep \`${setting}\`, since others can read its definition. ${cure}`);
  }
  // A table is read with Spark's defaults, whose escape is a backslash. A csv: URL writes quotes twice.
  const quoting = url && files.format === 'csv' && { escape: '"', multiLine: 'true', mode: 'FAILFAST' };
  return {
    path: hadoopAccess(wholePath(files.paths[0])).path,
    source: files.format,
    schema: schema ?? (url?.kind === 'files' ? url.schema : undefined),
    options: { ...quoting, ...files.options, ...options },
  };
}

/** What follows the name in `CREATE TABLE`. */
export async function tableDefinition(given: CreateTableOptions): Promise<string> {
  const unknown = Object.keys(given).find((name) => !KNOWN.includes(name));
  if (unknown) {
    const hint = didYouMean(unknown, KNOWN) || " A format's options go in `options`.";
    throw new InvalidOptionError(`createTable has no option \`${unknown}\`.${hint}`);
  }
  const { partitionBy = [], properties = {}, comment } = given;
  const { path, source, schema, options } = await placeOf(given);
  const columns =
    schema &&
    schemaOf(schema).fields.map(({ name, dataType, metadata }) => {
      return `${quoteIdentifier(name)} ${typeToSql(dataType)}${typeof metadata.comment === 'string' ? ` COMMENT ${sparkText(metadata.comment)}` : ''}`;
    });
  const settings = Object.entries(options).map(([name, value]) => `${sparkText(name)} = ${sparkText(String(value))}`);
  return [
    columns && `(${columns.join(', ')})`,
    `USING ${source.split('.').map(quoteIdentifier).join('.')}`,
    settings.length > 0 && `OPTIONS (${settings.join(', ')})`,
    partitionBy.length > 0 && `PARTITIONED BY (${partitionBy.map(quoteIdentifier).join(', ')})`,
    path !== undefined && `LOCATION ${sparkText(path)}`,
    comment !== undefined && `COMMENT ${sparkText(comment)}`,
    Object.keys(properties).length > 0 && `TBLPROPERTIES ${propertyList('table', Object.entries(properties))}`,
  ]
    .filter(Boolean)
    .join(' ');
}
