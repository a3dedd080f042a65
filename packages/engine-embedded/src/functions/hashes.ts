import {
  type CipherGCM,
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  type DecipherGCM,
  randomBytes,
} from 'node:crypto';
import { crc32 } from 'node:zlib';
import { type DataType, types } from '@sparkly/core';
import { executionError, unsupported } from '../errors';
import { scriptForEachRow } from '../resolved/build';
import { constantOf } from '../resolved/expressions';
import { mismatch } from '../typing/coercion';
import { hasMap, hasVariant } from '../typing/ordering';
import { hashValue, murmur3, xxHash64 } from '../values/hashes';
import type { Raw } from '../values/raw';
import {
  compute,
  computeWithNulls,
  define,
  type Definition,
  type FunctionTable,
  javascript,
  native,
} from './definition';

function rowHash<Result extends number | bigint>(
  type: DataType,
  hash: (bytes: Buffer, seed: Result) => Result,
  seed: Result,
): Definition {
  return define(
    'any any...',
    (args, call) => {
      if (args.some((arg) => hasMap(arg.type)))
        throw mismatch('HASH_MAP_TYPE', `${call.name} cannot take a map, whose order is not defined. Use map_entries.`);
      if (args.some((arg) => hasVariant(arg.type)))
        throw mismatch('HASH_VARIANT_TYPE', `${call.name} cannot take a variant. Cast it.`);
      const run = (...values: Raw[]): Result =>
        values.reduce<Result>((before, value, index) => hashValue(hash, value, args[index].type, before), seed);
      return computeWithNulls(call, type, run, ...args);
    },
    { nulls: 'never' },
  );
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
  hash: rowHash(types.int, murmur3, 42),
  xxhash64: rowHash(types.bigint, xxHash64, 42n),
  md5: native('binary', 'string', 'md5($0)', { nulls: 'given' }),
  'sha sha1': native('binary', 'string', 'sha1($0)', { nulls: 'given' }),
  sha2: define('binary int', (args, call) =>
    constantOf(args[1]) === 256
      ? native('', 'string', 'sha256($0)').build(args, call)
      : compute(call, types.string, sha2, ...args),
  ),
  crc32: javascript('binary', 'bigint', (bytes: Uint8Array) => BigInt(crc32(bytes)), { nulls: 'given' }),
  hmac: javascript('binary binary string="SHA-256"', 'binary', hmac),
  // Each row needs an IV of its own, so even constant arguments are not computed in advance.
  aes_encrypt: define(`${AES} binary=""`, (args) =>
    scriptForEachRow(types.binary, { label: 'aes', run: encrypt }, args),
  ),
  'aes_decrypt try_aes_decrypt': javascript(AES, 'binary', decrypt),
};
