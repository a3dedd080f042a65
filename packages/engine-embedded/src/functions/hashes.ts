import {
  type CipherGCM,
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  type DecipherGCM,
  randomBytes,
} from 'node:crypto';
import { type DataType, DecimalType, types } from '@sparkly/core';
import { executionError, unsupported } from '../errors';
import { onlyIf, scriptForEachRow, structFields, test } from '../resolved/build';
import { constantOf, type Script, type Typed } from '../resolved/expressions';
import { shortcutFor } from '../resolved/shortcuts';
import { isFloating, mismatch } from '../typing/coercion';
import { hasMap, hasVariant } from '../typing/ordering';
import { crc32, eachHashed, type Mix, murmur3, xxHash64 } from '../values/hashes';
import type { Raw } from '../values/raw';
import {
  type Build,
  type Call,
  compute,
  computeWithNulls,
  define,
  type Definition,
  type FunctionTable,
  javascript,
  native,
  typedSql,
} from './definition';

/** The same values, held in the very bytes that Spark hashes. Each part's hash seeds the next, so a struct is its fields. */
function inHashedBytes(value: Typed): (Typed | undefined)[] {
  const { type } = value;
  if (type.kind === 'struct') return structFields(value).flatMap(inHashedBytes);
  if (/^(boolean|tinyint|smallint)$/.test(type.kind)) return [typedSql(types.int, '$0', value)];
  if (isFloating(type)) return [typedSql(type, "CASE WHEN isnan($0) THEN 'NaN' WHEN $0 = 0 THEN 0 ELSE $0 END", value)];
  if (type.kind === 'decimal' && type.precision <= 18) return [typedSql(new DecimalType(18, type.scale), '$0', value)];
  return [/^(string|binary|int|bigint|date|timestamp|timestamp_ntz)$/.test(type.kind) ? value : undefined];
}

function rowHash<States extends Int32Array | BigUint64Array>(
  type: DataType,
  mix: Mix<States>,
  seeds: (count: number) => States,
): Definition {
  const overBytes: Script['overBytes'] = (columns, count) => {
    const states = seeds(count);
    for (const each of columns) each((row, bytes, start, end) => mix(states, row, bytes, start, end));
    return states;
  };
  const build: Build = (args, call) => {
    if (args.some((arg) => hasMap(arg.type)))
      throw mismatch('HASH_MAP_TYPE', `${call.name} cannot take a map, whose order is not defined. Use map_entries.`);
    if (args.some((arg) => hasVariant(arg.type)))
      throw mismatch('HASH_VARIANT_TYPE', `${call.name} cannot take a variant. Cast it.`);
    const state = seeds(1);
    const [seed] = state;
    const run = (...values: Raw[]): Raw => {
      state[0] = seed;
      const visit = (bytes: Uint8Array): void => mix(state, 0, bytes, 0, bytes.length);
      values.forEach((value, index) => eachHashed(value, args[index].type, visit));
      return typeof state[0] === 'bigint' ? BigInt.asIntN(64, state[0]) : state[0];
    };
    const [exact, flat] = [computeWithNulls(call, type, run, ...args), args.flatMap(inHashedBytes)];
    if (!flat.every((arg) => arg !== undefined)) return exact;
    return shortcutFor(exact, scriptForEachRow(type, { label: `${call.name} of bytes`, run, overBytes }, flat));
  };
  return define('any any...', build, { nulls: 'never' });
}

function checksum([value]: Typed[], call: Call): Typed {
  const run = (bytes: Uint8Array): Raw => BigInt(crc32(bytes));
  const overBytes: Script['overBytes'] = ([each], count) => {
    const halves = new Uint32Array(count * 2);
    each((row, bytes, start, end) => (halves[row * 2] = crc32(bytes, start, end)));
    return halves;
  };
  const quick = scriptForEachRow(types.bigint, { label: 'crc32 of bytes', run, overBytes }, [value]);
  return shortcutFor(compute(call, types.bigint, run, value), onlyIf(test('isNotNull', value), quick));
}

function sha2(bytes: Uint8Array, bits: number): Raw {
  return [0, 224, 256, 384, 512].includes(bits)
    ? createHash(`sha${bits || 256}`)
        .update(bytes)
        .digest('hex')
    : null;
}

function hmac(key: Uint8Array, message: Uint8Array, algorithm: string): Raw {
  if (!/^(md5|sha-?(1|224|256|384|512))$/i.test(algorithm) || key.length === 0)
    throw unsupported(`hmac with ${algorithm}, or an empty key`);
  return createHmac(algorithm.replace('-', ''), key).update(message).digest();
}

const IV_BYTES: Record<string, number> = { ecb: 0, cbc: 16, gcm: 12 };
const TAG_BYTES = 16;

function aesMode(key: Uint8Array, given: string, padding: string, extra: Uint8Array): string {
  const mode = given.toLowerCase();
  if (![16, 24, 32].includes(key.length))
    throw executionError(
      'INVALID_PARAMETER_VALUE.AES_KEY_LENGTH',
      `An AES key has 16, 24 or 32 bytes, not ${key.length}.`,
    );
  if (
    !Object.hasOwn(IV_BYTES, mode) ||
    !['default', mode === 'gcm' ? 'none' : 'pkcs'].includes(padding.toLowerCase())
  ) {
    throw executionError('UNSUPPORTED_FEATURE.AES_MODE', `AES has no mode ${given} with the padding ${padding}.`);
  }
  if (extra.length > 0 && mode !== 'gcm')
    throw executionError('UNSUPPORTED_FEATURE.AES_MODE_AAD', 'Only the mode GCM takes additional data.');
  return mode;
}

function encrypt(
  input: Uint8Array,
  key: Uint8Array,
  given: string,
  padding: string,
  givenIv: Uint8Array,
  extra: Uint8Array,
): Raw {
  const mode = aesMode(key, given, padding, extra);
  if (givenIv.length > 0 && givenIv.length !== IV_BYTES[mode]) {
    throw executionError(
      mode === 'ecb' ? 'UNSUPPORTED_FEATURE.AES_MODE_IV' : 'INVALID_PARAMETER_VALUE.AES_IV_LENGTH',
      `The mode ${given} takes an IV of ${IV_BYTES[mode]} bytes.`,
    );
  }
  const iv = givenIv.length > 0 ? givenIv : randomBytes(IV_BYTES[mode]);
  const cipher = createCipheriv(`aes-${key.length * 8}-${mode}`, key, iv) as CipherGCM;
  if (mode === 'gcm') cipher.setAAD(extra);
  return Buffer.concat([iv, cipher.update(input), cipher.final(), ...(mode === 'gcm' ? [cipher.getAuthTag()] : [])]);
}

function decrypt(input: Uint8Array, key: Uint8Array, given: string, padding: string, extra: Uint8Array): Raw {
  const mode = aesMode(key, given, padding, extra);
  try {
    const cipher = createDecipheriv(
      `aes-${key.length * 8}-${mode}`,
      key,
      input.subarray(0, IV_BYTES[mode]),
    ) as DecipherGCM;
    if (mode === 'gcm') cipher.setAAD(extra).setAuthTag(input.subarray(IV_BYTES[mode]).subarray(-TAG_BYTES));
    return Buffer.concat([
      cipher.update(input.subarray(IV_BYTES[mode], mode === 'gcm' ? -TAG_BYTES : undefined)),
      cipher.final(),
    ]);
  } catch {
    throw executionError(
      'INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR',
      'A value cannot be decrypted. Check the key and the mode, or use try_aes_decrypt.',
    );
  }
}

const AES = 'binary binary string="GCM" string="DEFAULT" binary=""';

export const table: FunctionTable = {
  hash: rowHash(types.int, murmur3, (count) => new Int32Array(count).fill(42)),
  xxhash64: rowHash(types.bigint, xxHash64, (count) => new BigUint64Array(count).fill(42n)),
  md5: native('binary', 'string', 'md5($0)', { nulls: 'given' }),
  'sha sha1': native('binary', 'string', 'sha1($0)', { nulls: 'given' }),
  sha2: define('binary int', (args, call) =>
    constantOf(args[1]) === 256
      ? native('', 'string', 'sha256($0)').build(args, call)
      : compute(call, types.string, sha2, ...args),
  ),
  crc32: define('binary', checksum, { nulls: 'given' }),
  hmac: javascript('binary binary string="SHA-256"', 'binary', hmac),
  // Each row needs an IV of its own, so even constant arguments are not computed in advance.
  aes_encrypt: define(`${AES} binary=""`, (args) =>
    scriptForEachRow(types.binary, { label: 'aes', run: encrypt }, args),
  ),
  'aes_decrypt try_aes_decrypt': javascript(AES, 'binary', decrypt),
};
