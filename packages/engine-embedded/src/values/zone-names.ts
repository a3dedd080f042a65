// The English names of time zones. Java's and Intl's differ by version and by place, so only those that agree are known.
import { unsupported } from '../errors';
import { findZone, type Zone } from './zones';

/** A family of zones: its name without "Standard Time", its two short names, its offset in winter, and where Java puts it. */
const FAMILIES: readonly (readonly [name: string, standard: string, summer: string, hours: number, region: string])[] =
  [
    ['Pacific', 'PST', 'PDT', -8, 'America/Los_Angeles'],
    ['Mountain', 'MST', 'MDT', -7, 'America/Denver'],
    ['Central', 'CST', 'CDT', -6, 'America/Chicago'],
    ['Eastern', 'EST', 'EDT', -5, 'America/New_York'],
    ['Central European', 'CET', 'CEST', 1, 'Europe/Paris'],
    ['Eastern European', 'EET', 'EEST', 2, 'Europe/Bucharest'],
    ['Japan', 'JST', 'JDT', 9, 'Asia/Tokyo'],
  ];

const longName = (family: string, isSummer: boolean): string =>
  `${family} ${!isSummer ? 'Standard' : family.endsWith('European') ? 'Summer' : 'Daylight'} Time`;

const HOUR = 3_600_000_000n;
/** Databases of zones disagree about earlier years. */
const SETTLED = BigInt(Date.UTC(1980, 0)) * 1000n;
const FARTHEST = BigInt(Date.UTC(10_000, 0)) * 1000n;
const UTC_NAME = 'Coordinated Universal Time';

/** The names that a zone has at each instant. */
export function zoneNamer(zone: Zone): (instant: bigint, isLong: boolean) => string {
  const refusal = (): Error =>
    unsupported(`the name of the zone ${zone.id} at this time (the letters VV and XXX work)`);
  if (/^(Etc\/)?UTC$/.test(zone.id)) return (_, isLong) => (isLong ? UTC_NAME : 'UTC');
  if (/^(Z|[+-]\d\d:\d\d)$/.test(zone.id)) return () => (zone.fixedOffset === 0n ? 'Z' : zone.id);
  const format = zone.region && new Intl.DateTimeFormat('en-US', { timeZone: zone.region, timeZoneName: 'long' });
  const hasName = (millis: number, name: string): boolean =>
    format !== '' && format.format(millis).endsWith(`, ${name}`);
  const family = FAMILIES.find(([name]) => hasName(Date.UTC(2020, 0), longName(name, false)));
  if (!family) throw refusal();
  const [name, standard, summer, hours, region] = family;
  return (instant, isLong) => {
    const ahead = zone.offsetAt(instant) - BigInt(hours) * HOUR;
    const isSummer = ahead === HOUR;
    // Java gives a zone today's names for all time. A zone other than the family's own may once have been in another.
    const isKnown =
      zone.region === region
        ? ahead === 0n || isSummer || ahead % (HOUR / 4n) !== 0n
        : instant >= SETTLED && instant < FARTHEST && hasName(Number(instant / 1000n), longName(name, isSummer));
    if (!isKnown) throw refusal();
    return isLong ? longName(name, isSummer) : isSummer ? summer : standard;
  };
}

/** The zone that a name, a region or an offset stands for. */
export function zoneNamed(text: string, isLong: boolean): Zone {
  const names = ([name, standard, summer]: (typeof FAMILIES)[number]): string[] =>
    isLong ? [longName(name, false), longName(name, true)] : [standard, summer];
  const family = FAMILIES.find((one) => names(one).includes(text));
  const isId = /^(Z|UTC|GMT|(UTC|GMT)?[+-]\d\d:\d\d|\w+\/[\w/+-]+)$/.test(text);
  const zone = family ? findZone(family[4]) : isLong && text === UTC_NAME ? findZone('UTC') : isId && findZone(text);
  if (zone) return zone;
  throw unsupported(`reading '${text}' as the name of a zone`);
}
