import { InvalidSchemaError } from '../errors';
import { didYouMean } from '../text/suggest';
import {
  ArrayType,
  DayTimeIntervalType,
  DecimalType,
  MapType,
  YearMonthIntervalType,
  timeType,
  types,
  VARIANT,
  type DataType,
  type Metadata,
} from '../types/data-types';
import { definitionOf, membersOf, type Elements } from './declare';
import {
  DEFINITION,
  type DeclaredStruct,
  type Definition,
  type Field,
  type InputOf,
  type MembersOf,
  type OfKind,
  type ValueOf,
} from './field';

export interface FieldOptions {
  /** True unless given. */
  readonly nullable?: boolean;
  /** The column's name, where it is not the property's. */
  readonly name?: string;
  readonly metadata?: Metadata;
}

type Null<Options> = Options extends { nullable: false } ? never : null;

type Declared<Value, Input, Options, Members = unknown> = Field<
  Value | Null<Options>,
  Input | Null<Options>,
  Options extends { name: infer Name extends string } ? Name : undefined,
  Members
>;

/** Makes an option that is not one of `Known` a compile error. */
type Only<Options, Known = FieldOptions> = Options & Record<Exclude<keyof Options, keyof Known>, never>;

type Maker<Value, Input, Kind> = <const Options extends FieldOptions = object>(
  options?: Only<Options>,
) => Declared<Value, Input, NoInfer<Options>, OfKind<Kind>>;

const OPTION_NAMES = ['nullable', 'name', 'metadata'];

function field(dataType: DataType, options: FieldOptions = {}, parts: Partial<Definition> = {}): never {
  if (typeof options !== 'object')
    throw new InvalidSchemaError("A field's options are an object, such as { nullable: false }.");
  const unknown = Object.keys(options).find((option) => !OPTION_NAMES.includes(option));
  if (unknown !== undefined)
    throw new InvalidSchemaError(`A field has no option \`${unknown}\`.${didYouMean(unknown, OPTION_NAMES)}`);
  const { nullable = true, name, metadata = {} } = options;
  const definition = {
    ...parts,
    dataType,
    nullable,
    name,
    metadata: Object.freeze(JSON.parse(JSON.stringify(metadata))),
  };
  return Object.freeze({ [DEFINITION]: definition }) as never;
}

function maker<Value, Input = Value, Kind = 'other'>(dataType: DataType): Maker<Value, Input, Kind> {
  return (options) => field(dataType, options);
}

function unnamed(part: Field, role: string): Definition {
  const definition = definitionOf(part, role);
  if (definition.name === undefined) return definition;
  throw new InvalidSchemaError(
    `${role} cannot have a name, but has \`${definition.name}\`. Name the field that holds it.`,
  );
}

interface DecimalOptions extends FieldOptions {
  /** 10 unless given. */
  readonly precision?: number;
  /** 0 unless given. */
  readonly scale?: number;
}

type DecimalField<Options> = Declared<string, string | number | bigint, NoInfer<Options>, OfKind<'decimal'>>;

function decimal<const Options extends DecimalOptions = object>(
  options?: Only<Options, DecimalOptions>,
): DecimalField<Options>;
function decimal<const Options extends FieldOptions = object>(
  precision: number,
  scale?: number,
  options?: Only<Options>,
): DecimalField<Options>;
function decimal(first: DecimalOptions | number = {}, second?: number, third?: FieldOptions): Field {
  const { precision, scale, ...options } =
    typeof first === 'number' ? { ...third, precision: first, scale: second } : first;
  return field(new DecimalType(precision, scale), options);
}

interface TimeOptions extends FieldOptions {
  /** The digits after the second, from 0 to 9. 6 unless given. */
  readonly precision?: number;
}

function time<const Options extends TimeOptions = object>(
  options?: Only<Options, TimeOptions>,
): Declared<string, string, NoInfer<Options>> {
  const { precision, ...others }: TimeOptions = options ?? {};
  return field(timeType(precision), others);
}

/** The element's `nullable` says whether the array may hold nulls. */
function array<Element extends Field, const Options extends FieldOptions = object>(
  element: Element,
  options?: Only<Options>,
): Declared<ValueOf<Element>[], readonly InputOf<Element>[], NoInfer<Options>, Elements<Element>> {
  const definition = unnamed(element, "An array's element");
  return field(new ArrayType(definition.dataType, definition.nullable), options, {
    element: { ...definition, metadata: {} },
  });
}

/** The value's `nullable` says whether the map may hold nulls. A key is never null. */
function map<Key extends Field, Item extends Field, const Options extends FieldOptions = object>(
  key: Key,
  value: Item,
  options?: Only<Options>,
): Declared<
  Map<NonNullable<ValueOf<Key>>, ValueOf<Item>>,
  ReadonlyMap<NonNullable<InputOf<Key>>, InputOf<Item>> | Readonly<Record<string, InputOf<Item>>>,
  NoInfer<Options>
> {
  const { dataType, nullable } = unnamed(value, "A map's value");
  return field(new MapType(unnamed(key, "A map's key").dataType, dataType, nullable), options);
}

/** A nested struct with options. Without any, the struct itself serves as the field. */
function nested<Nested extends DeclaredStruct, const Options extends FieldOptions = object>(
  declared: Nested,
  options?: Only<Options>,
): Declared<NonNullable<ValueOf<Nested>>, NonNullable<InputOf<Nested>>, NoInfer<Options>, MembersOf<Nested>> {
  const members = membersOf(declared, "t.struct()'s first argument");
  return field(declared[DEFINITION].dataType, options, { members });
}

const tinyint = maker<number, number, 'int'>(types.tinyint);
const smallint = maker<number, number, 'int'>(types.smallint);
const int = maker<number, number, 'int'>(types.int);
const bigint = maker<bigint, bigint | number>(types.bigint);

/** The fields of a declared struct, by Spark's SQL names. `byte`, `short`, `integer` and `long` are its other names. */
export const t = Object.freeze({
  boolean: maker<boolean>(types.boolean),
  tinyint,
  smallint,
  int,
  bigint,
  byte: tinyint,
  short: smallint,
  integer: int,
  long: bigint,
  float: maker<number, number, 'double'>(types.float),
  double: maker<number, number, 'double'>(types.double),
  decimal,
  string: maker<string, string, 'text'>(types.string),
  binary: maker<Uint8Array>(types.binary),
  date: maker<string, string | Date, 'date'>(types.date),
  timestamp: maker<Date, Date | string>(types.timestamp),
  timestampNtz: maker<string>(types.timestamp_ntz),
  time,
  variant: maker<string>(VARIANT),
  yearMonthInterval: maker<string>(new YearMonthIntervalType('year', 'month')),
  dayTimeInterval: maker<string>(new DayTimeIntervalType('day', 'second')),
  calendarInterval: maker<string>(types.interval),
  void: maker<null>(types.void),
  array,
  map,
  struct: nested,
});
