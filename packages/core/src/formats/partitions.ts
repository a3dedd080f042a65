import { StructField, types, type StructType } from '../types/data-types';
import { fits } from './text/inference';
import type { DataFile } from './listing';
import { partitionShapes } from './text/shapes';

const sameName = (left: string, right: string): boolean => left.toLowerCase() === right.toLowerCase();

export const findField = (schema: StructType | undefined, name: string): StructField | undefined =>
  schema?.fields.find((field) => sameName(field.name, name));

/** The partition columns of some files. A declared schema gives their types, and else the folders' names do. */
export function partitionColumns(files: readonly DataFile[], declared?: StructType, infers = true): StructField[] {
  return (files[0]?.partition ?? []).map(([name], index) => {
    const field = findField(declared, name);
    if (field) return new StructField(field.name, field.dataType, true, field.metadata);
    const values = [...new Set(files.flatMap(({ partition }) => partition[index][1] ?? []))];
    const shape = infers ? partitionShapes().find((shape) => values.every((value) => fits(value, shape))) : undefined;
    return new StructField(name, values.length === 0 ? types.void : (shape?.type ?? types.string));
  });
}
