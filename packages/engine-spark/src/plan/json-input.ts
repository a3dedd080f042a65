import { UnsupportedFeatureError, type StructType } from '@sparkly/core';
import {
  groupBy,
  holdsSeveralRecords,
  inspectJson,
  jsonRecords,
  LONG_NUMBER,
  malformed,
  surveyJson,
  type FormatOptions,
  type JsonFile,
  type TextFile,
} from '@sparkly/core/formats';
import { sparkEncoding, type FileRead } from './csv-input';

/** Looks through the records. Spark drops what follows a line's first record or a file's array, so that is an error here. */
async function checkedRecords(
  file: JsonFile,
  options: FormatOptions,
): Promise<{ count: number; hasLongNumber: boolean }> {
  const longNumber = new RegExp(LONG_NUMBER);
  const found = { count: 0, hasLongNumber: false };
  for await (const batch of jsonRecords(file, options)) {
    const crowded =
      file.form === 'lines' && options.mode === 'FAILFAST' && batch.find(({ text }) => holdsSeveralRecords(text));
    if (crowded) throw malformed(file, crowded.line, 'there are several records here. Put each on a line of its own.');
    found.count += batch.length;
    found.hasLongNumber ||= batch.some(({ text }) => longNumber.test(text));
  }
  return found;
}

/** The schema to give Spark, if its own inference would round a number. */
async function exactSchema(files: readonly JsonFile[], options: FormatOptions): Promise<StructType | undefined> {
  const seen = await surveyJson(files, options);
  return seen.losesDigits ? seen.schema(options) : undefined;
}

export async function jsonReads(
  files: readonly TextFile[],
  options: FormatOptions,
  schema?: StructType,
): Promise<FileRead[]> {
  const settings: Record<string, string>[] = [];
  const inspected: JsonFile[] = [];
  let mayRound = false;
  for (const file of files) {
    const layout = await inspectJson(file, options);
    inspected.push({ ...file, ...layout });
    const { count, hasLongNumber } = await checkedRecords({ ...file, ...layout }, options);
    mayRound ||= hasLongNumber;
    if (
      layout.form === 'array' &&
      (options.mode === 'DROPMALFORMED' || schema?.names.includes(options.corruptColumn))
    ) {
      throw new UnsupportedFeatureError(
        `${file.name} is one array, in which Spark cannot tell the malformed rows. The embedded engine can.`,
      );
    }
    const encoding = await sparkEncoding(file, layout.encoding);
    const several = layout.form === 'documents' && count > 1;
    if (several || (layout.form === 'lines' && encoding.startsWith('UTF-16'))) {
      const cause = several ? 'several records that each take several lines' : 'JSON lines in UTF-16';
      throw new UnsupportedFeatureError(`${file.name} has ${cause}, which Spark cannot read. The embedded engine can.`);
    }
    settings.push({
      multiLine: String(layout.form !== 'lines'),
      ...(encoding.startsWith('ISO') && { encoding, lineSep: '\n' }),
    });
  }
  if (groupBy(settings, JSON.stringify).length === 1)
    return [{ options: settings[0], schema: schema ?? (mayRound ? await exactSchema(inspected, options) : undefined) }];
  throw new UnsupportedFeatureError(
    'These JSON files are saved in different ways, which Spark cannot read together. The embedded engine can.',
  );
}
