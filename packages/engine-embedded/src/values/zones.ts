import { executionError } from '../errors';
import { floorDivide, MICROS } from './calendar';

/** Java's three-letter zone names that are not also IANA names with the same meaning. */
const SHORT_NAMES: Record<string, string> = {
  ...{ EST: '-05:00', MST: '-07:00', HST: '-10:00', PST: 'America/Los_Angeles', CST: 'America/Chicago' },
  ...{ IST: 'Asia/Kolkata', JST: 'Asia/Tokyo', CTT: 'Asia/Shanghai', BST: 'Asia/Dhaka', ECT: 'Europe/Paris' },
};

const OFFSET = /^(?:UTC|GMT|UT)?([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;

/** The microseconds of an offset such as `+05:30`. */
export function parseOffset(text: string): bigint | undefined {
  if (/^(Z|UTC|GMT|UT|Etc\/UTC|Etc\/GMT)$/.test(text)) return 0n;
  const match = OFFSET.exec(text);
  if (!match) return undefined;
  const [hours, minutes, seconds] = [2, 3, 4].map((group) => Number(match[group] ?? match[group + 3] ?? 0));
  const total = (hours * 60 + minutes) * 60 + seconds;
  return minutes > 59 || seconds > 59 || total > 18 * 3600 ? undefined : BigInt(match[1] + total) * MICROS.second;
}

/** `Intl` stops here. A zone's rules repeat with the calendar, so later instants are moved back. */
const FARTHEST = 8_000_000_000_000_000_000n;
const CYCLES = 146_097n * MICROS.day * 200n;

export class Zone {
  private readonly dayOffsets = new Map<bigint, bigint>();

  constructor(
    readonly id: string,
    /** Its IANA name, unless its offset is fixed. */
    readonly region: string,
    readonly fixedOffset?: bigint,
    private readonly format?: Intl.DateTimeFormat,
  ) {}

  offsetAt(instant: bigint): bigint {
    if (this.fixedOffset !== undefined) return this.fixedOffset;
    const day = floorDivide(instant, MICROS.day);
    const atStart = this.offsetOfDay(day);
    return atStart === this.offsetOfDay(day + 1n) ? atStart : this.lookUp(instant);
  }

  toLocal(instant: bigint): bigint {
    return instant + this.offsetAt(instant);
  }

  /** A time that occurs twice is the earlier one, unless the other has the preferred offset. A skipped one moves forward. */
  toInstant(local: bigint, preferredOffset?: bigint): bigint {
    const before = this.offsetAt(local - MICROS.day);
    const offsets = [preferredOffset ?? before, before, this.offsetAt(local + MICROS.day)];
    return local - (offsets.find((offset) => this.offsetAt(local - offset) === offset) ?? before);
  }

  private offsetOfDay(day: bigint): bigint {
    if (this.dayOffsets.size > 100_000) this.dayOffsets.clear();
    if (!this.dayOffsets.has(day)) this.dayOffsets.set(day, this.lookUp(day * MICROS.day));
    return this.dayOffsets.get(day)!;
  }

  /** The offset as `Intl` shows it. */
  shownAt(millis: number): string {
    const shown = this.format!.format(millis);
    return shown.slice(shown.indexOf('GMT'));
  }

  lookUp(instant: bigint): bigint {
    const inRange = instant > FARTHEST ? instant - CYCLES : instant < -FARTHEST ? -FARTHEST : instant;
    return parseOffset(this.shownAt(Number(floorDivide(inRange, 1000n))))!;
  }
}

const zones = new Map<string, Zone | undefined>();

function createZone(id: string): Zone | undefined {
  const region = Object.hasOwn(SHORT_NAMES, id) ? SHORT_NAMES[id] : id;
  const offset = parseOffset(region);
  if (offset !== undefined) return new Zone(id, '', offset);
  try {
    const format = new Intl.DateTimeFormat('en-US', {
      timeZone: region,
      timeZoneName: 'longOffset',
      second: 'numeric',
    });
    // `Intl` ignores case, and Java does not.
    const { timeZone } = format.resolvedOptions();
    const isMisspelt =
      !/^[A-Z]/.test(region) || (timeZone !== region && timeZone.toLowerCase() === region.toLowerCase());
    return isMisspelt ? undefined : new Zone(id, timeZone, undefined, format);
  } catch {
    return undefined;
  }
}

export function findZone(id: string): Zone | undefined {
  if (zones.size > 1000) zones.clear();
  if (!zones.has(id)) zones.set(id, createZone(id));
  return zones.get(id);
}

export function zoneOf(id: string): Zone {
  const zone = findZone(id);
  if (zone) return zone;
  throw executionError(
    'INVALID_TIMEZONE',
    `"${id}" is no time zone. Use a region such as Europe/Oslo, or an offset such as +01:00.`,
  );
}
