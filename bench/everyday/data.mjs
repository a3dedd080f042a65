// The everyday benchmark's table: untidy events, with nulls, bad values and much text that is not ASCII.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const ROWS = 1_000_000;
export const ZONE = 'America/New_York';

let stream = 0;
/** A whole number below the limit. It follows from the row's id, so the table is the same in each run. */
const below = (limit) => `CAST(hash(id * 1000 + ${++stream}) % ${limit} AS BIGINT)`;
const oneOf = (words) => {
  const list = words.split('|');
  return `['${list.join("', '")}'][1 + ${below(list.length)}]`;
};
/** The usual value, but another in some rows of a hundred. */
const mostly = (usual, percent, other = 'NULL') =>
  `CASE WHEN ${below(100)} < ${percent} THEN ${other} ELSE ${usual} END`;

const given = () => oneOf('anna|Ben|CARLA|david|Emma|frank|Grace|henry|Ida|José|Zoë|Łukasz|Søren|Ольга|Νίκος|美咲');
const family = () => oneOf('smith|Jones|BROWN|miller|Davis|wilson|Taylor|moore|Clark|Müller|García|Weiß|Иванова');
const word = () =>
  oneOf(
    'order|arrived|late|box|was|open|great|price|will|buy|again|never|support|called|twice|refund|colour|size|' +
      'fits|well|thanks|quick|slow|broken|the|a|and|not|very|too|small|large|café|größe|доставка|配送|👍',
  );
const words = (count) => `concat_ws(' ', ${Array.from({ length: count }, word).join(', ')})`;
const city = () => oneOf('London|Paris|Berlin|Madrid|Oslo|New York|Austin|São Paulo|Zürich|Kraków|東京');
const tag = () => oneOf('new|sale|gift|bulk|eco|vip|return|été|新品');
const instant = () => `make_timestamp(1577836800000000 + ${below(5 * 365 * 86_400)} * 1000000 + ${below(1000)} * 1000)`;
const listOf = (item) => `[${Array.from({ length: 6 }, item).join(', ')}][1:${below(7)}]`;

const payload = `'{"id":' || id || ',"user":{"name":"' || ${given()} || ${mostly("''", 2, `' \\"jr\\"'`)}
  || '","age":' || ${mostly(`CAST(18 + ${below(60)} AS VARCHAR)`, 5, "'null'")} || ',"city":"' || ${city()}
  || '"},"total":' || ${below(100_000)} / 100 || ${mostly(`',"paid":' || (${below(2)} = 0)`, 10, "''")}
  || ',"items":[{"sku":"A-' || ${below(5000)} || '","qty":' || ${below(9)} || '}'
  || ${mostly(`',{"sku":"B-' || ${below(5000)} || '","qty":1}'`, 50, "''")} || ']' || ${mostly("'}'", 1, "''")}`;

const COLUMNS = {
  customer: `CAST(${below(50_000)} AS INTEGER)`,
  qty: `CAST(${mostly(`1 + ${below(40)}`, 3)} AS INTEGER)`,
  price: `CAST(${mostly(`${below(2_000_000)} / 100 - 500`, 3)} AS DECIMAL(12,2))`,
  score: mostly(`${below(1_000_000_000)} / 7919`, 3),
  city: mostly(city(), 3),
  name: mostly(`${mostly("''", 10, "'  '")} || ${given()} || ' ' || ${family()} || ' ' || ${below(1000)}`, 3),
  email: mostly(`${given()} || '.' || ${below(100_000)} || '@' || ${oneOf('example.com|mail.example.org')}`, 3),
  note: mostly(`${words(4)} || ${oneOf(',  |. | - |! ')} || ${words(4)} || ' #' || ${below(10_000)}`, 5),
  url: mostly(
    `'https://' || ${oneOf('www|shop|m')} || '.example.com/' || ${oneOf('shoes|books|caf%C3%A9|bücher')} || '/'
      || ${below(100_000)} || ${mostly(`'?ref=' || ${oneOf('ad|mail|a+b')} || '&page=' || ${below(20)}`, 30, "''")}`,
    3,
  ),
  payload: mostly(payload, 3),
  line: mostly(`id || ',' || ${city()} || ',' || ${below(100_000)} / 100`, 3),
  pairs: mostly(`'os:' || ${oneOf('ios|android|web')} || ',city:' || ${city()} || ',v:' || ${below(500)}`, 3),
  qty_text: mostly(mostly(`${mostly("''", 10, "' '")} || ${below(100_000)}`, 2, "'n/a'"), 3),
  price_text: mostly(mostly(`CAST(${below(2_000_000)} / 100 AS VARCHAR)`, 2, "''"), 3),
  created: `CAST(${mostly(instant(), 3)} AS TIMESTAMPTZ)`,
  shipped: `CAST(${mostly(instant(), 10)} AS TIMESTAMPTZ)`,
  born: `CAST(${mostly(`DATE '1950-01-01' + CAST(${below(20_000)} AS INTEGER)`, 3)} AS DATE)`,
  local_text: mostly(mostly(`strftime(${instant()}, '%Y-%m-%d %H:%M:%S')`, 1, "'unknown'"), 3),
  iso_text: mostly(`strftime(${instant()}, '%Y-%m-%dT%H:%M:%S.%g') || ${oneOf('Z|+01:00|-05:00')}`, 3),
  log_text: mostly(`strftime(${instant()}, '%d/%b/%Y:%H:%M:%S ') || ${oneOf('+0000|+0200|-0800')}`, 3),
  day_text: mostly(`strftime(${instant()}, '%-m/%-d/%Y')`, 3),
  tags: mostly(listOf(tag), 3),
  sizes: `CAST(${mostly(
    listOf(() => below(50)),
    3,
  )} AS INTEGER[])`,
  traits: mostly(`MAP {'colour': ${oneOf('red|blue|grün')}, 'size': CAST(${below(50)} AS VARCHAR)}`, 3),
};

/** The columns that every file format can hold. */
export const FLAT = ['id', 'customer', 'qty', 'price', 'score', 'city', 'name', 'note', 'created', 'born'];

const quoted = (path) => `'${path.replaceAll("'", "''")}'`;

/** The table's files by format, made on first use. The CSV and the JSON have the flat columns. */
export async function eventFiles(duckdb) {
  const items = Object.entries(COLUMNS).map(([name, sql]) => `${sql} AS ${name}`);
  const query = `SELECT id, ${items.join(', ')} FROM range(${ROWS}) ids(id)`;
  const version = createHash('sha1').update(query).digest('hex').slice(0, 8);
  const folder = join(homedir(), '.cache', 'sparkly', `everyday-${version}`);
  const filesIn = (place) =>
    Object.fromEntries(['parquet', 'csv', 'json'].map((format) => [format, join(place, `events.${format}`)]));
  if (!existsSync(folder)) {
    const draft = `${folder}.part`;
    const { parquet, csv, json } = filesIn(draft);
    mkdirSync(draft, { recursive: true });
    await duckdb.run(`SET TimeZone = 'UTC'; COPY (${query}) TO ${quoted(parquet)}`);
    const flat = `SELECT * REPLACE (strftime(created, '%Y-%m-%dT%H:%M:%S.%gZ') AS created)
      FROM (SELECT ${FLAT.join(', ')} FROM ${quoted(parquet)})`;
    await duckdb.run(`COPY (${flat}) TO ${quoted(csv)}; COPY (${flat}) TO ${quoted(json)}`);
    renameSync(draft, folder);
  }
  return filesIn(folder);
}
