import { StructField, types, type DataType, type StructType } from '../types/data-types';
import { fits } from './text/inference';
import type { DataFile } from './listing';
import type { FormatOptions } from './options';
import { typeNote } from './partition-names';
import { parseSchema } from '../types/parse-schema';
import { partitionShapes, type Shape } from './text/shapes';

const sameName = (left: string, right: string): boolean => left.toLowerCase() === right.toLowerCase();

export const findField = (schema: StructType | undefined, name: string): StructField | undefined =>
  schema?.fields.find((field) => sameName(field.name, name));

type Partitioned = Pick<DataFile, 'partition' | 'partitionTypes'>;

function inferredType(files: readonly Partitioned[], index: number, shapes: readonly Shape[]): DataType {
  const values = [...new Set(files.flatMap(({ partition }) => partition[index][1] ?? []))];
  if (values.length === 0) return types.void;
  return shapes.find((shape) => values.every((value) => fits(value, shape)))?.type ?? types.string;
}

/** Writes of different types leave several notes, and then text holds all the values. */
function notedTypeOf({ partitionTypes = [] }: Partitioned, name: string): DataType | undefined {
  const noted = partitionTypes.flatMap(([column, type]) => (sameName(column, name) && type) || []);
  return noted.length > 1 ? types.string : noted.length ? parseSchema(noted[0]) : undefined;
}

/** The partition columns of some files. A declared schema gives their types, or a note, or else the folders' names. */
export function partitionColumns(
  files: readonly Partitioned[],
  { detect }: Pick<FormatOptions, 'detect'>,
  declared?: StructType,
  infers = true,
): StructField[] {
  return (files[0]?.partition ?? []).map(([name], index) => {
    const field = findField(declared, name);
    if (field) return new StructField(field.name, field.dataType, true, field.metadata);
    const noted = infers ? notedTypeOf(files[0], name) : undefined;
    return new StructField(name, noted ?? inferredType(files, index, infers ? partitionShapes(detect) : []));
  });
}

/** Whole numbers come back in the smallest type that holds them, as in Spark. */
export const mayNeedNote = ({ kind }: DataType): boolean => !/^(\w*int|date|binary|interval\w*|void)$/.test(kind);

/** The names of the notes without which a URL would not read back the partition values that it has written. */
export function typeNotes(files: readonly Partitioned[], schema: StructType): string[] {
  return (files[0]?.partition ?? []).flatMap(([name], index) => {
    const written = findField(schema, name)?.dataType ?? types.void;
    const read = inferredType(files, index, partitionShapes(true));
    const changes = mayNeedNote(written) && read.kind !== 'void' && read.simpleString() !== written.simpleString();
    return changes ? [typeNote(name, written.simpleString())] : [];
  });
}
