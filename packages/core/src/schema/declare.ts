import { isDeepStrictEqual } from 'node:util';
import { InvalidSchemaError } from '../errors';
import { quoteIfNeeded } from '../text/names';
import { StructField, StructType, type Metadata } from '../types/data-types';
import { isRecord, showValue } from '../values/objects';
import {
  DEFINITION,
  isField,
  type ColumnReference,
  type DeclaredStruct,
  type Definition,
  type Field,
  type InputOf,
  type MembersOf,
  type NameOf,
  type OfKind,
  type ValueOf,
} from './field';

const ACCESSORS = ['PATH', 'SEQ', 'NAME', 'METADATA'] as const;

export type Fields = Readonly<Record<string, Field>>;

/** Makes the compiler show an object type by its fields, not by how it was built. */
type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {};

type RowFrom<Members> = Flat<{
  -readonly [Key in keyof Members as NameOf<Members[Key] & Field, Key>]: ValueOf<Members[Key] & Field>;
}>;

/** A struct's values by property, where a nullable one may be left out. */
export type InputFrom<Members> = Flat<
  {
    [Key in keyof Members as null extends InputOf<Members[Key] & Field> ? never : Key]: InputOf<Members[Key] & Field>;
  } & {
    [Key in keyof Members as null extends InputOf<Members[Key] & Field> ? Key : never]?: InputOf<Members[Key] & Field>;
  }
>;

/** The members of an array, as `MembersOf` gives them. */
export interface Elements<Element> {
  readonly [DEFINITION]: Element;
}

/** Through an array, a member's column holds an array; `Wrap` counts the arrays on the way. */
type Wrapped<Value, Wrap> = Wrap extends [unknown, ...infer Rest] ? Wrapped<Value[] | null, Rest> : Value;

type Reached<Members, Name extends string, Root extends string, Wrap extends unknown[], Null> =
  Members extends OfKind<unknown>
    ? unknown
    : Members extends Elements<infer Element extends Field>
      ? { readonly e: Path<Element, Name, Root, [...Wrap, 0], Null> } & Omit<
          Reached<MembersOf<Element>, Name, Root, [...Wrap, 0], Null | Extract<ValueOf<Element>, null>>,
          'e'
        >
      : {
          readonly [Key in keyof Members]: Path<
            Members[Key] & Field,
            NameOf<Members[Key] & Field, Key>,
            Root,
            Wrap,
            Null
          >;
        };

type Path<
  Declared extends Field,
  Name extends string,
  Root extends string,
  Wrap extends unknown[],
  Null,
> = ColumnReference<Name, Wrapped<ValueOf<Declared> | Null, Wrap>, Root> &
  (unknown extends MembersOf<Declared>
    ? unknown
    : MembersOf<Declared> extends OfKind<unknown>
      ? Wrap extends []
        ? { readonly '~field'?: MembersOf<Declared> }
        : unknown
      : Reached<MembersOf<Declared>, Name, Root, Wrap, Null | Extract<ValueOf<Declared>, null>>);

/** A declared struct: a field that can be nested in others, and the root of its fields' paths. */
export type Struct<Members> = Field<
  RowFrom<Members> | null,
  InputFrom<Members> | RowFrom<Members> | null,
  undefined,
  Members
> & {
  readonly [Key in keyof Members]: Path<
    Members[Key] & Field,
    NameOf<Members[Key] & Field, Key>,
    NameOf<Members[Key] & Field, Key>,
    [],
    never
  >;
};

type Structs = DeclaredStruct | readonly DeclaredStruct[];

type AllMembers<Given> = Given extends DeclaredStruct
  ? MembersOf<Given>
  : Given extends readonly [infer First, ...infer Rest]
    ? AllMembers<First> & AllMembers<Rest>
    : unknown;

export interface StructOptions<Parents = Structs, Included = Structs> {
  /** Structs whose fields come before this one's own. */
  readonly extends?: Parents;
  /** Structs whose fields come after this one's own. */
  readonly includes?: Included;
  /** Structs whose fields this one must have. They add nothing. */
  readonly implements?: Structs;
}

export function definitionOf(field: unknown, role: string): Definition {
  if (isField(field)) return field[DEFINITION];
  const hint =
    typeof field === 'function' ? 'Call it, as in t.string().' : 'Use t.string(), struct({ … }) and the like.';
  throw new InvalidSchemaError(`${role} is ${showValue(field)}, which is not a field. ${hint}`);
}

export function membersOf(declared: unknown, role: string): ReadonlyMap<string, Definition> {
  const members = isField(declared) ? declared[DEFINITION].members : undefined;
  if (!members) throw new InvalidSchemaError(`${role} must be a struct made by struct({ … }).`);
  return members;
}

function structField(property: string, { name, dataType, nullable, metadata }: Definition): StructField {
  return new StructField(name ?? property, dataType, nullable, metadata);
}

function properties({ members, element }: Definition): unknown {
  return element
    ? properties(element)
    : [...(members ?? [])].map(([property, member]) => [property, properties(member)]);
}

function sameField(property: string, a: Definition, b: Definition): boolean {
  const [first, second] = [a, b].map((field) => [structField(property, field).toJSON(), properties(field)]);
  return isDeepStrictEqual(first, second);
}

function describe(property: string, definition: Definition): string {
  const { name, dataType, nullable, metadata } = structField(property, definition);
  const notes = Object.keys(metadata).length > 0 ? ` ${JSON.stringify(metadata)}` : '';
  return `${quoteIfNeeded(name)} ${dataType.simpleString()}${nullable ? '' : ' not null'}${notes}`;
}

function fieldsOfAll(structs: Structs | undefined, option: string): [string, Definition][] {
  return [structs ?? []].flat().flatMap((declared) => [...membersOf(declared, `Each of \`${option}\``)]);
}

function combine(fields: readonly [string, Definition][]): Map<string, Definition> {
  const members = new Map<string, Definition>();
  const owners = new Map<string, string>();
  for (const [property, definition] of fields) {
    const name = definition.name ?? property;
    const earlier = members.get(property);
    if ((ACCESSORS as readonly string[]).includes(property)) {
      throw new InvalidSchemaError(
        `\`${property}\` is a reserved property name. Use another property, with { name: '${property}' }.`,
      );
    }
    if (earlier && !sameField(property, earlier, definition)) {
      throw new InvalidSchemaError(
        `The property \`${property}\` is declared twice, as "${describe(property, earlier)}" and as "${describe(property, definition)}". Make them equal, or rename one.`,
      );
    }
    if ((owners.get(name) ?? property) !== property) {
      throw new InvalidSchemaError(
        `The properties \`${owners.get(name)}\` and \`${property}\` both name the column \`${name}\`.`,
      );
    }
    owners.set(name, property);
    members.set(property, earlier ?? definition);
  }
  return members;
}

function checkImplements(members: ReadonlyMap<string, Definition>, required: Structs | undefined): void {
  for (const [property, wanted] of fieldsOfAll(required, 'implements')) {
    const actual = members.get(property);
    if (actual && sameField(property, actual, wanted)) continue;
    const found = actual ? `It has "${describe(property, actual)}".` : 'Add it.';
    throw new InvalidSchemaError(
      `The struct does not implement the field \`${property}\`, which is required as "${describe(property, wanted)}". ${found}`,
    );
  }
}

/** Adds a property for each field that can be reached. They are made on first use, so deep schemas stay cheap. */
function addMembers(target: object, definition: Definition, path: readonly string[]): void {
  const lazily = (property: string, make: () => object): void => {
    let made: object | undefined;
    if (!Object.hasOwn(target, property))
      Object.defineProperty(target, property, { enumerable: true, get: () => (made ??= make()) });
  };
  const { element, members = [] } = definition;
  if (element) {
    lazily('e', () => reference(element, path));
    addMembers(target, element, path);
  }
  for (const [property, member] of members)
    lazily(property, () => reference(member, [...path, member.name ?? property]));
}

function reference(definition: Definition, path: readonly string[]): object {
  const name = path[path.length - 1];
  const accessors: Record<(typeof ACCESSORS)[number], string | readonly string[] | Metadata> = {
    PATH: path.map(quoteIfNeeded).join('.'),
    SEQ: Object.freeze(path),
    NAME: name,
    METADATA: definition.metadata,
  };
  const target = { [DEFINITION]: definition, [Symbol.toPrimitive]: () => name, ...accessors };
  addMembers(target, definition, path);
  return Object.freeze(target);
}

/**
 * Declares a schema once, for its Spark type, its row type and its checked column paths.
 *
 * @example
 * const City = struct({ name: t.string({ nullable: false }), latitude: t.float({ name: 'lat' }) });
 * const Conference = struct({ city: City, tags: t.array(t.string()) });
 * Conference.city.latitude.PATH; // 'city.lat'
 */
export function struct<
  Own extends Fields,
  const Parents extends Structs = readonly [],
  const Included extends Structs = readonly [],
>(
  fields: Own,
  options: StructOptions<Parents, Included> = {},
): Struct<Flat<AllMembers<Parents> & Own & AllMembers<Included>>> {
  if (!isRecord(fields) || isField(fields))
    throw new InvalidSchemaError('struct() takes an object of fields, such as { id: t.bigint() }.');
  const unknown = Object.keys(options).find((option) => !['extends', 'includes', 'implements'].includes(option));
  if (unknown !== undefined) {
    throw new InvalidSchemaError(
      `struct() takes extends, includes and implements, not \`${unknown}\`. For a nested struct's name or nullability, use t.struct().`,
    );
  }
  const own = Object.entries(fields).map(([property, field]): [string, Definition] => [
    property,
    definitionOf(field, `The property \`${property}\``),
  ]);
  const members = combine([
    ...fieldsOfAll(options.extends, 'extends'),
    ...own,
    ...fieldsOfAll(options.includes, 'includes'),
  ]);
  checkImplements(members, options.implements);
  const dataType = new StructType([...members].map(([property, member]) => structField(property, member)));
  const root = { [DEFINITION]: { dataType, nullable: true, metadata: {}, members } };
  addMembers(root, root[DEFINITION], []);
  return Object.freeze(root) as never;
}
