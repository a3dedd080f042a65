// Arrays, maps and structs, and the generators that turn them into rows.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import type { Following, Int, Maybe, Text } from '../value-types';
import { binary, binaryBy, call, randomSeed, unary, unaryBy, value, variadic, variadicBy } from './call';

/** The array without its nulls. */
export const arrayCompact = unaryBy<'list'>('array_compact');
/** The array with only the first of equal elements. */
export const arrayDistinct = unaryBy<'list'>('array_distinct');
/** An array's largest element. Nulls are skipped. */
export const arrayMax = unaryBy<'item'>('array_max');
/** An array's smallest element. Nulls are skipped. */
export const arrayMin = unaryBy<'item'>('array_min');
/** How many elements an array has, nulls included. */
export const arraySize = unary<Int | null>('array_size');
/** Another name for `size`. */
export const cardinality = unary<Int | null>('cardinality');
/** Makes a row of each element or map entry. A row whose collection is empty or null disappears: see `explodeOuter`. */
export const explode = unaryBy<'exploded'>('explode');
/** Like `explode`, but an empty or null collection keeps its row, with null. */
export const explodeOuter = unaryBy<'exploded'>('explode_outer');
/** Joins an array of arrays into one array. One null inner array makes it null. */
export const flatten = unaryBy<'item'>('flatten');
/** Makes a row of each struct in an array, with a column for each field. An empty or null array loses its row. */
export const inline = unary('inline');
/** Like `inline`, but an empty or null array keeps its row, with nulls. */
export const inlineOuter = unary('inline_outer');
/** A map as an array of structs with the fields `key` and `value`. */
export const mapEntries = unary('map_entries');
/** Makes a map from an array of two-field structs. A null or repeated key is an error. */
export const mapFromEntries = unary('map_from_entries');
/** A map's keys, as an array. */
export const mapKeys = unaryBy<'keys'>('map_keys');
/** A map's values, as an array. */
export const mapValues = unaryBy<'values'>('map_values');
/** Like `explode`, with a first column `pos` that counts from 0. */
export const posexplode = unary('posexplode');
/** Like `posexplode`, but an empty or null collection keeps its row, with nulls. */
export const posexplodeOuter = unary('posexplode_outer');
/** A text or an array, back to front. */
export const reverse = unary('reverse');
/** How many elements an array or a map has. Null gives null, or -1 with ANSI mode off. */
export const size = unary<Int | null>('size');

/** The elements of the first array that the second lacks, each once. */
export const arrayExcept = binary('array_except');
/** The elements that both arrays have, each once. */
export const arrayIntersect = binary('array_intersect');
/** An array that holds a value so many times. */
export const arrayRepeat = binary('array_repeat');
/** The elements of both arrays, each once. */
export const arrayUnion = binary('array_union');
/** Whether two arrays share an element. If they do not, a null element makes the answer null. */
export const arraysOverlap = binary<boolean | null>('arrays_overlap');
/** An array's element, counted from 0, or null beyond its ends. */
export const get = binaryBy<'item'>('get');
/** Pairs an array of keys with an equally long one of values. A null or repeated key is an error. */
export const mapFromArrays = binary('map_from_arrays');
/** Like `elementAt`, but null beyond an array's ends. Here a string names a column, so give a key with `lit`. */
export const tryElementAt = binaryBy<'item'>('try_element_at');

/** Makes an array of columns, which must have a common type. */
export const array = variadicBy<'array'>('array');
/** Pairs arrays up into one array of structs. Shorter ones are filled with nulls. */
export const arraysZip = variadic('arrays_zip');
/**
 * Joins texts, bytes or arrays. One null makes the result null: `concatWs` skips them.
 *
 * @example
 * F.concat('first', F.lit(' '), 'last');
 */
export const concat = variadicBy<'piece'>('concat');
/**
 * Makes a map from keys and values in turn. A string names a column.
 *
 * @example
 * F.createMap(F.lit('total'), 'total');
 */
export const createMap = variadic('map');
/** Another name for `createMap`. */
export const map = variadic('map');
/** Merges maps. A key that two of them have is an error. */
export const mapConcat = variadic('map_concat');
/** Makes a struct from names and values in turn. Give each name with `lit`. */
export const namedStruct = variadic('named_struct');
/** Deals the other arguments into as many rows as the first says. */
export const stack = variadic('stack');
/** Makes a struct of columns, whose fields take their names. */
export const struct = variadic('struct');

/** The array with one more element at its end. A null array stays null. */
export const arrayAppend = (array: ColumnInput, element: Operand): Column =>
  call('array_append', array, value(element));
/** Whether an array has this element. If it does not, a null element makes the answer null. */
export const arrayContains = (array: ColumnInput, element: Operand): Maybe<boolean> =>
  call('array_contains', array, value(element));
/** Where an element first occurs in an array, counted from 1, or 0 if it does not. */
export const arrayPosition = (array: ColumnInput, element: Operand): Maybe<bigint> =>
  call('array_position', array, value(element));
/** The array with one more element at its start. A null array stays null. */
export const arrayPrepend = (array: ColumnInput, element: Operand): Column =>
  call('array_prepend', array, value(element));
/** The array without any element that equals this one. */
export const arrayRemove = <const Input extends ColumnInput>(
  array: Input,
  element: Operand,
): Following<'list', Input> => call('array_remove', array, value(element)) as never;
/** Puts an element at a position counted from 1, or from the end if negative. A gap is filled with nulls. */
export const arrayInsert = (array: ColumnInput, position: ColumnInput, element: Operand): Column =>
  call('array_insert', array, position, value(element));
/** Joins an array's texts with a delimiter. Nulls are skipped, unless `forNull` stands in for them. */
export const arrayJoin = (array: ColumnInput, delimiter: Operand, forNull?: Operand): Maybe<Text> =>
  call('array_join', array, value(delimiter), value(forNull));
/**
 * An array's element, counted from 1 or from the end if negative, or a map's value. Beyond an array's ends it is an
 * error.
 */
export const elementAt = <const Input extends ColumnInput>(collection: Input, key: Operand): Following<'item', Input> =>
  call('element_at', collection, value(key)) as never;
/** Whether a map has this key. */
export const mapContainsKey = (map: ColumnInput, key: Operand): Maybe<boolean> =>
  call('map_contains_key', map, value(key));
/** An array of the numbers, dates or timestamps from `start` to `stop`, both included. */
export const sequence = (start: ColumnInput, stop: ColumnInput, step?: ColumnInput): Column =>
  call('sequence', start, stop, step);
/** The array in a random order. */
export const shuffle = <const Input extends ColumnInput>(
  array: Input,
  seed: ColumnInput = randomSeed(),
): Following<'list', Input> => call('shuffle', array, seed) as never;
/** So many elements of an array, from a position counted from 1, or from the end if negative. */
export const slice = <const Input extends ColumnInput>(
  array: Input,
  start: ColumnInput,
  length: ColumnInput,
): Following<'list', Input> => call('slice', array, start, length) as never;
/** Sorts an array. Nulls come first when ascending and last when descending. */
export const sortArray = <const Input extends ColumnInput>(
  array: Input,
  ascending: boolean | Column = true,
): Following<'list', Input> => call('sort_array', array, ascending) as never;
/** Splits a text such as `a:1,b:2` into a map. The delimiters are regular expressions, given with `lit`. */
export const strToMap = (
  text: ColumnInput,
  pairDelimiter?: ColumnInput,
  keyDelimiter?: ColumnInput,
): Maybe<Map<string, string | null>> => call('str_to_map', text, pairDelimiter, keyDelimiter);
