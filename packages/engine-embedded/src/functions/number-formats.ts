import { DecimalType, types } from '@sparkly/core';
import { isTime } from '@sparkly/core/spi';
import { analysisError, executionError, unsupported } from '../errors';
import { literal, text } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { isDatetime } from '../typing/coercion';
import { absolute, formatDecimal, parseExact, refuseOtherDigits, rescale } from '../values/decimals';
import { at, type Call, compute, define, type FunctionTable } from './definition';
import { coerce } from './parameters';

/** A pattern such as `S$9,990.00` or `999PR`. */
interface NumberPattern {
  readonly signBefore: string;
  readonly hasDollar: boolean;
  readonly whole: string;
  readonly hasPoint: boolean;
  readonly scale: number;
  readonly signAfter: string;
}

function parsePattern(given: string): NumberPattern {
  const pattern = given.toUpperCase().replaceAll('G', ',').replaceAll('D', '.');
  const match = /^(?=.*[09])(S|MI|)(\$?)((?:[09]+(?:,[09]+)*)?)(\.[09]*|)(S|MI|PR|)$/.exec(pattern);
  if (!match || (match[1] && match[5])) throw unsupported(`the number pattern '${given}'`);
  const [, signBefore, dollar, whole, fraction, signAfter] = match;
  return {
    signBefore,
    hasDollar: dollar !== '',
    whole,
    hasPoint: fraction !== '',
    scale: Math.max(fraction.length - 1, 0),
    signAfter,
  };
}

const SIGNS: Record<string, string> = { '': '', S: '[+-]?', MI: '-?', PR: '>?' };

function numberReader(pattern: NumberPattern, source: string): (given: string) => bigint {
  const { signBefore, hasDollar, whole, hasPoint, scale, signAfter } = pattern;
  const opening = signAfter === 'PR' ? '<?' : SIGNS[signBefore];
  const fraction = hasPoint ? `(?:\\.(\\d{0,${scale}}))?` : '()';
  const shape = new RegExp(`^(${opening})${hasDollar ? '\\$' : ''}([\\d,]*)${fraction}(${SIGNS[signAfter]})$`);
  const expected = whole.split(',').reverse();
  return (given) => {
    refuseOtherDigits(given);
    const [, before, digits = ',,', decimals = '', after] = shape.exec(given.replace(/\s/g, '')) ?? [];
    const groups = digits.split(',').reverse();
    const fits = (group: string, index: number): boolean => {
      const length = groups[index]?.length ?? 0;
      return group.startsWith('0') ? length === group.length : length <= group.length;
    };
    if (
      before === undefined ||
      groups.length > expected.length ||
      !expected.every(fits) ||
      (before === '<') !== (after === '>') ||
      !/\d/.test(digits + decimals)
    ) {
      throw executionError(
        'INVALID_FORMAT.MISMATCH_INPUT',
        `'${given}' does not match the pattern '${source}'. Use try_to_number to get null.`,
      );
    }
    return rescale(
      parseExact(`${/[-<]/.test(before + after) ? '-' : ''}0${digits.replaceAll(',', '')}.${decimals}`)!,
      scale,
    );
  };
}

function toNumber([value, format]: Typed[], call: Call): Typed {
  const source = constantOf(format) as string | null;
  if (source === null) return literal(null, new DecimalType());
  const pattern = parsePattern(source);
  const type = new DecimalType(pattern.whole.replaceAll(',', '').length + pattern.scale, pattern.scale);
  const read = numberReader(pattern, source);
  return compute(call, type, read, value, format);
}

function numberWriter(
  { signBefore, hasDollar, whole, hasPoint, scale, signAfter }: NumberPattern,
  ownScale: number,
): (value: bigint) => string {
  return (value) => {
    const [digits, decimals = ''] = formatDecimal(absolute(value), ownScale).split('.');
    const fraction = decimals.replace(/0+$/, '');
    const places = whole.replaceAll(',', '').length;
    const shown = digits.replace(/^0/, whole === '' || fraction ? '' : '0');
    if (
      shown.length > places ||
      fraction.length > scale ||
      signBefore ||
      hasDollar !== (hasDollar && shown.length === places) ||
      shown === ''
    ) {
      throw unsupported('this number and pattern in to_char');
    }
    const filled = [...shown.padStart(places, ' ')];
    const groups = whole.split(',').map((group) =>
      filled
        .splice(0, group.length)
        .join('')
        .replaceAll(' ', group.startsWith('0') ? '0' : ' '),
    );
    const joined = groups.join(',').replace(/ ,/g, '  ').replace(/ ,/g, '  ');
    const isNegative = value < 0n;
    const body = `${hasDollar ? '$' : ''}${joined}${hasPoint ? (scale > 0 ? `.${fraction.padEnd(scale, '0')}` : ' ') : ''}`;
    if (signAfter === 'PR') return isNegative ? body.replace(/^ */, '$&<') + '>' : `${body}  `;
    return body + (signAfter ? (isNegative ? '-' : signAfter === 'S' ? '+' : ' ') : '');
  };
}

function toChar([value, format]: Typed[], call: Call): Typed {
  if (isDatetime(value.type) || isTime(value.type)) return call.invoke('date_format', value, format);
  const source = constantOf(format) as string | null | undefined;
  if (source === undefined)
    throw analysisError('NON_FOLDABLE_ARGUMENT', `The format of ${call.name} must be a constant.`);
  if (value.type.kind === 'binary') {
    const encoding = source?.toLowerCase();
    if (encoding === 'hex' || encoding === 'base64') return call.invoke(encoding, value);
    if (encoding === 'utf-8') return call.invoke('decode', value, text(encoding));
    throw analysisError(
      'INVALID_PARAMETER_VALUE.BINARY_FORMAT',
      `The format of bytes must be 'base64', 'hex' or 'utf-8'.`,
    );
  }
  const number = coerce(value, ['decimal'], call);
  if (source === null) return literal(null, types.string);
  return compute(
    call,
    types.string,
    numberWriter(parsePattern(source), (number.type as DecimalType).scale),
    number,
    format,
  );
}

/** Spark names the result after the function that does the work, but for bytes it keeps the name `to_varchar`. */
function toCharName([value, format]: readonly Typed[], result: Typed, { name }: Call): string {
  if (value.type.kind !== 'binary' && !isDatetime(value.type) && !isTime(value.type))
    return `to_char(${value.name}, ${format.name})`;
  return name === 'to_char' || value.type.kind !== 'binary' ? result.name : result.name.replace(/^\w+/, name);
}

export const table: FunctionTable = {
  'to_number try_to_number': define('string !string', toNumber),
  'to_char to_varchar': define('any string', toChar, { display: toCharName, folds: at(1) }),
};
