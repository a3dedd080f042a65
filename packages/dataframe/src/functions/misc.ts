// Nulls, hashes, ciphers and facts about the session.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import type { Double, Int, Maybe, Text, TypedColumn } from '../value-types';
import {
  binary,
  binaryBy,
  binaryByBoth,
  call,
  nullary,
  randomSeed,
  unary,
  unaryBy,
  value,
  variadic,
  variadicBy,
} from './call';

/** The name of the catalog that the session is in. */
export const currentCatalog = nullary<Text>('current_catalog');
/** The name of the database in which bare table names are looked up. */
export const currentDatabase = nullary<Text>('current_database');
/** The schemas in which the session looks names up, as one text. */
export const currentPath = nullary<Text>('current_path');
/** Another name for `currentDatabase`. */
export const currentSchema = nullary<Text>('current_schema');
/** The name under which the query runs. */
export const currentUser = nullary<Text>('current_user');
/** How many bytes the block of the file that this row came from has, or -1 if unknown. */
export const inputFileBlockLength = nullary<bigint>('input_file_block_length');
/** The byte at which the block of the file that this row came from starts, or -1 if unknown. */
export const inputFileBlockStart = nullary<bigint>('input_file_block_start');
/** The URL of the file that this row came from, or an empty text. */
export const inputFileName = nullary<Text>('input_file_name');
/** A different, growing bigint for each row. It has gaps, and may change from run to run. */
export const monotonicallyIncreasingId = nullary<bigint>('monotonically_increasing_id');
/** The name of the user who opened the session. */
export const sessionUser = nullary<Text>('session_user');
/** The number of the partition that holds this row, from 0. */
export const sparkPartitionId = nullary<Int>('spark_partition_id');
/** Another name for `currentUser`. */
export const user = nullary<Text>('user');
/** The version of Spark, and its revision. */
export const version = nullary<Text>('version');

/** The CRC-32 checksum of a text or bytes, as a bigint. */
export const crc32 = unary<bigint | null>('crc32');
/** Whether a number is NaN. Null gives false. */
export const isnan = unary<boolean>('isnan');
/** Whether there is a value. NaN counts as one. */
export const isnotnull = unary<boolean>('isnotnull');
/** Whether the value is missing. NaN is not. */
export const isnull = unary<boolean>('isnull');
/** Another spelling of `isnan`. */
export const isNaN = unary<boolean>('isnan');
/** Another spelling of `isnotnull`. */
export const isNotNull = unary<boolean>('isnotnull');
/** Another spelling of `isnull`. */
export const isNull = unary<boolean>('isnull');
/** The MD5 digest of a text or bytes, in 32 hexadecimal digits. */
export const md5 = unary<Text | null>('md5');
/** The opposite of a condition. Null stays null, so a filter drops that row either way. */
export const not = unary<boolean | null>('not');
/** Turns 0 into null, as before a division. */
export const nullifzero = unaryBy<'same'>('nullifzero');
/** Another name for `sha1`. */
export const sha = unary<Text | null>('sha');
/** The SHA-1 digest of a text or bytes, in 40 hexadecimal digits. */
export const sha1 = unary<Text | null>('sha1');
/** The name of a column's type, such as `array<int>`. */
export const typeOf = unary<Text>('typeof');
/** The plain value in which a JVM user-defined type is stored. */
export const unwrapUdt = unary('unwrap_udt');
/** Turns null into 0. */
export const zeroifnull = unaryBy<'numeric'>('zeroifnull');

/** Whether two values are equal, where null equals null. It never gives null. */
export const equalNull = binary<boolean>('equal_null');
/** The first value, or the second if that is null. A string names a column. */
export const ifnull = binaryByBoth<'coalesce'>('ifnull');
/** The first number, or the second if that is NaN. Null stays null. */
export const nanvl = binary<Double | null>('nanvl');
/** Null if both values are equal, and else the first. */
export const nullif = binaryBy<'same'>('nullif');
/** Another name for `ifnull`. */
export const nvl = binaryByBoth<'coalesce'>('nvl');
/** The SHA-2 digest with 224, 256, 384 or 512 bits, in hexadecimal digits. */
export const sha2 = binary<Text | null>('sha2');

/**
 * The first of the values that is not null. A string names a column.
 *
 * @example
 * F.coalesce('nickname', 'name', F.lit('unknown'));
 */
export const coalesce = variadicBy<'coalesce'>('coalesce');
/** The largest of a row's values in these columns. Nulls are skipped. */
export const greatest = variadicBy<'coalesce'>('greatest');
/** A 32-bit Murmur3 hash of the values. Nulls do not change it, and collisions are common. */
export const hash = variadic<Int>('hash');
/** Another name for `reflect`. */
export const javaMethod = variadic<Text | null>('java_method');
/** The smallest of a row's values in these columns. Nulls are skipped. */
export const least = variadicBy<'coalesce'>('least');
/** Calls a static Java method on Spark, and gives its result as text. Name the class and the method with `lit`. */
export const reflect = variadic<Text | null>('reflect');
/** Like `reflect`, but an exception gives null. */
export const tryReflect = variadic<Text | null>('try_reflect');
/** A 64-bit xxHash of the values. Nulls do not change it. */
export const xxhash64 = variadic<bigint>('xxhash64');

/** Undoes `aesEncrypt`, and gives bytes. A wrong key is an error. */
export const aesDecrypt = (
  input: ColumnInput,
  key: ColumnInput,
  mode?: ColumnInput,
  padding?: ColumnInput,
  aad?: ColumnInput,
): Maybe<Uint8Array> => call('aes_decrypt', input, key, mode, padding, aad);
/** Like `aesDecrypt`, but a failure gives null. */
export const tryAesDecrypt = (
  input: ColumnInput,
  key: ColumnInput,
  mode?: ColumnInput,
  padding?: ColumnInput,
  aad?: ColumnInput,
): Maybe<Uint8Array> => call('try_aes_decrypt', input, key, mode, padding, aad);
/** Encrypts with a key of 16, 24 or 32 bytes, in GCM mode by default. Without `iv`, each call gives other bytes. */
export const aesEncrypt = (
  input: ColumnInput,
  key: ColumnInput,
  mode?: ColumnInput,
  padding?: ColumnInput,
  iv?: ColumnInput,
  aad?: ColumnInput,
): Maybe<Uint8Array> => call('aes_encrypt', input, key, mode, padding, iv, aad);
/** Fails the query if the condition is false or null, and else gives null. It is checked only if its column is used. */
export const assertTrue = (condition: ColumnInput, message?: Operand): Column =>
  call('assert_true', condition, value(message));
/** A keyed digest of a message, as bytes. Give the algorithm with `lit`. */
export const hmac = (key: ColumnInput, message: ColumnInput, algorithm?: ColumnInput): Maybe<Uint8Array> =>
  call('hmac', key, message, algorithm);
/** The second argument if the first has a value, and else the third. */
export const nvl2 = (column: ColumnInput, ifPresent: ColumnInput, ifNull: ColumnInput): Column =>
  call('nvl2', column, ifPresent, ifNull);
/** Fails the query with this message when a row reaches it, as in a branch of `when`. */
export const raiseError = (message: Operand): Column => call('raise_error', value(message));
/** A random version 4 UUID for each row, as text. */
export const uuid = (seed: ColumnInput = randomSeed()): TypedColumn<Text> => call('uuid', seed);

// `typeof` is a keyword, so it can be exported under that name but not declared.
export { typeOf as typeof };
