import { analysisError } from '../errors';
import type { Typed } from '../resolved/expressions';
import { hasGenerator } from '../resolved/facts';
import type { Session } from '../typing/session';
import {
  type Call,
  type Definition,
  type FunctionTable,
  INTERNAL,
  type LambdaArgument,
  type Modifiers,
} from './definition';
import { bindArguments } from './parameters';

/** The families, the most used first. A process loads them only until it finds the function that it wants. */
const unloaded: (() => { table: FunctionTable })[] = [
  () => require('./aggregates'),
  () => require('./predicates'),
  () => require('./arithmetic'),
  () => require('./conditionals'),
  () => require('./statistics'),
  () => require('./windows'),
  () => require('./maths'),
  () => require('./bits'),
  () => require('./strings'),
  () => require('./text-measures'),
  () => require('./string-formats'),
  () => require('./number-formats'),
  () => require('./encodings'),
  () => require('./patterns'),
  () => require('./urls'),
  () => require('./dates'),
  () => require('./timestamps'),
  () => require('./intervals'),
  () => require('./time-windows'),
  () => require('./arrays'),
  () => require('./maps'),
  () => require('./higher-order'),
  () => require('./generators'),
  () => require('./json'),
  () => require('./csv'),
  () => require('./variants'),
  () => require('./times'),
  () => require('./time-buckets'),
  () => require('./vectors'),
  () => require('./avro'),
  () => require('./hashes'),
  () => require('./environment'),
  () => require('./input-files'),
];
const byName = new Map<string, Definition>();

function loadUntil(wanted?: string): Map<string, Definition> {
  while (unloaded.length > 0 && (wanted === undefined || !byName.has(wanted))) {
    for (const [names, definition] of Object.entries(unloaded[0]().table)) {
      for (const name of names.split(' ')) byName.set(name, definition);
    }
    unloaded.shift();
  }
  return byName;
}

/** Every function that the engine has, by its lower-case name. */
export const FUNCTIONS = {
  get: (name: string): Definition | undefined => loadUntil(name).get(name),
  keys: (): string[] => [...loadUntil().keys()].filter((name) => !name.startsWith(INTERNAL)),
};

function displayName({ display, lambdasFrom }: Definition, args: readonly Typed[], result: Typed, call: Call): string {
  if (typeof display === 'function') return display(args, result, call);
  if (display?.includes('$') || display?.includes('(')) {
    return display.replace(/\$(\d|name)/g, (_, key: string) => (key === 'name' ? call.name : args[Number(key)].name));
  }
  const names = [...args, ...(lambdasFrom === undefined ? [] : call.lambdas)].map(({ name }) => name);
  return `${display ?? call.name}(${call.modifiers.distinct ? 'DISTINCT ' : ''}${names.join(', ')})`;
}

export function applyFunction(call: Call, given: readonly Typed[]): Typed {
  const definition = FUNCTIONS.get(call.name)!;
  const { ignoreNulls, withinGroup } = call.modifiers;
  const extra = Object.entries({ ignoreNulls, withinGroup }).find(([key, value]) => value && definition.takes !== key);
  if (extra && definition.kind) {
    const syntax = extra[0] === 'ignoreNulls' ? 'IGNORE NULLS' : 'WITHIN GROUP';
    throw analysisError('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', `${call.name} does not take ${syntax}.`);
  }
  if (given.some(hasGenerator)) {
    throw analysisError(
      'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS',
      `Select the generator inside ${call.name} by itself first.`,
    );
  }
  const args = bindArguments(definition.parameters, given, call);
  const result = definition.build(args, call);
  const nullable = { never: false, given: args.some((arg) => arg.nullable), built: result.nullable };
  return {
    ...result,
    nullable: definition.nulls ? nullable[definition.nulls] : true,
    name: displayName(definition, args, result, call),
    alias: undefined,
    isWritten: false,
  };
}

/** What a function's definition may use while it builds its result. */
export function createCall(
  name: string,
  session: Session,
  modifiers: Modifiers = {},
  lambdas: LambdaArgument[] = [],
): Call {
  return {
    name,
    session,
    mode: name.startsWith('try_') ? 'try' : FUNCTIONS.get(name)?.followsAnsi ? session.mode : 'ansi',
    modifiers,
    lambdas,
    invoke: (other, ...args) => applyFunction(createCall(other, session, modifiers), args),
  };
}
