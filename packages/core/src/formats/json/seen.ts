import { MalformedDataError } from '../../errors';
import {
  ArrayType,
  DecimalType,
  MAX_PRECISION,
  StructField,
  StructType,
  types,
  type DataType,
} from '../../types/data-types';
import { MAX_COLUMNS } from '../csv/file';
import type { FormatOptions } from '../options';
import { survivesAsDouble } from '../text/doubles';
import { jsonRecords, type JsonFile } from './file';
import { MAX_JSON_DEPTH, parseRows, parseRowsIfValid, type JsonNode } from './parser';

/** Text that may hold a number which a double cannot keep. */
export const LONG_NUMBER = '[0-9.]{16}|[0-9][eE][+-]?[0-9]{3}';

function isRoundedAsDouble({ kind, text }: JsonNode): boolean {
  if (kind === 'whole') return text.length > 15 && !Number.isSafeInteger(Number(text));
  if (kind !== 'fraction' || !/\d/.test(text)) return false;
  const value = Math.abs(Number(text));
  return value === Infinity || (value === 0 && /^[^eE]*[1-9]/.test(text)) || !survivesAsDouble(text);
}

/** All that was seen at one place of the records, merged as Spark merges it. */
export class Seen {
  /** Some record was not JSON. */
  hasCorrupt = false;
  private kind: 'void' | 'boolean' | 'bigint' | 'double' | 'string' | 'array' | 'struct' = 'void';
  /** The digits of the longest whole number that is too long for a bigint. */
  private digits = 0;
  private items?: Seen;
  private readonly fields = new Map<string, Seen>();
  /** Values of different kinds met here, so they are all read as their JSON text. */
  private mixed = false;
  /** A double would not keep one of the numbers here. */
  private rounded = false;

  private note(kind: Seen['kind']): void {
    const kinds = [this.kind, kind];
    if (this.kind === 'void' || this.kind === kind) this.kind = kind;
    else if (kinds.includes('bigint') && kinds.includes('double')) this.kind = 'double';
    else [this.kind, this.mixed] = ['string', true];
  }

  private field(name: string): Seen {
    if (!this.fields.has(name)) this.fields.set(name, new Seen());
    if (this.fields.size > MAX_COLUMNS) {
      const message = `The JSON objects have more than the limit of ${MAX_COLUMNS} different keys in one place.`;
      throw new MalformedDataError(`${message} Give a schema that reads them as a map.`);
    }
    return this.fields.get(name) as Seen;
  }

  add(node: JsonNode): void {
    // An empty string is null in a column of any other type.
    if (node.kind === 'null' || (node.kind === 'string' && node.value === '')) return;
    const length = node.text.length - Number(node.text[0] === '-');
    const fits =
      node.kind !== 'whole' ||
      length < 19 ||
      (length < 20 && BigInt.asIntN(64, BigInt(node.text)) === BigInt(node.text));
    if (!fits) this.digits = Math.max(this.digits, length);
    this.rounded ||= isRoundedAsDouble(node);
    const kinds = {
      whole: 'bigint',
      fraction: 'double',
      boolean: 'boolean',
      string: 'string',
      array: 'array',
      object: 'struct',
    } as const;
    this.note(this.digits > MAX_PRECISION && node.kind === 'whole' ? 'double' : kinds[node.kind]);
    if (node.kind === 'array') for (const item of node.items) (this.items ??= new Seen()).add(item);
    if (node.kind === 'object') for (const [name, value] of node.entries) this.field(name).add(value);
  }

  /** Adds the result of DuckDB's `json_structure`, unless that is too vague or too deep. */
  addStructure(structure: unknown, depth = 0): boolean {
    if (depth > MAX_JSON_DEPTH || structure === 'JSON') return false;
    if (structure === 'NULL') return true;
    if (typeof structure === 'string') {
      this.note(({ BOOLEAN: 'boolean', DOUBLE: 'double', VARCHAR: 'string' } as const)[structure] ?? 'bigint');
      return true;
    }
    this.note(Array.isArray(structure) ? 'array' : 'struct');
    if (Array.isArray(structure)) return (this.items ??= new Seen()).addStructure(structure[0], depth + 1);
    return Object.entries(structure as object).every(([name, inner]) =>
      this.field(name).addStructure(inner, depth + 1),
    );
  }

  /** Adds the structure of a record in which `true` stands for each whole number that may be too long for a double. */
  addLongNumbers(structure: unknown): void {
    const inside = (key: string | number): unknown =>
      typeof structure === 'object' ? (structure as Record<string, unknown>)[key] : structure;
    if (structure === undefined) return;
    this.rounded ||= structure === 'BOOLEAN' || structure === 'JSON';
    this.items?.addLongNumbers(inside(0));
    for (const [name, field] of this.fields) field.addLongNumbers(inside(name));
  }

  /** Whether Spark's inference would round a number, here or further in. */
  get losesDigits(): boolean {
    if (this.kind === 'double') return this.rounded;
    return Boolean(this.items?.losesDigits) || [...this.fields.values()].some((field) => field.losesDigits);
  }

  get hasEmptyKey(): boolean {
    return this.fields.has('') || [this.items, ...this.fields.values()].some((inner) => inner?.hasEmptyKey);
  }

  get isUniform(): boolean {
    return (
      !this.mixed && (this.items?.isUniform ?? true) && [...this.fields.values()].every((field) => field.isUniform)
    );
  }

  /** The inferred type. Spark leaves out objects that never have a key, and an empty key, which a URL keeps. */
  private type(options: FormatOptions): DataType | undefined {
    if (this.kind === 'array') {
      const element = this.items ? this.items.type(options) : types.string;
      return element && new ArrayType(element);
    }
    if (this.kind === 'struct') {
      const fields = [...this.fields.keys()].sort().flatMap((name) => {
        const type = this.fields.get(name)?.type(options);
        return type && (name || options.detect) ? [new StructField(name, type)] : [];
      });
      return fields.length ? new StructType(fields) : undefined;
    }
    if (this.kind === 'void' || options.flag('primitivesAsString') || (options.detect && this.losesDigits))
      return types.string;
    return this.kind === 'bigint' && this.digits ? new DecimalType(Math.max(this.digits, 20), 0) : types[this.kind];
  }

  /** The columns of records. Under a URL, numbers that a double would round are text. */
  schema(options: FormatOptions): StructType {
    const type = this.type(options);
    return type?.kind === 'struct' ? type : new StructType([]);
  }

  /** Notes a record that is not JSON, which Spark keeps in a column of its own. */
  addCorrupt(column: string): void {
    this.hasCorrupt = true;
    this.note('struct');
    this.field(column).note('string');
  }

  /**
   * Whether DuckDB reads all these values as the type just as Spark does. It passes a fraction through a double, so the
   * caller must know that the decimal and float fields of structs have few digits.
   */
  suits(type: DataType, isField = false): boolean {
    if (this.kind === 'void') return true;
    if (isField && type.kind === 'decimal' && this.kind === 'string') return true;
    if (isField && /^(decimal|float)$/.test(type.kind) && /^(bigint|double)$/.test(this.kind)) return true;
    if (this.kind === 'array') return type.kind === 'array' && (this.items?.suits(type.elementType) ?? true);
    if (this.kind === 'struct' && type.kind === 'map')
      return [...this.fields.values()].every((seen) => seen.suits(type.valueType));
    if (this.kind === 'struct') {
      return (
        type.kind === 'struct' &&
        type.fields.every(({ name, dataType }) => this.fields.get(name)?.suits(dataType, true) ?? true)
      );
    }
    const readable = {
      boolean: ['boolean'],
      bigint: ['tinyint', 'smallint', 'int', 'bigint', 'double'],
      double: ['double'],
      string: ['string', 'date', 'timestamp', 'timestamp_ntz', 'binary'],
    };
    return readable[this.kind].includes(type.kind);
  }
}

/** What some files hold, found by parsing every record. */
export async function surveyJson(files: readonly JsonFile[], options: FormatOptions): Promise<Seen> {
  const seen = new Seen();
  for (const file of files) {
    const readsOn = options.mode !== 'FAILFAST' && file.form === 'lines';
    for await (const records of jsonRecords(file, options)) {
      for (const record of records) {
        const rows = readsOn ? parseRowsIfValid(file, record) : parseRows(file, record);
        if (!rows && options.permissive) seen.addCorrupt(options.corruptColumn);
        rows?.forEach((row) => seen.add(row));
      }
    }
  }
  return seen;
}
