// Values, as the suite's files print them.
const pad = (number, width = 2) => String(number).padStart(width, '0');
const trimFraction = (text) => text.replace('T', ' ').replace(/\.(\d*?)0*$/, (_, digits) => digits && `.${digits}`);
function floatText(value, single) {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (single)
    value = [1, 2, 3, 4, 5, 6, 7, 8, 9]
      .map((n) => Number(value.toPrecision(n)))
      .find((short) => Math.fround(short) === Math.fround(value));
  const plain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
  return (plain ? String(value) : value.toExponential().replace(/e\+?/, 'E')).replace(/^(-?\d+)(E|$)/, '$1.0$2');
}
function timestampText(date, timeZone) {
  const offset = /^[+-]/.test(timeZone)
    ? timeZone
    : date.toLocaleString('en', { timeZone, timeZoneName: 'longOffset' }).split('GMT')[1];
  const [hours = 0, minutes = 0, seconds = 0] = offset.slice(1).split(':').map(Number);
  const local = new Date(+date + (offset[0] === '+' ? 1000 : -1000) * (hours * 3600 + minutes * 60 + seconds));
  return trimFraction(
    local
      .toISOString()
      .slice(0, -1)
      .replace(/^([+-])0{1,2}(?=\d{4})/, '$1') + pad(date.microseconds ?? 0, 3),
  );
}
function intervalText(text, { kind, end }) {
  const [, sign, ...found] = /^(-?)P(?:(.+)Y)?(?:([-\d]+)M)?(?:(.+)D)?(?:T(?:(.+)H)?(?:(.+)M)?(?:(.+)S)?)?$/.exec(text);
  const [years, months, days, hours, minutes, seconds] = found.map((part) => part ?? '0');
  if (kind === 'interval_year_month') return `${sign}${years}-${months}`;
  if (kind === 'interval_day_time')
    return `${sign}${days} ${pad(hours)}:${pad(minutes)}:${pad(Number(end === 'second' ? seconds : 0).toFixed(9), 12)}`;
  const parts = Object.entries({ years, months, days, hours, minutes, seconds }).filter(([, amount]) => amount !== '0');
  return parts.map(([unit, amount]) => `${sign}${amount} ${unit}`).join(' ') || '0 seconds';
}
export function format(value, type, zone, nested = false) {
  const inner = (item, itemType) => format(item, itemType, zone, true);
  if (value === null) return nested ? 'null' : 'NULL';
  if (type.kind.startsWith('interval')) return intervalText(value, type);
  switch (type.kind) {
    case 'string':
      return nested ? `"${value}"` : value;
    case 'binary':
      return Buffer.from(value).toString();
    case 'float':
    case 'double':
      return floatText(value, type.kind === 'float');
    case 'timestamp':
      return timestampText(value, zone);
    case 'timestamp_ntz':
      return trimFraction(value);
    case 'array':
      return `[${value.map((item) => inner(item, type.elementType))}]`;
    case 'map':
      return `{${[...value].map(([key, item]) => `${inner(key, type.keyType)}:${inner(item, type.valueType)}`).sort()}}`;
    case 'struct':
      return `{${type.fields.map((field) => `"${field.name}":${inner(value[field.name], field.dataType)}`)}}`;
    default:
      return String(value);
  }
}
