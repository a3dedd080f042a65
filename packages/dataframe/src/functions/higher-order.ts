// Functions that take a function of columns. It runs once, to build the expression.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import { call, lambda } from './call';

type OfElement = (element: Column, index: Column) => Operand;
type OfEntry = (key: Column, value: Column) => Operand;
type OfPair = (left: Column, right: Column) => Operand;

export const transform = (array: ColumnInput, change: OfElement): Column => call('transform', array, lambda(change, 1));
export const filter = (array: ColumnInput, keep: OfElement): Column => call('filter', array, lambda(keep, 1));
export const exists = (array: ColumnInput, holds: (element: Column) => Operand): Column =>
  call('exists', array, lambda(holds, 1));
export const forall = (array: ColumnInput, holds: (element: Column) => Operand): Column =>
  call('forall', array, lambda(holds, 1));
export const arraySort = (array: ColumnInput, compare?: OfPair): Column =>
  call('array_sort', array, compare && lambda(compare, 2));
export const zipWith = (left: ColumnInput, right: ColumnInput, merge: OfPair): Column =>
  call('zip_with', left, right, lambda(merge, 2));
export const mapFilter = (map: ColumnInput, keep: OfEntry): Column => call('map_filter', map, lambda(keep, 2));
export const transformKeys = (map: ColumnInput, change: OfEntry): Column =>
  call('transform_keys', map, lambda(change, 2));
export const transformValues = (map: ColumnInput, change: OfEntry): Column =>
  call('transform_values', map, lambda(change, 2));
export const mapZipWith = (
  left: ColumnInput,
  right: ColumnInput,
  merge: (key: Column, left: Column, right: Column) => Operand,
): Column => call('map_zip_with', left, right, lambda(merge, 3));

function folder(name: string) {
  return (
    array: ColumnInput,
    initial: ColumnInput,
    merge: (soFar: Column, element: Column) => Operand,
    finish?: (result: Column) => Operand,
  ): Column => call(name, array, initial, lambda(merge, 2), finish && lambda(finish, 1));
}

export const aggregate = folder('aggregate');
export const reduce = folder('reduce');
