import { InvalidSchemaError } from '../errors';
import type { Json } from '../values/value';

/** Each type without parameters: its SQL name, and its name in Spark's JSON form. */
export const ATOMIC_JSON_NAMES = {
  void: 'void',
  boolean: 'boolean',
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  float: 'float',
  double: 'double',
  string: 'string',
  binary: 'binary',
  date: 'date',
  timestamp: 'timestamp',
  timestamp_ntz: 'timestamp_ntz',
  interval: 'interval',
} as const;

export type AtomicKind = keyof typeof ATOMIC_JSON_NAMES;

/** A Spark data type. Tell them apart by `kind`. */
export type DataType =
  | { [Kind in AtomicKind]: AtomicType<Kind> }[AtomicKind]
  | DecimalType
  | YearMonthIntervalType
  | DayTimeIntervalType
  | ArrayType
  | MapType
  | StructType
  | OpaqueType;

export type Metadata = Readonly<Record<string, Json>>;

export class AtomicType<Kind extends AtomicKind = AtomicKind> {
  constructor(readonly kind: Kind) {}

  simpleString(): string {
    return this.kind;
  }

  toJSON(): Json {
    return ATOMIC_JSON_NAMES[this.kind];
  }
}

/** The types without parameters, by their SQL names. */
export const types = Object.freeze(
  Object.fromEntries((Object.keys(ATOMIC_JSON_NAMES) as AtomicKind[]).map((kind) => [kind, new AtomicType(kind)])),
) as { readonly [Kind in AtomicKind]: AtomicType<Kind> };

export const MAX_PRECISION = 38;

export class DecimalType {
  readonly kind = 'decimal';

  constructor(
    readonly precision = 10,
    readonly scale = 0,
  ) {
    const whole = Number.isInteger(precision) && Number.isInteger(scale);
    if (!whole || precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
      throw new InvalidSchemaError(
        `decimal(${precision},${scale}) is not a type. Use a precision from 1 to 38, and a scale from 0 to the precision.`,
        { condition: precision > MAX_PRECISION ? 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION' : undefined },
      );
    }
  }

  simpleString(): string {
    return `decimal(${this.precision},${this.scale})`;
  }

  toJSON(): Json {
    return this.simpleString();
  }
}

export type YearMonthUnit = 'year' | 'month';
export type DayTimeUnit = 'day' | 'hour' | 'minute' | 'second';

abstract class IntervalRange<Unit extends string> {
  constructor(
    readonly start: Unit,
    readonly end: Unit,
  ) {}

  simpleString(): string {
    return this.start === this.end ? `interval ${this.start}` : `interval ${this.start} to ${this.end}`;
  }

  toJSON(): Json {
    return this.simpleString();
  }
}

export class YearMonthIntervalType extends IntervalRange<YearMonthUnit> {
  readonly kind = 'interval_year_month';
}

export class DayTimeIntervalType extends IntervalRange<DayTimeUnit> {
  readonly kind = 'interval_day_time';
}

export class ArrayType {
  readonly kind = 'array';

  constructor(
    readonly elementType: DataType,
    readonly containsNull = true,
  ) {}

  simpleString(): string {
    return `array<${this.elementType.simpleString()}>`;
  }

  toJSON(): Json {
    return { type: 'array', elementType: this.elementType.toJSON(), containsNull: this.containsNull };
  }
}

export class MapType {
  readonly kind = 'map';

  constructor(
    readonly keyType: DataType,
    readonly valueType: DataType,
    readonly valueContainsNull = true,
  ) {}

  simpleString(): string {
    return `map<${this.keyType.simpleString()},${this.valueType.simpleString()}>`;
  }

  toJSON(): Json {
    const { keyType, valueType, valueContainsNull } = this;
    return { type: 'map', keyType: keyType.toJSON(), valueType: valueType.toJSON(), valueContainsNull };
  }
}

export class StructField {
  constructor(
    readonly name: string,
    readonly dataType: DataType,
    readonly nullable = true,
    readonly metadata: Metadata = {},
  ) {}

  toJSON(): Json {
    return { name: this.name, type: this.dataType.toJSON(), nullable: this.nullable, metadata: this.metadata };
  }
}

export class StructType {
  readonly kind = 'struct';

  constructor(readonly fields: readonly StructField[]) {}

  get names(): string[] {
    return this.fields.map((field) => field.name);
  }

  simpleString(): string {
    return `struct<${this.fields.map((field) => `${field.name}:${field.dataType.simpleString()}`).join(',')}>`;
  }

  toJSON(): Json {
    return { type: 'struct', fields: this.fields.map((field) => field.toJSON()) };
  }
}

/** A type that is known by its name alone. `time(p)` and `variant` are collected as text; others, such as `geometry`, must be cast. */
export class OpaqueType {
  readonly kind = 'opaque';

  constructor(readonly name: string) {}

  simpleString(): string {
    return this.name;
  }

  toJSON(): Json {
    return this.name;
  }
}

export const VARIANT = new OpaqueType('variant');

export const isVariant = (type: DataType): boolean => type.kind === 'opaque' && type.name === 'variant';

/** A time of day, with this many digits after the second. */
export function timeType(precision = 6): OpaqueType {
  if (Number.isInteger(precision) && precision >= 0 && precision <= 9) return new OpaqueType(`time(${precision})`);
  throw new InvalidSchemaError(`time(${precision}) is not a type. Use a precision from 0 to 9.`, {
    condition: 'UNSUPPORTED_TIME_PRECISION',
  });
}

export const isTime = (type: DataType): boolean => type.kind === 'opaque' && /^time(\(\d\))?$/.test(type.name);

export const timePrecision = (time: DataType): number => Number(/\d/.exec(time.simpleString())?.[0] ?? 6);

/** Whether no JavaScript value stands for the type. */
export const lacksValues = (type: DataType): boolean => type.kind === 'opaque' && !isTime(type) && !isVariant(type);
