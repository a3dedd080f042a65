import { toBuffer } from './to-json';
import { dateFromDays, ntzFromMicros } from './datetime';
import { decimalFromUnscaled } from './decimal';
import { floatingText } from './floating-text';

/** A scalar that JSON alone could not tell from another. Dates are days, and timestamps microseconds, since 1970. */
export type VariantScalar =
  | { readonly kind: 'bigint' | 'timestamp' | 'timestamp_ntz'; readonly value: bigint }
  | { readonly kind: 'double' | 'float' | 'date'; readonly value: number }
  | { readonly kind: 'decimal'; readonly value: bigint; readonly scale: number }
  | { readonly kind: 'binary' | 'uuid'; readonly value: Uint8Array };

/** What a variant holds. */
export type Variant = null | boolean | string | VariantScalar | Variant[] | Map<string, Variant>;

/** Spark keeps an object's fields in the order of their names. */
export const sortedFields = <Item>(object: ReadonlyMap<string, Item>): [string, Item][] =>
  [...object].sort(([one], [other]) => (one < other ? -1 : 1));

/** A decimal loses the zeros that end its fraction. */
export function variantDecimal(value: bigint, scale: number): VariantScalar {
  for (; scale > 0 && value % 10n === 0n; scale--) value /= 10n;
  return { kind: 'decimal', value, scale };
}

const DEEPEST = 1000;
const SPACE = /[ \t\r\n]*/y;
const WORD = /(?:null|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y;
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/y;
const WORDS: Readonly<Record<string, Variant>> = { null: null, true: true, false: false };

/** A number is a bigint if it fits one, else a decimal if it has no exponent and 38 digits hold it, else a double. */
export function variantNumber(text: string): VariantScalar {
  const [, whole, fraction] = /^(-?\d{1,38})(?:\.(\d{1,38}))?$/.exec(text) ?? [];
  const value = whole === undefined ? undefined : BigInt(whole + (fraction ?? ''));
  if (value === undefined || String(value).replace('-', '').length > 38) return { kind: 'double', value: Number(text) };
  if (fraction === undefined && BigInt.asIntN(64, value) === value) return { kind: 'bigint', value };
  return variantDecimal(value, fraction?.length ?? 0);
}

class JsonReader {
  private at = 0;

  constructor(private readonly text: string) {}

  value(depth: number): Variant {
    if (depth > DEEPEST) throw new SyntaxError();
    if (this.skips('[')) return this.items(']', () => this.value(depth + 1));
    if (this.skips('{')) {
      const fields = this.items('}', () => [this.key(), this.value(depth + 1)] as const);
      const object = new Map(fields);
      if (object.size < fields.length) throw new SyntaxError();
      return object;
    }
    if (this.text[this.at] === '"') return this.string();
    const word = this.take(WORD);
    return word in WORDS ? WORDS[word] : variantNumber(word);
  }

  isAtEnd(): boolean {
    this.take(SPACE);
    return this.at === this.text.length;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) throw new SyntaxError();
    return this.text.slice(this.at, (this.at = pattern.lastIndex));
  }

  private skips(character: string): boolean {
    if (this.text.charCodeAt(this.at) <= 32) this.take(SPACE);
    return this.text[this.at] === character && ++this.at > 0;
  }

  private items<Item>(end: string, item: () => Item): Item[] {
    if (this.skips(end)) return [];
    const items = [item()];
    while (this.skips(',')) items.push(item());
    if (!this.skips(end)) throw new SyntaxError();
    return items;
  }

  private key(): string {
    this.take(SPACE);
    const key = this.string();
    if (!this.skips(':')) throw new SyntaxError();
    return key;
  }

  private string(): string {
    return JSON.parse(this.take(STRING)) as string;
  }
}

/** Undefined if the text is malformed or repeats a key. Spark's `parse_json` ignores what follows the first value. */
export function variantFromJson(text: string, ignoresRest = false): Variant | undefined {
  try {
    const reader = new JsonReader(text);
    const variant = reader.value(0);
    return ignoresRest || reader.isAtEnd() ? variant : undefined;
  } catch (error) {
    // Under a test runner's realm, JSON.parse throws another SyntaxError than ours.
    if ((error as Error).name === 'SyntaxError') return undefined;
    throw error;
  }
}

/** A string as Spark writes it in JSON. */
export const quoteJson = (text: string): string =>
  JSON.stringify(text).replace(/\\(\\|u00..)/g, (whole, code: string) =>
    code === '\\' ? whole : `\\u${code.slice(1).toUpperCase()}`,
  );

/** The microseconds east of UTC that a zone has at an instant. */
type Offsets = (instant: bigint) => bigint;

const wallClock = (micros: bigint): string =>
  ntzFromMicros(micros)
    .replace('T', ' ')
    .replace(/(\.\d*?)0+$/, '$1');

function instantText(micros: bigint, offset: bigint): string {
  const minutes = Math.abs(Number(offset / 60_000_000n));
  const parts = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0'));
  return `${wallClock(micros + offset)}${offset < 0n ? '-' : '+'}${parts.join(':')}`;
}

function scalarToJson(scalar: VariantScalar, offsetAt: Offsets): string {
  switch (scalar.kind) {
    case 'bigint':
      return String(scalar.value);
    case 'decimal':
      return decimalFromUnscaled(scalar.value, scalar.scale);
    case 'double':
    case 'float':
      return Number.isFinite(scalar.value) ? floatingText(scalar.value, scalar.kind === 'float') : `"${scalar.value}"`;
    case 'date':
      return `"${dateFromDays(scalar.value)}"`;
    case 'timestamp':
      return `"${instantText(scalar.value, offsetAt(scalar.value))}"`;
    case 'timestamp_ntz':
      return `"${wallClock(scalar.value)}"`;
    case 'binary':
      return `"${toBuffer(scalar.value).toString('base64')}"`;
    case 'uuid':
      return toBuffer(scalar.value)
        .toString('hex')
        .replace(/(.{8})(.{4})(.{4})(.{4})(.+)/, '"$1-$2-$3-$4-$5"');
  }
}

/** The JSON that Spark writes. Timestamps are in UTC unless a zone's offsets are given. */
export function variantToJson(variant: Variant, offsetAt: Offsets = () => 0n): string {
  if (typeof variant === 'string') return quoteJson(variant);
  if (typeof variant !== 'object' || variant === null) return String(variant);
  if (Array.isArray(variant)) return `[${variant.map((item) => variantToJson(item, offsetAt)).join(',')}]`;
  if (!(variant instanceof Map)) return scalarToJson(variant, offsetAt);
  const fields = sortedFields(variant).map(([name, item]) => `${quoteJson(name)}:${variantToJson(item, offsetAt)}`);
  return `{${fields.join(',')}}`;
}
