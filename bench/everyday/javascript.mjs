// The built-ins that call JavaScript for ordinary values, each with its cost for a row. Take one out when it gets a shortcut.
import { withDuckDB, withSession } from '../embedded.mjs';
import { alternate } from '../measure.mjs';
import { eventFiles, ZONE } from './data.mjs';

const ROWS = 100_000;
const KEY = "'0123456789abcdef'";
const WAIT = '(shipped - created)';

const CALLS = {
  hash: 'hash(email)',
  xxhash64: 'xxhash64(email)',
  crc32: 'crc32(email)',
  'hash of an array or a wide decimal': 'hash(tags)',
  'sha2, but for 256 bits': 'sha2(email, 512)',
  hmac: `hmac(${KEY}, email)`,
  'aes_encrypt, aes_decrypt': `aes_encrypt(email, ${KEY})`,
  levenshtein: 'levenshtein(name, city)',
  jaro_winkler_similarity: 'jaro_winkler_similarity(name, city)',
  soundex: 'soundex(name)',
  luhn_check: 'luhn_check(string(id))',
  mask: 'mask(email)',
  conv: 'conv(string(id), 10, 36)',
  'instr with a start': "instr(note, 'a', 3)",
  'encode, decode, but for UTF-8': "encode(name, 'UTF-16')",
  'to_base32, from_base32': 'to_base32(binary(name))',
  'is_valid_utf8, validate_utf8, make_valid_utf8': 'is_valid_utf8(name)',
  'substring, lpad and the like of bytes': 'substring(binary(name), 2, 5)',
  regexp_instr: "regexp_instr(note, '[0-9]+')",
  'A pattern with look-arounds or back-references, or from a column': "regexp_replace(note, '(?<= )a', 'A')",
  'split by a pattern with a limit': "split(note, ' +', 2)",
  'format_number with a rare pattern': "format_number(score, '000.00')",
  'format_string with %e, %o or %b': "format_string('%e', score)",
  to_number: "try_to_number(price_text, '99999.99')",
  to_char: "to_char(qty, '99')",
  'log1p, expm1, hypot': 'log1p(score)',
  width_bucket: 'width_bucket(score, 0, 100000, 10)',
  'bit_get, bitmap_count': 'bit_get(id, 3)',
  'Decimal div and pmod': 'price div 7',
  'Decimal arithmetic that passes 38 digits': 'CAST(price AS decimal(38,18)) * CAST(qty AS decimal(38,18))',
  'Sums, products and quotients of intervals': `${WAIT} * 2`,
  'Casts of intervals, and of nested values to text': 'string(tags)',
  'make_interval and its kin': 'make_dt_interval(qty)',
  'A zone from a column': "from_utc_timestamp(created, IF(qty > 9, 'Europe/Oslo', 'Asia/Tokyo'))",
  "date_format with a zone's name": "date_format(created, 'HH:mm z')",
  'Parsing a day of the year or a zone name': "try_to_timestamp(concat('2024-', qty), 'yyyy-D')",
  'sequence of timestamps, or by months': 'sequence(born, born + 90, INTERVAL 1 MONTH)',
  time_bucket: 'time_bucket(INTERVAL 15 MINUTES, created)',
  'The functions of TIME': "date_format(make_time(qty % 24, 0, 0), 'HH:mm')",
  array_insert: 'array_insert(sizes, 1, 0)',
  'The vector functions': 'vector_norm(CAST(sizes AS array<float>))',
  'to_csv with options': "to_csv(struct(id, city, score), map('sep', ';'))",
  'from_json of an object into a string field': "from_json(payload, 'user string')",
  'The functions of variants': "variant_get(try_parse_json(payload), '$.id', 'bigint')",
  'to_avro, from_avro': 'to_avro(struct(id, city))',
};

export const javascript = () =>
  withSession({ options: { 'spark.sql.session.timeZone': ZONE } }, async (spark) => {
    const { parquet } = await withDuckDB(eventFiles);
    spark.read.parquet(parquet).limit(ROWS).cache().createOrReplaceTempView('events');
    const rows = [];
    for (const [builtIn, call] of Object.entries(CALLS)) {
      const ours = () => spark.sql(`SELECT count(${call}) FROM events`).collect({ rows: 'arrays' });
      const times = await alternate({ ours }, { rounds: 1 });
      rows.push({ builtIn, micros: Number(((times.ours * 1000) / ROWS).toPrecision(2)) });
    }
    return rows.sort((one, other) => other.micros - one.micros);
  });
