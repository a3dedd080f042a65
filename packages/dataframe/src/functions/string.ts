// Text, regular expressions, URLs and encodings.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import { binary, call, randomSeed, unary, variadic, value } from './call';

export const ascii = unary('ascii');
export const base64 = unary('base64');
export const bitLength = unary('bit_length');
export const char = unary('char');
export const charLength = unary('char_length');
export const characterLength = unary('character_length');
export const chr = unary('chr');
export const collation = unary('collation');
export const fromBase32 = unary('from_base32');
export const initcap = unary('initcap');
export const isValidUtf8 = unary('is_valid_utf8');
export const lcase = unary('lcase');
export const length = unary('length');
export const len = unary('len');
export const lower = unary('lower');
export const makeValidUtf8 = unary('make_valid_utf8');
export const octetLength = unary('octet_length');
export const quote = unary('quote');
export const soundex = unary('soundex');
export const toBase32 = unary('to_base32');
export const tryUrlDecode = unary('try_url_decode');
export const tryValidateUtf8 = unary('try_validate_utf8');
export const ucase = unary('ucase');
export const unbase64 = unary('unbase64');
export const upper = unary('upper');
export const urlDecode = unary('url_decode');
export const urlEncode = unary('url_encode');
export const validateUtf8 = unary('validate_utf8');

export const contains = binary('contains');
export const endswith = binary('endswith');
export const endsWith = binary('endswith');
export const findInSet = binary('find_in_set');
export const jaroWinklerSimilarity = binary('jaro_winkler_similarity');
export const left = binary('left');
export const regexp = binary('regexp');
export const regexpCount = binary('regexp_count');
export const regexpLike = binary('regexp_like');
export const regexpSubstr = binary('regexp_substr');
export const repeat = binary('repeat');
export const right = binary('right');
export const rlike = binary('rlike');
export const startswith = binary('startswith');
export const startsWith = binary('startswith');
export const toChar = binary('to_char');
export const toNumber = binary('to_number');
export const toVarchar = binary('to_varchar');
export const tryToNumber = binary('try_to_number');

export const elt = variadic('elt');
export const printf = variadic('printf');

export const btrim = (column: ColumnInput, characters?: ColumnInput): Column => call('btrim', column, characters);
export const collate = (column: ColumnInput, collation: Operand): Column => call('collate', column, value(collation));
export const concatWs = (separator: Operand, ...columns: ColumnInput[]): Column =>
  call('concat_ws', value(separator), ...columns);
export const decode = (column: ColumnInput, charset: Operand): Column => call('decode', column, value(charset));
export const encode = (column: ColumnInput, charset: Operand): Column => call('encode', column, value(charset));
export const formatNumber = (column: ColumnInput, decimals: Operand): Column =>
  call('format_number', column, value(decimals));
export const formatString = (format: Operand, ...columns: ColumnInput[]): Column =>
  call('format_string', value(format), ...columns);
export const instr = (column: ColumnInput, search: Operand, start?: ColumnInput, occurrence?: ColumnInput): Column =>
  call('instr', column, value(search), start, occurrence);
export const levenshtein = (left: ColumnInput, right: ColumnInput, threshold?: ColumnInput): Column =>
  call('levenshtein', left, right, threshold);
export const like = (column: ColumnInput, pattern: ColumnInput, escape?: Operand): Column =>
  call('like', column, pattern, value(escape));
export const ilike = (column: ColumnInput, pattern: ColumnInput, escape?: Operand): Column =>
  call('ilike', column, pattern, value(escape));
export const locate = (search: Operand, column: ColumnInput, start: ColumnInput = 1): Column =>
  call('locate', value(search), column, start);
export const lpad = (column: ColumnInput, length: ColumnInput, pad: Operand = ' '): Column =>
  call('lpad', column, length, value(pad));
export const rpad = (column: ColumnInput, length: ColumnInput, pad: Operand = ' '): Column =>
  call('rpad', column, length, value(pad));
export const mask = (
  column: ColumnInput,
  upper?: ColumnInput,
  lower?: ColumnInput,
  digit?: ColumnInput,
  other?: ColumnInput,
): Column => call('mask', column, upper, lower, digit, other);
export const overlay = (
  column: ColumnInput,
  replacement: ColumnInput,
  start: ColumnInput,
  length: ColumnInput = -1,
): Column => call('overlay', column, replacement, start, length);
export const parseUrl = (url: ColumnInput, part: ColumnInput, key?: ColumnInput): Column =>
  call('parse_url', url, part, key);
export const tryParseUrl = (url: ColumnInput, part: ColumnInput, key?: ColumnInput): Column =>
  call('try_parse_url', url, part, key);
export const position = (search: ColumnInput, column: ColumnInput, start?: ColumnInput): Column =>
  call('position', search, column, start);
export const randstr = (length: ColumnInput, seed: ColumnInput = randomSeed()): Column => call('randstr', length, seed);
export const regexpExtract = (column: ColumnInput, pattern: Operand, group: ColumnInput = 1): Column =>
  call('regexp_extract', column, value(pattern), group);
export const regexpExtractAll = (column: ColumnInput, pattern: ColumnInput, group?: ColumnInput): Column =>
  call('regexp_extract_all', column, pattern, group);
export const regexpInstr = (column: ColumnInput, pattern: ColumnInput, group?: ColumnInput): Column =>
  call('regexp_instr', column, pattern, group);
export const regexpReplace = (
  column: ColumnInput,
  pattern: Operand,
  replacement: Operand,
  start?: ColumnInput,
): Column => call('regexp_replace', column, value(pattern), value(replacement), start);
export const replace = (column: ColumnInput, search: ColumnInput, replacement?: ColumnInput): Column =>
  call('replace', column, search, replacement);
export const sentences = (column: ColumnInput, language?: ColumnInput, country?: ColumnInput): Column =>
  call('sentences', column, language, country);
export const split = (column: ColumnInput, pattern: Operand, limit: ColumnInput = -1): Column =>
  call('split', column, value(pattern), limit);
export const splitPart = (column: ColumnInput, delimiter: ColumnInput, part: ColumnInput): Column =>
  call('split_part', column, delimiter, part);
export const substr = (column: ColumnInput, start: ColumnInput, length?: ColumnInput): Column =>
  call('substr', column, start, length);
export const substring = (column: ColumnInput, start: ColumnInput, length?: ColumnInput): Column =>
  call('substring', column, start, length);
export const substringIndex = (column: ColumnInput, delimiter: Operand, count: ColumnInput): Column =>
  call('substring_index', column, value(delimiter), count);
export const toBinary = (column: ColumnInput, format?: ColumnInput): Column => call('to_binary', column, format);
export const tryToBinary = (column: ColumnInput, format?: ColumnInput): Column => call('try_to_binary', column, format);
export const translate = (column: ColumnInput, from: Operand, to: Operand): Column =>
  call('translate', column, value(from), value(to));

function trimmer(name: string): (column: ColumnInput, characters?: ColumnInput) => Column {
  return (column, characters) => (characters === undefined ? call(name, column) : call(name, characters, column));
}

export const trim = trimmer('trim');
export const ltrim = trimmer('ltrim');
export const rtrim = trimmer('rtrim');
