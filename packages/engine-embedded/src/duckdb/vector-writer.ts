import duckdb, { type Vector } from '@duckdb/node-bindings';
import { type DataType, types } from '@sparkly/core';
import type { CalendarInterval, Pair, Raw } from '../values/raw';
import { arrayTypeOf, WIDE } from './layout';
import { heldAs } from './storage';
import { writeText } from './text-vectors';

export function copyInto(vector: Vector, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
  duckdb.copy_data_to_vector(vector, 0, buffer as ArrayBuffer, byteOffset, byteLength);
}

export function writeValidity(vector: Vector, values: readonly Raw[]): void {
  const validity = new Uint8Array(Math.ceil(values.length / 64) * 8).fill(255);
  for (let row = 0; row < values.length; row++) if (values[row] === null) validity[row >> 3] &= ~(1 << (row & 7));
  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, validity.buffer, 0, validity.length);
}

function writeWide<Item>(
  vector: Vector,
  values: readonly Raw[],
  write: (data: Buffer, at: number, value: Item) => void,
): void {
  const data = Buffer.alloc(values.length * WIDE);
  values.forEach((value, row) => value !== null && write(data, row * WIDE, value as Item));
  copyInto(vector, data);
}

function writeList(vector: Vector, values: readonly Raw[], type: Extract<DataType, { kind: 'array' | 'map' }>): void {
  const items: Raw[] = [];
  writeWide(vector, values, (data, at, list: Raw[]) => {
    data.writeUInt32LE(items.length, at);
    data.writeUInt32LE(list.length, at + 8);
    for (const item of list) items.push(item);
  });
  duckdb.list_vector_reserve(vector, items.length);
  duckdb.list_vector_set_size(vector, items.length);
  const child = duckdb.list_vector_get_child(vector);
  if (type.kind === 'array') return writeVector(child, items, type.elementType);
  [type.keyType, type.valueType].forEach((part, index) =>
    writeVector(
      duckdb.struct_vector_get_child(child, index),
      (items as Pair[]).map((pair) => pair[index]),
      part,
    ),
  );
}

/** Fills a vector that has the type's storage. */
export function writeVector(vector: Vector, values: readonly Raw[], type: DataType): void {
  if (values.length === 0) return;
  if (type.kind === 'opaque') return writeVector(vector, values, heldAs(type));
  const isText = type.kind === 'string' || type.kind === 'binary';
  if (isText) writeText(vector, values as string[]);
  writeValidity(vector, values);
  if (isText) return;
  const arrayType = arrayTypeOf(type);
  if (arrayType) {
    const numbers = new arrayType(values.length);
    const narrows = type.kind === 'decimal' && arrayType !== BigInt64Array;
    for (let row = 0; row < values.length; row++) {
      if (values[row] !== null) numbers[row] = (narrows ? Number(values[row]) : values[row]) as number;
    }
    copyInto(vector, numbers);
  } else if (type.kind === 'array' || type.kind === 'map') {
    writeList(vector, values, type);
  } else if (type.kind === 'struct') {
    const fields = type.fields.length > 0 ? type.fields.map(({ dataType }) => dataType) : [types.void];
    fields.forEach((field, index) =>
      writeVector(
        duckdb.struct_vector_get_child(vector, index),
        values.map((row) => (row as Raw[] | null)?.[index] ?? null),
        field,
      ),
    );
  } else if (type.kind === 'decimal') {
    writeWide(vector, values, (data, at, unscaled: bigint) => {
      data.writeBigUInt64LE(BigInt.asUintN(64, unscaled), at);
      data.writeBigInt64LE(unscaled >> 64n, at + 8);
    });
  } else {
    writeWide(vector, values, (data, at, [months, days, micros]: CalendarInterval) => {
      data.writeInt32LE(months, at);
      data.writeInt32LE(days, at + 4);
      data.writeBigInt64LE(micros, at + 8);
    });
  }
}
