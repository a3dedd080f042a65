// Arrays, maps and structs, and the generators that turn them into rows.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import { binary, call, randomSeed, unary, variadic, value } from './call';

export const arrayCompact = unary('array_compact');
export const arrayDistinct = unary('array_distinct');
export const arrayMax = unary('array_max');
export const arrayMin = unary('array_min');
export const arraySize = unary('array_size');
export const cardinality = unary('cardinality');
export const explode = unary('explode');
export const explodeOuter = unary('explode_outer');
export const flatten = unary('flatten');
export const inline = unary('inline');
export const inlineOuter = unary('inline_outer');
export const mapEntries = unary('map_entries');
export const mapFromEntries = unary('map_from_entries');
export const mapKeys = unary('map_keys');
export const mapValues = unary('map_values');
export const posexplode = unary('posexplode');
export const posexplodeOuter = unary('posexplode_outer');
export const reverse = unary('reverse');
export const size = unary('size');

export const arrayExcept = binary('array_except');
export const arrayIntersect = binary('array_intersect');
export const arrayRepeat = binary('array_repeat');
export const arrayUnion = binary('array_union');
export const arraysOverlap = binary('arrays_overlap');
export const get = binary('get');
export const mapFromArrays = binary('map_from_arrays');
export const tryElementAt = binary('try_element_at');

export const array = variadic('array');
export const arraysZip = variadic('arrays_zip');
export const concat = variadic('concat');
export const createMap = variadic('map');
export const map = variadic('map');
export const mapConcat = variadic('map_concat');
export const namedStruct = variadic('named_struct');
export const stack = variadic('stack');
export const struct = variadic('struct');

export const arrayAppend = (array: ColumnInput, element: Operand): Column =>
  call('array_append', array, value(element));
export const arrayContains = (array: ColumnInput, element: Operand): Column =>
  call('array_contains', array, value(element));
export const arrayPosition = (array: ColumnInput, element: Operand): Column =>
  call('array_position', array, value(element));
export const arrayPrepend = (array: ColumnInput, element: Operand): Column =>
  call('array_prepend', array, value(element));
export const arrayRemove = (array: ColumnInput, element: Operand): Column =>
  call('array_remove', array, value(element));
export const arrayInsert = (array: ColumnInput, position: ColumnInput, element: Operand): Column =>
  call('array_insert', array, position, value(element));
export const arrayJoin = (array: ColumnInput, delimiter: Operand, forNull?: Operand): Column =>
  call('array_join', array, value(delimiter), value(forNull));
export const elementAt = (collection: ColumnInput, key: Operand): Column => call('element_at', collection, value(key));
export const mapContainsKey = (map: ColumnInput, key: Operand): Column => call('map_contains_key', map, value(key));
export const sequence = (start: ColumnInput, stop: ColumnInput, step?: ColumnInput): Column =>
  call('sequence', start, stop, step);
export const shuffle = (array: ColumnInput, seed: ColumnInput = randomSeed()): Column => call('shuffle', array, seed);
export const slice = (array: ColumnInput, start: ColumnInput, length: ColumnInput): Column =>
  call('slice', array, start, length);
export const sortArray = (array: ColumnInput, ascending: boolean | Column = true): Column =>
  call('sort_array', array, ascending);
export const strToMap = (text: ColumnInput, pairDelimiter?: ColumnInput, keyDelimiter?: ColumnInput): Column =>
  call('str_to_map', text, pairDelimiter, keyDelimiter);
