import type { StructField } from '@sparkly/core';
import type { FormatOptions } from '@sparkly/core/formats';
import type { FileFormat } from '@sparkly/core/spi';
import { analysisError } from '../../errors';
import type { Branch } from './format-reader';

/** The field that gets the text of malformed rows, if there is one among these. */
export function corruptField(
  { format, options }: { readonly format: FileFormat; readonly options: FormatOptions },
  fields: readonly StructField[] = [],
): StructField | undefined {
  const field =
    format === 'parquet' || format === 'text' ? undefined : fields.find(({ name }) => name === options.corruptColumn);
  if (!field || field.dataType.kind === 'string') return field;
  throw analysisError('INVALID_CORRUPT_RECORD_TYPE', `The column ${field.name} for malformed rows must be a string.`);
}

/**
 * What one query does with malformed rows. Spark's own readers look only at the columns that the query uses, so that
 * `count()` drops no row with a bad value. Under a URL all columns count.
 */
export class MalformedRows {
  private readonly checked: readonly number[];

  constructor(
    private readonly options: FormatOptions,
    /** Where each of the files' own columns is in the reader's schema. */
    positions: ReadonlyMap<StructField, number>,
    corrupt: StructField | undefined,
    used: readonly StructField[],
  ) {
    this.checked = options.detect ? [...positions.values()] : used.flatMap((field) => positions.get(field) ?? []);
    if (!corrupt || !used.includes(corrupt) || this.checked.length > 0 || (options.detect && positions.size > 0))
      return;
    throw analysisError(
      'UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN',
      `A query cannot use only the column ${corrupt.name}. Call cache() first, or set multiLine if a record takes several lines.`,
    );
  }

  text(branch: Branch): string {
    const isKept = this.options.permissive && branch.text && branch.isMalformed?.(this.checked);
    return isKept ? `CASE WHEN ${isKept} THEN ${branch.text} END` : 'CAST(NULL AS VARCHAR)';
  }

  where(branch: Branch): string {
    const isDropped = this.options.mode === 'DROPMALFORMED' && branch.isMalformed?.(this.checked);
    return isDropped ? ` WHERE NOT (${isDropped})` : '';
  }
}
