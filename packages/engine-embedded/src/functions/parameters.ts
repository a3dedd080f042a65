import { ArrayType, type DataType, DecimalType, types } from '@sparkly/core';
import { isTime, isVariant, timeType, VARIANT } from '@sparkly/core/spi';
import { analysisError, unsupported } from '../errors';
import { literal } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { dependsOnRow } from '../resolved/facts';
import { cast } from '../typing/casts';
import {
  asDecimal,
  canAssign,
  commonType,
  DAY_TIME,
  isAtomic,
  isDatetime,
  isIntegral,
  isNumeric,
  mismatch,
  typeName,
  widerType,
  YEAR_MONTH,
} from '../typing/coercion';
import { floatingText } from '../values/to-text';
import type { Call, Definition } from './definition';

const valueCasts = (): typeof import('../values/cast-value') => require('../values/cast-value');

/** A set of types. `convert` gives the member to which Spark converts another type, if it does. */
interface Family {
  readonly accepts: (type: DataType) => boolean;
  readonly convert?: (type: DataType) => DataType | false;
}

const isTextOrNull = ({ kind }: DataType): boolean => kind === 'string' || kind === 'void';
const ofKind = (kind: DataType['kind'], forNull?: DataType): Family => ({
  accepts: (type) => type.kind === kind,
  convert: (type) => type.kind === 'void' && (forNull ?? false),
});

const exactly = (target: DataType): Family => ({
  accepts: ({ kind }) => kind === target.kind,
  convert: (type) => (canAssign(type, target) || (type.kind === 'string' && isAtomic(target))) && target,
});

const ANY: Family = { accepts: () => true };

const FAMILIES: Record<string, Family> = {
  ...Object.fromEntries(Object.entries(types).map(([name, type]) => [name, exactly(type)])),
  any: ANY,
  // All the `same` arguments of a call are converted to one type.
  same: ANY,
  numeric: { accepts: isNumeric, convert: (type) => isTextOrNull(type) && types.double },
  integral: { accepts: isIntegral, convert: ({ kind }) => kind === 'void' && types.int },
  decimal: {
    accepts: ({ kind }) => kind === 'decimal',
    convert: (type) =>
      isTextOrNull(type)
        ? new DecimalType(38, 18)
        : isIntegral(type)
          ? asDecimal(type)
          : isNumeric(type) && floatingAsDecimal(type),
  },
  datetime: { accepts: isDatetime, convert: (type) => isTextOrNull(type) && types.timestamp },
  time: { accepts: isTime, convert: (type) => isTextOrNull(type) && timeType() },
  variant: { accepts: isVariant, convert: ({ kind }) => kind === 'void' && VARIANT },
  onlyTime: { accepts: isTime, convert: ({ kind }) => kind === 'void' && timeType() },
  // A type without conversions, for the few parameters where Spark makes none.
  onlyInt: { accepts: ({ kind }) => kind === 'int' },
  onlyBoolean: ofKind('boolean', types.boolean),
  onlyString: ofKind('string', types.string),
  onlyTimestamp: { ...ofKind('timestamp', types.timestamp), accepts: ({ kind }) => kind.startsWith('timestamp') },
  onlyDate: ofKind('date', types.date),
  onlyNumeric: { accepts: isNumeric, convert: ({ kind }) => kind === 'void' && types.double },
  seed: {
    accepts: ({ kind }) => kind === 'int' || kind === 'bigint',
    convert: (type) => (type.kind === 'void' || isIntegral(type)) && types.int,
  },
  onlyBinary: ofKind('binary', types.binary),
  upToInt: {
    accepts: (type) => isIntegral(type) && type.kind !== 'bigint',
    convert: (type) => isTextOrNull(type) && types.int,
  },
  months: ofKind('interval_year_month', YEAR_MONTH),
  duration: ofKind('interval_day_time', DAY_TIME),
  array: ofKind('array'),
  arrayOrNull: ofKind('array', new ArrayType(types.void)),
  map: ofKind('map'),
  struct: ofKind('struct'),
  strings: {
    accepts: (type) => type.kind === 'array' && type.elementType.kind === 'string',
    convert: (type) => canAssign(type, new ArrayType(types.string)) && new ArrayType(types.string),
  },
};

const floatingAsDecimal = ({ kind }: DataType): DataType =>
  kind === 'float' ? new DecimalType(14, 7) : new DecimalType(30, 15);

interface Parameter {
  readonly choices: readonly string[];
  readonly isConstant: boolean;
  readonly isOptional: boolean;
  readonly repeats: boolean;
  readonly fallback?: Typed;
}

function parseParameter(text: string): Parameter {
  const [, bang, names, suffix] = /^(!?)([\w|]+)(.*)$/.exec(text)!;
  const choices = names.split('|');
  const parameter = { choices, isConstant: bang === '!', isOptional: suffix !== '', repeats: suffix === '...' };
  if (!suffix.startsWith('=')) return parameter;
  const value = JSON.parse(suffix.slice(1)) as string | number | boolean | null;
  const type = FAMILIES[choices[0]].convert!(types.void) as DataType;
  const name = value === null ? 'NULL' : type.kind === 'double' ? floatingText(value as number) : String(value);
  const raw = type.kind === 'bigint' ? BigInt(value!) : type.kind === 'binary' ? Buffer.from(String(value)) : value;
  return { ...parameter, fallback: literal(raw, type, name) };
}

const signatures = new Map<string, Parameter[]>();

function signatureOf(text: string): Parameter[] {
  if (!signatures.has(text)) signatures.set(text, text.split(' ').filter(Boolean).map(parseParameter));
  return signatures.get(text)!;
}

export function wrongCount({ name }: Call, expected: string, given: number): Error {
  return analysisError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `${name} takes ${expected} arguments, but got ${given}.`);
}

export function wrongType({ name }: Call, value: Typed, expected: string): Error {
  return mismatch(
    'UNEXPECTED_INPUT_TYPE',
    `${name} needs ${expected}, but ${value.name} is ${typeName(value.type)}. Cast it.`,
  );
}

/** Converts a value to one of the families, as for a parameter. */
export function coerce(value: Typed, choices: readonly string[], call: Call): Typed {
  if (choices.some((choice) => FAMILIES[choice].accepts(value.type))) return value;
  for (const choice of choices) {
    const target = FAMILIES[choice].convert?.(value.type);
    // With ANSI off, Spark reads no text as a boolean by itself.
    if (call.session.mode === 'legacy' && choice === 'boolean' && value.type.kind === 'string') continue;
    if (target) return cast(value, target, call.session);
  }
  throw wrongType(call, value, choices.map((choice) => choice.replace('only', '').toLowerCase()).join(' or '));
}

/** Converts values to their common type. */
export function unify(values: readonly Typed[], call: Call, widen = widerType): Typed[] {
  const type = commonType(
    values.map((value) => value.type),
    call.session,
    widen,
  );
  if (type) return values.map((value) => cast(value, type, call.session));
  const shown = [...new Set(values.map((value) => typeName(value.type)))].join(' and ');
  throw mismatch('DATA_DIFF_TYPES', `${call.name} needs values of one type, but got ${shown}. Cast them.`);
}

/** Whether a function needs the value of a constant argument while the query is analyzed. */
export function foldsArgument({ parameters, folds }: Definition, position: number): boolean {
  return Boolean(signatureOf(parameters)[position]?.isConstant || folds?.(position));
}

/** Checks a call's arguments against its parameters, converts them and adds the defaults. */
export function bindArguments(text: string, given: readonly Typed[], call: Call): Typed[] {
  const parameters = signatureOf(text);
  const least = parameters.filter(({ isOptional }) => !isOptional).length;
  const most = parameters.at(-1)?.repeats ? Infinity : parameters.length;
  if (given.length < least || given.length > most) {
    throw wrongCount(
      call,
      least === most ? `${least}` : most === Infinity ? `${least} or more` : `${least} to ${most}`,
      given.length,
    );
  }
  const parameterAt = (index: number): Parameter => parameters[Math.min(index, parameters.length - 1)];
  const same = unify(
    given.filter((_, index) => parameterAt(index).choices[0] === 'same'),
    call,
  ).reverse();
  const bound = given.map((value, index) => {
    const { choices, isConstant } = parameterAt(index);
    const argument = choices[0] === 'same' ? same.pop()! : coerce(value, choices, call);
    if (!isConstant || isLiteral(argument)) return argument;
    if (dependsOnRow(value))
      throw mismatch('NON_FOLDABLE_INPUT', `Argument ${index + 1} of ${call.name} must be a constant.`);
    // A literal stays a script only where its conversion fails, and this gives that error.
    if (isLiteral(value)) valueCasts().castValue(value.type, argument.type, call.session)(constantOf(value)!);
    throw unsupported(`${value.name} as argument ${index + 1} of ${call.name}, which takes a constant`);
  });
  return [...bound, ...parameters.slice(given.length).flatMap(({ fallback }) => fallback ?? [])];
}

/** A cast that a call adds by itself. That of a `try_` function gives null too. */
export const converted = (value: Typed, type: DataType, { session, mode }: Call): Typed =>
  cast(value, type, session, mode === 'try' ? mode : session.mode);
