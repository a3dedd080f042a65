// How each step changes the type of a DataFrame's rows. A row type with an index signature is open: any name compiles.
import type { ColumnReference, DeclaredStruct, Row, RowOf, Value } from '@sparkly/core';
import type { Column, NamedInput } from './column';
import type { ColumnType, Named, Pending, Rules, Unmarked } from './value-types';

type IfOpen<R, Open, Closed> = string extends keyof R ? Open : Closed;
type Both<A, B> = Record<keyof A | keyof B, unknown>;
type Flat<R> = { [Name in keyof R]: R[Name] } & {};
type Leaf = string | number | bigint | boolean | Date | Uint8Array | ReadonlyMap<unknown, unknown>;

/** The struct whose fields a dot reaches, through arrays too. A value of unknown type may have any. */
type StructOf<T> = Value extends T
  ? Row
  : T extends Leaf | null | undefined
    ? never
    : T extends readonly (infer Item)[]
      ? StructOf<Item>
      : T;

type Quoted<Name extends string> = Name extends `${string}.${string}` ? `\`${Name}\`` : Name;

type Paths<R> = string extends keyof R
  ? string
  : { [Name in keyof R & string]: Quoted<Name> | Inner<Quoted<Name>, StructOf<R[Name]>> }[keyof R & string];
type Inner<Prefix extends string, Struct> = [Struct] extends [never] ? never : `${Prefix}.${Paths<Struct> | '*'}`;

/** The name of a top-level column. */
export type ColumnName<R> = IfOpen<R, string, keyof R & string>;

/** The name of a column or of a field nested in one. */
export type ColumnPath<R> = Paths<R> | '*';

/** What may stand for a column of rows `R`. */
export type ColumnOf<R> = ColumnPath<R> | Column | FieldOf<R>;

/** A field of a declared struct whose top-level column the rows have. */
export type FieldOf<R> = ColumnReference<string, unknown, ColumnName<R>>;

/** The rows of a schema: typed if it is a declared struct. */
export type RowOfSchema<Schema> = Schema extends DeclaredStruct ? RowOf<Schema> : Row;

type LastPart<Path extends string> = Path extends `${string}\`${infer Name}\``
  ? Name
  : Path extends `${string}.${infer Rest}`
    ? LastPart<Rest>
    : Path;

type Within<T, Path extends string> = Value extends T
  ? Value
  : T extends null
    ? null
    : T extends readonly (infer Item)[]
      ? Within<Item, Path>[]
      : TypeAt<T, Path>;

export type TypeAt<R, Path extends string> = Path extends keyof R
  ? R[Path]
  : Path extends `${infer Head extends keyof R & string}.${infer Rest}`
    ? Within<R[Head], Rest>
    : Value;

export type FieldName<F> = F extends { readonly NAME: infer Name extends string } ? Name : string;
export type FieldType<F> = F extends ColumnReference<string, infer T> ? T : Value;

type OutputName<C> = C extends string
  ? C extends `${string}*`
    ? string
    : LastPart<C>
  : C extends Column
    ? NonNullable<C['~column']> extends { name: infer Name extends string; type: infer T }
      ? T extends NamedInput
        ? OutputName<Name>
        : Name
      : string
    : FieldName<C>;

/** Looks up the names in a column's type, and applies its rules. */
type Resolved<R, T> =
  T extends Named<infer Path>
    ? TypeAt<R, Path>
    : T extends Pending<infer Rule, infer Boxes>
      ? Rules<Unboxed<R, Boxes>>[Rule]
      : T;
type Unboxed<R, Boxes> = Boxes extends [infer T] ? [Resolved<R, T>] : Boxes;
type Shown<T> = Value extends T ? Value : Unmarked<T>;

/** The name of a declared field that is a whole column of the rows. A step may have changed its type since. */
type CurrentName<R, C> =
  C extends ColumnReference<infer Name, unknown, infer Root> ? IfOpen<R, never, Name & Root & keyof R> : never;

export type OutputType<R, C> = C extends string
  ? TypeAt<R, C>
  : [CurrentName<R, C>] extends [never]
    ? Shown<Resolved<R, ColumnType<C>>>
    : R[CurrentName<R, C> & keyof R];

/** The rows of these columns. One whose name only the engine knows makes them open. */
export type Selected<R, Columns extends readonly unknown[]> = IfOpen<
  R,
  Row,
  number extends Columns['length']
    ? Row
    : string extends OutputName<Exclude<Columns[number], '*'>>
      ? Row
      : Flat<
          ('*' extends Columns[number] ? R : unknown) & {
            [C in Exclude<Columns[number], '*'> as OutputName<C>]: OutputType<R, C>;
          }
        >
>;

export type WithColumns<R, Added> = IfOpen<
  Both<R, Added>,
  Row,
  Flat<Omit<R, keyof Added> & { -readonly [Name in keyof Added]: OutputType<R, Added[Name]> }>
>;

/** Dropping a nested field does nothing. */
type DroppedName<C> = C extends string
  ? C
  : C extends readonly (infer Item)[]
    ? DroppedName<Item>
    : C extends ColumnReference<infer Name, unknown, infer Root>
      ? Name & Root
      : OutputName<C>;

export type Dropped<R, C> = IfOpen<R, Row, string extends DroppedName<C> ? Row : Flat<Omit<R, DroppedName<C>>>>;

export type Renamed<R, Renames> = IfOpen<
  Both<R, Renames>,
  Row,
  { [Name in keyof R as Name extends keyof Renames ? Renames[Name] & string : Name]: R[Name] } & {}
>;

export type Nullable<R> = IfOpen<R, Row, { [Name in keyof R]: R[Name] | null }>;

type Merged<Left, Right> = IfOpen<Both<Left, Right>, Row, Flat<Left & Omit<Right, keyof Left>>>;

export type Joined<Left, Right, How extends string> = How extends `${string}${'semi' | 'anti'}`
  ? Left
  : How extends 'inner' | 'cross'
    ? Merged<Left, Right>
    : How extends `left${string}`
      ? Merged<Left, Nullable<Right>>
      : How extends `right${string}`
        ? Merged<Right, Nullable<Left>>
        : Merged<Nullable<Left>, Nullable<Right>>;

export type Aggregated<Keys, R, Columns extends readonly unknown[]> = Merged<Keys, Selected<R, Columns>>;

/** A value as `{ bigint: 'number' }` gives it. */
export type WithNumbers<T> = Value extends T
  ? T
  : T extends bigint
    ? number
    : T extends Map<infer Key, infer Item>
      ? Map<WithNumbers<Key>, WithNumbers<Item>>
      : T extends Leaf | null
        ? T
        : { [Name in keyof T]: WithNumbers<T[Name]> };

/** What `df.col(path)` gives. */
export type OwnColumn<R, Path extends string> = IfOpen<R, Column, Column<OutputName<Path>, TypeAt<R, Path>>>;
