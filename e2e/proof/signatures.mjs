// Expressions over the columns a, b and c, with the pools of values that fill those columns.
const each = (names, call) => names.split(/\s+/).map((name) => call.replaceAll('#', name));
const split = (text) => text.split(/\s*;\s*/);

const NUMBERS = 'tinyint smallint int bigint float double decimal fraction wide whole';
const ATOMS = `boolean ${NUMBERS} string binary date timestamp timestamp_ntz months duration`;
const ALL = `${ATOMS} ints doubles strings nested struct structs map`;
const CAST_TARGETS =
  split(`boolean; tinyint; smallint; int; bigint; float; double; decimal(4,1); decimal(38,18); string; binary; date;
  timestamp; timestamp_ntz; interval day to second; interval hour; interval month`);
const ARITHMETIC = [
  ...each('+ - * / % div', 'a # b'),
  ...each('pmod try_add try_subtract try_multiply try_divide try_mod', '#(a, b)'),
];
const COMPARISONS = [
  ...each('= < >= <=>', 'a # b'),
  ...each('greatest least coalesce nullif', '#(a, b)'),
  'a IN (b, b)',
];
const PAIRS =
  split(`tinyint tinyint; int int; bigint bigint; smallint bigint; int float; float float; double double; decimal decimal; decimal int;
  fraction bigint; wide wide; wide decimal; whole whole; whole fraction; decimal double; numeral int; decimal numeral`);
const PATTERNS = split(
  String.raw`a; ^a.*c$; b$; (a)(b)?; \\s+; \\w+; [^a-c]; (?i)HELLO; (?<=a)b; (a)\\1; \\bb; \\p{L}+; [a-z&&[^b]]; .; x*; (?m)^b$; \\Q%_\\E; (`,
);
const FORMATS = split(
  `yyyy-MM-dd; yyyy-MM-dd HH:mm:ss; yyyyMMdd; y-M-d; d MMM yy; yyyy-DDD; yyyy-MM-dd\\'T\\'HH:mm:ssXXX; yyyy-MM-dd[ H:m:s][.SSSSSS]; YYYY`,
);

/** Each entry: the lists of pools to try, then the expressions. Pools within a list are separated by spaces. */
export const SCALARS = [
  [[...ATOMS.split(' '), 'numeral', 'moment', 'days'], CAST_TARGETS.map((type) => `CAST(a AS ${type})`)],
  [split('double; wide; numeral; moment; bigint'), CAST_TARGETS.slice(0, 14).map((type) => `try_cast(a AS ${type})`)],
  [
    split('ints; doubles; strings; nested; struct; structs; map'),
    split(
      'CAST(a AS string); CAST(a AS array<tinyint>); try_cast(a AS array<int>); CAST(a AS struct<p:bigint,q:binary>); CAST(a AS map<string,string>); to_json(a); size(a); array_size(a); cardinality(a)',
    ),
  ],
  [
    ALL.split(' '),
    split(
      'a IS NULL; isnotnull(a); hash(a); xxhash64(a, 1); typeof(a); to_json(named_struct("v", a)); array(a, a); concat(a, a); length(a); abs(a); year(a); upper(a); sqrt(a); NOT a',
    ),
  ],
  [PAIRS, [...ARITHMETIC, ...COMPARISONS]],
  [split('clock; timestamp; timestamp_ntz; time; nanos'), split('CAST(a AS time(3)); try_cast(a AS time(9))')],
  [['clock'], split("to_time(a); try_to_time(a, 'H:m'); time(a)")],
  [
    ['time', 'nanos'],
    [
      ...each('hour minute second time_to_seconds time_to_millis time_to_micros hash', '#(a)'),
      ...each('string smallint bigint decimal(8,2)', 'CAST(a AS #)'),
      ...split(
        "extract(second FROM a); date_format(a, 'h:mm a SSSSSSSSS'); make_timestamp(DATE '2021-03-14', a); to_json(array(a)); to_csv(struct(a))",
      ),
    ],
  ],
  [['time nanos'], [...COMPARISONS, 'a - b', "time_diff('millisecond', a, b)"]],
  [['time duration'], split('a + b; a - b; try_add(a, b)')],
  [['unit nanos'], ['time_trunc(a, b)']],
  [split('int; decimal; moderate'), each('time_from_seconds time_from_millis time_from_micros', '#(a)')],
  [['small decimal'], ['make_time(a, 59, b)']],
  [
    ['timestamp', 'timestamp_ntz'],
    split('time_bucket(INTERVAL 7 HOURS, a); time_bucket(INTERVAL 36 HOURS, a); time_bucket(INTERVAL 5 MONTHS, a)'),
  ],
  [['timestamp'], split("date_format(a, 'z zzzz'); date_format(a, 'O OOOO ZZZZ')")],
  [
    ['json'],
    split(
      "parse_json(a); try_parse_json(a); from_json(a, 'a variant'); from_json(a, 'a array<struct<b:int>>, _corrupt_record string')",
    ),
  ],
  [[...ATOMS.split(' '), 'nested', 'struct', 'map'], split('CAST(a AS variant); to_variant_object(array(a))')],
  [
    ['variant'],
    [
      ...each('is_variant_null is_valid_variant schema_of_variant variant_strip_nulls to_json', '#(a)'),
      ...each(
        'string boolean tinyint double decimal(4,1) date binary array<int> map<string,string> struct<a:bigint>',
        'try_cast(a AS #)',
      ),
      ...split('CAST(a AS int); a:b.c[0]; a:a::string'),
    ],
  ],
  [
    ['variant path'],
    [
      ...split(
        "variant_get(a, b); try_variant_get(a, b, 'int'); variant_delete(a, b); try_variant_set(a, b, 1, false)",
      ),
      ...each('try_variant_insert try_variant_set try_variant_array_append', '#(a, b, 7)'),
    ],
  ],
  [
    ['csv'],
    [
      "from_csv(a, 'n int, s string, _corrupt_record string')",
      "from_csv(a, 'n double, s string', map('nullValue', 'NA', 'escape', '\"', 'ignoreLeadingWhiteSpace', 'true'))",
      "from_csv(a, 'n int, s string', map('quote', \"'\", 'mode', 'FAILFAST'))",
    ],
  ],
  [
    [...ALL.split(' '), 'csv'],
    split("to_csv(struct(a, a)); to_csv(struct(a), map('quoteAll', 'true', 'nullValue', 'NA'))"),
  ],
  [['structs', 'map'], ["to_json(a, map('pretty', 'true', 'sortKeys', 'true'))"]],
  [['floats floats'], each('vector_inner_product vector_cosine_similarity vector_l2_distance', '#(a, b)')],
  [['floats'], split('vector_norm(a); vector_normalize(a, 1F)')],
  [
    [
      ...split('boolean; string; binary; date; timestamp; duration; ints; doubles; nested; struct; structs; map').map(
        (pool) => `${pool} ${pool}`,
      ),
      'date timestamp',
      'date moment',
      'timestamp timestamp_ntz',
      'boolean numeral',
      'int date',
    ],
    COMPARISONS,
  ],
  [
    split(
      'date small; date bigint; date date; date timestamp; timestamp timestamp; timestamp_ntz timestamp_ntz; date months; date days; date duration; timestamp months; timestamp duration; timestamp_ntz months; timestamp_ntz duration; moment duration; moment date; months months; duration days; months duration; string string',
    ),
    split('a + b; a - b; b + a; try_add(a, b); try_subtract(a, b)'),
  ],
  [
    split('months small; duration moderate; duration decimal; days int'),
    split('a * b; a / b; b * a; try_divide(a, b); try_multiply(a, b)'),
  ],
  [
    split('date; timestamp'),
    split('a + make_interval(0, 1, 0, 1); a - make_interval(1, 0, 0, 0, 2); a + NULL; a - NULL'),
  ],
  [
    [...NUMBERS.split(' '), 'numeral'],
    [
      ...each(
        'negative positive ceil ceiling floor round bround signum isnan hex bin nullifzero zeroifnull bit_count timestamp_seconds',
        '#(a)',
      ),
      ...split(
        '-a; ~a; a * 2; a / 3; a + 0.5; a % 2; round(a, 1); round(a, 2); round(a, -1); bround(a, 1); bround(a, -1); ceil(a, 1); floor(a, -1); format_number(a, 2); format_number(a, "#,###.#")',
      ),
    ],
  ],
  [
    ['double'],
    each(
      'sin cos tan cot sec csc asin acos atan sinh cosh tanh asinh acosh atanh cbrt exp expm1 ln log log2 log10 log1p degrees radians rint sign',
      '#(a)',
    ),
  ],
  [['double double'], each('pow power atan2 hypot log nanvl mod nvl ifnull equal_null', '#(a, b)')],
  [
    ['double moderate moderate'],
    split(
      'width_bucket(a, b, c, 4); a BETWEEN b AND c; nvl2(a, b, c); CASE a WHEN b THEN c END; if(a > b, a, c); a IN (b, c); a NOT IN (b, c)',
    ),
  ],
  [
    ['boolean boolean'],
    split('a AND b; a OR b; a IS TRUE; a IS NOT FALSE; a IS DISTINCT FROM b; assert_true(a); a != b'),
  ],
  [
    split('tinyint small; int small; bigint small'),
    [...each('shiftleft shiftright shiftrightunsigned getbit bit_get', '#(a, b)'), ...each('& | ^ << >> >>>', 'a # b')],
  ],
  [split('small; bigint'), each('chr char factorial bitmap_bit_position bitmap_bucket_number', '#(a)')],
  [
    ['small'],
    split(
      'space(a); elt(a, "x", "y"); date_from_unix_date(a); sequence(1, a); sequence(a, 10, a); make_ym_interval(a, a); make_dt_interval(a, a, a, a); string(make_interval(a, a, a, a, a, a, a)); string(try_make_interval(a))',
    ),
  ],
  [
    ['string'],
    [
      ...each(
        'lower lcase ucase initcap reverse trim ltrim rtrim btrim ascii len char_length character_length octet_length bit_length soundex quote mask url_encode base64 md5 sha sha1 crc32 luhn_check is_valid_utf8 raise_error str_to_map',
        '#(a)',
      ),
      ...each('utf-8 utf-16 UTF-16LE us-ascii iso-8859-1 ebcdic', 'encode(a, "#")'),
      ...split(
        'format_string("%s|%5s|%-4.2S|", a, a, a); a LIKE "a%"; a LIKE "_"; a LIKE "%\\\\%\\\\_%"; a LIKE "%!%%" ESCAPE "!"; a ILIKE "h%"; split(a, ","); split(a, ""); split(a, ",", 2); decode(a, "a", 1, NULL, 2, 3); string(aes_decrypt(aes_encrypt(a, "0123456789abcdef"), "0123456789abcdef"))',
      ),
    ],
  ],
  [
    ['string'],
    PATTERNS.flatMap((pattern) =>
      split(
        'a RLIKE @; regexp_extract(a, @, 0); regexp_extract(a, @); regexp_extract_all(a, @, 0); regexp_replace(a, @, "-"); regexp_replace(a, @, "<$0>"); split(a, @); regexp_count(a, @); regexp_instr(a, @); regexp_substr(a, @)',
      ).map((call) => call.replace('@', () => `'${pattern}'`)),
    ),
  ],
  [
    ['string part'],
    [
      ...each(
        'contains startswith endswith instr replace btrim concat_ws levenshtein jaro_winkler_similarity like regexp regexp_like',
        '#(a, b)',
      ),
      ...each('locate position find_in_set', '#(b, a)'),
      ...split(
        'a || b; trim(BOTH b FROM a); trim(LEADING b FROM a); trim(TRAILING b FROM a); replace(a, b, "<>"); translate(a, b, "x"); translate(a, "ab😀a", b); concat_ws(b, a, a); levenshtein(a, b, 2)',
      ),
    ],
  ],
  [
    split('string small; binary small'),
    [...each('left right substr substring repeat lpad rpad', '#(a, b)'), 'sha2(a, 224 + 32 * b)'],
  ],
  [split('string small small; binary small small'), split('substring(a, b, c); overlay(a, a, b, c)')],
  [
    ['string part small'],
    split(
      'lpad(a, c, b); rpad(a, c, b); locate(b, a, c); split_part(a, b, c); substring_index(a, b, c); overlay(a, b, c); instr(a, b, c); instr(a, b, c, 2)',
    ),
  ],
  [
    ['binary'],
    [
      ...each(
        'hex base64 md5 sha1 crc32 bitmap_count to_base32 is_valid_utf8 make_valid_utf8 validate_utf8 try_validate_utf8 octet_length reverse',
        '#(a)',
      ),
      ...split(
        'decode(a, "utf-8"); decode(a, "iso-8859-1"); sha2(a, 256); to_char(a, "hex"); from_base32(to_base32(a)); contains(a, X"62"); startswith(a, X"61"); endswith(a, X"63"); hmac(X"01", a); try_aes_decrypt(a, "0123456789abcdef")',
      ),
    ],
  ],
  [
    ['encoded'],
    split(
      'unhex(a); unbase64(a); to_binary(a); to_binary(a, "base64"); try_to_binary(a, "base64"); try_to_binary(a); conv(a, 16, 10); conv(a, 16, -10); conv(a, 10, 2)',
    ),
  ],
  [
    ['numeral'],
    split('999; 9,999; S999.99; 000; 9.9MI').flatMap((format) => each('to_number try_to_number', `#(a, '${format}')`)),
  ],
  [
    ['decimal'],
    split('999.99; 000.00; 9,999.99S; 99.99PR; 9.99MI; $9.99').flatMap((format) =>
      each('to_char to_varchar', `#(a, '${format}')`),
    ),
  ],
  [
    split('int; bigint; double'),
    split('%s; %d; %08d; %,d; %x; %.2f; %+10.1f; %e; %b').map((format) => `printf('${format}', a)`),
  ],
  [
    ['url'],
    [
      ...each('HOST PATH QUERY REF PROTOCOL FILE AUTHORITY USERINFO host', 'parse_url(a, "#")'),
      ...split('try_parse_url(a, "QUERY", "y"); url_decode(a); try_url_decode(a)'),
    ],
  ],
  [
    split('date; timestamp; timestamp_ntz; moment'),
    each(
      'quarter month day dayofmonth dayofyear dayofweek weekday weekofyear hour minute second dayname monthname last_day unix_date to_date try_to_date to_timestamp try_to_timestamp to_timestamp_ltz to_timestamp_ntz unix_timestamp to_unix_timestamp unix_seconds unix_millis unix_micros',
      '#(a)',
    ),
  ],
  [
    split('date; timestamp; months; duration'),
    each('YEAR YEAROFWEEK QUARTER MONTH WEEK DAY DOW DOW_ISO DOY HOUR MINUTE SECOND', 'extract(# FROM a)'),
  ],
  [
    split('timestamp; timestamp_ntz'),
    [
      ...FORMATS,
      ...split(
        'E EEE EEEE, d M MMM MMMM yy; H h hh a ss.SSS SSSSSS; G yyy Q QQQ QQQQ; E EEEE F LLL MMMM; h K k a; S SSS SSSSSSSSS; X XX x xxx Z ZZZZZ VV; ddd; j',
      ),
    ].map((format) => `date_format(a, '${format}')`),
  ],
  [
    ['moment'],
    FORMATS.flatMap((format) => each('to_date to_timestamp try_to_timestamp unix_timestamp', `#(a, '${format}')`)),
  ],
  [
    ['epoch'],
    split(
      'from_unixtime(a); from_unixtime(a, "yy h a"); timestamp_millis(a); timestamp_micros(a); timestamp_seconds(a); to_timestamp(a)',
    ),
  ],
  [['date small'], each('date_add dateadd date_sub add_months', '#(a, b)')],
  [
    split('date date; timestamp timestamp'),
    [
      ...each('datediff date_diff months_between', '#(a, b)'),
      'months_between(a, b, false)',
      ...each('YEAR MONTH WEEK DAY HOUR MICROSECOND', 'timestampdiff(#, a, b)'),
    ],
  ],
  [
    split('timestamp small; timestamp_ntz small; date small'),
    each('QUARTER MONTH DAY HOUR SECOND', 'timestampadd(#, b, a)'),
  ],
  [split('timestamp unit; date unit'), split('date_trunc(b, a); trunc(a, b); date_trunc("hour", a); trunc(a, "MM")')],
  [
    ['date'],
    split(
      'next_day(a, "Tue"); next_day(a, "xx"); date_part("month", a); datepart("doy", a); sequence(a, a + 3); sequence(a, a + 70, INTERVAL 1 MONTH)',
    ),
  ],
  [
    ['timestamp'],
    split(
      'window(a, "1 hour", "25 minutes", "1 second"); sequence(a, a + INTERVAL 2 DAYS); sequence(a, a + INTERVAL 2 HOURS, INTERVAL 1 HOUR); from_utc_timestamp(a, "America/Los_Angeles"); to_utc_timestamp(a, "America/Los_Angeles")',
    ),
  ],
  [
    split('timestamp zone; timestamp_ntz zone'),
    split(
      'from_utc_timestamp(a, b); to_utc_timestamp(a, b); convert_timezone(b, "Asia/Tokyo", a); convert_timezone(b, a)',
    ),
  ],
  [
    ['small small small'],
    [
      'make_date(2020 + a, b, c)',
      ...each(
        'make_timestamp try_make_timestamp make_timestamp_ntz try_make_timestamp_ntz make_timestamp_ltz try_make_timestamp_ltz',
        '#(2021, 3, 14, a, b, c)',
      ),
    ],
  ],
  [
    split('ints; doubles; strings; nested; structs'),
    [
      ...each(
        'array_distinct array_compact array_min array_max sort_array array_sort reverse flatten map_from_entries explode explode_outer posexplode posexplode_outer inline inline_outer',
        '#(a)',
      ),
      ...split(
        'sort_array(a, false); a[0]; a.x; array_join(a, "-"); array_join(a, "-", "?"); concat_ws("-", a, "z"); transform(a, (x, i) -> struct(x, i)); filter(a, x -> x IS NOT NULL)',
      ),
    ],
  ],
  [
    ['ints'],
    split(
      'exists(a, x -> x > 1); forall(a, x -> x > 0); filter(a, (x, i) -> i > x); aggregate(a, 0, (s, x) -> s + x); reduce(a, "", (s, x) -> concat(s, x), s -> length(s)); array_sort(a, (x, y) -> nvl(y, 0) - nvl(x, 0)); transform(a, x -> transform(a, y -> x * y))',
    ),
  ],
  [
    ['ints small'],
    [
      ...each(
        'array_contains array_position array_remove array_append array_prepend element_at try_element_at get array_repeat',
        '#(a, b)',
      ),
      ...split('a[b]; array_insert(a, b, 9); slice(a, b, 2); slice(a, 1, b)'),
    ],
  ],
  [
    split('doubles double; nested ints; strings part; ints bigint; ints numeral'),
    each('array_contains array_position array_remove array_append', '#(a, b)'),
  ],
  [
    split('ints ints; doubles doubles; strings strings; nested nested; ints doubles'),
    [
      ...each('array_union array_intersect array_except arrays_overlap arrays_zip concat map_from_arrays', '#(a, b)'),
      'zip_with(a, b, (x, y) -> coalesce(x, y))',
    ],
  ],
  [
    ['map'],
    [
      ...each('map_keys map_values map_entries explode posexplode_outer', '#(a)'),
      ...split(
        'a.a; transform_keys(a, (k, v) -> length(k)); transform_values(a, (k, v) -> concat(k, v)); map_filter(a, (k, v) -> v > 0)',
      ),
    ],
  ],
  [
    ['map part'],
    split(
      'a[b]; element_at(a, b); try_element_at(a, b); map_contains_key(a, b); map(b, a, "a", a); stack(2, b, a, "z")',
    ),
  ],
  [['map map'], split('map_concat(a, b); map_zip_with(a, b, (k, x, y) -> array(x, y))')],
  [['struct'], split('a.x; a["y"]; a.*; struct(a.x, a, 1); named_struct("p", a.y).p')],
  [
    ['json'],
    [
      ...each('$ $.a $.b.c $.a[2].b $.a[*].b $[0] $[*].a a', 'get_json_object(a, "#")'),
      ...split(
        'json_tuple(a, "a", "b"); json_array_length(a); json_object_keys(a); from_json(a, "a int, b string"); from_json(a, "a double, b boolean"); from_json(a, "a decimal(3,1)"); from_json(a, "array<int>"); from_json(a, "map<string,string>"); from_json(a, "array<struct<a:int>>"); from_json(a, "a array<int>"); from_json(a, "a int", map("mode", "FAILFAST"))',
      ),
    ],
  ],
];

/** Aggregates run over all of a pool, over groups of it and over none of it. */
export const AGGREGATES = [
  [ALL.split(' '), [...each('count min max first last collect_list collect_set', '#(a)'), 'count(DISTINCT a)']],
  [
    // Whether a sum of both signs overflows on the way depends on the rows' order, so large integers have one sign.
    [...NUMBERS.replace('bigint', 'epoch large').split(' '), 'moderate', 'small', 'months', 'duration'],
    [
      ...each('sum try_sum avg try_avg median bit_xor', '#(a)'),
      'sum(DISTINCT a)',
      'percentile(a, array(0, 0.3))',
      'percentile_approx(a, 0.5)',
    ],
  ],
  [
    split('moderate; small; fraction'),
    [
      ...each(
        'mean stddev std stddev_samp stddev_pop variance var_samp var_pop skewness kurtosis approx_count_distinct',
        '#(a)',
      ),
      ...split(
        'mode(a, true); percentile(a, 0.4, i); percentile_cont(0.3) WITHIN GROUP (ORDER BY a DESC); percentile_disc(0.3) WITHIN GROUP (ORDER BY a); percentile_disc(0.5) WITHIN GROUP (ORDER BY a DESC); mode() WITHIN GROUP (ORDER BY a DESC); approx_percentile(a, array(0.5))',
      ),
    ],
  ],
  [
    ['moderate small'],
    [
      ...each(
        'corr covar_pop covar_samp regr_count regr_avgx regr_avgy regr_sxx regr_syy regr_sxy regr_slope regr_intercept regr_r2 count',
        '#(a, b + i div 40)',
      ),
      ...split('max_by(a, i); min_by(b, i); count(DISTINCT a, b); sum(a) FILTER (WHERE b > 0); max_by(a, i, 2)'),
    ],
  ],
  [['boolean'], each('bool_and bool_or every any some count_if', '#(a)')],
  [
    ['int'],
    split(
      'bit_and(a); bit_or(a); first_value(a, true); last_value(a) IGNORE NULLS; any_value(a); array_agg(a); md5(bitmap_construct_agg(i))',
    ),
  ],
  [
    split('string; binary; int'),
    split('listagg(a); string_agg(a) WITHIN GROUP (ORDER BY i DESC); listagg(DISTINCT a) WITHIN GROUP (ORDER BY a)'),
  ],
  [['ints'], ['collect_union(a)']],
  [['variant'], ['schema_of_variant_agg(a)']],
  [
    ['time'],
    split(
      'min(a); median(a); percentile(a, array(0.3, 1)); percentile_disc(0.3) WITHIN GROUP (ORDER BY a); approx_percentile(a, 0.5)',
    ),
  ],
];
