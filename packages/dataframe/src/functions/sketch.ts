// Bitmaps, and sketches that estimate counts and quantiles.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import { binary, call, randomSeed, unary, value } from './call';

export const bitmapAndAgg = unary('bitmap_and_agg');
export const bitmapBitPosition = unary('bitmap_bit_position');
export const bitmapBucketNumber = unary('bitmap_bucket_number');
export const bitmapConstructAgg = unary('bitmap_construct_agg');
export const bitmapCount = unary('bitmap_count');
export const bitmapOrAgg = unary('bitmap_or_agg');
export const hllSketchEstimate = unary('hll_sketch_estimate');
export const thetaIntersectionAgg = unary('theta_intersection_agg');
export const thetaSketchEstimate = unary('theta_sketch_estimate');
export const kllSketchGetNBigint = unary('kll_sketch_get_n_bigint');
export const kllSketchGetNDouble = unary('kll_sketch_get_n_double');
export const kllSketchGetNFloat = unary('kll_sketch_get_n_float');
export const kllSketchToStringBigint = unary('kll_sketch_to_string_bigint');
export const kllSketchToStringDouble = unary('kll_sketch_to_string_double');
export const kllSketchToStringFloat = unary('kll_sketch_to_string_float');
export const tupleSketchEstimateDouble = unary('tuple_sketch_estimate_double');
export const tupleSketchEstimateInteger = unary('tuple_sketch_estimate_integer');
export const tupleSketchThetaDouble = unary('tuple_sketch_theta_double');
export const tupleSketchThetaInteger = unary('tuple_sketch_theta_integer');

export const thetaDifference = binary('theta_difference');
export const thetaIntersection = binary('theta_intersection');
export const kllSketchGetQuantileBigint = binary('kll_sketch_get_quantile_bigint');
export const kllSketchGetQuantileDouble = binary('kll_sketch_get_quantile_double');
export const kllSketchGetQuantileFloat = binary('kll_sketch_get_quantile_float');
export const kllSketchGetRankBigint = binary('kll_sketch_get_rank_bigint');
export const kllSketchGetRankDouble = binary('kll_sketch_get_rank_double');
export const kllSketchGetRankFloat = binary('kll_sketch_get_rank_float');
export const kllSketchMergeBigint = binary('kll_sketch_merge_bigint');
export const kllSketchMergeDouble = binary('kll_sketch_merge_double');
export const kllSketchMergeFloat = binary('kll_sketch_merge_float');
export const tupleDifferenceDouble = binary('tuple_difference_double');
export const tupleDifferenceInteger = binary('tuple_difference_integer');
export const tupleDifferenceThetaDouble = binary('tuple_difference_theta_double');
export const tupleDifferenceThetaInteger = binary('tuple_difference_theta_integer');

export const hllSketchAgg = sized('hll_sketch_agg');
export const thetaSketchAgg = sized('theta_sketch_agg');
export const thetaUnionAgg = sized('theta_union_agg');
export const kllSketchAggBigint = sized('kll_sketch_agg_bigint');
export const kllSketchAggDouble = sized('kll_sketch_agg_double');
export const kllSketchAggFloat = sized('kll_sketch_agg_float');
export const kllMergeAggBigint = sized('kll_merge_agg_bigint');
export const kllMergeAggDouble = sized('kll_merge_agg_double');
export const kllMergeAggFloat = sized('kll_merge_agg_float');

export const tupleIntersectionAggDouble = summarised('tuple_intersection_agg_double');
export const tupleIntersectionAggInteger = summarised('tuple_intersection_agg_integer');
export const tupleSketchSummaryDouble = summarised('tuple_sketch_summary_double');
export const tupleSketchSummaryInteger = summarised('tuple_sketch_summary_integer');

export const tupleIntersectionDouble = intersection('tuple_intersection_double');
export const tupleIntersectionInteger = intersection('tuple_intersection_integer');
export const tupleIntersectionThetaDouble = intersection('tuple_intersection_theta_double');
export const tupleIntersectionThetaInteger = intersection('tuple_intersection_theta_integer');

export const tupleUnionDouble = union('tuple_union_double');
export const tupleUnionInteger = union('tuple_union_integer');
export const tupleUnionThetaDouble = union('tuple_union_theta_double');
export const tupleUnionThetaInteger = union('tuple_union_theta_integer');

export const countMinSketch = (
  column: ColumnInput,
  error: ColumnInput,
  confidence: ColumnInput,
  seed: ColumnInput = randomSeed(),
): Column => call('count_min_sketch', column, error, confidence, seed);
export const hllUnion = (left: ColumnInput, right: ColumnInput, allowDifferentSizes?: boolean | Column): Column =>
  call('hll_union', left, right, allowDifferentSizes);
export const hllUnionAgg = (column: ColumnInput, allowDifferentSizes?: boolean | Column): Column =>
  call('hll_union_agg', column, allowDifferentSizes);
export const thetaUnion = (left: ColumnInput, right: ColumnInput, size?: ColumnInput): Column =>
  call('theta_union', left, right, size);
export const tupleSketchAggDouble = (
  key: ColumnInput,
  summary: ColumnInput,
  size?: ColumnInput,
  mode?: Operand,
): Column => call('tuple_sketch_agg_double', key, summary, size, value(mode));
export const tupleSketchAggInteger = (
  key: ColumnInput,
  summary: ColumnInput,
  size?: ColumnInput,
  mode?: Operand,
): Column => call('tuple_sketch_agg_integer', key, summary, size, value(mode));
export const tupleUnionAggDouble = (column: ColumnInput, size?: ColumnInput, mode?: Operand): Column =>
  call('tuple_union_agg_double', column, size, value(mode));
export const tupleUnionAggInteger = (column: ColumnInput, size?: ColumnInput, mode?: Operand): Column =>
  call('tuple_union_agg_integer', column, size, value(mode));

function sized(name: string) {
  return (column: ColumnInput, size?: ColumnInput): Column => call(name, column, size);
}

function summarised(name: string) {
  return (column: ColumnInput, mode?: Operand): Column => call(name, column, value(mode));
}

function intersection(name: string) {
  return (left: ColumnInput, right: ColumnInput, mode?: Operand): Column => call(name, left, right, value(mode));
}

function union(name: string) {
  return (left: ColumnInput, right: ColumnInput, size?: ColumnInput, mode?: Operand): Column =>
    call(name, left, right, size, value(mode));
}
