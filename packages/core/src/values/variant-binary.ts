// The binary form of a variant, as Parquet's "Variant Binary Encoding" specifies it.
import { MalformedDataError } from '../errors';
import { toBuffer } from './to-json';
import { sortedFields, type Variant, variantDecimal, type VariantScalar } from './variant';

/** The metadata is a dictionary of the names that the value's objects use. */
export type VariantBytes = readonly [value: Uint8Array, metadata: Uint8Array];

/** A field's name, or a position in an array. */
export type VariantStep = string | number;

const [PRIMITIVE, SHORT_STRING, OBJECT, ARRAY] = [0, 1, 2, 3];
const LONGEST_SHORT_STRING = 63;
const PRIMITIVES = `null true false int1 int2 int4 int8 double decimal4 decimal8 decimal16 date timestamp timestamp_ntz
  float binary string time timestamp_nanos timestamp_ntz_nanos uuid`.split(/\s+/);

function malformed(problem: string): Error {
  return new MalformedDataError(`[MALFORMED_VARIANT] A variant ${problem}.`, { condition: 'MALFORMED_VARIANT' });
}

function signedAt(bytes: Buffer, at: number, size: number): bigint {
  if (size === 16) return (bytes.readBigInt64LE(at + 8) << 64n) | bytes.readBigUInt64LE(at);
  return size === 8 ? bytes.readBigInt64LE(at) : BigInt(bytes.readIntLE(at, size));
}

function slice(bytes: Buffer, at: number, size: number): Buffer {
  if (at + size > bytes.length) throw malformed('is cut short');
  return bytes.subarray(at, at + size);
}

function primitiveAt(bytes: Buffer, at: number, kind = 'unknown'): Variant {
  switch (kind) {
    case 'null':
      return null;
    case 'true':
    case 'false':
      return kind === 'true';
    case 'int1':
    case 'int2':
    case 'int4':
    case 'int8':
      return { kind: 'bigint', value: signedAt(bytes, at, Number(kind.slice(3))) };
    case 'decimal4':
    case 'decimal8':
    case 'decimal16':
      return variantDecimal(signedAt(bytes, at + 1, Number(kind.slice(7))), bytes[at]);
    case 'double':
      return { kind, value: bytes.readDoubleLE(at) };
    case 'float':
      return { kind, value: bytes.readFloatLE(at) };
    case 'date':
      return { kind, value: bytes.readInt32LE(at) };
    case 'timestamp':
    case 'timestamp_ntz':
      return { kind, value: bytes.readBigInt64LE(at) };
    case 'binary':
      return { kind, value: slice(bytes, at + 4, bytes.readUInt32LE(at)) };
    case 'string':
      return slice(bytes, at + 4, bytes.readUInt32LE(at)).toString();
    case 'uuid':
      return { kind, value: slice(bytes, at, 16) };
    default:
      throw malformed(`holds a value of the type ${kind}, which Spark does not read`);
  }
}

class Decoder {
  private readonly names: string[] = [];

  constructor(
    private readonly bytes: Buffer,
    private readonly metadata: Buffer,
  ) {}

  /** Only what the path leads to is decoded. */
  valueAt(at: number, path: readonly VariantStep[] = [], depth = 0): Variant | undefined {
    const { bytes } = this;
    const [basic, info] = [bytes.readUInt8(at) & 3, bytes[at] >> 2];
    const step = path[depth];
    if (basic === PRIMITIVE || basic === SHORT_STRING) {
      if (step !== undefined) return undefined;
      return basic === PRIMITIVE ? primitiveAt(bytes, at + 1, PRIMITIVES[info]) : slice(bytes, at + 1, info).toString();
    }
    const isObject = basic === OBJECT;
    const countSize = info & (isObject ? 16 : 4) ? 4 : 1;
    const [idSize, offsetSize] = [isObject ? ((info >> 2) & 3) + 1 : 0, (info & 3) + 1];
    const count = bytes.readUIntLE(at + 1, countSize);
    const ids = at + 1 + countSize;
    const offsets = ids + count * idSize;
    const items = offsets + (count + 1) * offsetSize;
    if (items > bytes.length) throw malformed('is cut short');
    const itemAt = (index: number): number => items + bytes.readUIntLE(offsets + index * offsetSize, offsetSize);
    const nameAt = (index: number): string => this.name(bytes.readUIntLE(ids + index * idSize, idSize));
    if (step === undefined) {
      const values = Array.from({ length: count }, (_, index) => this.valueAt(itemAt(index)) as Variant);
      return isObject ? new Map(values.map((value, index) => [nameAt(index), value])) : values;
    }
    if (isObject !== (typeof step === 'string')) return undefined;
    let index = typeof step === 'number' ? step : 0;
    while (isObject && index < count && nameAt(index) !== step) index++;
    return index < count ? this.valueAt(itemAt(index), path, depth + 1) : undefined;
  }

  private name(id: number): string {
    const { metadata, names } = this;
    if (names[id] !== undefined) return names[id];
    const size = (metadata[0] >> 6) + 1;
    const numberAt = (index: number): number => metadata.readUIntLE(1 + index * size, size);
    if (id >= numberAt(0)) throw malformed('has a field without a name');
    const [start, end] = [numberAt(id + 1), numberAt(id + 2)];
    return (names[id] = slice(metadata, 1 + (numberAt(0) + 2) * size + start, end - start).toString());
  }
}

/** What a variant holds, or what it holds at a path. Undefined if there is nothing at the path. */
export function decodeVariant(bytes: VariantBytes): Variant;
export function decodeVariant(bytes: VariantBytes, path: readonly VariantStep[]): Variant | undefined;
export function decodeVariant([value, metadata]: VariantBytes, path?: readonly VariantStep[]): Variant | undefined {
  try {
    return new Decoder(toBuffer(value), toBuffer(metadata)).valueAt(0, path);
  } catch (error) {
    throw (error as Error).name === 'RangeError' ? malformed('is cut short') : error;
  }
}

const widthOf = (value: number): number => (value < 2 ** 8 ? 1 : value < 2 ** 16 ? 2 : value < 2 ** 24 ? 3 : 4);

/** Bytes are gathered as numbers, since most parts are far too small to be worth a buffer. */
type Bytes = number[];

function putNumber(out: Bytes, value: number, size: number): void {
  for (let index = 0; index < size; index++) out.push((value >> (index * 8)) & 255);
}

function putBigint(out: Bytes, value: bigint, size: number): void {
  for (let at = 0; at < size; at += 4)
    putNumber(out, Number(BigInt.asIntN(32, value >> BigInt(at * 8))), Math.min(size, 4));
}

function putAll(out: Bytes, bytes: ArrayLike<number>): void {
  for (let index = 0; index < bytes.length; index++) out.push(bytes[index]);
}

const putType = (out: Bytes, name: string): number => out.push(PRIMITIVES.indexOf(name) << 2);

function putScalar(out: Bytes, scalar: VariantScalar): void {
  if (scalar.kind === 'bigint') {
    const size = [1, 2, 4].find((bytes) => BigInt.asIntN(bytes * 8, scalar.value) === scalar.value) ?? 8;
    putType(out, `int${size}`);
    return putBigint(out, scalar.value, size);
  }
  if (scalar.kind === 'decimal') {
    const digits = Math.max(String(scalar.value).replace('-', '').length, scalar.scale);
    const size = digits <= 9 ? 4 : digits <= 18 ? 8 : 16;
    putType(out, `decimal${size}`);
    out.push(scalar.scale);
    return putBigint(out, scalar.value, size);
  }
  const { kind, value } = scalar;
  putType(out, kind);
  if (typeof value === 'bigint') return putBigint(out, value, 8);
  if (typeof value !== 'number') {
    if (kind === 'binary') putNumber(out, value.length, 4);
    return putAll(out, value);
  }
  if (kind === 'date') return putNumber(out, value, 4);
  putAll(out, new Uint8Array((kind === 'float' ? Float32Array.of(value) : Float64Array.of(value)).buffer));
}

/** `ends` has where each item ends. */
function putItems(out: Bytes, items: Bytes, ends: readonly number[], ids?: readonly number[]): void {
  const [isLarge, offsetSize] = [Number(ends.length > 255), widthOf(items.length)];
  const idSize = widthOf(ids?.reduce((most, id) => Math.max(most, id), 0) ?? 0);
  const info = (ids ? (isLarge << 4) | ((idSize - 1) << 2) : isLarge << 2) | (offsetSize - 1);
  out.push((info << 2) | (ids ? OBJECT : ARRAY));
  putNumber(out, ends.length, isLarge ? 4 : 1);
  for (const id of ids ?? []) putNumber(out, id, idSize);
  for (const end of [0, ...ends]) putNumber(out, end, offsetSize);
  putAll(out, items);
}

function put(out: Bytes, variant: Variant, names: Map<string, number>): void {
  if (typeof variant === 'string') {
    const text = Buffer.from(variant);
    if (text.length <= LONGEST_SHORT_STRING) out.push((text.length << 2) | SHORT_STRING);
    else {
      putType(out, 'string');
      putNumber(out, text.length, 4);
    }
    return putAll(out, text);
  }
  if (typeof variant !== 'object' || variant === null) return void putType(out, String(variant));
  if ('kind' in variant) return putScalar(out, variant);
  const fields = Array.isArray(variant) ? undefined : sortedFields(variant);
  const ids = fields?.map(([name]) => names.get(name) ?? names.set(name, names.size).size - 1);
  const items: Bytes = [];
  const ends = (fields?.map(([, item]) => item) ?? (variant as Variant[])).map((item) => {
    put(items, item, names);
    return items.length;
  });
  putItems(out, items, ends, ids);
}

export function encodeVariant(variant: Variant): VariantBytes {
  const [value, names] = [[] as Bytes, new Map<string, number>()];
  put(value, variant, names);
  const text = Buffer.concat([...names.keys()].map((name) => Buffer.from(name)));
  const size = widthOf(Math.max(text.length, names.size));
  const metadata = [1 | ((size - 1) << 6)];
  putNumber(metadata, names.size, size);
  let end = 0;
  for (const name of ['', ...names.keys()]) putNumber(metadata, (end += Buffer.byteLength(name)), size);
  putAll(metadata, text);
  return [Buffer.from(value), Buffer.from(metadata)];
}
