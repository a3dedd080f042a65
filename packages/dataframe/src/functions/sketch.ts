// Bitmaps, and sketches that estimate counts and quantiles.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import type { Double, Maybe, Text } from '../value-types';
import { binary, call, randomSeed, unary, value } from './call';

/** The bits that are set in all bitmaps of a group. */
export const bitmapAndAgg = unary<Uint8Array | null>('bitmap_and_agg');
/** The bit that stands for an integer within its bucket's bitmap. */
export const bitmapBitPosition = unary<bigint | null>('bitmap_bit_position');
/** The bucket whose bitmap holds an integer's bit. */
export const bitmapBucketNumber = unary<bigint | null>('bitmap_bucket_number');
/** Makes a bitmap of a group's `bitmapBitPosition` values. */
export const bitmapConstructAgg = unary<Uint8Array | null>('bitmap_construct_agg');
/** How many bits of a bitmap are set. */
export const bitmapCount = unary<bigint | null>('bitmap_count');
/** The bits that are set in any bitmap of a group. */
export const bitmapOrAgg = unary<Uint8Array | null>('bitmap_or_agg');
/** About how many different values went into a HyperLogLog sketch. */
export const hllSketchEstimate = unary<bigint | null>('hll_sketch_estimate');
/** A Theta sketch of what all sketches of a group share. */
export const thetaIntersectionAgg = unary<Uint8Array | null>('theta_intersection_agg');
/** About how many different values a Theta sketch stands for. */
export const thetaSketchEstimate = unary<bigint | null>('theta_sketch_estimate');
/** How many values went into a KLL sketch of bigints. */
export const kllSketchGetNBigint = unary<bigint | null>('kll_sketch_get_n_bigint');
/** How many values went into a KLL sketch of doubles. */
export const kllSketchGetNDouble = unary<bigint | null>('kll_sketch_get_n_double');
/** How many values went into a KLL sketch of floats. */
export const kllSketchGetNFloat = unary<bigint | null>('kll_sketch_get_n_float');
/** Describes a KLL sketch of bigints, for people to read. */
export const kllSketchToStringBigint = unary<Text | null>('kll_sketch_to_string_bigint');
/** Describes a KLL sketch of doubles, for people to read. */
export const kllSketchToStringDouble = unary<Text | null>('kll_sketch_to_string_double');
/** Describes a KLL sketch of floats, for people to read. */
export const kllSketchToStringFloat = unary<Text | null>('kll_sketch_to_string_float');
/** About how many different keys a tuple sketch of doubles stands for. */
export const tupleSketchEstimateDouble = unary('tuple_sketch_estimate_double');
/** About how many different keys a tuple sketch of integers stands for. */
export const tupleSketchEstimateInteger = unary('tuple_sketch_estimate_integer');
/** The share of keys, from 0 to 1, that a tuple sketch of doubles has kept. */
export const tupleSketchThetaDouble = unary<Double | null>('tuple_sketch_theta_double');
/** The share of keys, from 0 to 1, that a tuple sketch of integers has kept. */
export const tupleSketchThetaInteger = unary<Double | null>('tuple_sketch_theta_integer');

/** A Theta sketch of the values in the first sketch that the second lacks. */
export const thetaDifference = binary<Uint8Array | null>('theta_difference');
/** A Theta sketch of the values that two sketches share. */
export const thetaIntersection = binary<Uint8Array | null>('theta_intersection');
/** About which value lies at a share from 0 to 1, or at each of several, in a KLL sketch of bigints. */
export const kllSketchGetQuantileBigint = binary('kll_sketch_get_quantile_bigint');
/** About which value lies at a share from 0 to 1, or at each of several, in a KLL sketch of doubles. */
export const kllSketchGetQuantileDouble = binary('kll_sketch_get_quantile_double');
/** About which value lies at a share from 0 to 1, or at each of several, in a KLL sketch of floats. */
export const kllSketchGetQuantileFloat = binary('kll_sketch_get_quantile_float');
/** About which share of a KLL sketch of bigints lies at or below a value. */
export const kllSketchGetRankBigint = binary('kll_sketch_get_rank_bigint');
/** About which share of a KLL sketch of doubles lies at or below a value. */
export const kllSketchGetRankDouble = binary('kll_sketch_get_rank_double');
/** About which share of a KLL sketch of floats lies at or below a value. */
export const kllSketchGetRankFloat = binary('kll_sketch_get_rank_float');
/** Merges two KLL sketches of bigints. */
export const kllSketchMergeBigint = binary<Uint8Array | null>('kll_sketch_merge_bigint');
/** Merges two KLL sketches of doubles. */
export const kllSketchMergeDouble = binary<Uint8Array | null>('kll_sketch_merge_double');
/** Merges two KLL sketches of floats. */
export const kllSketchMergeFloat = binary<Uint8Array | null>('kll_sketch_merge_float');
/** The keys of one tuple sketch of doubles that another lacks, as a sketch. */
export const tupleDifferenceDouble = binary<Uint8Array | null>('tuple_difference_double');
/** The keys of one tuple sketch of integers that another lacks, as a sketch. */
export const tupleDifferenceInteger = binary<Uint8Array | null>('tuple_difference_integer');
/** The keys of a tuple sketch of doubles that a Theta sketch lacks, as a sketch. */
export const tupleDifferenceThetaDouble = binary<Uint8Array | null>('tuple_difference_theta_double');
/** The keys of a tuple sketch of integers that a Theta sketch lacks, as a sketch. */
export const tupleDifferenceThetaInteger = binary<Uint8Array | null>('tuple_difference_theta_integer');

/** Sums up a group's different values as a HyperLogLog sketch. `size` is the base-2 logarithm of its buckets. */
export const hllSketchAgg = sized('hll_sketch_agg');
/** Sums up a group's different values as a Theta sketch. `size` is the base-2 logarithm of its entries. */
export const thetaSketchAgg = sized('theta_sketch_agg');
/** Merges a group's Theta sketches into one. */
export const thetaUnionAgg = sized('theta_union_agg');
/** Sums up a group's bigints as a KLL sketch, for quantiles. A larger `size` is more exact. */
export const kllSketchAggBigint = sized('kll_sketch_agg_bigint');
/** Sums up a group's doubles as a KLL sketch, for quantiles. A larger `size` is more exact. */
export const kllSketchAggDouble = sized('kll_sketch_agg_double');
/** Sums up a group's floats as a KLL sketch, for quantiles. A larger `size` is more exact. */
export const kllSketchAggFloat = sized('kll_sketch_agg_float');
/** Merges a group's KLL sketches of bigints. */
export const kllMergeAggBigint = sized('kll_merge_agg_bigint');
/** Merges a group's KLL sketches of doubles. */
export const kllMergeAggDouble = sized('kll_merge_agg_double');
/** Merges a group's KLL sketches of floats. */
export const kllMergeAggFloat = sized('kll_merge_agg_float');

/** The keys that all of a group's tuple sketches of doubles share, as a sketch. */
export const tupleIntersectionAggDouble = summarised('tuple_intersection_agg_double');
/** The keys that all of a group's tuple sketches of integers share, as a sketch. */
export const tupleIntersectionAggInteger = summarised('tuple_intersection_agg_integer');
/** Combines the values in a tuple sketch of doubles by a mode such as `'sum'` or `'max'`. */
export const tupleSketchSummaryDouble = summarised('tuple_sketch_summary_double');
/** Combines the values in a tuple sketch of integers by a mode such as `'sum'` or `'max'`. */
export const tupleSketchSummaryInteger = summarised('tuple_sketch_summary_integer');

/** The keys that two tuple sketches of doubles share, as a sketch. */
export const tupleIntersectionDouble = intersection('tuple_intersection_double');
/** The keys that two tuple sketches of integers share, as a sketch. */
export const tupleIntersectionInteger = intersection('tuple_intersection_integer');
/** The keys that a tuple sketch of doubles shares with a Theta sketch, as a sketch. */
export const tupleIntersectionThetaDouble = intersection('tuple_intersection_theta_double');
/** The keys that a tuple sketch of integers shares with a Theta sketch, as a sketch. */
export const tupleIntersectionThetaInteger = intersection('tuple_intersection_theta_integer');

/** Merges two tuple sketches of doubles. `mode` combines the values of a shared key. */
export const tupleUnionDouble = union('tuple_union_double');
/** Merges two tuple sketches of integers. `mode` combines the values of a shared key. */
export const tupleUnionInteger = union('tuple_union_integer');
/** Merges a tuple sketch of doubles with a Theta sketch. */
export const tupleUnionThetaDouble = union('tuple_union_theta_double');
/** Merges a tuple sketch of integers with a Theta sketch. */
export const tupleUnionThetaInteger = union('tuple_union_theta_integer');

/** Sums up how often a group's values occur, as the bytes of a count-min sketch. */
export const countMinSketch = (
  column: ColumnInput,
  error: ColumnInput,
  confidence: ColumnInput,
  seed: ColumnInput = randomSeed(),
): Maybe<Uint8Array> => call('count_min_sketch', column, error, confidence, seed);
/** Merges two HyperLogLog sketches. Different sizes are an error, unless allowed. */
export const hllUnion = (
  left: ColumnInput,
  right: ColumnInput,
  allowDifferentSizes?: boolean | Column,
): Maybe<Uint8Array> => call('hll_union', left, right, allowDifferentSizes);
/** Merges a group's HyperLogLog sketches. Different sizes are an error, unless allowed. */
export const hllUnionAgg = (column: ColumnInput, allowDifferentSizes?: boolean | Column): Maybe<Uint8Array> =>
  call('hll_union_agg', column, allowDifferentSizes);
/** Merges two Theta sketches into one. */
export const thetaUnion = (left: ColumnInput, right: ColumnInput, size?: ColumnInput): Maybe<Uint8Array> =>
  call('theta_union', left, right, size);
/** Sums up a group's keys, each with a value, as a tuple sketch of doubles. */
export const tupleSketchAggDouble = (
  key: ColumnInput,
  summary: ColumnInput,
  size?: ColumnInput,
  mode?: Operand,
): Maybe<Uint8Array> => call('tuple_sketch_agg_double', key, summary, size, value(mode));
/** Sums up a group's keys, each with a value, as a tuple sketch of integers. */
export const tupleSketchAggInteger = (
  key: ColumnInput,
  summary: ColumnInput,
  size?: ColumnInput,
  mode?: Operand,
): Maybe<Uint8Array> => call('tuple_sketch_agg_integer', key, summary, size, value(mode));
/** Merges a group's tuple sketches of doubles. */
export const tupleUnionAggDouble = (column: ColumnInput, size?: ColumnInput, mode?: Operand): Maybe<Uint8Array> =>
  call('tuple_union_agg_double', column, size, value(mode));
/** Merges a group's tuple sketches of integers. */
export const tupleUnionAggInteger = (column: ColumnInput, size?: ColumnInput, mode?: Operand): Maybe<Uint8Array> =>
  call('tuple_union_agg_integer', column, size, value(mode));

function sized(name: string) {
  return (column: ColumnInput, size?: ColumnInput): Maybe<Uint8Array> => call(name, column, size);
}

function summarised(name: string) {
  return (column: ColumnInput, mode?: Operand): Column => call(name, column, value(mode));
}

function intersection(name: string) {
  return (left: ColumnInput, right: ColumnInput, mode?: Operand): Maybe<Uint8Array> =>
    call(name, left, right, value(mode));
}

function union(name: string) {
  return (left: ColumnInput, right: ColumnInput, size?: ColumnInput, mode?: Operand): Maybe<Uint8Array> =>
    call(name, left, right, size, value(mode));
}
