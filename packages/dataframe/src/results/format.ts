import type { DataType, Row, StructType, Value } from '@sparkly/core';
import { floatToText, timestampToMicros } from '@sparkly/core/spi';

export interface TableLayout {
  /** The widest a cell may be; 0 for no limit. */
  readonly width: number;
  readonly vertical: boolean;
  readonly timeZone?: string;
}

/** Java's way: always a fraction, and an exponent outside 0.001 to 10 million. */
function formatFloating(value: number, single: boolean): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const shortest = single ? Number(floatToText(value)) : value;
  const plain = Math.abs(shortest) >= 1e-3 && Math.abs(shortest) < 1e7;
  const [digits, exponent] = (plain ? String(shortest) : shortest.toExponential()).split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}${plain ? '' : `E${Number(exponent)}`}`;
}

function zoneOffsetMs(date: Date, timeZone: string | undefined): number {
  const fixed = /^(?:UTC|GMT|UT)?[+-]/.test(timeZone ?? '');
  const zone = timeZone === 'Z' ? 'UTC' : timeZone;
  const text = fixed
    ? timeZone!
    : new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' }).format(date);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+−-])(\d\d?):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

function formatWallClock(iso: string): string {
  return iso.replace('T', ' ').replace(/\.(\d*?)0*$/, (_, digits) => (digits ? `.${digits}` : ''));
}

function formatValue(value: Value, type: DataType, timeZone: string | undefined): string {
  if (value === null) return 'NULL';
  const inner = (item: Value, itemType: DataType): string => formatValue(item, itemType, timeZone);
  switch (type.kind) {
    case 'float':
    case 'double':
      return formatFloating(value as number, type.kind === 'float');
    case 'binary':
      return `[${Array.from(value as Uint8Array, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ')}]`;
    case 'timestamp': {
      const date = value as Date;
      const micros = String(((timestampToMicros(date) % 1000n) + 1000n) % 1000n).padStart(3, '0');
      return formatWallClock(
        new Date(date.getTime() + zoneOffsetMs(date, timeZone)).toISOString().replace('Z', micros),
      );
    }
    case 'timestamp_ntz':
      return formatWallClock(value as string);
    case 'array':
      return `[${(value as Value[]).map((item) => inner(item, type.elementType)).join(', ')}]`;
    case 'map':
      return `{${Array.from(value as Map<Value, Value>, ([key, item]) => `${inner(key, type.keyType)} -> ${inner(item, type.valueType)}`).join(', ')}}`;
    case 'struct':
      return `{${type.fields.map(({ name, dataType }) => inner((value as Row)[name], dataType)).join(', ')}}`;
    default:
      return String(value);
  }
}

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;
const CONTROL = /[^ -~\u00a0-\uffff]/g;

const widthOf = (text: string): number => text.length + (text.match(WIDE)?.length ?? 0);

/** A control character in the data must not steer the terminal. */
function escapeControls(text: string): string {
  return text.replace(CONTROL, (character) =>
    character < ' ' ? JSON.stringify(character).slice(1, -1) : `\\u00${character.charCodeAt(0).toString(16)}`,
  );
}

function shorten(text: string, width: number): string {
  if (width === 0 || text.length <= width) return text;
  return width < 4 ? text.slice(0, width) : `${text.slice(0, width - 3)}...`;
}

function pad(text: string, width: number, side: 'left' | 'right'): string {
  const spaces = ' '.repeat(width - widthOf(text));
  return side === 'left' ? spaces + text : text + spaces;
}

const widest = (texts: string[], least: number): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text)), least);

/** Rows as `show` prints them. */
export function formatTable(
  schema: StructType,
  rows: readonly Value[][],
  { width, vertical, timeZone }: TableLayout,
): string {
  const header = schema.names.map((name) => shorten(escapeControls(name), width));
  const cells = rows.map((row) =>
    schema.fields.map(({ dataType }, index) =>
      shorten(escapeControls(formatValue(row[index], dataType, timeZone)), width),
    ),
  );
  if (vertical) {
    const [nameWidth, valueWidth] = [widest(header, 3), widest(cells.flat(), 3)];
    const records = cells.flatMap((row, number) => [
      `-RECORD ${number}`.padEnd(nameWidth + valueWidth + 5, '-'),
      ...row.map((cell, index) => ` ${pad(header[index], nameWidth, 'right')} | ${pad(cell, valueWidth, 'right')} `),
    ]);
    return records.join('\n') || '(0 rows)';
  }
  const widths = header.map((name, index) => widest([name, ...cells.map((row) => row[index])], 3));
  const rule = `+${widths.map((columnWidth) => '-'.repeat(columnWidth)).join('+')}+`;
  const line = (row: string[]): string =>
    `|${row.map((cell, index) => pad(cell, widths[index], width > 0 ? 'left' : 'right')).join('|')}|`;
  return [rule, line(header), rule, ...cells.map(line), rule].join('\n');
}

function branches(type: DataType): [name: string, type: DataType, note: string][] {
  if (type.kind === 'struct')
    return type.fields.map((field) => [field.name, field.dataType, ` (nullable = ${field.nullable})`]);
  if (type.kind === 'array') return [['element', type.elementType, ` (containsNull = ${type.containsNull})`]];
  if (type.kind !== 'map') return [];
  return [
    ['key', type.keyType, ''],
    ['value', type.valueType, ` (valueContainsNull = ${type.valueContainsNull})`],
  ];
}

function treeLines(type: DataType, indent: string): string[] {
  return branches(type).flatMap(([name, branch, note]) => {
    const json = branch.toJSON();
    return [
      `${indent}-- ${name}: ${typeof json === 'string' ? json : branch.kind}${note}`,
      ...treeLines(branch, `${indent}    |`),
    ];
  });
}

/** A schema as `printSchema` prints it. */
export function formatSchema(schema: StructType): string {
  return ['root', ...treeLines(schema, ' |')].join('\n');
}
