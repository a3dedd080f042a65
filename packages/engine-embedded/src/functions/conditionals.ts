import { type DataType, DecimalType, types } from '@sparkly/core';
import { executionError } from '../errors';
import { integer, literal, placeholders, sql, text } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { explicitCast } from '../typing/casts';
import { isFloating, widerTypeWithoutStrings } from '../typing/coercion';
import { isNested, nullsFirstKey, requireOrdered } from '../typing/ordering';
import { unsized } from '../typing/storing';
import { all, type Call, define, type Definition, type FunctionTable, javascript } from './definition';
import { coerce, unify } from './parameters';

function when(args: Typed[], call: Call): Typed {
  const isTest = (index: number): boolean => index % 2 === 0 && index < args.length - 1;
  const tests = args.filter((_, index) => isTest(index)).map((test) => coerce(test, ['onlyBoolean'], call));
  const results = unify(
    args.filter((_, index) => !isTest(index)),
    call,
  );
  const branches = tests.map((_, index) => `WHEN $${index} THEN $${tests.length + index}`);
  const hasElse = results.length > tests.length;
  const template = `CASE ${branches.join(' ')}${hasElse ? ` ELSE $${args.length - 1}` : ''} END`;
  return {
    ...sql(results[0].type, template, ...tests, ...results),
    nullable: !hasElse || results.some(({ nullable }) => nullable),
  };
}

function whenName(args: readonly Typed[]): string {
  const words = args.map(
    ({ name }, index) => `${index % 2 === 1 ? 'THEN' : index < args.length - 1 ? 'WHEN' : 'ELSE'} ${name}`,
  );
  return `CASE ${words.join(' ')} END`;
}

const allNullable = (result: Typed): Typed => ({ ...result, nullable: result.args.every(({ nullable }) => nullable) });

const coalesce = (args: Typed[]): Typed => allNullable(sql(args[0].type, `coalesce(${placeholders(args)})`, ...args));

function extreme(name: 'greatest' | 'least'): Definition {
  return define('any any any...', (given, call) => {
    const args = unify(given, call, widerTypeWithoutStrings);
    const [{ type }] = args;
    requireOrdered(type);
    // DuckDB's own would turn -0.0 into 0.0.
    const better = `CASE WHEN $0 IS NULL OR $1 ${name === 'least' ? '<' : '>'} $0 THEN $1 ELSE $0 END`;
    if (isFloating(type)) return args.reduce((best, next) => allNullable(sql(type, better, best, next)));
    if (!isNested(type)) return allNullable(sql(type, `${name}(${placeholders(args)})`, ...args));
    const keyed = args.map((arg) =>
      sql(type, 'CASE WHEN $0 IS NOT NULL THEN {f0: $1, f1: $0} END', arg, nullsFirstKey(arg)),
    );
    return sql(type, `struct_extract(${name}(${placeholders(keyed)}), 'f1')`, ...keyed);
  });
}

const nullIf = ([value, other]: Typed[], call: Call): Typed =>
  call.invoke('if', call.invoke('=', value, other), literal(null, value.type), value);

const castTo = (type: DataType): Definition =>
  define(
    'any',
    ([value], { session }) => explicitCast(value, type === types.timestamp ? session.timestampType : type, session),
    {
      nulls: 'built',
      display: '$0',
    },
  );

const CAST_NAMES = [
  'boolean',
  'tinyint',
  'smallint',
  'int',
  'bigint',
  'float',
  'double',
  'date',
  'timestamp',
  'binary',
  'string',
] as const;

function raise(message: string | null): never {
  throw executionError('USER_RAISED_EXCEPTION', message ?? 'null');
}

export const table: FunctionTable = {
  ...all(
    { nulls: 'built' },
    {
      when: define('any any any...', when, { display: whenName }),
      if: define('any any any', when, { display: '(IF($0, $1, $2))' }),
      coalesce: define('same same...', coalesce),
      'nvl ifnull': define('same same', coalesce),
      nvl2: define('any any any', ([value, ...results], call) =>
        call.invoke('if', call.invoke('isnotnull', value), ...results),
      ),
      zeroifnull: define('any', ([value], call) => call.invoke('coalesce', value, integer(0))),
      greatest: extreme('greatest'),
      least: extreme('least'),
    },
  ),
  nullif: define('any any', (args, call) => nullIf(args.map(unsized), call)),
  nullifzero: define('any', ([value], call) => nullIf([value, integer(0)], call)),
  nanvl: define('double|float double|float', (args, call) =>
    call.invoke('if', call.invoke('isnan', args[0]), args[1], args[0]),
  ),

  ...Object.fromEntries(CAST_NAMES.map((name) => [name, castTo(types[name])])),
  decimal: castTo(new DecimalType(10, 0)),
  typeof: define('any', ([{ type }]) => text(type.simpleString()), { nulls: 'never' }),

  raise_error: define(
    'string',
    ([message], call) =>
      javascript('', 'void', raise).build([sql(types.string, "coalesce($0, 'null')", message)], call),
    {
      display: 'raise_error($0)',
    },
  ),
  assert_true: define(
    'boolean string?',
    ([test, message = text(`'${test.name}' is not true!`)], call) =>
      call.invoke('if', test, literal(null, types.void), call.invoke('raise_error', message)),
    { display: ([test, message]) => `assert_true(${test.name}, ${message?.name ?? `'${test.name}' is not true!`})` },
  ),
};
