// Functions that take a function of columns. It runs once, to build the expression.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import type { Following, Maybe } from '../value-types';
import { call, lambda } from './call';

type OfElement = (element: Column, index: Column) => Operand;
type OfEntry = (key: Column, value: Column) => Operand;
type OfPair = (left: Column, right: Column) => Operand;

/**
 * Makes a new array from each element, and its index from 0. The function runs once, on columns, to build an
 * expression.
 *
 * @example
 * F.transform('prices', (price) => price.multiply(2));
 */
export const transform = (array: ColumnInput, change: OfElement): Column => call('transform', array, lambda(change, 1));
/** The elements of an array for which the condition is true. The function gets columns, not values. */
export const filter = <const Input extends ColumnInput>(array: Input, keep: OfElement): Following<'list', Input> =>
  call('filter', array, lambda(keep, 1)) as never;
/** Whether the condition holds for some element. If none does, a null result makes the answer null. */
export const exists = (array: ColumnInput, holds: (element: Column) => Operand): Maybe<boolean> =>
  call('exists', array, lambda(holds, 1));
/** Whether the condition holds for each element. An empty array gives true. */
export const forall = (array: ColumnInput, holds: (element: Column) => Operand): Maybe<boolean> =>
  call('forall', array, lambda(holds, 1));
/** Sorts an array upwards with nulls last, or by a comparison that gives a negative int, 0 or a positive one. */
export const arraySort = <const Input extends ColumnInput>(array: Input, compare?: OfPair): Following<'list', Input> =>
  call('array_sort', array, compare && lambda(compare, 2)) as never;
/** Merges two arrays element by element. The shorter one is filled with nulls. */
export const zipWith = (left: ColumnInput, right: ColumnInput, merge: OfPair): Column =>
  call('zip_with', left, right, lambda(merge, 2));
/** The entries of a map for which the condition on key and value is true. */
export const mapFilter = <const Input extends ColumnInput>(map: Input, keep: OfEntry): Following<'same', Input> =>
  call('map_filter', map, lambda(keep, 2)) as never;
/** A map with a new key for each entry. A null or repeated key is an error. */
export const transformKeys = (map: ColumnInput, change: OfEntry): Column =>
  call('transform_keys', map, lambda(change, 2));
/** A map with a new value for each entry. */
export const transformValues = (map: ColumnInput, change: OfEntry): Column =>
  call('transform_values', map, lambda(change, 2));
/** Merges two maps key by key. The side that lacks a key gives null. */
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

/**
 * Folds an array into one value. `initial` must already have the result's type.
 *
 * @example
 * F.aggregate('prices', F.lit(0, 'double'), (sum, price) => sum.plus(price));
 */
export const aggregate = folder('aggregate');
/** Another name for `aggregate`. */
export const reduce = folder('reduce');
