const sketches = ['bigint', 'double', 'float'].flatMap((type) =>
  [
    'merge_agg',
    ...['agg', 'get_n', 'get_quantile', 'get_rank', 'merge', 'to_string'].map((step) => `sketch_${step}`),
  ].map((step) => `kll_${step}_${type}`),
);

const tuples = ['double', 'integer'].flatMap((type) =>
  `difference difference_theta intersection intersection_agg intersection_theta sketch_agg sketch_estimate
   sketch_summary sketch_theta union union_agg union_theta`
    .split(/\s+/)
    .map((step) => `tuple_${step}_${type}`),
);

const others = `
  approx_top_k approx_top_k_accumulate approx_top_k_combine approx_top_k_estimate count_min_sketch histogram_numeric
  hll_sketch_agg hll_sketch_estimate hll_union hll_union_agg theta_difference theta_intersection theta_intersection_agg
  theta_sketch_agg theta_sketch_estimate theta_union theta_union_agg
  collate collation collations counter_diff current_path java_method measure python_worker_logs range reflect sentences
  sql_keywords try_reflect unwrap_udt version
  timestamp_nanos unix_nanos
  from_protobuf from_xml schema_of_avro schema_of_xml to_protobuf to_xml
  xpath xpath_boolean xpath_double xpath_float xpath_int xpath_long xpath_number xpath_short xpath_string
  st_asbinary st_geogfromwkb st_geomfromwkb st_setsrid st_srid`;

/** Spark's functions that this engine lacks. A call of one is refused; any other unknown name is the user's mistake. */
export const OTHER_SPARK_FUNCTIONS: ReadonlySet<string> = new Set([
  ...sketches,
  ...tuples,
  ...others.trim().split(/\s+/),
]);
