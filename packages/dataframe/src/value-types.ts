// The type of a column's values, for the compiler alone. What cannot be known is `Value`.
import type { ColumnReference, DataType, Field, OfKind, Value } from '@sparkly/core';
import type { Column, NamedInput } from './column';

/** Several of Spark's types share one of JavaScript's, and `sum` must tell them apart. Rows show no such mark. */
interface Marked<Kind> {
  readonly '~kind': Kind;
}
export type Int = number & Marked<'int'>;
export type Double = number & Marked<'double'>;
export type Decimal = string & Marked<'decimal'>;
export type Text = string & Marked<'text'>;
export type Day = string & Marked<'date'>;

export type Unmarked<T> = T extends Marked<unknown> ? (T extends number ? number : string) : T;

/** The type of the column with this name, in whatever DataFrame the expression meets. */
export interface Named<Path extends string> {
  readonly '~path': Path;
}

/** The type that a rule gives for some arguments, each in a box. It waits until their names can be looked up. */
export interface Pending<Rule extends RuleName, Boxes> {
  readonly '~rule': Rule;
  readonly '~boxes': Boxes;
}

/** Its parameter can be inferred, yet never hinders an assignment: `let test = F.lit(true); test = test.and(other)`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- being unused is its purpose
export interface Carrier<_Type> {
  readonly '~carrier'?: true;
}

/** Keeps `a ? b : c` from taking the type of one column for both. */
type Tag<T> =
  T extends Named<infer Path>
    ? `~at ${Path}`
    : T extends Pending<infer Rule, infer Boxes>
      ? `~${Rule}` | InnerTag<Boxes>
      : `~${T extends null ? 'null' : KindOf<T>}`;
type InnerTag<Boxes> = Boxes extends [Named<infer Path>]
  ? `~of ${Path}`
  : Boxes extends [infer T]
    ? `~of ${KindOf<T>}`
    : never;

/** Such a key would become an index signature, which does hinder assignments. */
type IsPattern<Key extends string> = Record<never, never> extends Record<Key, true> ? true : false;

export type Holding<T> = { readonly '~value'?: Carrier<T> } & {
  readonly [Key in Tag<T> as IsPattern<Key> extends true ? never : Key]?: true;
};

/** A `Column` whose values have the type `T`. Any column can be assigned to a variable of this type. */
export type TypedColumn<T> = Column & Holding<T>;

/** A function's result, which is null for a null argument if for nothing else. */
export type Maybe<T> = TypedColumn<T | null>;

// An alias remembers its arguments, so in a chain of calls each type would hold all earlier ones, until the compiler gives up.
// `Box` and `Ruled` take only finished types, and `[…][0]` sheds the alias around them.
export type Box<T> = [T];
export type Ruled<Rule extends RuleName, Boxes> = TypedColumn<Pending<Rule, Boxes>>;

/** A function's result, by a rule, for arguments in which a string names a column. */
export type Following<Rule extends RuleName, Input> = [Ruled<Rule, Box<InputType<Input>>>][0];
export type FollowingAll<Rule extends RuleName, Inputs extends readonly unknown[]> = [
  Ruled<
    Rule,
    number extends Inputs['length'] ? Box<Value> : { [Place in keyof Inputs]: Box<InputType<Inputs[Place]>> }[number]
  >,
][0];

/** Whether six rules are nested. A seventh takes such an argument as `Value`, to spare the compiler. */
type IsDeep<Boxes, Depth extends 0[] = []> = Boxes extends [Pending<RuleName, infer Inner>]
  ? Depth['length'] extends 5
    ? true
    : IsDeep<Inner, [...Depth, 0]>
  : never;
export type ArgumentType<C> = true extends IsDeep<Box<ColumnType<C>>> ? Value : ColumnType<C>;

/** Arguments for a rule. Those of the same rule merge, so that a long chain of calls does not nest. */
export type Boxed<Rule extends RuleName, T> = [T] extends [Pending<Rule, infer Boxes>] ? Boxes : Box<T>;

type KindMarks = { int: Int; double: Double; decimal: Decimal; text: Text; date: Day };
type WithKind<T, Members> =
  Members extends OfKind<infer Kind> ? (Kind extends keyof KindMarks ? KindMarks[Kind] | Extract<T, null> : T) : T;

export type ColumnType<C> = C extends Column
  ? '~value' extends keyof C
    ? NonNullable<C['~value']> extends Carrier<infer T>
      ? T
      : Value
    : NonNullable<C['~column']> extends { name: infer Name extends string; type: infer T }
      ? unknown extends T
        ? Value
        : [T] extends [NamedInput]
          ? Named<Name>
          : T
      : Value
  : C extends ColumnReference<string, infer T>
    ? '~field' extends keyof C
      ? WithKind<T, NonNullable<C['~field']>>
      : T
    : Value;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
/** What is left after three characters. */
type Rest<Digits> = Digits extends `${string}${string}${string}${infer Left}` ? Left : '';

/** A bare number is an int, a bigint or a double, by its size. Nine characters always fit an int. */
type NumberType<N extends number> = number extends N
  ? Int | Double | bigint
  : `${N}` extends `${string}${'.' | 'e'}${string}`
    ? Double
    : Rest<Rest<Rest<`${N}`>>> extends `${string}${Digit}`
      ? Int | Double | bigint
      : Int;

/** Where a string is text. */
export type OperandType<O> = O extends string
  ? Text
  : O extends number
    ? NumberType<O>
    : O extends bigint
      ? bigint
      : O extends boolean
        ? boolean
        : O extends null
          ? null
          : O extends Date
            ? Date
            : O extends Uint8Array
              ? Uint8Array
              : ArgumentType<O>;

/** Where a string is a column's name. */
export type InputType<I> = I extends string ? Named<I> : OperandType<I>;

type TypeNames = Record<'tinyint' | 'byte' | 'smallint' | 'short' | 'int' | 'integer', Int> &
  Record<'float' | 'real' | 'double', Double> &
  Record<'bigint' | 'long', bigint> &
  Record<'decimal' | 'dec' | 'numeric', Decimal> &
  Record<'timestamp' | 'timestamp_ltz', Date> &
  Record<'time' | 'variant' | 'timestamp_ntz' | 'interval' | 'interval_day_time' | 'interval_year_month', string> & {
    string: Text;
    boolean: boolean;
    binary: Uint8Array;
    date: Day;
  };

type TypeNamed<Name> = Name extends keyof TypeNames
  ? TypeNames[Name]
  : Name extends `decimal(${number},${number})` | `decimal(${number})`
    ? Decimal
    : Name extends `array<${infer Item}>`
      ? (Unmarked<TypeNamed<Item>> | null)[]
      : Value;

/** The values of a type that is given as text, as a type or as a declared field. */
export type DeclaredType<Given> = Given extends string
  ? TypeNamed<Lowercase<Given>>
  : Given extends Field<infer T, unknown, string | undefined, infer Members>
    ? unknown extends T
      ? Value
      : WithKind<NonNullable<T>, Members>
    : Given extends DataType
      ? TypeNamed<Given['kind']>
      : Value;

/** A plain string may be a text, a decimal, a date or an interval. */
type KindOf<T> = T extends null
  ? never
  : T extends Marked<infer Kind extends string>
    ? Kind
    : T extends number
      ? 'int' | 'double'
      : T extends bigint
        ? 'bigint'
        : T extends string
          ? 'string'
          : T extends boolean
            ? 'boolean'
            : T extends Date
              ? 'timestamp'
              : T extends Uint8Array
                ? 'binary'
                : 'other';

type Numeric = 'int' | 'bigint' | 'decimal' | 'double';
type Values<Boxes> = Boxes extends [infer T] ? T : never;
type Kinds<Boxes> = KindOf<Values<Boxes>>;
type Nulls<Boxes> = null extends Values<Boxes> ? null : never;
type If<Boxes, Allowed, Then, Else = Value> = [Kinds<Boxes>] extends [Allowed] ? Then : Else;
type IsSurely<Boxes, Kind> = Boxes extends [infer T]
  ? [KindOf<T>, Kind] extends [Kind, KindOf<T>]
    ? true
    : never
  : never;
type Rung<Boxes, Kind, T, Lower> =
  true extends IsSurely<Boxes, Kind> ? T : (Kind extends Kinds<Boxes> ? T : never) | Lower;
type Widest<B> = Rung<B, 'double', Double, Rung<B, 'decimal', Decimal, Rung<B, 'bigint', bigint, Int>>>;
type IsNeverNull<Boxes> = Boxes extends [infer T] ? (null extends T ? never : true) : never;

/** Spark turns a decimal that meets a text into a double. */
type Common<B> = If<
  B,
  never,
  null,
  If<
    B,
    Numeric,
    Widest<B>,
    If<
      B,
      'text',
      Text,
      If<
        B,
        'date',
        Day,
        If<
          B,
          'boolean',
          boolean,
          If<
            B,
            'timestamp',
            Date,
            If<B, 'text' | 'date', string | null, If<B, 'text' | 'date' | 'string', string | number | null>>
          >
        >
      >
    >
  >
>;

type ByKind<B, Table> = If<B, keyof Table, Table[Kinds<B> & keyof Table] | null>;
type Items<T> = Value extends T
  ? Value
  : T extends null
    ? null
    : T extends readonly (infer Item)[]
      ? Item
      : T extends Map<unknown, infer Item>
        ? Item
        : Value;
type FieldIn<T, Name> = Value extends T
  ? Value
  : T extends null
    ? null
    : T extends string | readonly unknown[] | Map<unknown, unknown>
      ? Value
      : Name extends keyof T
        ? T[Name]
        : Value;
type Lists<T> = Value extends T ? Value : [NonNullable<T>] extends [readonly unknown[]] ? T : Value;

/** How a result's type follows from the arguments' types `B`. */
export interface Rules<B> {
  same: Values<B> | null;
  numeric: If<B, Numeric, Values<B> | null>;
  integral: ByKind<B, { int: Int; bigint: bigint }>;
  sum: ByKind<B, { int: bigint; bigint: bigint; double: Double; decimal: Decimal; text: Double }>;
  avg: ByKind<B, { int: Double; bigint: Double; double: Double; decimal: Decimal; text: Double }>;
  whole: ByKind<B, { int: bigint; bigint: bigint; double: bigint; decimal: Decimal; text: bigint }>;
  real: If<B, Numeric, Double | null>;
  arithmetic: If<B, Numeric, Widest<B> | Nulls<B> | ('decimal' extends Kinds<B> ? null : never)>;
  quotient: If<B, Numeric, (Widest<B> extends infer T ? (T extends Decimal ? Decimal : Double) : never) | null>;
  common: Common<B> | Nulls<B>;
  cases: Common<B> | null;
  coalesce: Common<B> | (true extends IsNeverNull<B> ? never : null);
  piece: If<B, Numeric | 'text' | 'date' | 'string', Text | null, If<B, 'binary', Uint8Array | null>>;
  collected: Value extends Values<B> ? Value[] : Unmarked<NonNullable<Values<B>>>[];
  array: (Unmarked<Common<B>> | Nulls<B>)[];
  list: Lists<Values<B>> | null;
  item: Items<Values<B>> | null;
  /** A key may also name a field of the structs in an array. */
  element: [Extract<Items<Values<B>>, object>] extends [never] ? Items<Values<B>> | null : Value;
  /** Beside the struct's box, `B` has the field's name. */
  field: FieldIn<Values<B>, Extract<B, string>>;
  exploded: Lists<Values<B>> extends infer T ? Items<T> | null : never;
  keys: [NonNullable<Values<B>>] extends [Map<infer Key, unknown>] ? Key[] | null : Value;
  values: [NonNullable<Values<B>>] extends [Map<unknown, infer Item>] ? Item[] | null : Value;
}

export type RuleName = keyof Rules<never>;
