import { StructField, StructType, types, UnsupportedFeatureError } from '@sparkly/core';
import { textEncoding, type DataFile, type FormatOptions, type TextFile } from '@sparkly/core/formats';
import { quoteIdentifier } from '@sparkly/core/spi';
import { Partitions, type FileRead } from './file-read';

/** Spark takes the bytes of a text file for UTF-8 whatever they are, so a URL checks that they are. */
export async function textReads(
  files: readonly (TextFile & DataFile)[],
  options: FormatOptions,
  schema?: StructType,
): Promise<FileRead[]> {
  let hasMark = false;
  for (const file of files) {
    const encoding = await textEncoding(file, options);
    hasMark ||= encoding.hasMark;
    if (encoding.isUtf8) continue;
    throw new UnsupportedFeatureError(
      `${file.name} is not UTF-8, the only encoding that Spark reads as text. Save it as UTF-8, or use the embedded engine.`,
    );
  }
  const partitions = new Partitions(files, options, schema);
  const fields = schema?.fields.filter(({ name }) => !partitions.has(name)) ?? [new StructField('value', types.string)];
  const names = fields.map(({ name }) => name);
  const keepsMark = hasMark && options.flag('wholetext');
  const value = (column: string): string => (keepsMark ? `regexp_replace(${column}, '^\ufeff', '')` : column);
  const columns = partitions.select(names, (index) => value(quoteIdentifier(names[index])));
  return [{ options: {}, schema: new StructType([...fields, ...partitions.inSpark]), columns }];
}
