import duckdb, { type Vector } from '@duckdb/node-bindings';
import type { DataType } from '@sparkly/core';
import { toBuffer } from '@sparkly/core/spi';
import type { EachBytes, Raw } from '../values/raw';
import { arrayTypeOf, WIDE } from './layout';
import { heldAs } from './storage';
import { eachText, type IsValid } from './text-vectors';

function validityOf(vector: Vector, count: number): IsValid {
  const validity: Uint8Array | null = duckdb.vector_get_validity(vector, Math.ceil(count / 64) * 8);
  return (row) => !validity || validity[row >> 3] & (1 << (row & 7));
}

function readText(vector: Vector, count: number, asText: boolean): Raw[] {
  const values = new Array<Raw>(count).fill(null);
  let [lastBytes, lastStart, lastEnd, last]: [Buffer | undefined, number, number, string] = [undefined, 0, 0, ''];
  eachText(vector, count, validityOf(vector, count), (row, bytes, start, end) => {
    if (!asText) return void (values[row] = new Uint8Array(bytes.subarray(start, end)));
    // The rows of a dictionary share their bytes.
    if (start !== lastStart || end !== lastEnd || bytes !== lastBytes) last = bytes.toString(undefined, start, end);
    lastBytes = bytes;
    lastStart = start;
    lastEnd = end;
    values[row] = last;
  });
  return values;
}

/** A vector of strings, or of one number for each row, as it lies in memory. */
export function bytesIn(vector: Vector, count: number, type: DataType): EachBytes {
  const [isValid, width] = [validityOf(vector, count), arrayTypeOf(type)?.BYTES_PER_ELEMENT];
  if (!width) return (visit) => eachText(vector, count, isValid, visit);
  return (visit) => {
    const data = duckdb.vector_get_data(vector, count * width);
    for (let row = 0; row < count; row++) if (isValid(row)) visit(row, data, row * width, (row + 1) * width);
  };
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
  if (type.kind === 'string' || type.kind === 'binary') return readText(vector, count, type.kind === 'string');
  const isValid = validityOf(vector, count);
  const read = rowReader(vector, count, heldAs(type));
  const values = new Array<Raw>(count);
  for (let row = 0; row < count; row++) values[row] = isValid(row) ? read(row) : null;
  return values;
}
