import duckdb, { type Vector } from '@duckdb/node-bindings';
import type { DataType } from '@sparkly/core';
import { toBuffer } from '@sparkly/core/spi';
import type { Raw } from '../values/raw';
import { arrayTypeOf, INLINE_BYTES, WIDE } from './layout';
import { heldAs } from './storage';

/** Strings that lie end to end in DuckDB's memory are fetched together. A fetch copies, so it must never pass their end. */
const VIEW_BYTES = 1 << 16;

type IsValid = (row: number) => unknown;

function readText(data: Buffer, count: number, isValid: IsValid, asText: boolean): Raw[] {
  const words = new Uint32Array(data.buffer, data.byteOffset, count * 4);
  const values = new Array<Raw>(count);
  let view = data;
  let [viewStart, viewEnd] = [0, 0];
  const addressOf = (row: number): number => words[row * 4 + 3] * 2 ** 32 + words[row * 4 + 2];
  const endOfRun = (first: number): number => {
    const start = addressOf(first);
    let end = start;
    for (let row = first; row < count && end - start < VIEW_BYTES; row++) {
      if (!isValid(row) || words[row * 4] <= INLINE_BYTES) continue;
      if (addressOf(row) !== end) break;
      end += words[row * 4];
    }
    return end;
  };
  for (let row = 0; row < count; row++) {
    if (!isValid(row)) {
      values[row] = null;
      continue;
    }
    const length = words[row * 4];
    let [source, start] = [data, row * WIDE + 4];
    if (length > INLINE_BYTES) {
      const address = addressOf(row);
      if (address < viewStart || address + length > viewEnd) {
        [viewStart, viewEnd] = [address, endOfRun(row)];
        view = toBuffer(
          duckdb.get_data_from_pointer(
            data.buffer as ArrayBuffer,
            data.byteOffset + row * WIDE + 8,
            viewEnd - viewStart,
          ),
        );
      }
      [source, start] = [view, address - viewStart];
    }
    values[row] = asText
      ? source.toString('utf8', start, start + length)
      : new Uint8Array(source.subarray(start, start + length));
  }
  return values;
}

function rowReader(vector: Vector, count: number, type: DataType): (row: number) => Raw {
  if (type.kind === 'struct') {
    const fields = type.fields.map(({ dataType }, index) =>
      readVector(duckdb.struct_vector_get_child(vector, index), count, dataType),
    );
    return (row) => fields.map((field) => field[row]);
  }
  const arrayType = arrayTypeOf(type);
  const data = toBuffer(duckdb.vector_get_data(vector, count * (arrayType?.BYTES_PER_ELEMENT ?? WIDE)));
  if (arrayType) {
    const numbers = new arrayType(data.buffer, data.byteOffset, count);
    if (type.kind === 'boolean') return (row) => numbers[row] !== 0;
    return type.kind === 'decimal' ? (row) => BigInt(numbers[row]) : (row) => numbers[row];
  }
  if (type.kind === 'decimal')
    return (row) => (data.readBigInt64LE(row * WIDE + 8) << 64n) | data.readBigUInt64LE(row * WIDE);
  if (type.kind !== 'array' && type.kind !== 'map') {
    return (row) => [
      data.readInt32LE(row * WIDE),
      data.readInt32LE(row * WIDE + 4),
      data.readBigInt64LE(row * WIDE + 8),
    ];
  }
  const [child, size] = [duckdb.list_vector_get_child(vector), duckdb.list_vector_get_size(vector)];
  const part = (index: number, of: DataType): Raw[] =>
    readVector(duckdb.struct_vector_get_child(child, index), size, of);
  const values = type.kind === 'map' ? part(1, type.valueType) : [];
  const items =
    type.kind === 'map'
      ? part(0, type.keyType).map((key, index) => [key, values[index]])
      : readVector(child, size, type.elementType);
  return (row) => {
    const start = data.readUInt32LE(row * WIDE);
    return items.slice(start, start + data.readUInt32LE(row * WIDE + 8));
  };
}

/** The values of a flat vector that has the type's storage. */
export function readVector(vector: Vector, count: number, type: DataType): Raw[] {
  if (count === 0 || type.kind === 'void') return new Array<Raw>(count).fill(null);
  const validity: Uint8Array | null = duckdb.vector_get_validity(vector, Math.ceil(count / 64) * 8);
  const isValid: IsValid = (row) => !validity || validity[row >> 3] & (1 << (row & 7));
  if (type.kind === 'string' || type.kind === 'binary') {
    return readText(toBuffer(duckdb.vector_get_data(vector, count * WIDE)), count, isValid, type.kind === 'string');
  }
  const read = rowReader(vector, count, heldAs(type));
  const values = new Array<Raw>(count);
  for (let row = 0; row < count; row++) values[row] = isValid(row) ? read(row) : null;
  return values;
}
