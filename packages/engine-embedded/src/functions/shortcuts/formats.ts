// Shortcuts for `format_string` and `format_number` with a constant format.
import { types } from '@sparkly/core';
import type { Typed } from '../../resolved/expressions';
import { asDouble, asLong, asText, concatenated, finding, naming } from '../../resolved/shortcuts';
import { cast } from '../../typing/casts';
import { isIntegral } from '../../typing/coercion';
import { DOUBLE_DIGITS, doubleOf, narrowed, roundedDouble } from '../../typing/quick-numbers';
import type { Session } from '../../typing/session';
import type { Raw } from '../../values/raw';

export interface Specifier {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  readonly conversion: string;
}

const asAnyDouble = (value: Typed): Typed => asDouble`CAST(${value} AS DOUBLE)`;

function padded(shown: Typed, { flags, width }: Specifier): Typed {
  if (!width) return shown;
  const spaces = asText`repeat(' ', ${width} - length(${shown}))`;
  return naming(shown, () => concatenated(flags.includes('-') ? [shown, spaces] : [spaces, shown]));
}

/** A number by C's rules, which are Java's for these flags. */
function number(value: Typed, specifier: Specifier, form: string): Typed | undefined {
  const { flags, width } = specifier;
  if (/^-?,$|^,-$/.test(flags))
    return padded(asText`format(${`{:,${form === 'd' ? '' : form}}`}, ${value})`, specifier);
  return /^[-0]?[+]?$|^[+][-0]$/.test(flags)
    ? asText`printf(${`%${flags}${width || ''}${form}`}, ${value})`
    : undefined;
}

/** One argument that is not null, by a specifier that is valid for it. */
export function quickSpecifier(value: Typed, specifier: Specifier, session: Session): Typed | undefined {
  const { conversion, width, precision } = specifier;
  if (conversion === 'd') return number(value, specifier, 'd');
  if (conversion === 'x') return number(asLong`CASE WHEN ${value} >= 0 THEN ${value} END`, specifier, 'x');
  if (conversion === 'f' && (precision ?? 6) <= 10)
    return number(roundedDouble(asAnyDouble(value), precision ?? 6), specifier, `.${precision ?? 6}f`);
  if (conversion !== 's') return undefined;
  const shown = cast(value, types.string, session);
  if (!width && precision === undefined) return shown;
  // Java counts a character outside the BMP as two.
  const counted = asText`CASE WHEN NOT ${finding(shown, String.raw`[\x{10000}-\x{10ffff}]`)} THEN ${shown} END`;
  return padded(precision === undefined ? counted : asText`left(${counted}, ${precision})`, specifier);
}

/** The format is a number of places, or a pattern such as `#,##0.00` or `0.0#`. */
export function quickFormatNumber(value: Typed, format: Raw | undefined): Typed | undefined {
  if (typeof format !== 'string') return withPlaces(value, format);
  const [, whole, required = '', optional = ''] = /^((?:#+,##)?0|#+0|#+,###)(?:\.(?=.)(0*)(#*))?$/.exec(format) ?? [];
  const hasLeadingZero = whole !== undefined && (whole.endsWith('0') || !required);
  let shown = hasLeadingZero ? withPlaces(value, required.length + optional.length) : undefined;
  if (shown && !whole.includes(',')) shown = asText`replace(${shown}, ',', '')`;
  if (!shown || !optional) return shown;
  return asText`regexp_replace(${shown}, ${required ? `0{1,${optional.length}}$` : '\\.0*$|0+$'}, '')`;
}

function withPlaces(value: Typed, places: Raw | undefined): Typed | undefined {
  if (typeof places !== 'number' || places < 0 || places > 10) return undefined;
  const { type } = value;
  if (isIntegral(type)) return asText`format(${`{:,}${places > 0 ? '.' : ''}${'0'.repeat(places)}`}, ${value})`;
  if (type.kind === 'decimal' && type.scale > DOUBLE_DIGITS) return undefined;
  // Like Java's decimal format, DuckDB rounds the binary value of a double.
  const rounded =
    type.kind === 'decimal'
      ? roundedDouble(asAnyDouble(narrowed(value, DOUBLE_DIGITS)), places, 'halfEven')
      : asDouble`CASE WHEN abs(${value}) < ${doubleOf(10 ** (DOUBLE_DIGITS - places))} THEN ${asAnyDouble(value)} END`;
  return asText`format(${`{:,.${places}f}`}, ${rounded})`;
}
