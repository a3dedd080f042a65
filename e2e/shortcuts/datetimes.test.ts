import { below, comparer, damaged, oneOf, quoted, random } from './compare';

const HOUR = 3_600_000;
const PRESENT = Date.UTC(2025, 0) * 1000;
const ZONES = process.env.SHORTCUT_ROWS
  ? Intl.supportedValuesOf('timeZone')
  : [
      'Europe/London',
      'Australia/Lord_Howe',
      'Africa/Casablanca',
      'America/Sao_Paulo',
      'Africa/Monrovia',
      'America/Boa_Vista',
    ];

/** The hours from 1969 to 2050 in which a zone's offset changes, found without the engine. */
function changesOf(timeZone) {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const offset = (millis) => format.format(millis).split(' ')[1];
  const changes = [];
  for (let day = -365 * 24 * HOUR; day < Date.UTC(2050, 0); day += 72 * HOUR) {
    if (offset(day) === offset(day + 72 * HOUR)) continue;
    changes.push(
      day + HOUR * Array.from({ length: 73 }).findIndex((_, hour) => offset(day + hour * HOUR) !== offset(day)),
    );
  }
  return changes.length > 0 ? changes : [0];
}

/** Microseconds, mostly around a change of offset or a whole number of days from one. */
function instants(zone) {
  const changes = changesOf(zone);
  const near = () => oneOf(changes) + oneOf([0, 0, 0, -24, 24, -720, 31 * 24]) * HOUR + ((below(113) - 56) * HOUR) / 4;
  return () =>
    BigInt(oneOf([near, near, near, () => below(3e12), () => Math.round((random() - 0.2) * 3e14)])()) * 1000n +
    BigInt(oneOf([0, 0, -1, below(1e6)]));
}

const of = (expression) => expression.replace(/\b[tu]\b(?!')/g, 'timestamp_micros($&)');

test.each(ZONES)('the table of %s', (zone) => {
  // The table follows Node's rules, and the exact form DuckDB's. Their guesses about the future may differ.
  const any = instants(zone);
  const instant = (micros = any()) => (micros < PRESENT || zone === 'Europe/London' ? micros : instant());
  const both = `array(unix_micros(from_utc_timestamp(t, '${zone}')), unix_micros(to_utc_timestamp(t, '${zone}')))`;
  return inUtc('t bigint', () => [instant()], of(both), 4000);
});

const inUtc = comparer({ 'spark.sql.session.timeZone': 'UTC' });

const PRINTED = [
  'yyyy-MM-dd HH:mm:ss',
  "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
  "EEE, d MMM yy h:m:s a Z '100%' é",
  'EEEE MMMM y D DDD Q L[ hh]',
  'S SS SSSS SSSSSS SSSSSSSSS x XXXXX O VV',
];
const READ = [
  'yyyy-MM-dd',
  'yyyy-MM-dd HH:mm:ss',
  'yyyy-MM-dd HH:mm:ss.SSS',
  "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
  'dd/MMM/yyyy:HH:mm:ss Z',
  'M/d/yyyy h:mm a',
  'd MMMM yy',
  'yyyyMMddHHmm',
  'yyyy%MM',
  'yyyy-MM-dd[ HH:mm:ss]',
  "yyyy-MM-dd['T'HH:mm][:ss][XXX]",
];

describe.each(['America/New_York', 'Pacific/Apia', '+05:30'])('in %s', (zone) => {
  const check = comparer({ 'spark.sql.session.timeZone': zone });
  const instant = instants(zone.startsWith('+') ? 'UTC' : zone);
  const row = () => [instant(), instant(), oneOf([0, 1, -1, 12, 30, below(2000) - 1000])];
  const shifts = [
    't + INTERVAL 1 DAY',
    't - INTERVAL 25 HOURS',
    't + INTERVAL 1 MONTH',
    't - make_interval(0, 1, 0, 2, 3)',
    't + make_dt_interval(n, n)',
    't - make_ym_interval(0, n)',
    'unix_micros(date_trunc("hour", t))',
    'unix_micros(date_trunc("week", t))',
  ];

  test.each([
    ...(zone.startsWith('+') ? [] : shifts.map((shift) => `string(${shift})`)),
    'struct(string(t), bigint(t), double(t), date(t), hash(t), xxhash64(date(t)))',
    'array(months_between(t, u), months_between(u, t, false), months_between(last_day(t), date(u)))',
    "array(next_day(t, 'Mon'), next_day(t, 'thursday'))",
    'unix_micros(timestamp_seconds(unix_micros(t) / 1e6))',
    ...'YEAR MONTH WEEK DAY HOUR MICROSECOND'
      .split(' ')
      .map((unit) => `array(unix_micros(timestampadd(${unit}, n, t)), timestampdiff(${unit}, t, u))`),
    'string(timestampadd(MONTH, n, CAST(t AS timestamp_ntz)))',
    'unix_micros(try_make_timestamp(year(t), month(t), day(t) + n % 3, hour(t), minute(u), second(u) + n % 3 + 0.5))',
    "unix_micros(try_make_timestamp(year(t), month(t), day(t), hour(t), minute(t), 60, 'Europe/Oslo'))",
    'array(sequence(date(t), date(t) + n % 9), sequence(date(t), date(t) + abs(n) % 30, INTERVAL 7 DAYS))',
    'make_date(year(t), month(t), day(t))',
    ...PRINTED.map((pattern) => `date_format(t, ${quoted(pattern)})`),
  ])('%s', (expression) => check('t bigint, u bigint, n int', row, of(expression), 600));

  /** Text in the pattern, made without the engine. Some is then damaged. */
  function written(pattern) {
    const time = new Date(Number(instant() / 1000n));
    const name = (month) => time.toLocaleString('en-US', { month, timeZone: 'UTC' });
    const numbers = {
      y: time.getUTCFullYear(),
      M: time.getUTCMonth() + 1,
      d: time.getUTCDate(),
      H: time.getUTCHours(),
      h: time.getUTCHours() % 12 || 12,
      m: time.getUTCMinutes(),
      s: time.getUTCSeconds(),
      S: below(1000),
    };
    const words = {
      MMM: () => name('short'),
      MMMM: () => name('long'),
      a: () => oneOf(['AM', 'pm']),
      Z: () => oneOf(['+0000', '-0830', '+1800']),
      XXX: () => oneOf(['Z', '-00:30', '+05:45']),
    };
    const text = pattern
      .replace(/\[(.*?)\]/g, (_, part) => oneOf([part, part, '']))
      .replace(/'T'|([a-zA-Z])\1*/g, (field) => {
        if (field === "'T'" || words[field]) return words[field]?.() ?? 'T';
        return field === 'yy' ? String(numbers.y).slice(-2) : String(numbers[field[0]]).padStart(field.length, '0');
      });
    return [damaged(text, [...'0123469 -:.TZſ'], 0.25)];
  }

  test.each(READ)('reading %s', (pattern) =>
    check(
      's string',
      () => written(pattern),
      `struct(unix_micros(try_to_timestamp(s, ${quoted(pattern)})), try_to_date(s, ${quoted(pattern)}))`,
      600,
    ),
  );

  test('casts of text', () => {
    const patterns = [
      'yyyy-M-d',
      'yyyy-MM-dd HH:mm',
      ...READ.slice(0, 4),
      "yyyy-MM-dd'T'HH:mm:ssZ",
      'yyyy-MM-dd HH:mm:ss.SSSSSSSSS',
    ];
    const casts = 'struct(unix_micros(try_cast(s AS timestamp)), try_cast(s AS timestamp_ntz), try_cast(s AS date))';
    return check('s string', () => written(oneOf(patterns)), casts);
  });
});
