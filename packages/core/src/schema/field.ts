import type { DataType, Metadata } from '../types/data-types';

/** The key of what a declared field knows about itself. As a symbol it leaves every name free for columns. */
export const DEFINITION: unique symbol = Symbol.for('sparkly.field');
declare const TYPES: unique symbol;

export interface Definition {
  readonly dataType: DataType;
  readonly nullable: boolean;
  /** The column's name, where it is not the property's. */
  readonly name?: string;
  readonly metadata: Metadata;
  /** A struct's fields by property, in order. */
  readonly members?: ReadonlyMap<string, Definition>;
  /** An array's element. */
  readonly element?: Definition;
}

/**
 * A declared field. `Value` is what a row holds, `Input` what may be given for it, `Name` its explicit name, and
 * `Members` the fields that can be reached from it.
 */
export interface Field<Value = unknown, Input = unknown, Name = string | undefined, Members = unknown> {
  readonly [DEFINITION]: Definition;
  /** For the compiler only. */
  readonly [TYPES]?: { value: Value; input: Input; name: Name; members: Members };
}

/** In place of members: which of the types that share a JavaScript type a field has. It never hinders an assignment. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- being unused is its purpose
export interface OfKind<_Kind> {
  readonly [TYPES]: 'kind';
}

type TypesOf<Declared extends Field> = NonNullable<Declared[typeof TYPES]>;
export type ValueOf<Declared extends Field> = TypesOf<Declared>['value'];
export type InputOf<Declared extends Field> = TypesOf<Declared>['input'];
export type MembersOf<Declared extends Field> = TypesOf<Declared>['members'];
export type NameOf<Declared extends Field, Property> = TypesOf<Declared>['name'] extends infer Name extends string
  ? Name
  : Property & string;

/** A field of a declared struct, reached from its root. It serves wherever a column does. */
export interface ColumnReference<
  Name extends string = string,
  Value = unknown,
  Root extends string = string,
> extends Field<Value> {
  /** The field's own name. */
  readonly NAME: Name;
  /** The names from the root to the field. */
  readonly SEQ: readonly [Root, ...string[]];
  /** The same names joined by dots, each in backticks if it needs them. */
  readonly PATH: string;
  readonly METADATA: Metadata;
}

/** What `struct` gives, whatever its fields. */
export type DeclaredStruct = Field<object | null>;

/** The type of a declared struct's rows. */
export type RowOf<Declared extends DeclaredStruct> = NonNullable<ValueOf<Declared>>;

export function isField(value: unknown): value is Field {
  return typeof value === 'object' && value !== null && DEFINITION in value;
}

export function isColumnReference(value: unknown): value is ColumnReference {
  return isField(value) && 'SEQ' in value;
}
