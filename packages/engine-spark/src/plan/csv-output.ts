import type { ActionOptions } from '@sparkly/core';
import { findField, FormatOptions, headerWithoutFormula, withoutExponent, withoutFormula } from '@sparkly/core/formats';
import { quoteIdentifier, relocated } from '@sparkly/core/spi';
import type { WriteTarget } from '@sparkly/dataframe/spi';
import type { ConnectClient } from '../client/connect-client';
import type { Message } from '../client/protocol';
import { sparkOptionsOf } from './csv-input';
import { expressionOf } from './detected-files';
import { decodeSchema } from './types';

type FileTarget = Extract<WriteTarget, { kind: 'files' }>;

/** Spark's defaults drop microseconds, trim text, and escape quotes in a way that few other programs read. */
const LOSSLESS_TIMES = {
  timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX",
  timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
};
const UNTRIMMED = { ignoreLeadingWhiteSpace: 'false', ignoreTrailingWhiteSpace: 'false' };

/** The types whose cast to a string is what Spark's CSV writer gives. */
const WRITTEN_AS_CAST = /^(string|boolean|\w*int|float|double|decimal)$/;

/** The rows and the target of a write, with the defaults of a `csv:` or `json:` URL in place of Spark's. */
export async function writtenByUrl(
  client: ConnectClient,
  input: Message,
  target: FileTarget,
  { signal }: ActionOptions,
): Promise<[Message, FileTarget]> {
  const { files, partitionBy } = target;
  if (!files.detect || files.format === 'parquet' || files.format === 'text') return [input, target];
  const options = new FormatOptions(files);
  const csv = files.format === 'csv' && { ...UNTRIMMED, escape: options.text('quote') || '"' };
  const given = {
    ...sparkOptionsOf(options, true),
    ...(options.has('encoding') && { encoding: options.values.encoding }),
  };
  const explicit = (more = {}): FileTarget => ({
    ...target,
    files: relocated(files, { options: { ...LOSSLESS_TIMES, ...csv, ...more, ...given } }),
  });
  if (!csv) return [input, explicit()];

  const schema = decodeSchema(
    (await client.call('AnalyzePlan', { schema: { plan: { root: input } } }, signal)).schema.schema,
  );
  const inFiles = schema.fields.filter((field) => !partitionBy.some((name) => findField(schema, name) === field));
  const formulas = options.flag('escapeFormulas');
  // Readers skip a line that has only separators, so a row of nulls needs a pair of quotes, which is read as null.
  // An empty string in one column gives that. Where no column can hold one, all values are quoted.
  const needsQuotes = inFiles.every(({ nullable }) => nullable) && !options.text('nullValue');
  const marked =
    needsQuotes && !options.has('emptyValue') && inFiles.find(({ dataType }) => WRITTEN_AS_CAST.test(dataType.kind));
  // In one column of text without quotes, a reader could take a semicolon for the separator.
  const onlyText = inFiles.length === 1 && inFiles[0].dataType.kind === 'string';
  const written = explicit(((needsQuotes && !marked) || onlyText) && { quoteAll: 'true' });
  const allNull = inFiles.map(({ name }) => `${quoteIdentifier(name)} IS NULL`).join(' AND ');
  const columns = schema.fields.map((field) => {
    const column = quoteIdentifier(field.name);
    if (!inFiles.includes(field)) return column;
    const { kind } = field.dataType;
    const asText = {
      string: formulas && withoutFormula(column),
      float: withoutExponent(column),
      double: withoutExponent(column),
      void: 'cast(NULL AS string)',
    };
    const text = asText[kind as keyof typeof asText] || column;
    const value = field === marked ? `if(${allNull}, '', cast(${text} AS string))` : text;
    return `${value} AS ${quoteIdentifier(formulas ? headerWithoutFormula(field.name) : field.name)}`;
  });
  return [{ project: { input, expressions: columns.map(expressionOf) } }, written];
}
