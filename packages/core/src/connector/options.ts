import { InvalidOptionError } from '../errors';
import { didYouMean } from '../text/suggest';
import { SECRET_NAME } from '../url/parse-url';
import { showValue } from '../values/objects';

interface OptionTypes {
  string: string;
  integer: number;
  number: number;
  boolean: boolean;
  /** Comma-separated in a URL. */
  list: readonly string[];
  /** Any value. In a URL it is text; code can also give an object or a function. */
  any: unknown;
}

export interface OptionDeclaration {
  /** A kind of value, or the list of the words that are allowed. */
  readonly type: keyof OptionTypes | readonly string[];
  readonly description?: string;
  readonly default?: unknown;
  /** Kept out of errors, logs and `explain()`. */
  readonly secret?: boolean;
  /** Other names for the same option. */
  readonly aliases?: readonly string[];
  /** The least value of a number. */
  readonly min?: number;
  /** Accepted so that existing URLs work. It cannot change a result. */
  readonly ignored?: boolean;
}

/** Options by name. Case does not count. A name such as `client.*` gathers all with that prefix into one object. */
export type OptionDeclarations = Readonly<Record<string, OptionDeclaration>>;

type ValueOf<Declaration extends OptionDeclaration> = Declaration['type'] extends keyof OptionTypes
  ? OptionTypes[Declaration['type']]
  : Declaration['type'][number];

/** The options as a connector gets them. */
export type OptionValues<Declarations extends OptionDeclarations> = string extends keyof Declarations
  ? Readonly<Record<string, string | undefined>>
  : {
      readonly [Name in keyof Declarations]: Name extends `${string}*`
        ? Readonly<Record<string, ValueOf<Declarations[Name]>>>
        : ValueOf<Declarations[Name]> | (Declarations[Name] extends { default: unknown } ? never : undefined);
    };

/** The options as a typed form takes them. */
export type OptionInputs<Declarations extends OptionDeclarations> = {
  readonly [
    Name in keyof Declarations as Declarations[Name] extends { ignored: true }
      ? never
      : Name extends `${infer Prefix}*`
        ? `${Prefix}${string}`
        : Name
  ]?: ValueOf<Declarations[Name]> | (Declarations[Name]['type'] extends 'list' ? string : never);
};

const isScalar = (value: unknown): boolean => ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

function parseList(value: unknown): string[] | undefined {
  if (Array.isArray(value)) return value.every(isScalar) ? value.map(String) : undefined;
  if (typeof value !== 'string') return undefined;
  return value
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

const PARSERS: {
  [Type in keyof OptionTypes]: [takes: string, parse: (value: unknown) => OptionTypes[Type] | undefined];
} = {
  string: ['text', (value) => (isScalar(value) ? String(value) : undefined)],
  integer: ['a whole number', (value) => (/^[+-]?\d{1,15}$/.test(String(value)) ? Number(value) : undefined)],
  number: [
    'a number',
    (value) => (/\d/.test(String(value)) && Number.isFinite(Number(value)) ? Number(value) : undefined),
  ],
  boolean: [
    'true or false',
    (value) => (/^(true|false)$/i.test(String(value)) ? /^t/i.test(String(value)) : undefined),
  ],
  list: ['a comma-separated list', parseList],
  any: ['any value', (value) => value],
};

/** Checks one option's value. `owner` starts the error's message. */
export function parseOption(owner: string, name: string, value: unknown, declaration: OptionDeclaration): unknown {
  const { type, min, secret } = declaration;
  const [takes, parse] =
    typeof type === 'string'
      ? PARSERS[type]
      : [`one of ${type.join(', ')}`, () => type.find((word) => word.toLowerCase() === String(value).toLowerCase())];
  const parsed = parse(value);
  if (parsed !== undefined && (min === undefined || (parsed as number) >= min)) return parsed;
  const given = secret || SECRET_NAME.test(name) ? '' : `, not ${showValue(value)}`;
  throw new InvalidOptionError(
    `${owner}: the option \`${name}\` takes ${takes}${min === undefined ? '' : ` of at least ${min}`}${given}.`,
  );
}

/** The declared name that a given name stands for. A full name wins over a prefix. */
export function declaredName(declarations: OptionDeclarations, given: string): string | undefined {
  const wanted = given.toLowerCase();
  const spellings = Object.entries(declarations).flatMap(([name, { aliases = [] }]) =>
    [name, ...aliases].map((spelling) => ({ name, spelling: spelling.toLowerCase() })),
  );
  const match =
    spellings.find(({ spelling }) => spelling === wanted) ??
    spellings.find(({ spelling }) => spelling.endsWith('*') && wanted.startsWith(spelling.slice(0, -1)));
  return match?.name;
}

export function unknownOption(owner: string, name: string, known: readonly string[]): InvalidOptionError {
  const hint = didYouMean(name, known) || (known.length > 0 ? ` Its options are: ${known.join(', ')}.` : '');
  return new InvalidOptionError(`${owner} has no option \`${name}\`.${hint}`);
}

/** Checks given options against their declarations, and adds the defaults. `alsoKnown` only feeds suggestions. */
export function parseOptions(
  owner: string,
  declarations: OptionDeclarations,
  given: Readonly<Record<string, unknown>>,
  alsoKnown: readonly string[] = [],
): Record<string, unknown> {
  const declared = Object.entries(declarations);
  const values = Object.fromEntries(declared.map(([name, option]) => [name, name.endsWith('*') ? {} : option.default]));
  for (const [spelling, value] of Object.entries(given)) {
    const name = declaredName(declarations, spelling);
    if (name === undefined) {
      const known = declared.filter(([, option]) => !option.ignored).map(([candidate]) => candidate);
      throw unknownOption(owner, spelling, [...known, ...alsoKnown]);
    }
    const parsed = parseOption(owner, spelling, value, declarations[name]);
    values[name] = name.endsWith('*')
      ? { ...(values[name] as object), [spelling.slice(name.length - 1)]: parsed }
      : parsed;
  }
  return values;
}

/** Declares options that are accepted and have no effect. */
export function ignoredOptions<const Name extends string>(
  ...names: Name[]
): Record<Name, { readonly type: 'any'; readonly ignored: true }> {
  return Object.fromEntries(names.map((name) => [name, { type: 'any', ignored: true }])) as never;
}
