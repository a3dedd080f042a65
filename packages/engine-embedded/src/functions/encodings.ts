import { isUtf8 } from 'node:buffer';
import { types } from '@sparkly/core';
import { toBuffer } from '@sparkly/core/spi';
import { analysisError, executionError, unsupported } from '../errors';
import { literal, onlyIf, sql, text } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { as, matching, shortcut } from '../resolved/shortcuts';
import { cast } from '../typing/casts';
import { decodedIfValid } from '../typing/native-casts';
import type { Raw } from '../values/raw';
import {
  all,
  type Call,
  compute,
  define,
  type Definition,
  type FunctionTable,
  javascript,
  mostlyNative,
  native,
} from './definition';
import { coerce } from './parameters';
import { decodeCases } from './string-formats';

interface Charset {
  encode(value: string): Buffer | undefined;
  decode(bytes: Buffer): string | undefined;
}

const singleByte = (last: number): Charset => ({
  encode: (value) =>
    [...value].every((character) => character.codePointAt(0)! <= last) ? Buffer.from(value, 'latin1') : undefined,
  decode: (bytes) => (bytes.every((byte) => byte <= last) ? bytes.toString('latin1') : undefined),
});

function utf16(bigEndian: boolean): Charset {
  const ordered = (bytes: Buffer): Buffer => (bigEndian ? Buffer.from(bytes).swap16() : bytes);
  return {
    encode: (value) => ordered(Buffer.from(value, 'utf16le')),
    decode(bytes) {
      const value = bytes.length % 2 === 0 ? ordered(bytes).toString('utf16le') : undefined;
      return value === undefined || /\p{Cs}/u.test(value) ? undefined : value;
    },
  };
}

const CHARSETS: Record<string, Charset> = {
  'us-ascii': singleByte(127),
  'iso-8859-1': singleByte(255),
  'utf-8': { encode: (value) => Buffer.from(value), decode: (bytes) => (isUtf8(bytes) ? bytes.toString() : undefined) },
  'utf-16be': utf16(true),
  'utf-16le': utf16(false),
  'utf-16': {
    encode: (value) => utf16(true).encode(value && `\ufeff${value}`),
    decode: (bytes) =>
      utf16(bytes[0] !== 0xff || bytes[1] !== 0xfe)
        .decode(bytes)
        ?.replace(/^\ufeff/, ''),
  },
};

function transcode<Input>(
  apply: (charset: Charset, input: Input) => Raw | undefined,
): (input: Input, name: string) => Raw {
  return (input, name) => {
    if (/^utf-32$/i.test(name)) throw unsupported('the charset UTF-32');
    if (!Object.hasOwn(CHARSETS, name.toLowerCase())) {
      throw executionError(
        'INVALID_PARAMETER_VALUE.CHARSET',
        `'${name}' is no charset. Use ${Object.keys(CHARSETS).join(', ')}.`,
      );
    }
    const result = apply(CHARSETS[name.toLowerCase()], input);
    if (result === undefined)
      throw executionError('MALFORMED_CHARACTER_CODING', `A value is not valid in ${name}. Use another charset.`);
    return result;
  };
}

const isUtf8Name = (charset: Typed): boolean => /^utf-8$/i.test(String(constantOf(charset)));

/** Spark breaks the lines as MIME does, after 57 bytes. */
const IN_BASE64 = `CASE WHEN octet_length($0) <= 57 THEN to_base64($0)
  ELSE rtrim(regexp_replace(to_base64($0), '(.{76})', '\\1' || chr(13) || chr(10), 'g'), chr(13) || chr(10)) END`;

const quickFromHex = (digits: Typed): Typed =>
  onlyIf(matching(digits, '(?:[0-9a-fA-F]{2})*'), as(types.binary)`unhex(${digits})`);
const quickFromBase64 = (digits: Typed): Typed =>
  onlyIf(
    matching(digits, '(?:#{4})*(?:#{2}==|#{3}=)?'.replaceAll('#', '[a-zA-Z0-9+/]')),
    as(types.binary)`from_base64(${digits})`,
  );

function decode(args: Typed[], call: Call): Typed {
  if (args.length > 2) return decodeCases(args, call);
  const run = transcode((charset, bytes: Uint8Array) => charset.decode(toBuffer(bytes)));
  const [bytes, charset] = [coerce(args[0], ['binary'], call), coerce(args[1], ['string'], call)];
  return shortcut(
    compute(call, types.string, run, bytes, charset),
    isUtf8Name(charset) ? decodedIfValid(bytes) : undefined,
  );
}

const fromHex = (digits: string): Raw =>
  /^[\da-f]*$/i.test(digits) ? Buffer.from(digits.length % 2 ? `0${digits}` : digits, 'hex') : null;

const BASE64 = /^(?:[\w+/]{4})*(?:[\w+/]{2}(?:==)?|[\w+/]{3}=?)?$/;

function fromBase64(given: string): Raw {
  const digits = given.replace(/[^a-z\d+/=]/gi, '');
  if (!BASE64.test(digits)) throw unsupported('malformed base64');
  return Buffer.from(digits, 'base64');
}

const BINARY_FORMATS: Record<string, (given: string) => Raw> = {
  hex: fromHex,
  base64: (given) => (BASE64.test(given.replace(/\s/g, '')) && !/_|=\s+=/.test(given) ? fromBase64(given) : null),
  'utf-8': (given) => Buffer.from(given),
  utf8: (given) => Buffer.from(given),
};

function toBinary([value, format = text('hex')]: Typed[], call: Call): Typed {
  const name = (constantOf(format) as string | null)?.toLowerCase();
  if (name === undefined || (call.mode === 'try' && !Object.hasOwn(BINARY_FORMATS, name)))
    return literal(null, types.binary);
  if (!Object.hasOwn(BINARY_FORMATS, name))
    throw analysisError('DATATYPE_MISMATCH.INVALID_ARG_VALUE', "The format must be 'hex', 'utf-8' or 'base64'.");
  const run = (given: string): Raw => {
    const bytes = BINARY_FORMATS[name](given);
    if (bytes) return bytes;
    throw executionError('CONVERSION_INVALID_INPUT', `'${given}' is not ${name}. Use try_to_binary to get null.`);
  };
  const quick =
    name === 'hex'
      ? quickFromHex(value)
      : name === 'base64'
        ? quickFromBase64(value)
        : as(types.binary)`encode(${value})`;
  return shortcut(compute(call, types.binary, run, value, format), quick);
}

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

function toBase32(bytes: Uint8Array): string {
  const groups =
    [...bytes]
      .map((byte) => byte.toString(2).padStart(8, '0'))
      .join('')
      .match(/.{1,5}/g) ?? [];
  return groups
    .map((bits) => BASE32[parseInt(bits.padEnd(5, '0'), 2)])
    .join('')
    .padEnd(Math.ceil(groups.length / 8) * 8, '=');
}

function fromBase32(given: string): Raw {
  const bits = [...given.replace(/=+$/, '')]
    .map((digit) => BASE32.indexOf(digit).toString(2).padStart(5, '0'))
    .join('');
  const bytes = Uint8Array.from(bits.match(/.{8}/g) ?? [], (byte) => parseInt(byte, 2));
  if (toBase32(bytes) !== given) throw unsupported('base32 that is not in its standard form');
  return bytes;
}

/** Every string here is valid, so these look at bytes. */
const ofUtf8 = (returns: string, run: (bytes: Buffer) => Raw): Definition =>
  define('string|binary', ([value], call) =>
    javascript('', returns, (bytes: Uint8Array) => run(toBuffer(bytes))).build(
      [cast(value, types.binary, call.session)],
      call,
    ),
  );

function validated(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  throw executionError(
    'INVALID_UTF8_STRING',
    'A value is not valid UTF-8. Use try_validate_utf8 to get null, or make_valid_utf8.',
  );
}

export const table: FunctionTable = {
  ...all(
    { nulls: 'given' },
    {
      hex: define('bigint|binary|onlyString', ([value]) => sql(types.string, 'hex($0)', value)),
      bin: native('bigint', 'string', 'bin($0)'),
      base64: define('binary', ([bytes]) => sql(types.string, { template: IN_BASE64, namesFrom: 0 }, bytes)),
      unbase64: mostlyNative('string', 'binary', fromBase64, quickFromBase64),
      to_base32: javascript('binary', 'string', toBase32),
      from_base32: javascript('string', 'binary', fromBase32),
    },
  ),
  unhex: mostlyNative('string', 'binary', fromHex, quickFromHex),
  encode: mostlyNative(
    'string string',
    'binary',
    transcode((charset, value: string) => charset.encode(value)),
    (value, charset) => (isUtf8Name(charset) ? as(types.binary)`encode(${value})` : undefined),
  ),
  decode: define('any any any...', decode),
  'to_binary try_to_binary': define('string !string?', toBinary),
  is_valid_utf8: ofUtf8('boolean', isUtf8),
  make_valid_utf8: ofUtf8('string', String),
  'validate_utf8 try_validate_utf8': ofUtf8('string', validated),
};
