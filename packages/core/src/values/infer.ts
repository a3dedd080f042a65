import { types as is } from 'node:util';
import { InvalidValueError } from '../errors';
import { ArrayType, DecimalType, MapType, StructField, StructType, types, type DataType } from '../types/data-types';
import { isRecord, showValue } from './objects';
import type { InputRow } from './value';

const NUMBERS_BY_WIDTH = ['int', 'bigint', 'decimal', 'double'];
const HUGE_INTEGER = new DecimalType(38, 0);

function atomicTypeOf(value: unknown): DataType | undefined {
  switch (typeof value) {
    case 'string':
      return types.string;
    case 'boolean':
      return types.boolean;
    case 'bigint':
      return BigInt.asIntN(64, value) === value ? types.bigint : HUGE_INTEGER;
    case 'number':
      return (value | 0) === value ? types.int : Number.isSafeInteger(value) ? types.bigint : types.double;
    default:
      return is.isDate(value) ? types.timestamp : is.isUint8Array(value) ? types.binary : undefined;
  }
}

/** The narrowest type that holds every value it has been shown. */
export class TypeInference {
  private kind: DataType['kind'] = 'void';
  private atomic: DataType = types.void;
  private readonly members = new Map<string, TypeInference>();

  constructor(private readonly path = '') {}

  add(value: unknown): this {
    if (value === null || value === undefined) return this;
    const atomic = atomicTypeOf(value);
    if (atomic) {
      if (atomic !== this.atomic) this.widen(atomic, value);
    } else if (Array.isArray(value) || is.isSet(value)) {
      this.become('array', value);
      for (const item of value) this.member('element').add(item);
    } else if (is.isMap(value)) {
      this.become('map', value);
      for (const [key, item] of value) {
        this.member('key').add(key);
        this.member('value').add(item);
      }
    } else if (isRecord(value)) {
      this.become('struct', value);
      for (const name of Object.keys(value)) this.member(name).add(value[name]);
    } else throw new InvalidValueError(`${this.subject()} is ${showValue(value)}, which has no matching Spark type.`);
    return this;
  }

  type(): DataType {
    switch (this.kind) {
      case 'array':
        return new ArrayType(this.member('element').type());
      case 'map':
        return new MapType(this.member('key').type(), this.member('value').type());
      case 'struct':
        return new StructType([...this.members].map(([name, member]) => new StructField(name, member.type())));
      default:
        return this.atomic;
    }
  }

  private widen(type: DataType, value: unknown): void {
    const [known, seen] = [this.kind, type.kind].map((kind) => NUMBERS_BY_WIDTH.indexOf(kind));
    if (known < 0 || seen < 0) this.become(type.kind, value);
    if (seen < known) return;
    this.kind = type.kind;
    this.atomic = type;
  }

  private become(kind: DataType['kind'], value: unknown): void {
    if (this.kind !== 'void' && this.kind !== kind) {
      throw new InvalidValueError(
        `${this.subject()} holds both ${this.kind} and ${kind} values, such as ${showValue(value)}. Convert them to one type, or give a schema.`,
        { condition: 'CANNOT_MERGE_TYPE' },
      );
    }
    this.kind = kind;
  }

  private member(name: string): TypeInference {
    let member = this.members.get(name);
    if (!member) this.members.set(name, (member = new TypeInference(this.path ? `${this.path}.${name}` : name)));
    return member;
  }

  private subject(): string {
    return this.path ? `\`${this.path}\`` : 'The value';
  }
}

/** A whole number is `int` if it fits, else `bigint` if it is safe, else `double`. Null is `void`. */
export function inferType(value: unknown): DataType {
  return new TypeInference().add(value).type();
}

/** Reads every row and takes the widest type. Columns come in the order in which they first appear. */
export function inferSchema(rows: Iterable<InputRow>): StructType {
  const inference = new TypeInference();
  for (const row of rows) {
    if (!isRecord(row)) {
      throw new InvalidValueError(`Without a schema each row must be an object, but one is ${showValue(row)}.`);
    }
    inference.add(row);
  }
  const type = inference.type();
  if (type.kind === 'struct') return type;
  throw new InvalidValueError('There are no rows to infer a schema from. Give a schema.', {
    condition: 'CANNOT_INFER_EMPTY_SCHEMA',
  });
}
