// Text, regular expressions, URLs and encodings.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import type { Decimal, Double, Following, Int, Maybe, Text } from '../value-types';
import { binary, binaryBy, call, randomSeed, unary, value, variadic } from './call';

/** The code point of a text's first character, or 0 if it is empty. */
export const ascii = unary<Int | null>('ascii');
/** Writes bytes or a text in Base64. Long results get a line break after every 76 characters. */
export const base64 = unary<Text | null>('base64');
/** Eight times the number of bytes in a text or a binary value. */
export const bitLength = unary<Int | null>('bit_length');
/** The character with this code, taken modulo 256. */
export const char = unary<Text | null>('char');
/** Another name for `length`. */
export const charLength = unary<Int | null>('char_length');
/** Another name for `length`. */
export const characterLength = unary<Int | null>('character_length');
/** Another name for `char`. */
export const chr = unary<Text | null>('chr');
/** The name of the rules by which a text column is compared. */
export const collation = unary<Text | null>('collation');
/** The bytes that a Base32 text spells. */
export const fromBase32 = unary<Uint8Array | null>('from_base32');
/** Puts the first letter after each space in upper case, and all others in lower case. */
export const initcap = unary<Text | null>('initcap');
/** Whether a text's bytes are correct UTF-8. */
export const isValidUtf8 = unary<boolean | null>('is_valid_utf8');
/** Another name for `lower`. */
export const lcase = unary<Text | null>('lcase');
/** How many code points a text has, or bytes a binary value. An emoji counts once, unlike in JavaScript. */
export const length = unary<Int | null>('length');
/** Another name for `length`. */
export const len = unary<Int | null>('len');
/** A text in lower case. */
export const lower = unary<Text | null>('lower');
/** Puts U+FFFD in place of the bytes of a text that are not UTF-8. */
export const makeValidUtf8 = unary<Text | null>('make_valid_utf8');
/** How many bytes a text takes in UTF-8. */
export const octetLength = unary<Int | null>('octet_length');
/** Wraps a text in single quotes, with a backslash before each one inside. */
export const quote = unary<Text | null>('quote');
/** A four-character code that English names share if they sound alike. */
export const soundex = unary<Text | null>('soundex');
/** Writes bytes in Base32. */
export const toBase32 = unary<Text | null>('to_base32');
/** Like `urlDecode`, but a bad escape gives null. */
export const tryUrlDecode = unary<Text | null>('try_url_decode');
/** The text if it is correct UTF-8, and else null. */
export const tryValidateUtf8 = unary<Text | null>('try_validate_utf8');
/** Another name for `upper`. */
export const ucase = unary<Text | null>('ucase');
/** The bytes that a Base64 text spells. Cast them to string for text. */
export const unbase64 = unary<Uint8Array | null>('unbase64');
/** A text in upper case. */
export const upper = unary<Text | null>('upper');
/** Undoes `urlEncode`, so `+` becomes a space. A bad escape is an error. */
export const urlDecode = unary<Text | null>('url_decode');
/** Escapes a text as HTML forms do, so a space becomes `+`. */
export const urlEncode = unary<Text | null>('url_encode');
/** The text if it is correct UTF-8, and else an error. */
export const validateUtf8 = unary<Text | null>('validate_utf8');

/** Whether the first text has the second inside it. A string names a column, so give text with `lit`. */
export const contains = binary<boolean | null>('contains');
/** Whether the first text ends with the second. A string names a column, so give text with `lit`. */
export const endswith = binary<boolean | null>('endswith');
/** Another spelling of `endswith`. */
export const endsWith = binary<boolean | null>('endswith');
/** A text's place in a comma-separated list, counted from 1, or 0 if it is not there. */
export const findInSet = binary<Int | null>('find_in_set');
/** How alike two texts are, from 0 to 1, with more weight on a shared start. */
export const jaroWinklerSimilarity = binary<Double | null>('jaro_winkler_similarity');
/** So many characters from the start of a text. */
export const left = binaryBy<'piece'>('left');
/** Another name for `rlike`. */
export const regexp = binary<boolean | null>('regexp');
/** How often a Java pattern, given with `lit`, matches in a text. */
export const regexpCount = binary<Int | null>('regexp_count');
/** Another name for `rlike`. */
export const regexpLike = binary<boolean | null>('regexp_like');
/** The first match of a Java pattern, given with `lit`, or null if there is none. */
export const regexpSubstr = binary<Text | null>('regexp_substr');
/** A text so many times in a row. */
export const repeat = binary<Text | null>('repeat');
/** So many characters from the end of a text. */
export const right = binary<Text | null>('right');
/** Whether a Java pattern, given with `lit`, matches anywhere in a text. */
export const rlike = binary<boolean | null>('rlike');
/** Whether the first text starts with the second. A string names a column, so give text with `lit`. */
export const startswith = binary<boolean | null>('startswith');
/** Another spelling of `startswith`. */
export const startsWith = binary<boolean | null>('startswith');
/** Writes a number, date or bytes by a format such as `F.lit('999.99')`. */
export const toChar = binary<Text | null>('to_char');
/** Reads a decimal by a format such as `F.lit('$999.99')`. Text that does not fit is an error. */
export const toNumber = binary<Decimal | null>('to_number');
/** Another name for `toChar`. */
export const toVarchar = binary<Text | null>('to_varchar');
/** Like `toNumber`, but text that does not fit gives null. */
export const tryToNumber = binary<Decimal | null>('try_to_number');

/** Picks among the other arguments by the first, counted from 1. */
export const elt = variadic('elt');
/** Like `formatString`, but the format is given with `lit`. */
export const printf = variadic<Text | null>('printf');

/** Takes spaces, or any of the characters given with `lit`, off both ends of a text. */
export const btrim = (column: ColumnInput, characters?: ColumnInput): Maybe<Text> => call('btrim', column, characters);
/** The same text, to be compared by other rules such as `'UTF8_LCASE'`. */
export const collate = (column: ColumnInput, collation: Operand): Maybe<Text> =>
  call('collate', column, value(collation));
/**
 * Joins texts, and arrays of them, with a separator. Nulls are skipped.
 *
 * @example
 * F.concatWs(', ', 'city', 'country');
 */
export const concatWs = (separator: Operand, ...columns: ColumnInput[]): Maybe<Text> =>
  call('concat_ws', value(separator), ...columns);
/** Reads bytes as text in a character set such as `'UTF-8'`. */
export const decode = (column: ColumnInput, charset: Operand): Maybe<Text> => call('decode', column, value(charset));
/** A text's bytes in a character set such as `'UTF-8'`. */
export const encode = (column: ColumnInput, charset: Operand): Maybe<Uint8Array> =>
  call('encode', column, value(charset));
/** Writes a number with commas between thousands, and so many decimals. */
export const formatNumber = (column: ColumnInput, decimals: Operand): Maybe<Text> =>
  call('format_number', column, value(decimals));
/**
 * Fills a Java format with the values of columns.
 *
 * @example
 * F.formatString('%s: %.2f', 'name', 'total');
 */
export const formatString = (format: Operand, ...columns: ColumnInput[]): Maybe<Text> =>
  call('format_string', value(format), ...columns);
/** Where a text first occurs in a column, counted from 1, or 0 if it does not. */
export const instr = (
  column: ColumnInput,
  search: Operand,
  start?: ColumnInput,
  occurrence?: ColumnInput,
): Maybe<Int> => call('instr', column, value(search), start, occurrence);
/** How many one-character edits turn one text into the other, or -1 beyond `threshold`. */
export const levenshtein = (left: ColumnInput, right: ColumnInput, threshold?: ColumnInput): Maybe<Int> =>
  call('levenshtein', left, right, threshold);
/** Whether a whole text fits a pattern, given with `lit`, in which `%` is any text and `_` one character. */
export const like = (column: ColumnInput, pattern: ColumnInput, escape?: Operand): Maybe<boolean> =>
  call('like', column, pattern, value(escape));
/** Like `like`, but case does not matter. */
export const ilike = (column: ColumnInput, pattern: ColumnInput, escape?: Operand): Maybe<boolean> =>
  call('ilike', column, pattern, value(escape));
/** Where a text first occurs in a column from `start` on, counted from 1, or 0. The text to find comes first. */
export const locate = (search: Operand, column: ColumnInput, start: ColumnInput = 1): Maybe<Int> =>
  call('locate', value(search), column, start);
/** Fills a text at its start up to a length. A longer text is cut. */
export const lpad = (column: ColumnInput, length: ColumnInput, pad: Operand = ' '): Column =>
  call('lpad', column, length, value(pad));
/** Fills a text at its end up to a length. A longer text is cut. */
export const rpad = (column: ColumnInput, length: ColumnInput, pad: Operand = ' '): Column =>
  call('rpad', column, length, value(pad));
/** Hides a text: by default capitals become `X`, small letters `x` and digits `n`. */
export const mask = (
  column: ColumnInput,
  upper?: ColumnInput,
  lower?: ColumnInput,
  digit?: ColumnInput,
  other?: ColumnInput,
): Maybe<Text> => call('mask', column, upper, lower, digit, other);
/** Writes over part of a text, from a position counted from 1. */
export const overlay = <const Input extends ColumnInput>(
  column: Input,
  replacement: ColumnInput,
  start: ColumnInput,
  length: ColumnInput = -1,
): Following<'piece', Input> => call('overlay', column, replacement, start, length) as never;
/** One part of a URL, such as `F.lit('HOST')`, or one key of its `QUERY`. A bad URL is an error. */
export const parseUrl = (url: ColumnInput, part: ColumnInput, key?: ColumnInput): Maybe<Text> =>
  call('parse_url', url, part, key);
/** Like `parseUrl`, but a bad URL gives null. */
export const tryParseUrl = (url: ColumnInput, part: ColumnInput, key?: ColumnInput): Maybe<Text> =>
  call('try_parse_url', url, part, key);
/** Like `locate`, but a string to find names a column. */
export const position = (search: ColumnInput, column: ColumnInput, start?: ColumnInput): Maybe<Int> =>
  call('position', search, column, start);
/** A random text of so many letters and digits. */
export const randstr = (length: ColumnInput, seed: ColumnInput = randomSeed()): Maybe<Text> =>
  call('randstr', length, seed);
/**
 * A group of a Java pattern's first match; 0 is the whole match. No match gives an empty text, not null.
 *
 * @example
 * F.regexpExtract('path', '/users/(\\d+)', 1);
 */
export const regexpExtract = (column: ColumnInput, pattern: Operand, group: ColumnInput = 1): Maybe<Text> =>
  call('regexp_extract', column, value(pattern), group);
/** A group, by default the first, of each match of a Java pattern that is given with `lit`. */
export const regexpExtractAll = (
  column: ColumnInput,
  pattern: ColumnInput,
  group?: ColumnInput,
): Maybe<(string | null)[]> => call('regexp_extract_all', column, pattern, group);
/** Where a Java pattern, given with `lit`, first matches, counted from 1, or 0. */
export const regexpInstr = (column: ColumnInput, pattern: ColumnInput, group?: ColumnInput): Maybe<Int> =>
  call('regexp_instr', column, pattern, group);
/** Replaces every match of a Java pattern. In the replacement, `$1` is the first group. */
export const regexpReplace = (
  column: ColumnInput,
  pattern: Operand,
  replacement: Operand,
  start?: ColumnInput,
): Maybe<Text> => call('regexp_replace', column, value(pattern), value(replacement), start);
/** Replaces or removes every occurrence of a text. A string names a column, so give texts with `lit`. */
export const replace = (column: ColumnInput, search: ColumnInput, replacement?: ColumnInput): Maybe<Text> =>
  call('replace', column, search, replacement);
/** Splits a text into sentences, each an array of its words. */
export const sentences = (column: ColumnInput, language?: ColumnInput, country?: ColumnInput): Column =>
  call('sentences', column, language, country);
/**
 * Cuts a text at each match of a Java pattern, so `.` and `|` must be escaped.
 *
 * @example
 * F.split('host', '\\.');
 */
export const split = (column: ColumnInput, pattern: Operand, limit: ColumnInput = -1): Maybe<string[]> =>
  call('split', column, value(pattern), limit);
/** One piece of a text that is cut at a delimiter given with `lit`. It counts from 1, or from the end if negative. */
export const splitPart = (column: ColumnInput, delimiter: ColumnInput, part: ColumnInput): Maybe<Text> =>
  call('split_part', column, delimiter, part);
/** Another name for `substring`: it counts from 1. */
export const substr = <const Input extends ColumnInput>(
  column: Input,
  start: ColumnInput,
  length?: ColumnInput,
): Following<'piece', Input> => call('substr', column, start, length) as never;
/**
 * So many characters from a position that is counted from 1, or from the end if negative.
 *
 * @example
 * F.substring('code', 1, 2); // the first two
 */
export const substring = <const Input extends ColumnInput>(
  column: Input,
  start: ColumnInput,
  length?: ColumnInput,
): Following<'piece', Input> => call('substring', column, start, length) as never;
/** The text before the nth delimiter, or with a negative count the text after the nth from the end. */
export const substringIndex = (column: ColumnInput, delimiter: Operand, count: ColumnInput): Maybe<Text> =>
  call('substring_index', column, value(delimiter), count);
/** The bytes that a text spells in hexadecimal, or in the format `F.lit('base64')` or `F.lit('utf-8')`. */
export const toBinary = (column: ColumnInput, format?: ColumnInput): Maybe<Uint8Array> =>
  call('to_binary', column, format);
/** Like `toBinary`, but bad text gives null. */
export const tryToBinary = (column: ColumnInput, format?: ColumnInput): Maybe<Uint8Array> =>
  call('try_to_binary', column, format);
/** Swaps each character of `from` for the one at the same place in `to`, or drops it if `to` is too short. */
export const translate = (column: ColumnInput, from: Operand, to: Operand): Maybe<Text> =>
  call('translate', column, value(from), value(to));

function trimmer(name: string): (column: ColumnInput, characters?: ColumnInput) => Maybe<Text> {
  return (column, characters) => (characters === undefined ? call(name, column) : call(name, characters, column));
}

/** Takes spaces, or any of the characters given with `lit`, off both ends. Tabs and line breaks stay. */
export const trim = trimmer('trim');
/** Like `trim`, at the start only. */
export const ltrim = trimmer('ltrim');
/** Like `trim`, at the end only. */
export const rtrim = trimmer('rtrim');
