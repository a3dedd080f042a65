import { survivesAsDouble } from '../formats/text/doubles';
import {
  ArrayType,
  DecimalType,
  MAX_PRECISION,
  StructField,
  StructType,
  types,
  type DataType,
} from '../types/data-types';
import { isRecord } from './objects';
import { LongNumber } from './parse-json';

/** More keys than this in one place are data, not columns. Such an object is read as its JSON text. */
const MAX_FIELDS = 10_000;

/** Finds a type that holds every JSON value that it is shown, exactly. Where no other does, that is text. */
export class JsonType {
  private readonly kinds = new Set<'boolean' | 'number' | 'text' | 'array' | 'object'>();
  private readonly members = new Map<string, JsonType>();
  private element?: JsonType;
  private fitsBigint = true;
  private fitsDouble = true;
  private wholeDigits = 1;
  private scale = 0;

  add(json: unknown): void {
    if (json === null) return;
    if (typeof json === 'number' || json instanceof LongNumber) this.addNumber(json);
    else if (Array.isArray(json)) {
      this.kinds.add('array');
      this.element ??= new JsonType();
      for (const item of json) this.element.add(item);
    } else if (isRecord(json)) this.addObject(json);
    else this.kinds.add(typeof json === 'boolean' ? 'boolean' : 'text');
  }

  type(): DataType {
    const [kind] = this.kinds.size === 1 ? this.kinds : [];
    if (kind === 'boolean') return types.boolean;
    if (kind === 'number') return this.numberType();
    if (kind === 'array') return new ArrayType((this.element as JsonType).type());
    if (kind !== 'object' || this.members.size === 0) return types.string;
    return new StructType([...this.members].map(([name, member]) => new StructField(name, member.type())));
  }

  private addObject(json: Record<string, unknown>): void {
    this.kinds.add(this.members.size > MAX_FIELDS ? 'text' : 'object');
    if (this.kinds.size > 1) return;
    for (const name of Object.keys(json)) {
      if (!this.members.has(name)) this.members.set(name, new JsonType());
      this.members.get(name)?.add(json[name]);
    }
  }

  private addNumber(json: number | LongNumber): void {
    this.kinds.add('number');
    const text = json instanceof LongNumber ? json.text : String(json);
    const [, whole, fraction = '', exponent = 0] = /^-?(\d+)(?:\.(\d*?)0*)?(?:e(.+))?$/i.exec(text) ?? ['', ''];
    this.wholeDigits = Math.max(this.wholeDigits, whole.length + Number(exponent));
    this.scale = Math.max(this.scale, fraction.length - Number(exponent));
    if (typeof json === 'number') {
      this.fitsBigint &&= Number.isSafeInteger(json);
      // A number beyond a double's range has been parsed as Infinity.
      if (!Number.isFinite(json)) this.kinds.add('text');
      return;
    }
    const isWhole = /^-?\d+$/.test(text);
    this.fitsBigint &&= isWhole && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
    this.fitsDouble &&= isWhole
      ? String(Number(text)) === text
      : Number.isFinite(Number(text)) && survivesAsDouble(text);
  }

  private numberType(): DataType {
    if (this.fitsBigint) return types.bigint;
    if (this.fitsDouble) return types.double;
    return this.wholeDigits + this.scale <= MAX_PRECISION ? new DecimalType(MAX_PRECISION, this.scale) : types.string;
  }
}
