import { StructType, UnsupportedFeatureError } from '@sparkly/core';
import {
  groupBy,
  holdsSeveralRecords,
  inspectJson,
  jsonRecords,
  LONG_NUMBER,
  malformed,
  surveyJson,
  type DataFile,
  type FormatOptions,
  type JsonFile,
  type TextFile,
} from '@sparkly/core/formats';
import { quoteIdentifier } from '@sparkly/core/spi';
import { sparkEncoding } from './csv-input';
import { Partitions, type FileRead } from './file-read';

/** Looks through the records. Spark drops what follows a line's first record or a file's array, so that is an error here. */
async function checkedRecords(
  file: JsonFile,
  options: FormatOptions,
): Promise<{ count: number; mayLoseValue: boolean }> {
  const longNumberOrEmptyKey = new RegExp(`${LONG_NUMBER}|""\\s*:`);
  const found = { count: 0, mayLoseValue: false };
  for await (const batch of jsonRecords(file, options)) {
    const crowded =
      file.form === 'lines' && options.mode === 'FAILFAST' && batch.find(({ text }) => holdsSeveralRecords(text));
    if (crowded) throw malformed(file, crowded.line, 'there are several records here. Put each on a line of its own.');
    found.count += batch.length;
    found.mayLoseValue ||= batch.some(({ text }) => longNumberOrEmptyKey.test(text));
  }
  return found;
}

export async function jsonReads(
  files: readonly (TextFile & DataFile)[],
  options: FormatOptions,
  schema?: StructType,
): Promise<FileRead[]> {
  const settings: Record<string, string>[] = [];
  const inspected: JsonFile[] = [];
  let mayLose = false;
  for (const file of files) {
    const layout = await inspectJson(file, options);
    inspected.push({ ...file, ...layout });
    const { count, mayLoseValue } = await checkedRecords({ ...file, ...layout }, options);
    mayLose ||= mayLoseValue;
    if (
      layout.form === 'array' &&
      (options.mode === 'DROPMALFORMED' || schema?.names.includes(options.corruptColumn))
    ) {
      throw new UnsupportedFeatureError(
        `${file.name} is one array, in which Spark cannot identify the malformed rows. Use the embedded engine.`,
      );
    }
    const encoding = await sparkEncoding(file, layout.encoding);
    const several = layout.form === 'documents' && count > 1;
    if (several || (layout.form === 'lines' && encoding.startsWith('UTF-16'))) {
      const cause = several ? 'several records that each take several lines' : 'JSON lines in UTF-16';
      throw new UnsupportedFeatureError(`${file.name} has ${cause}, which Spark cannot read. Use the embedded engine.`);
    }
    settings.push({
      multiLine: String(layout.form !== 'lines'),
      ...(encoding.startsWith('ISO') && { encoding, lineSep: '\n' }),
    });
  }
  if (groupBy(settings, JSON.stringify).length > 1) {
    throw new UnsupportedFeatureError(
      'These JSON files differ in layout or encoding, so Spark cannot read them together. Read them separately, or use the embedded engine.',
    );
  }
  // Spark infers the schema, unless it would round a number, drop a key or misread a folder's name.
  const partitions = new Partitions(files, options, schema);
  const seen = !schema && (mayLose || partitions.differ) ? await surveyJson(inspected, options) : undefined;
  if (!partitions.differ && !seen?.losesDigits && !seen?.hasEmptyKey) return [{ options: settings[0], schema }];
  const fields = seen?.schema(options).fields ?? schema?.fields.filter(({ name }) => !partitions.has(name)) ?? [];
  const names = fields.map(({ name }) => name);
  return [
    {
      options: settings[0],
      schema: new StructType([...fields.filter(({ name }) => !partitions.has(name)), ...partitions.inSpark]),
      columns: partitions.select(names, (index) => quoteIdentifier(names[index])),
    },
  ];
}
