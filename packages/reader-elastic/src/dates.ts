import { toJson } from '@sparkly/core';
import { fitDecimal, parseTimestamp, timestampFromMicros, timestampToMicros } from '@sparkly/core/spi';

interface DateFormat {
  parse(text: string): Date | undefined;
  format(date: Date): string;
}

export const DEFAULT_FORMAT = 'strict_date_optional_time||epoch_millis';
const BELOW_MICROSECOND = /(?<=\d\d[.,]\d{6})\d{1,3}(?!\d)/;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Elasticsearch's named formats, without `strict_`, as Java patterns. */
const NAMED: Readonly<Record<string, string>> = {
  date: 'yyyy-MM-dd',
  year_month_day: 'yyyy-MM-dd',
  year_month: 'yyyy-MM',
  year: 'yyyy',
  basic_date: 'yyyyMMdd',
  basic_date_time: "yyyyMMdd'T'HHmmss.SSSX",
  basic_date_time_no_millis: "yyyyMMdd'T'HHmmssX",
  date_time_no_millis: "yyyy-MM-dd'T'HH:mm:ssXXX",
  date_hour: "yyyy-MM-dd'T'HH",
  date_hour_minute: "yyyy-MM-dd'T'HH:mm",
  date_hour_minute_second: "yyyy-MM-dd'T'HH:mm:ss",
  date_hour_minute_second_millis: "yyyy-MM-dd'T'HH:mm:ss.SSS",
  date_hour_minute_second_fraction: "yyyy-MM-dd'T'HH:mm:ss.SSS",
};

/** The letters of a Java pattern, with the part of an ISO timestamp that each stands for. */
const PARTS: Readonly<Record<string, number>> = { y: 0, u: 0, M: 1, d: 2, H: 3, m: 4, s: 5, S: 6, X: 7, Z: 7, x: 7 };
const KNOWN_RUN = /^(y{4}|u{4}|M{1,3}|dd?|HH?|mm?|ss?|S{1,9}|X{1,3}|x{2,3}|Z{1,3})$/;

const ISO: DateFormat = {
  // A year, a month or an hour alone is allowed too.
  parse: (text) =>
    parseTimestamp(text, 'UTC') ??
    parseTimestamp(
      text
        .replace(/^\d{4}$/, '$&-01')
        .replace(/^\d{4}-\d\d$/, '$&-01')
        .replace(/T\d\d(?![:\d])/, '$&:00')
        .replace(',', '.'),
      'UTC',
    ),
  format: (date) => date.toISOString(),
};

function epoch(decimals: number): DateFormat {
  return {
    parse(text) {
      const exact = fitDecimal(text, 18, decimals);
      return exact === undefined ? undefined : timestampFromMicros(BigInt(exact.replace('.', '')));
    },
    format: (date) =>
      (fitDecimal(`${timestampToMicros(date)}e-${decimals}`, 19, decimals) as string).replace(/\.?0*$/, ''),
  };
}

function expressionOf(run: string): string {
  if (run === 'MMM') return `(${MONTHS.join('|')})`;
  if (PARTS[run[0]] === 7) return String.raw`(Z|[+-]\d\d(?::?\d\d)?)`;
  return run[0] === 'S' ? String.raw`(\d{1,9})` : `(\\d{${run.length === 1 ? '1,2' : run.length}})`;
}

function printRun(run: string, parts: readonly string[]): string {
  const part = parts[PARTS[run[0]]];
  if (run === 'MMM') return MONTHS[Number(part) - 1];
  if (PARTS[run[0]] === 7) return run[0] === 'X' ? 'Z' : run === 'xxx' ? '+00:00' : '+0000';
  if (run[0] === 'S') return part.padEnd(9, '0').slice(0, run.length);
  return run.length === 1 ? String(Number(part)) : part;
}

/** Undefined for a pattern with letters that are not known here, such as weeks or a 12-hour clock. */
function pattern(text: string): DateFormat | undefined {
  const tokens = [...text.matchAll(/([a-z[\]])\1*|'([^']+)'|./gi)].map(([whole, letter, quoted]) => ({
    run: letter && whole,
    literal: quoted ?? whole,
  }));
  const runs = tokens.flatMap(({ run }) => run || []);
  if (!runs.every((run) => KNOWN_RUN.test(run))) return undefined;
  const expression = new RegExp(
    `^${tokens.map(({ run, literal }) => (run ? expressionOf(run) : literal.replace(/\W/g, '\\$&'))).join('')}$`,
  );
  return {
    parse(value) {
      const match = expression.exec(value);
      if (!match) return undefined;
      const parts = ['1970', '01', '01', '00', '00', '00', '0', 'Z'];
      runs.forEach((run, index) => {
        const found = run === 'MMM' ? String(MONTHS.indexOf(match[index + 1]) + 1) : match[index + 1];
        parts[PARTS[run[0]]] = PARTS[run[0]] < 6 ? found.padStart(2, '0') : found;
      });
      return parseTimestamp(`${parts.slice(0, 3).join('-')}T${parts.slice(3, 6).join(':')}.${parts[6]}${parts[7]}`);
    },
    format(date) {
      const parts = date.toISOString().split(/[-T:.Z]/);
      return tokens.map(({ run, literal }) => (run ? printRun(run, parts) : literal)).join('');
    },
  };
}

function formatNamed(name: string): DateFormat | undefined {
  const plain = name.replace(/^strict_/, '');
  if (/^(date_optional_time(_nanos)?|date_time|iso8601)$/.test(plain)) return ISO;
  if (plain === 'epoch_millis' || plain === 'epoch_second') return epoch(plain === 'epoch_millis' ? 3 : 6);
  return pattern(Object.hasOwn(NAMED, plain) ? NAMED[plain] : name);
}

/** A mapping's `format`, whose alternatives are tried in order. */
export interface DateCodec {
  parse(json: unknown): Date | undefined;
  /** Undefined if no alternative keeps the whole instant. */
  format(date: Date): string | undefined;
}

/** Undefined if one of the alternatives is not known here. Digits below the microsecond are refused, or else dropped. */
export function dateCodec(format: string, dropsNanoseconds = false): DateCodec | undefined {
  const formats = format.split('||').map(formatNamed);
  if (!formats.every((known) => known !== undefined)) return undefined;
  const parse = (json: unknown): Date | undefined => {
    const text = typeof json === 'string' ? json : toJson(json);
    for (const alternative of formats) {
      const date = alternative.parse(text);
      if (date) return date;
    }
    if (dropsNanoseconds && BELOW_MICROSECOND.test(text)) return parse(text.replace(BELOW_MICROSECOND, ''));
    return undefined;
  };
  if (formats[0] === ISO) return { parse, format: ISO.format };
  const keeps = (date: Date, text: string): boolean => parse(text)?.toISOString() === date.toISOString();
  return {
    parse,
    format: (date) => formats.map((alternative) => alternative.format(date)).find((text) => keeps(date, text)),
  };
}
