import { type DataType, types } from '@sparkly/core';
import { analysisError, unsupported } from '../errors';
import { literal } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { asText, concatenated, shortcut, unlessRefused } from '../resolved/shortcuts';
import { isIntegral, isNumeric, mismatch } from '../typing/coercion';
import { INTEGER_BITS } from '../values/cast-value';
import { absolute, type Exact, exactOf, formatDecimal, parseExact, rescale } from '../values/decimals';
import type { Raw } from '../values/raw';
import { floatingText, toText } from '../values/to-text';
import { type Call, compute, computeWithNulls, define, type FunctionTable, lastOf } from './definition';
import { quickFormatNumber, quickSpecifier, type Specifier } from './shortcuts/formats';

const grouped = (digits: string, size = 3): string =>
  digits.replace(/\d+/, (whole) => whole.replace(new RegExp(`\\B(?=(\\d{${size}})+$)`, 'g'), ','));

function scientific({ unscaled, scale }: Exact, precision: number): string {
  const digits = String(rescale({ unscaled, scale: String(unscaled).length - 1 }, precision)).padEnd(
    precision + 1,
    '0',
  );
  const exponent = unscaled === 0n ? 0 : String(unscaled).length - 1 - scale + (digits.length - precision - 1);
  const mantissa = precision > 0 ? `${digits[0]}.${digits.slice(1, precision + 1)}` : digits[0];
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function numberText(
  { flags, width, precision = 6, conversion }: Specifier,
  value: number | bigint,
  type: DataType,
): string {
  if ('xo'.includes(conversion)) {
    const digits = BigInt.asUintN(INTEGER_BITS[type.kind as 'int'], BigInt(value)).toString(
      conversion === 'x' ? 16 : 8,
    );
    return digits.padStart(flags.includes('0') ? width : 0, '0');
  }
  const isNegative = value < 0 || Object.is(value, -0);
  const [before, after] = isNegative
    ? flags.includes('(')
      ? ['(', ')']
      : ['-', '']
    : [/[+ ]/.exec(flags)?.[0] ?? '', ''];
  if (!Number.isFinite(Number(value))) return Number.isNaN(value) ? 'NaN' : `${before}Infinity${after}`;
  const size =
    conversion === 'd'
      ? { unscaled: absolute(BigInt(value)), scale: 0 }
      : parseExact(floatingText(Math.abs(value as number)))!;
  const places = conversion === 'd' ? 0 : precision;
  const digits = conversion === 'e' ? scientific(size, precision) : formatDecimal(rescale(size, places), places);
  const room = flags.includes('0') ? width - before.length - after.length : 0;
  return before + (flags.includes(',') ? grouped(digits) : digits).padStart(room, '0') + after;
}

/** The conversions of Java's formatter that are done here, with the types and flags that each takes. */
const CONVERSIONS: Record<string, { takes: (type: DataType) => boolean; flags: RegExp }> = {
  s: { takes: (type) => isNumeric(type) || type.kind === 'string' || type.kind === 'boolean', flags: /^-?$/ },
  b: { takes: () => true, flags: /^-?$/ },
  d: { takes: isIntegral, flags: /^[-+ 0,(]*$/ },
  x: { takes: isIntegral, flags: /^[-0]?$/ },
  o: { takes: isIntegral, flags: /^[-0]?$/ },
  f: { takes: ({ kind }) => kind === 'double' || kind === 'float', flags: /^[-+ 0,(]*$/ },
  e: { takes: ({ kind }) => kind === 'double' || kind === 'float', flags: /^[-+ 0(]*$/ },
};

/** A null suits every conversion. */
function isValid({ flags, width, precision, conversion }: Specifier, type: DataType, isNull = false): boolean {
  const rule = CONVERSIONS[conversion];
  const isOdd =
    (/[-0]/.test(flags) && !width) ||
    /-.*0|0.*-/.test(flags) ||
    (precision !== undefined && 'dxo'.includes(conversion)) ||
    (conversion === 's' && type.kind === 'decimal' && type.scale > 6);
  return rule?.flags.test(flags) && !isOdd && (isNull || rule.takes(type));
}

function formatOne(specifier: Specifier, value: Raw, type: DataType, call: Call): string {
  const { flags, width, precision, conversion } = specifier;
  if (!isValid(specifier, type, value === null)) {
    throw unsupported(`the format %${flags}${width || ''}${conversion} for ${type.simpleString()}`);
  }
  const isText = value === null || 'sb'.includes(conversion);
  const shown =
    conversion === 'b'
      ? String(value !== null && value !== false)
      : value === null
        ? 'null'
        : isText
          ? toText(type, call.session)(value)
          : numberText(specifier, value as number, type);
  const cut = isText ? shown.slice(0, precision) : shown;
  return flags.includes('-') ? cut.padEnd(width) : cut.padStart(width);
}

/** A format's plain text, and between it the specifiers with the position of each one's argument. */
type Piece = string | (Specifier & { readonly index: number; readonly isUpper: boolean });

function piecesOf(format: string, count: number): Piece[] {
  let next = 0;
  return [...format.matchAll(/[^%]+|%(\d+\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d+))?(.?)/g)].map((match) => {
    const [whole, position, flags, width, precision, letter] = match;
    if (whole === '%%' || whole === '%n') return whole === '%%' ? '%' : '\n';
    if (whole[0] !== '%') return whole;
    const index = position ? parseInt(position) - 1 : next++;
    if (!(index >= 0 && index < count) || !/[a-zSBXE]/.test(letter))
      throw unsupported(`the format '${format}' for ${count} arguments`);
    const conversion = letter.toLowerCase();
    const digits = precision ? Number(precision) : undefined;
    return { flags, width: Number(width), precision: digits, conversion, index, isUpper: letter !== conversion };
  });
}

function quickFormat(format: string, args: readonly Typed[], call: Call): Typed | undefined {
  const piece = (given: Piece): Typed | string | undefined => {
    if (typeof given === 'string') return given;
    const value = args[given.index];
    const shown = !given.isUpper && isValid(given, value.type) && quickSpecifier(value, given, call.session);
    if (!shown) return undefined;
    return asText`CASE WHEN ${value} IS NULL THEN ${formatOne(given, null, value.type, call)} ELSE ${shown} END`;
  };
  const pieces = unlessRefused(() => piecesOf(format, args.length).map(piece));
  return pieces?.every((each) => each !== undefined) ? concatenated(pieces) : undefined;
}

function formatString(args: Typed[], call: Call): Typed {
  const [format, rest] = [constantOf(args[0]), args.slice(1)];
  if (String(format).includes('%0$')) {
    throw analysisError('INVALID_PARAMETER_VALUE.ZERO_INDEX', `The arguments of ${call.name} are counted from 1.`);
  }
  const parsed = lastOf((source: string) => piecesOf(source, rest.length));
  const run = (source: string | null, ...values: Raw[]): Raw => {
    const show = (piece: Piece): string => {
      if (typeof piece === 'string') return piece;
      const shown = formatOne(piece, values[piece.index], rest[piece.index].type, call);
      return piece.isUpper ? shown.toUpperCase() : shown;
    };
    return source === null ? null : parsed(source).map(show).join('');
  };
  const quick = typeof format === 'string' ? quickFormat(format, rest, call) : undefined;
  return shortcut(computeWithNulls(call, types.string, run, ...args), quick);
}

/** A double's binary value, which is what Java's decimal format rounds. */
function binaryValue(value: number): Exact {
  let scale = 0;
  for (; !Number.isInteger(value); scale++) value *= 2;
  return { unscaled: BigInt(value) * 5n ** BigInt(scale), scale };
}

function formatNumber([value, format]: Typed[], call: Call): Typed {
  const run = (number: number | bigint, given: number | string): Raw => {
    if (typeof given === 'number' && given < 0) return null;
    const pattern =
      typeof given === 'number' ? `#,##0${given > 0 ? '.' : ''}${'0'.repeat(Math.min(given, 340))}` : given || '#,##0';
    const [, whole, required = '', optional = ''] =
      /^(?=.*[#0])([#,]*[0,]*(?<!,))(?:\.(?=.)(0*)(#*))?$/.exec(pattern) ?? [];
    if (whole === undefined) throw unsupported(`the number pattern '${pattern}'`);
    if (!Number.isFinite(Number(number))) return Number.isNaN(number) ? 'NaN' : number < 0 ? '-∞' : '∞';
    const places = required.length + optional.length;
    const printed =
      typeof number === 'bigint'
        ? { unscaled: number, scale: value.type.kind === 'decimal' ? value.type.scale : 0 }
        : exactOf(number);
    const exact = typeof number === 'number' && printed.scale > places ? binaryValue(number) : printed;
    const [digits, fraction = ''] = formatDecimal(absolute(rescale(exact, places, 'halfEven')), places).split('.');
    const shownFraction = fraction.replace(/0+$/, '').padEnd(required.length, '0');
    const least = whole.split('0').length - 1 || Number(!shownFraction || (whole !== '' && !pattern.includes('0')));
    const shownDigits = digits.replace(/^0/, '').padStart(least, '0');
    const sign = number < 0 || Object.is(number, -0) ? '-' : '';
    const size = whole.length - whole.lastIndexOf(',') - 1;
    return (
      sign + (whole.includes(',') ? grouped(shownDigits, size) : shownDigits) + (shownFraction && `.${shownFraction}`)
    );
  };
  return shortcut(compute(call, types.string, run, value, format), quickFormatNumber(value, constantOf(format)));
}

function mask([value, ...replacements]: Typed[], call: Call): Typed {
  const [upper, lower, digit, other] = replacements.map((replacement) => constantOf(replacement) as string | null);
  if ([upper, lower, digit, other].some((character) => character !== null && [...character].length !== 1)) {
    throw mismatch('INPUT_SIZE_NOT_ONE', 'Each replacement of mask must be one character, or null to keep.');
  }
  const replace = (character: string): string =>
    (/\p{Lu}/u.test(character)
      ? upper
      : /\p{Ll}/u.test(character)
        ? lower
        : /\p{Nd}/u.test(character)
          ? digit
          : other) ?? character;
  const ofAscii = Array.from({ length: 128 }, (_, code) => replace(String.fromCharCode(code)));
  const run = (given: string): string => {
    let masked = '';
    for (const character of given) masked += ofAscii[character.charCodeAt(0)] ?? replace(character);
    return masked;
  };
  return compute({ ...call, name: JSON.stringify([upper, lower, digit, other]) }, types.string, run, value);
}

/** Oracle's `decode`: the result for the first search value that equals the first argument. */
export function decodeCases([value, ...rest]: readonly Typed[], call: Call): Typed {
  const branches = rest.map((arg, index) =>
    index % 2 === 0 && index < rest.length - 1 ? call.invoke('<=>', value, arg) : arg,
  );
  return call.invoke('when', ...branches, ...(rest.length % 2 === 0 ? [literal(null, types.string)] : []));
}

export const table: FunctionTable = {
  'format_string printf': define('string any...', formatString),
  format_number: define('onlyNumeric onlyInt|onlyString', formatNumber),
  mask: define('string !string="X" !string="x" !string="n" !string=null', mask),
};
