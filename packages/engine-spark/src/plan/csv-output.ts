import type { ActionOptions } from '@sparkly/core';
import { findField, FormatOptions, headerWithoutFormula, withoutFormula } from '@sparkly/core/formats';
import { quoteIdentifier } from '@sparkly/core/spi';
import type { WriteTarget } from '@sparkly/dataframe/spi';
import type { ConnectClient } from '../client/connect-client';
import type { Message } from '../client/protocol';
import { sparkOptionsOf } from './csv-input';
import { expressionOf, relocated } from './detected-files';
import { decodeSchema } from './types';

type FileTarget = Extract<WriteTarget, { kind: 'files' }>;

/** Spark's defaults drop microseconds, trim text, and escape quotes in a way that few other programs read. */
const LOSSLESS_TIMES = {
  timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX",
  timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
};
const UNTRIMMED = { ignoreLeadingWhiteSpace: 'false', ignoreTrailingWhiteSpace: 'false' };

/** The rows and the target of a write, with the defaults of a `csv:` or `json:` URL in place of Spark's. */
export async function writtenByUrl(
  client: ConnectClient,
  input: Message,
  target: FileTarget,
  { signal }: ActionOptions,
): Promise<[Message, FileTarget]> {
  const { files, partitionBy } = target;
  if (!files.detect || files.format === 'parquet') return [input, target];
  const options = new FormatOptions(files);
  const csv = files.format === 'csv' && { ...UNTRIMMED, escape: options.text('quote') || '"' };
  const given = {
    ...sparkOptionsOf(options, true),
    ...(options.has('encoding') && { encoding: options.values.encoding }),
  };
  const explicit = { ...target, files: relocated(files, { options: { ...LOSSLESS_TIMES, ...csv, ...given } }) };
  if (!csv) return [input, explicit];

  const schema = decodeSchema(
    (await client.call('AnalyzePlan', { schema: { plan: { root: input } } }, signal)).schema.schema,
  );
  const inFiles = schema.fields.filter((field) => !partitionBy.some((name) => findField(schema, name) === field));
  const formulas = options.flag('escapeFormulas');
  // A row of one null would be a blank line, which readers skip. An empty string is written in quotes, and read as null.
  const lone =
    inFiles.length === 1 &&
    !options.text('nullValue') &&
    /^(string|boolean|\w*int|float|double|decimal)$/.test(inFiles[0].dataType.kind);
  if (!formulas && !lone) return [input, explicit];
  const columns = schema.fields.map((field) => {
    const column = quoteIdentifier(field.name);
    if (!inFiles.includes(field)) return column;
    const safe = formulas && field.dataType.kind === 'string' ? withoutFormula(column) : column;
    return `${lone ? `coalesce(cast(${safe} AS string), '')` : safe} AS ${quoteIdentifier(formulas ? headerWithoutFormula(field.name) : field.name)}`;
  });
  return [{ project: { input, expressions: columns.map(expressionOf) } }, explicit];
}
