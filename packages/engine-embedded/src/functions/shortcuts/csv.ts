// Shortcuts for `from_csv` and `to_csv`.
import { StructType, types } from '@sparkly/core';
import { literal, makeStruct, onlyIf, structFields, test } from '../../resolved/build';
import type { Typed } from '../../resolved/expressions';
import { asPart, asTest, asText, concatenated, exactPattern, matching, naming } from '../../resolved/shortcuts';
import { cast } from '../../typing/casts';
import { isNumeric } from '../../typing/coercion';
import type { Session } from '../../typing/session';
import { TextOptions, USUAL_PATTERNS } from '../../values/text-options';
import type { Call } from '../definition';
import { quickDatetimeText } from './datetime-patterns';
import { plainPattern, plainValue } from './plain-values';

/** For a line with no quotes, and a plain value or nothing in each cell. */
export function quickFromCsv(
  line: Typed,
  type: StructType,
  skipped: number,
  options: TextOptions,
  call: Call,
): Typed | undefined {
  const separator = options.text('sep') ?? options.text('delimiter') ?? ',';
  const changesCells =
    'quote nullValue ignoreLeadingWhiteSpace ignoreTrailingWhiteSpace nanValue positiveInf negativeInf'.split(' ');
  if (!/^[,;|\t]$/.test(separator) || changesCells.some((option) => options.text(option) !== undefined))
    return undefined;
  const read = type.fields.filter((_, index) => index !== skipped);
  const patterns = read.map(({ dataType }) =>
    dataType.kind === 'string' ? `[^"${separator}]+` : plainPattern(dataType, options),
  );
  if (patterns.includes(undefined)) return undefined;
  const cells = asPart`string_split(${line}, ${separator})`;
  const values = type.fields.map((field) => {
    if (!read.includes(field)) return literal(null, field.dataType);
    return plainValue(asText`nullif(${cells}[${read.indexOf(field) + 1}], '')`, field.dataType, options, call.session);
  });
  const isPlain = matching(line, patterns.map((pattern) => `(?:${pattern})?`).join(exactPattern(separator)));
  return onlyIf(
    asTest`${line} <> '' AND ${isPlain}`,
    naming(cells, () => ({ ...makeStruct(type.names, values), type })),
  );
}

/** With no options, for a row whose text needs no trimming and no escapes. */
export function quickToCsv(row: Typed, options: TextOptions, session: Session): Typed | undefined {
  const shown = (value: Typed): Typed | undefined => {
    const { type } = value;
    if (type.kind === 'string') {
      const isBare = matching(value, String.raw`[^\x00- "#\\](?:[^"\\\r\n]*[^\x00- "\\])?`);
      return onlyIf(isBare, asText`CASE WHEN contains(${value}, ',') THEN '"' || ${value} || '"' ELSE ${value} END`);
    }
    if (type.kind === 'date')
      return onlyIf(asTest`year(${value}) BETWEEN 1000 AND 9999`, asText`CAST(${value} AS VARCHAR)`);
    if (type.kind === 'timestamp') return quickDatetimeText(value, USUAL_PATTERNS.timestamp, options.zone);
    const isPlain = type.kind === 'decimal' ? type.scale <= 6 : isNumeric(type) || type.kind === 'boolean';
    return isPlain ? cast(value, types.string, session) : undefined;
  };
  const cells = structFields(row).map((value) => {
    const cell = shown(value);
    return cell && naming(value, () => asText`CASE WHEN ${value} IS NULL THEN '' ELSE ${cell} END`);
  });
  if (!options.isEmpty || cells.length < 2 || !cells.every((cell) => cell !== undefined)) return undefined;
  return onlyIf(
    test('isNotNull', row),
    concatenated(cells.flatMap((cell, index) => (index > 0 ? [',', cell] : [cell]))),
  );
}
