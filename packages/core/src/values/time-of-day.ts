const TIME = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9})0*)?)?$/;

/** The nanoseconds since midnight of text such as `10:30:00.5`. */
export function timeToNanos(text: string): bigint | undefined {
  const [, hour, minute, second = 0, fraction = ''] = TIME.exec(text) ?? [];
  if (hour === undefined) return undefined;
  return BigInt(((Number(hour) * 60 + Number(minute)) * 60 + Number(second)) * 1e9 + Number(fraction.padEnd(9, '0')));
}

/** The text has as many decimals as it needs. */
export function timeFromNanos(nanos: bigint): string {
  const [seconds, fraction] = [Math.floor(Number(nanos) / 1e9), Number(nanos) % 1e9];
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const clock = parts.map((part) => String(part).padStart(2, '0')).join(':');
  return fraction === 0 ? clock : `${clock}.${String(fraction).padStart(9, '0').replace(/0+$/, '')}`;
}
