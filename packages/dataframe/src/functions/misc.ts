// Nulls, hashes, ciphers and facts about the session.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import { binary, call, nullary, randomSeed, unary, value, variadic } from './call';

export const currentCatalog = nullary('current_catalog');
export const currentDatabase = nullary('current_database');
export const currentPath = nullary('current_path');
export const currentSchema = nullary('current_schema');
export const currentUser = nullary('current_user');
export const inputFileBlockLength = nullary('input_file_block_length');
export const inputFileBlockStart = nullary('input_file_block_start');
export const inputFileName = nullary('input_file_name');
export const monotonicallyIncreasingId = nullary('monotonically_increasing_id');
export const sessionUser = nullary('session_user');
export const sparkPartitionId = nullary('spark_partition_id');
export const user = nullary('user');
export const version = nullary('version');

export const crc32 = unary('crc32');
export const isnan = unary('isnan');
export const isnotnull = unary('isnotnull');
export const isnull = unary('isnull');
export const isNaN = unary('isnan');
export const isNotNull = unary('isnotnull');
export const isNull = unary('isnull');
export const md5 = unary('md5');
export const not = unary('not');
export const nullifzero = unary('nullifzero');
export const sha = unary('sha');
export const sha1 = unary('sha1');
export const typeOf = unary('typeof');
export const unwrapUdt = unary('unwrap_udt');
export const zeroifnull = unary('zeroifnull');

export const equalNull = binary('equal_null');
export const ifnull = binary('ifnull');
export const nanvl = binary('nanvl');
export const nullif = binary('nullif');
export const nvl = binary('nvl');
export const sha2 = binary('sha2');

export const coalesce = variadic('coalesce');
export const greatest = variadic('greatest');
export const hash = variadic('hash');
export const javaMethod = variadic('java_method');
export const least = variadic('least');
export const reflect = variadic('reflect');
export const tryReflect = variadic('try_reflect');
export const xxhash64 = variadic('xxhash64');

export const aesDecrypt = (
  input: ColumnInput,
  key: ColumnInput,
  mode?: ColumnInput,
  padding?: ColumnInput,
  aad?: ColumnInput,
): Column => call('aes_decrypt', input, key, mode, padding, aad);
export const tryAesDecrypt = (
  input: ColumnInput,
  key: ColumnInput,
  mode?: ColumnInput,
  padding?: ColumnInput,
  aad?: ColumnInput,
): Column => call('try_aes_decrypt', input, key, mode, padding, aad);
export const aesEncrypt = (
  input: ColumnInput,
  key: ColumnInput,
  mode?: ColumnInput,
  padding?: ColumnInput,
  iv?: ColumnInput,
  aad?: ColumnInput,
): Column => call('aes_encrypt', input, key, mode, padding, iv, aad);
export const assertTrue = (condition: ColumnInput, message?: Operand): Column =>
  call('assert_true', condition, value(message));
export const hmac = (key: ColumnInput, message: ColumnInput, algorithm?: ColumnInput): Column =>
  call('hmac', key, message, algorithm);
export const nvl2 = (column: ColumnInput, ifPresent: ColumnInput, ifNull: ColumnInput): Column =>
  call('nvl2', column, ifPresent, ifNull);
export const raiseError = (message: Operand): Column => call('raise_error', value(message));
export const uuid = (seed: ColumnInput = randomSeed()): Column => call('uuid', seed);

// `typeof` is a keyword, so it can be exported under that name but not declared.
export { typeOf as typeof };
