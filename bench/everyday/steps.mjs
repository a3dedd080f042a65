// The steps of the everyday benchmark, over the table of data.mjs. Each has its name, its Spark SQL, and the nearest
// that DuckDB and Polars have. Those two keep their own rules for odd values, so they are a limit, not the same work.
import { ZONE } from './data.mjs';

const PAYLOAD =
  'id bigint, user struct<name: string, age: int, city: string>, total double, paid boolean, items array<struct<sku: string, qty: int>>';
const PAYLOAD_SHAPE =
  '{"id":"BIGINT","user":{"name":"VARCHAR","age":"INT","city":"VARCHAR"},"total":"DOUBLE","paid":"BOOLEAN","items":[{"sku":"VARCHAR","qty":"INT"}]}';
const ifJson = (sql) => `CASE WHEN json_valid(payload) THEN ${sql} END`;
const local = (column) => `timezone('${ZONE}', ${column})`;
const zoned = (col) => col('created').dt.convertTimeZone(ZONE);

/** Each is one value for each row. A list of several is computed in one select. */
const GROUPS = {
  JSON: [
    [
      'get_json_object',
      "get_json_object(payload, '$.user.name')",
      ifJson("payload ->> '$.user.name'"),
      (col) => col('payload').str.jsonPathMatch('$.user.name'),
    ],
    [
      'Three fields by get_json_object',
      ['$.total', '$.user.city', '$.items[1].sku'].map((path) => `get_json_object(payload, '${path}')`),
      ['$.total', '$.user.city', '$.items[1].sku'].map((path) => ifJson(`payload ->> '${path}'`)),
    ],
    [
      'from_json, nested',
      { of: `from_json(payload, '${PAYLOAD}')`, take: ['p.id', 'p.user.name', 'p.total', 'get(p.items, 0).sku'] },
      {
        of: ifJson(`json_transform(payload, '${PAYLOAD_SHAPE}')`),
        take: ['p.id', 'p.user.name', 'p.total', 'p.items[1].sku'],
      },
    ],
    [
      'to_json',
      'to_json(struct(id, name, score, born, tags))',
      'to_json({id: id, name: name, score: score, born: born, tags: tags})',
    ],
    [
      'from_csv',
      { of: "from_csv(line, 'id bigint, city string, total double')", take: ['p.id', 'p.city', 'p.total'] },
      { of: "string_split(line, ',')", take: ['p[1]::BIGINT', 'p[2]', 'p[3]::DOUBLE'] },
    ],
  ],
  Text: [
    ['upper', 'upper(note)', 'upper(note)', (col) => col('note').str.toUpperCase()],
    ['lower and trim', 'lower(trim(name))', 'lower(trim(name))', (col) => col('name').str.strip().str.toLowerCase()],
    ['initcap', 'initcap(name)'],
    ['substring', 'substring(note, 5, 12)', 'substring(note, 5, 12)', (col) => col('note').str.slice(4, 12)],
    ['substring_index', "substring_index(email, '@', -1)", "split_part(email, '@', -1)"],
    [
      'concat_ws and lpad',
      "concat_ws('-', city, lpad(customer, 8, '0'))",
      "concat_ws('-', city, lpad(customer::VARCHAR, 8, '0'))",
    ],
    [
      'replace',
      "replace(note, 'the', 'a')",
      "replace(note, 'the', 'a')",
      (col) => col('note').str.replaceAll('the', 'a'),
    ],
    ['translate', "translate(name, 'éüöß', 'euos')", "translate(name, 'éüöß', 'euos')"],
    ['ilike', "note ILIKE '%Refund%'", "note ILIKE '%Refund%'"],
    [
      'rlike',
      "email RLIKE '^[a-z]+[.][0-9]+@example[.]com$'",
      "regexp_matches(email, '^[a-z]+[.][0-9]+@example[.]com$')",
      (col) => col('email').str.contains(/^[a-z]+[.][0-9]+@example[.]com$/),
    ],
    [
      'regexp_extract',
      "regexp_extract(note, '#([0-9]+)$', 1)",
      "regexp_extract(note, '#([0-9]+)$', 1)",
      (col) => col('note').str.extract(/#([0-9]+)$/, 1),
    ],
    [
      'regexp_replace',
      "regexp_replace(note, '[,.!-] +', ' ')",
      "regexp_replace(note, '[,.!-] +', ' ', 'g')",
      (col) => col('note').str.replaceAll(/[,.!-] +/, ' '),
    ],
    [
      'regexp_replace with groups',
      "regexp_replace(email, '([^@]+)@(.+)', '$2/$1')",
      "regexp_replace(email, '([^@]+)@(.+)', '\\2/\\1', 'g')",
    ],
    ['split by a pattern', "size(split(note, '[,.!] +'))", "len(string_split_regex(note, '[,.!] +'))"],
    ['levenshtein', 'levenshtein(name, city)', 'levenshtein(name, city)'],
  ],
  URLs: [
    ['parse_url, host', "parse_url(url, 'HOST')", "split_part(url, '/', 3)"],
    ['parse_url, parameter', "parse_url(url, 'QUERY', 'ref')", "nullif(regexp_extract(url, '[?&]ref=([^&]*)', 1), '')"],
    ['url_encode', 'url_encode(name)', 'url_encode(name)'],
    ['url_decode', 'url_decode(url)', 'url_decode(url)'],
  ],
  'Numbers and casts': [
    [
      'format_string',
      "format_string('%s: %05d at %.2f', city, customer, score)",
      "printf('%s: %05d at %.2f', city, customer, score)",
    ],
    ['format_number', 'format_number(score, 2)', "format('{:,.2f}', score)"],
    ['round', 'round(score, 2)', 'round(score, 2)', (col) => col('score').round(2)],
    [
      'Text to an integer',
      'try_cast(qty_text AS int)',
      'try_cast(qty_text AS INTEGER)',
      (col, pl) => col('qty_text').str.strip().cast(pl.Int32, false),
    ],
    ['Text to a decimal', 'try_cast(price_text AS decimal(12,2))', 'try_cast(price_text AS DECIMAL(12,2))'],
    ['A double to text', 'CAST(score AS string)', 'score::VARCHAR', (col, pl) => col('score').cast(pl.Utf8)],
    ['A double to a decimal', 'CAST(score AS decimal(12,3))', 'score::DECIMAL(12,3)'],
    ['A decimal divided by an integer', 'price / qty', 'price / qty'],
    ['Decimal tax, rounded', 'round(price * qty * 1.19, 2)', 'round(price * qty * 1.19, 2)'],
  ],
  'Dates and zones': [
    ['year of a timestamp', 'year(created)', 'year(created)', (col) => zoned(col).dt.year()],
    ['to_date of a timestamp', 'to_date(created)', 'created::DATE'],
    ['date_trunc', "unix_micros(date_trunc('day', created))", "epoch_us(date_trunc('day', created))"],
    [
      'date_format',
      "date_format(created, 'EEE, d MMM yyyy HH:mm')",
      `strftime(${local('created')}, '%a, %-d %b %Y %H:%M')`,
      (col) => zoned(col).dt.strftime('%a, %-d %b %Y %H:%M'),
    ],
    ['A timestamp to text', 'CAST(created AS string)', `${local('created')}::VARCHAR`],
    [
      'Local text to a timestamp',
      "unix_micros(try_to_timestamp(local_text, 'yyyy-MM-dd HH:mm:ss'))",
      'epoch_us(try_cast(local_text AS TIMESTAMPTZ))',
    ],
    ['ISO text to a timestamp', 'unix_micros(CAST(iso_text AS timestamp))', 'epoch_us(iso_text::TIMESTAMPTZ)'],
    [
      'A log time to a timestamp',
      "unix_timestamp(log_text, 'dd/MMM/yyyy:HH:mm:ss Z')",
      "epoch(strptime(log_text, '%d/%b/%Y:%H:%M:%S %z'))::BIGINT",
    ],
    [
      'to_date by a pattern',
      "to_date(day_text, 'M/d/yyyy')",
      "strptime(day_text, '%m/%d/%Y')::DATE",
      (col, pl) => col('day_text').str.strptime(pl.Date, '%m/%d/%Y'),
    ],
    [
      'from_unixtime',
      'from_unixtime(1600000000 + id * 97)',
      `strftime(${local('to_timestamp(1600000000 + id * 97)')}, '%Y-%m-%d %H:%M:%S')`,
    ],
    ['Adding days to a timestamp', 'unix_micros(created + INTERVAL 30 DAYS)', 'epoch_us(created + INTERVAL 30 DAYS)'],
    ['datediff', 'datediff(shipped, created)', 'shipped::DATE - created::DATE'],
    ['months_between', 'months_between(shipped, created)'],
    ['timestampdiff', 'timestampdiff(HOUR, created, shipped)', "date_sub('hour', created, shipped)"],
    [
      'from_utc_timestamp',
      "unix_micros(from_utc_timestamp(created, 'Europe/Berlin'))",
      "epoch_us(timezone('Europe/Berlin', created))",
    ],
    ['add_months and last_day', 'last_day(add_months(born, 6))', 'last_day(born + INTERVAL 6 MONTHS)'],
  ],
  Hashes: [
    ['xxhash64', 'xxhash64(id, email)'],
    ['hash', 'hash(customer, name)'],
    ['md5', 'md5(email)', 'md5(email)'],
    ['sha2', 'sha2(email, 256)', 'sha256(email)'],
    ['crc32', 'crc32(email)'],
    ['base64', 'base64(CAST(name AS binary))', 'to_base64(encode(name))'],
  ],
  'Arrays and maps': [
    [
      'array_distinct',
      'size(array_distinct(tags))',
      'len(list_distinct(tags))',
      (col) => col('tags').lst.unique().lst.lengths(),
    ],
    ['array_join', "array_join(tags, ', ')", "array_to_string(tags, ', ')", (col) => col('tags').lst.join(', ')],
    ['sort_array', 'get(sort_array(sizes), 1)', 'list_sort(sizes)[2]'],
    [
      'array_contains',
      "array_contains(tags, 'été')",
      "list_contains(tags, 'été')",
      (col) => col('tags').lst.contains('été'),
    ],
    [
      'transform and aggregate',
      'aggregate(transform(sizes, n -> n * 2), 0, (sum, n) -> sum + n)',
      'list_sum(list_transform(sizes, lambda n: n * 2))',
    ],
    ['explode', 'explode(tags)', 'unnest(tags)', (col) => col('tags').explode()],
    ['A value of a map', "traits['colour']", "traits['colour']"],
    ['str_to_map', "str_to_map(pairs)['city']"],
  ],
  Windows: [
    ['row_number', 'row_number() OVER (PARTITION BY customer ORDER BY created, id)', true],
    ['lag', 'lag(price) OVER (PARTITION BY customer ORDER BY id)', true],
    ['A running sum', 'sum(qty) OVER (PARTITION BY customer ORDER BY id ROWS UNBOUNDED PRECEDING)', true],
  ],
};

/** A select of the values as v0, v1, ... */
function valuesQuery(sql) {
  const { of, take } = sql.take ? sql : { take: [sql].flat() };
  const from = of ? `(SELECT ${of} AS p FROM events)` : 'events';
  return {
    count: take.length,
    query: `SELECT ${take.map((value, index) => `${value} AS v${index}`).join(', ')} FROM ${from}`,
  };
}

/** One row that needs every value: an aggregate of each. */
export function summary(sql, totals) {
  const { count, query } = valuesQuery(sql);
  return `SELECT ${Array.from({ length: count }, (_, index) => totals(`v${index}`)).join(', ')} FROM (${query})`;
}

export const STEPS = Object.entries(GROUPS).flatMap(([group, steps]) =>
  steps.map(([name, spark, duckdb, polars]) => ({
    group,
    name,
    spark,
    duckdb: duckdb === true ? spark : duckdb,
    polars,
  })),
);
